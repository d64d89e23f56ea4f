package dev.lkemu.script;

import dev.lkemu.render.TextView;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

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
    return new Script(file.toString(), () -> Files.newInputStream(file), isRereadable(file));
  }

  public static Script of(String name, byte[] text) {
    return new Script(name, () -> new ByteArrayInputStream(text), true);
  }

  public static Script of(String text) {
    return of("steps", text.getBytes(StandardCharsets.UTF_8));
  }

  /** Finds the mistakes that can be seen without a device, in a script for a running one. */
  public void check() {
    if (rereadable) {
      forEachStep(false, step -> {}, report -> {});
    }
  }

  /**
   * Runs it.
   *
   * @param mayReplaceDevice whether the {@code device} step is allowed
   */
  public void runOn(Bench bench, boolean mayReplaceDevice) {
    if (rereadable) {
      forEachStep(mayReplaceDevice, step -> {}, report -> {});
    }
    forEachStep(
        mayReplaceDevice,
        step -> step.runOn(bench),
        report ->
            report.append(
                bench.<String>read(device -> TextView.report(device.state(), device.journal()))));
  }

  /** A pipe can be read only once. A missing file counts, so that checking it reports that. */
  private static boolean isRereadable(Path file) {
    return Files.isRegularFile(file) || Files.isDirectory(file) || !Files.exists(file);
  }

  private void forEachStep(
      boolean mayReplaceDevice, Consumer<Step> use, Consumer<StringBuilder> describeDevice) {
    try (InputStream in = source.open()) {
      Lines lines = new Lines(in);
      String written = "";
      try {
        for (String line = lines.next(); line != null; line = lines.next()) {
          Words words = Words.of(line);
          if (words.hasMore()) {
            written = words.toString();
            use.accept(Steps.parse(words, mayReplaceDevice));
          }
        }
      } catch (Step.Unmet unmet) {
        StringBuilder report = new StringBuilder(place(lines));
        report.append(Printable.brief(written)).append('\n').append(unmet.getMessage());
        describeDevice.accept(report);
        throw new AssertionError(report.toString(), null);
      } catch (IllegalArgumentException | IllegalStateException | UnsupportedOperationException e) {
        String message = Printable.shortened(String.valueOf(e.getMessage()), LONGEST_MESSAGE);
        throw new IllegalArgumentException(place(lines) + message, e);
      }
    } catch (IOException e) {
      IOException trouble = FileTrouble.of("read", name, e);
      throw new UncheckedIOException(trouble.getMessage(), trouble);
    }
  }

  private String place(Lines lines) {
    return Printable.of(name) + ":" + lines.number() + ": ";
  }
}
