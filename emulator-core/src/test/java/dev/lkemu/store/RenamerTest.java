package dev.lkemu.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A folder in the way stands for a program that has the file open on Windows. */
class RenamerTest {
  private final AtomicInteger pauses = new AtomicInteger();
  private Path source;
  private Path target;

  @BeforeEach
  void blockTheTarget(@TempDir Path folder) throws IOException {
    source = Files.writeString(folder.resolve("new"), "image");
    target = Files.createDirectory(folder.resolve("old"));
  }

  @Test
  void aShortRefusalIsWaitedOut() throws IOException {
    Runnable pause =
        () -> {
          if (pauses.incrementAndGet() == 3) {
            assertThat(target.toFile().delete()).isTrue();
          }
        };

    new Renamer(pause).replace(source, target);

    assertThat(target).hasContent("image");
  }

  @Test
  void aLastingRefusalIsWaitedForOnceUntilARenameSucceeds() throws IOException {
    Renamer renamer = new Renamer(pauses::incrementAndGet);

    assertThatIOException().isThrownBy(() -> renamer.replace(source, target));
    assertThat(pauses.getAndSet(0)).isPositive();
    assertThatIOException().isThrownBy(() -> renamer.replace(source, target));
    assertThat(pauses).hasValue(0);

    Path elsewhere = source.resolveSibling("elsewhere");
    renamer.replace(source, elsewhere);
    assertThatIOException().isThrownBy(() -> renamer.replace(elsewhere, target));
    assertThat(pauses).hasPositiveValue();
  }
}
