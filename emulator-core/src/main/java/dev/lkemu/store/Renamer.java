package dev.lkemu.store;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/**
 * Replaces one file atomically, time after time. Windows refuses that while another program has
 * either file open, as a virus scanner or an indexer has for a moment after each write.
 */
final class Renamer {
  private static final int MOST_PAUSES = 25;
  private static final Duration PAUSE = Duration.ofMillis(20);

  private final Runnable pause;
  private boolean failing;

  Renamer() {
    this(() -> LockSupport.parkNanos(PAUSE.toNanos()));
  }

  Renamer(Runnable pause) {
    this.pause = pause;
  }

  /** Waits out a short refusal. One that lasts is waited for once, since replies wait meanwhile. */
  void replace(Path source, Path target) throws IOException {
    for (int pauses = 0; ; pauses++) {
      try {
        Files.move(source, target, StandardCopyOption.ATOMIC_MOVE);
        failing = false;
        return;
      } catch (FileSystemException refusal) {
        if (failing || pauses == MOST_PAUSES) {
          failing = true;
          throw refusal;
        }
        pause.run();
      }
    }
  }
}
