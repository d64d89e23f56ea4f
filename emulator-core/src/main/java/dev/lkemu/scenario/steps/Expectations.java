package dev.lkemu.scenario.steps;

import dev.lkemu.Device;
import dev.lkemu.Diagnostic;
import dev.lkemu.Model;
import dev.lkemu.Note;
import dev.lkemu.Screen;
import dev.lkemu.hardware.display.CharacterRom;
import dev.lkemu.inside.Inside;
import dev.lkemu.scenario.steps.Expectation.Check;
import dev.lkemu.scenario.steps.Expectation.Recheck;
import dev.lkemu.scenario.steps.Expectation.Result;
import dev.lkemu.text.Json;
import dev.lkemu.text.StringLiteral;
import dev.lkemu.text.Unexpected;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Reads what follows the keywords of the {@code expect} steps in {@link StepTable}. */
final class Expectations {
  private static final int MOST_ROWS = 99;

  private Expectations() {}

  static Step parse(Words words, Function<Words, Check> reader) {
    Words times = words.cutAt("within", "for");
    Duration limit = durationAfter("within", times);
    Duration span = durationAfter("for", times);
    limit = limit.isZero() ? durationAfter("within", times) : limit;
    times.end();
    return new Expectation(reader.apply(words), limit, span);
  }

  private static Duration durationAfter(String keyword, Words words) {
    return words.takeIf(keyword) ? words.duration() : Duration.ZERO;
  }

  static Check noDiagnostic(Words words) {
    return diagnostic(words).negated(written(words));
  }

  private static String written(Words words) {
    return words.toString().substring("expect ".length());
  }

  static Quoted text(Words words) {
    return Quoted.parse(words.take("text in quotes"));
  }

  static Check screen(Words words) {
    List<Quoted> rows = new ArrayList<>();
    do {
      rows.add(Quoted.parse(words.take("each row's text in quotes")));
    } while (words.hasMore());
    return ScreenChecks.screen(rows);
  }

  static Check backlight(Words words) {
    return ScreenChecks.backlight(words.keyword("on", "off").equals("on"));
  }

  static Check output(Words words) {
    int number = words.number("an output's number", 1, Byte.MAX_VALUE);
    String expected = words.keyword("on", "off");
    return new Check(
        expected,
        target -> {
          String actual = target.read(Device::state).gpo(number) ? "on" : "off";
          return new Result(actual.equals(expected), actual);
        });
  }

  /**
   * A note that later bytes may explain shows only while the input rests, so only the end tells.
   */
  static Check note(Words words) {
    Check check = raised(noteCode(words), Expectations::notes);
    return check.recheckedBy(
        target -> isLast -> isLast ? check.evaluate().apply(target) : new Result(true, ""));
  }

  /** The same goes for its absence, by a count that a reset meanwhile does not clear. */
  static Check noNote(Words words) {
    Note.Code code = noteCode(words);
    return raised(code, Expectations::notes)
        .negated(written(words))
        .recheckedBy(
            target -> {
              long before = timesRaised(target, code);
              return isLast -> new Result(!isLast || timesRaised(target, code) == before, "raised");
            });
  }

  private static Note.Code noteCode(Words words) {
    return Note.Code.of(words.take("a code such as row-overflow"));
  }

  private static long timesRaised(StepTarget target, Note.Code code) {
    return target.read(Inside::everRaised).notes().stream()
        .filter(note -> note.code() == code)
        .mapToLong(Note::count)
        .sum();
  }

  static Check row(Words words) {
    int row = words.number("a row number", 1, MOST_ROWS);
    if (words.takeIf("contains")) {
      return ScreenChecks.rowContaining(row, text(words));
    } else if (words.takeIf("matches")) {
      return ScreenChecks.rowMatching(row, pattern(words));
    }
    String expected = "text in quotes, contains or matches";
    String written = words.take(expected);
    if (!written.startsWith("\"")) {
      throw Unexpected.word(expected, written);
    }
    Check exact = ScreenChecks.row(row, Quoted.parse(written));
    Check boxed =
        ScreenChecks.onRow(row, written, screen -> written.equals(withBoxes(screen, row)));
    return new Check(
        written,
        target -> {
          Result result = exact.evaluate().apply(target);
          return result.holds() || target.read(Device::model) != Model.NEC_VFD_20X2
              ? result
              : boxed.evaluate().apply(target);
        });
  }

  /** What stands between the quotes, backslashes and all. */
  private static String pattern(Words words) {
    String expected = "a pattern in quotes";
    String word = words.take(expected);
    if (!word.startsWith("\"") || StringLiteral.end(word, 0) != word.length()) {
      throw Unexpected.word(expected, word);
    }
    return word.substring(1, word.length() - 1);
  }

  /** A row of the NEC VFD as recordings of 1.0.0 have it: a box for each ROM code above 7F. */
  private static String withBoxes(Screen screen, int row) {
    char[] cells = screen.row(row).toCharArray();
    for (int i = 0; i < cells.length; i++) {
      if (screen.code(i + 1, row) > 0x7F && cells[i] != CharacterRom.FIRST_CUSTOM) {
        cells[i] = '□';
      }
    }
    return Quoted.quote(new String(cells));
  }

  static Check reply(Words words) {
    ByteList bytes = words.takeIf("none") ? null : ByteList.parse(words);
    return new Check(
            words.toString().substring("expect reply ".length()),
            bytes == null,
            target -> {
              ReplyQueue replies = target.replies();
              byte[] actual = replies.unread();
              boolean holds =
                  bytes == null
                      ? actual.length == 0
                      : bytes.size() == actual.length
                          && Arrays.equals(actual, target.read(bytes::encode));
              return new Result(
                  holds, ReplyQueue.describe(actual), () -> replies.forget(actual.length));
            })
        .recheckedBy(Expectations::noFurtherReply);
  }

  private static Recheck noFurtherReply(StepTarget target) {
    long before = target.replies().total();
    return isLast -> {
      long more = target.replies().total() - before;
      // A live device hands its replies over only once it has caught up with the wall clock.
      more += target.read(device -> Inside.machine(device).serial().unread().size());
      return new Result(more == 0, "a further reply");
    };
  }

  static Check acknowledgement(Words words) {
    String expected = words.keyword("ack", "nak");
    return new Check(
        expected,
        target -> {
          Optional<Boolean> last = target.replies().lastTransaction();
          String actual = last.map(ack -> ack ? "ack" : "nak").orElse("no transaction yet");
          return new Result(actual.equals(expected), actual);
        });
  }

  static Check state(Words words) {
    String path = words.take("a path such as cursor.column");
    Object expected = Json.read(words.rest("a JSON value"));
    return new Check(
        Json.write(expected),
        target -> {
          Optional<Object> actual = StatePath.find(target.read(Device::state).toMap(), path);
          return new Result(
              actual.isPresent() && StatePath.same(expected, actual.get()),
              actual.map(Json::write).orElse("nothing at that index"));
        });
  }

  static Check diagnostic(Words words) {
    return raised(
        Diagnostic.Code.of(words.take("a code such as bad-parameter")), Expectations::diagnostics);
  }

  private static <T> Check raised(T code, Function<StepTarget, List<T>> ofItsKind) {
    return new Check(
        code.toString(),
        target -> {
          List<T> codes = ofItsKind.apply(target);
          return new Result(codes.contains(code), codes.isEmpty() ? "none" : codes.toString());
        });
  }

  static Check noDiagnostics() {
    return new Check(
        "no diagnostics",
        true,
        target -> {
          List<Diagnostic.Code> codes = diagnostics(target);
          return new Result(codes.isEmpty(), codes.toString());
        });
  }

  private static List<Note.Code> notes(StepTarget target) {
    return target.read(Device::notes).stream().map(Note::code).toList();
  }

  private static List<Diagnostic.Code> diagnostics(StepTarget target) {
    return target.read(Device::diagnostics).stream().map(Diagnostic::code).toList();
  }
}
