package dev.lkemu.cli.capture.listing;

import dev.lkemu.cli.capture.source.HexRow;
import dev.lkemu.cli.capture.source.LineReader;
import dev.lkemu.cli.capture.source.Refusal;
import dev.lkemu.cli.capture.source.Source;
import dev.lkemu.cli.capture.source.Strays;
import dev.lkemu.cli.capture.source.Traffic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The output of xxd, hexdump or od. Each row is checked against the offset of the next, which also
 * shows whether the offsets are hex, octal or decimal. Rows wait until that no longer matters.
 */
public final class Dump implements LineReader {
  private static final Pattern ROW = Pattern.compile("\\s*+(\\p{XDigit}{4,16})(:?)(\\s.*+|)");
  private static final Pattern FIRST_ROW =
      Pattern.compile(
          "\\s*+(?:0000:|000\\p{XDigit}{4,5}:?|0{6}|0{16}|0000(?=\\t|  | \\p{XDigit}{2}\\b))\\s++\\S");
  private static final Pattern RULER =
      Pattern.compile(
          "(?i)\\s*+(?:offset\\S*+\\s++)?0?0\\s++0?1\\s++0?2\\s++0?3\\s.*\\b0?[7F]\\b[^0-9]*+");
  private static final Pattern FENCED_TEXT = Pattern.compile("\\s(?:\\|.*\\||>.*<)\\s*+$");
  private static final Pattern LIKE_A_ROW = Pattern.compile("\\s*+0\\p{XDigit}*+:?(?:\\s|$)");
  private static final int LONGEST_ROW = 2048;
  private static final int MOST_WAITING = 4;
  private static final int MOST_REPEATED = 16 << 20;
  private static final String BETTER = ": dump it again with plain xxd";

  /** With no bytes, it is the line that closes a dump with its length. */
  @SuppressWarnings("ArrayRecordComponent") // Rows are never compared.
  private record Row(String offset, byte[] bytes, boolean afterStar) {}

  private final Source source;
  private final Traffic traffic;
  private final Margin margin;
  private final Doubts doubts;
  private final List<Row> waiting = new ArrayList<>();
  private final List<Integer> radixes = new ArrayList<>();
  private @Nullable DumpCells layout;
  private boolean statesLength;
  private boolean couldBeDecimal;
  private boolean star;
  private int indent;

  public Dump(Source source, Traffic traffic, boolean guessed) {
    this.margin = new Margin(source, traffic, guessed);
    this.doubts = new Doubts(traffic, "dump", guessed);
    this.source = source;
    this.traffic = traffic;
  }

  public static boolean recognises(String line) {
    return FIRST_ROW.matcher(line).lookingAt();
  }

  /** The same for a line among binary bytes, where a number with many zeros proves nothing. */
  public static boolean beginsWith(String line) {
    Matcher row = ROW.matcher(line);
    return recognises(line) && row.matches() && HexRow.withText(row.group(3)).isPresent();
  }

  @Override
  public void read(String line) {
    Matcher row = ROW.matcher(line);
    boolean isRow = line.length() <= LONGEST_ROW && row.matches();
    if (layout != null && line.strip().equals("*")) {
      star = true;
    } else if (isRow && row.group(1).chars().allMatch(digit -> digit == '0')) {
      checkOneDirection(row);
      end();
      begin(row);
    } else if (isRow && layout != null) {
      add(layout, row);
    } else if (line.length() > LONGEST_ROW || !RULER.matcher(line).matches()) {
      margin.skip(
          line,
          LIKE_A_ROW.matcher(line).lookingAt() || NumberList.recognises(line),
          (layout == null ? "expected a dump to begin at offset 0" : "expected a row of the dump")
              + ", but found "
              + Refusal.quote(line));
    }
  }

  @Override
  public void end() {
    if (layout == null) {
      return;
    } else if (star || statesLength) {
      throw new Refusal("the dump is cut short: it lacks its last line" + BETTER);
    }
    finish();
  }

  private void checkOneDirection(Matcher firstRow) {
    if (layout != null && firstRow.start(1) != indent) {
      throw new Refusal(
          "a second dump begins at another indent, as the other direction does in Wireshark's"
              + " Follow Stream: keep only the host's rows");
    }
  }

  /** A host is likely to begin with a command, which big-endian words show in order. */
  private void checkByteOrder(byte[] first) {
    if (new Strays(new byte[] {first[1], first[0]}, false).knownCommands() > 0) {
      doubts.raise(
          source.line(),
          "the first word is a command if the words are big-endian",
          "dump again with od -v -tx1",
          "they are little-endian");
    }
  }

  private void begin(Matcher row) {
    boolean colon = !row.group(2).isEmpty();
    int digits = row.group(1).length();
    boolean xxd = colon && digits >= 7;
    String cells = row.group(3);
    DumpCells found =
        (xxd ? DumpCells.ofXxd(cells) : DumpCells.of(cells, colon || digits == 4))
            .orElseThrow(() -> unreadable(cells));
    if (found == DumpCells.HEX_WORDS && (colon || digits == 4)) {
      throw unreadable(cells);
    }
    if (found == DumpCells.HEX_WORDS || found == DumpCells.OCTAL_WORDS) {
      found.read(cells).ifPresent(this::checkByteOrder);
    }
    layout = found;
    statesLength =
        !colon
            && digits > 4
            && (found != DumpCells.HEX_AND_TEXT || FENCED_TEXT.matcher(cells).find());
    couldBeDecimal = found == DumpCells.CHARACTERS;
    radixes.clear();
    // Only od counts in octal, and always with seven digits.
    radixes.addAll(digits == 7 && !colon ? List.of(16, 8, 10) : List.of(16));
    add(found, row);
  }

  private void add(DumpCells cellLayout, Matcher line) {
    source.wasData();
    indent = line.start(1);
    String cells = line.group(3);
    // Only its length tells a row of blank cells from the line that closes the dump.
    boolean closes = cells.isBlank() && (cellLayout != DumpCells.CHARACTERS || cells.length() < 4);
    byte[] bytes =
        closes ? new byte[0] : cellLayout.read(cells).orElseThrow(() -> unreadable(cells));
    couldBeDecimal &= closes || !(cells.isBlank() || DumpCells.cannotBeDecimal(cells));
    Row row = new Row(line.group(1), bytes, star);
    star = false;
    if (!waiting.isEmpty()) {
      Row before = waiting.get(waiting.size() - 1);
      radixes.removeIf(radix -> !fits(cellLayout, before, row, radix));
    }
    if (radixes.isEmpty()) {
      throw new Refusal(
          "the offset "
              + row.offset
              + " does not follow from the row before, so rows are missing or damaged"
              + BETTER);
    }
    waiting.add(row);
    release();
    if (closes) {
      finish();
    } else if (waiting.size() > MOST_WAITING) {
      throw ambiguous();
    }
  }

  private static boolean fits(DumpCells layout, Row before, Row row, int radix) {
    long span = span(before, row, radix);
    int width = before.bytes.length;
    if (row.afterStar) {
      return span > width && span % width == 0;
    }
    return span == width || (row.bytes.length == 0 && layout.mayEndAt(before.bytes, span));
  }

  /** Negative if an offset is no number in that radix. */
  private static long span(Row from, Row to, int radix) {
    try {
      return Long.parseLong(to.offset, radix) - Long.parseLong(from.offset, radix);
    } catch (NumberFormatException e) {
      return -1;
    }
  }

  private void release() {
    while (waiting.size() > 1) {
      Row row = waiting.get(0);
      Row next = waiting.get(1);
      long span = span(row, next, radixes.get(0));
      if (radixes.stream().anyMatch(radix -> span(row, next, radix) != span)) {
        return;
      } else if (span > MOST_REPEATED) {
        throw new Refusal("'*' stands for more than the limit of 16 MiB: dump it again with -v");
      }
      for (long left = span; left > 0; left -= row.bytes.length) {
        traffic.sent(Arrays.copyOf(row.bytes, (int) Math.min(left, row.bytes.length)));
      }
      waiting.remove(0);
    }
  }

  private void finish() {
    if (waiting.size() > 1) {
      throw ambiguous();
    } else if (couldBeDecimal) {
      throw new Refusal("the bytes could be octal or decimal" + BETTER);
    }
    traffic.sent(waiting.remove(0).bytes);
    layout = null;
  }

  private static Refusal ambiguous() {
    return new Refusal("the offsets could be hex or octal, and give two lengths" + BETTER);
  }

  private static Refusal unreadable(String cells) {
    return new Refusal(
        "the row "
            + Refusal.quote(cells)
            + " is cut short, disagrees with its text, or is in a layout that lkemu does not read"
            + BETTER);
  }
}
