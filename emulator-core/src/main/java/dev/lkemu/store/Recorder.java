package dev.lkemu.store;

import dev.lkemu.Device;
import dev.lkemu.scenario.steps.Bench;
import dev.lkemu.text.FileTrouble;
import dev.lkemu.text.Log;
import dev.lkemu.text.UserFiles;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** Keeps a transcript in a file. Until it is started, and after a failure, it does nothing. */
public final class Recorder {
  private static final int MOST_UNWRITTEN = 1 << 16;

  private record Tape(Path file, Transcript transcript) {}

  private @Nullable Tape tape;
  private @Nullable OutputStream out;
  private @Nullable IOException failure;

  /** The file keeps what it holds until something happens, so a failed start does not cost it. */
  public void start(Path file, Device device) throws IOException {
    try {
      if (UserFiles.isStream(file)) {
        out = UserFiles.write(file);
      } else {
        Files.newOutputStream(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND).close();
      }
    } catch (IOException e) {
      throw FileTrouble.of("write the recording", file, e);
    }
    tape = new Tape(file, new Transcript(device));
  }

  public void act(Bench.Action action, Device device) {
    if (tape != null) {
      tape.transcript().beforeStep();
    }
    action.effect().accept(device);
    if (tape != null) {
      tape.transcript().afterStep(action.step());
    }
  }

  public void queued(byte[] bytes) {
    if (tape != null) {
      tape.transcript().queued(bytes);
      if (tape.transcript().unwritten() > MOST_UNWRITTEN) {
        flush();
      }
    }
  }

  public void hostBaud(int baud) {
    if (tape != null) {
      tape.transcript().hostBaud(baud);
    }
  }

  public void replied(byte[] bytes) {
    if (tape != null) {
      tape.transcript().replied(bytes);
    }
  }

  boolean isBehind() {
    return tape != null && tape.transcript().hasSteps() && tape.transcript().unwritten() > 0;
  }

  public void flush() {
    Tape current = tape;
    if (current == null || !isDue(current)) {
      return;
    }
    try {
      if (out == null) {
        out = UserFiles.write(current.file());
      }
      out.write(current.transcript().take().getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      failure = FileTrouble.of("write the recording", current.file(), e);
      Log.error(failure.getMessage() + "; the device goes on, unrecorded");
      stop(current);
    }
  }

  public void close() throws IOException {
    Tape current = tape;
    if (current != null) {
      current.transcript().finish();
      flush();
      stop(current);
    }
    if (failure != null) {
      throw failure;
    }
  }

  /** A run in which nothing happened does not replace an earlier recording. */
  private static boolean isDue(Tape current) {
    return current.transcript().hasSteps() || current.file().toFile().length() == 0;
  }

  private void stop(Tape current) {
    tape = null;
    try {
      if (out != null) {
        out.close();
      }
    } catch (IOException e) {
      failure = FileTrouble.of("write the recording", current.file(), e);
    }
  }
}
