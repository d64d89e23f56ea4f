package dev.lkemu.scenario.steps;

import dev.lkemu.inside.Inside;
import dev.lkemu.text.FileErrors;
import dev.lkemu.text.Lines;
import dev.lkemu.text.Log;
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
 * <p>A mistake is an {@link IllegalArgumentException} and a failed expectation a {@link Failure};
 * each message starts with the name and the line.
 */
public final class Script {
  private static final int LONGEST_MESSAGE = 600;
  private static final String WAITED_FOR_NOTHING =
      ": this held at once, so nothing was watched. 'within' waits for something to go. To check that it stays away, write 'for' in its place.";
  private static final String MAY_BE_EARLY =
      "This step did not wait for the host. To give the host time, end it with 'within 5s'.\n";

  private interface Source {
    InputStream open() throws IOException;
  }

  private final String name;
  private final Source source;
  private final boolean isFile;
  private final boolean rereadable;

  private Script(String name, Source source, boolean isFile, boolean rereadable) {
    this.name = name;
    this.source = source;
    this.isFile = isFile;
    this.rereadable = rereadable;
  }

  public static Script of(Path file) {
    return new Script(file.toString(), () -> UserFiles.read(file), true, !UserFiles.isStream(file));
  }

  public static Script of(String name, byte[] text) {
    return new Script(name, () -> new ByteArrayInputStream(text), false, true);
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
  public int runOn(StepTarget target, boolean mayReplaceDevice) {
    check(mayReplaceDevice);
    return read(mayReplaceDevice, target);
  }

  private void check(boolean mayReplaceDevice) {
    if (rereadable) {
      read(mayReplaceDevice, null);
    }
  }

  /** Reads each step, and with a target runs it too. */
  private int read(boolean mayReplaceDevice, @Nullable StepTarget target) {
    int expectations = 0;
    boolean isFirst = true;
    boolean isRecording = false;
    try (InputStream in = source.open()) {
      Lines lines = new Lines(in);
      try {
        for (String line = lines.next(); line != null; line = lines.next()) {
          if (isFirst && RecordingFormat.isHeader(line)) {
            isRecording = true;
            if (target instanceof VirtualTarget virtual) {
              virtual.replayRecording();
            }
          }
          Words words = Words.of(line);
          if (words.hasMore()) {
            // Before parsing, which cuts 'within' and 'for' off the words.
            String written = words.toString();
            Step step =
                isRecording && isFirst && mayReplaceDevice && words.takeIf("device")
                    ? Steps.device(RecordingFormat.builder(words))
                    : StepTable.parse(words, mayReplaceDevice);
            expectations += step instanceof Expectation ? 1 : 0;
            if (target != null) {
              run(step, target, written, lines, isFirst);
            }
            isFirst = false;
          }
        }
      } catch (IllegalArgumentException | IllegalStateException | UnsupportedOperationException e) {
        String message = Printable.shortened(String.valueOf(e.getMessage()), LONGEST_MESSAGE);
        throw new IllegalArgumentException(place(lines) + message, e);
      }
    } catch (IOException e) {
      IOException trouble = FileErrors.of("read", name, e);
      throw new UncheckedIOException(trouble.getMessage(), trouble);
    }
    return expectations;
  }

  private void run(Step step, StepTarget target, String written, Lines lines, boolean isFirst) {
    // Asked now, since the host may have begun by the time that a failure is reported.
    boolean mayBeEarly =
        step instanceof Expectation hasty
            && hasty.givesNoTime()
            && !(target instanceof VirtualTarget)
            && ((isFile && isFirst)
                || target.read(device -> Inside.machine(device).bytesReceived() == 0));
    try {
      if (!(step instanceof Expectation expectation)) {
        step.runOn(target);
        return;
      }
      String warning = target.read(expectation.check().warning());
      if (!warning.isEmpty()) {
        Log.warn(place(lines) + Printable.brief(written) + ": " + warning);
      }
      if (expectation.verify(target) && expectation.awaitsAnAbsence() && isFile) {
        Log.warn(place(lines) + Printable.brief(written) + WAITED_FOR_NOTHING);
      }
    } catch (IllegalStateException e) {
      throw Thread.currentThread().isInterrupted()
          ? new IllegalStateException("interrupted during " + Printable.brief(written), e)
          : e;
    } catch (Step.Unmet unmet) {
      String heading = place(lines) + Printable.brief(written) + "\n" + unmet.getMessage();
      throw Failure.of(heading, target, unmet.state).append(mayBeEarly ? MAY_BE_EARLY : "");
    }
  }

  private String place(Lines lines) {
    return Printable.of(name) + ":" + lines.number() + ": ";
  }
}
