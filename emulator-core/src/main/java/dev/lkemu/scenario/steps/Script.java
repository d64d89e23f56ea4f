package dev.lkemu.scenario.steps;

import dev.lkemu.render.TextView;
import dev.lkemu.text.FileTrouble;
import dev.lkemu.text.Lines;
import dev.lkemu.text.Printable;
import dev.lkemu.text.UserFiles;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A scenario's text. It is read twice, a line at a time: once to find mistakes before anything is
 * done, and once to run it. So a recording of any length needs no more memory than its longest
 * line.
 *
 * <p>A mistake is an {@link IllegalArgumentException} and a failed expectation an {@link
 * AssertionError}; each message starts with the name and the line.
 */
public final class Script {
  private static final int LONGEST_MESSAGE = 600;

  private interface Source {
    InputStream open() throws IOException;
  }

  private final String name;
  private final Source source;
  private final boolean rereadable;

  private Script(String name, Source source, boolean rereadable) {
    this.name = name;
    this.source = source;
    this.rereadable = rereadable;
  }

  public static Script of(Path file) {
    return new Script(file.toString(), () -> UserFiles.read(file), !UserFiles.isStream(file));
  }

  public static Script of(String name, byte[] text) {
    return new Script(name, () -> new ByteArrayInputStream(text), true);
  }

  public static Script of(String text) {
    return of("steps", text.getBytes(StandardCharsets.UTF_8));
  }

  /** Finds the mistakes that can be seen without a device, in a script for a running one. */
  public void check() {
    check(false);
  }

  /**
   * Runs it, and returns how many expectations held.
   *
   * @param mayReplaceDevice whether the {@code device} step is allowed
   */
  public int runOn(Bench bench, boolean mayReplaceDevice) {
    check(mayReplaceDevice);
    return read(mayReplaceDevice, bench);
  }

  /** What a failed test needs: the screen, the conversation, the advice, and the circumstances. */
  public static String report(Bench bench) {
    StringBuilder text =
        new StringBuilder(
            bench.<String>read(
                device -> TextView.report(device.state(), device.conversationFrom(0))));
    bench.circumstances().forEach(line -> text.append(line).append('\n'));
    return text.toString();
  }

  private void check(boolean mayReplaceDevice) {
    if (rereadable) {
      read(mayReplaceDevice, null);
    }
  }

  /** Reads each step, and with a bench runs it too. */
  private int read(boolean mayReplaceDevice, @Nullable Bench bench) {
    int expectations = 0;
    try (InputStream in = source.open()) {
      Lines lines = new Lines(in);
      try {
        for (String line = lines.next(); line != null; line = lines.next()) {
          Words words = Words.of(line);
          if (words.hasMore()) {
            // Before parsing, which cuts a 'within' off the words.
            String written = words.toString();
            Step step = Steps.parse(words, mayReplaceDevice);
            expectations += step instanceof Expectation ? 1 : 0;
            if (bench != null) {
              run(step, bench, written, lines);
            }
          }
        }
      } catch (IllegalArgumentException | IllegalStateException | UnsupportedOperationException e) {
        String message = Printable.shortened(String.valueOf(e.getMessage()), LONGEST_MESSAGE);
        throw new IllegalArgumentException(place(lines) + message, e);
      }
    } catch (IOException e) {
      IOException trouble = FileTrouble.of("read", name, e);
      throw new UncheckedIOException(trouble.getMessage(), trouble);
    }
    return expectations;
  }

  private void run(Step step, Bench bench, String written, Lines lines) {
    try {
      step.runOn(bench);
    } catch (Step.Unmet unmet) {
      throw new AssertionError(
          place(lines) + Printable.brief(written) + "\n" + unmet.getMessage() + report(bench),
          null);
    }
  }

  private String place(Lines lines) {
    return Printable.of(name) + ":" + lines.number() + ": ";
  }
}
