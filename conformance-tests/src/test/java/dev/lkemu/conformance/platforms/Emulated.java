package dev.lkemu.conformance.platforms;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lkemu.conformance.support.Child;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** How a command ended that may take minutes, as it runs an emulator or prepares one. */
record Emulated(int status, String output) {
  static final Path RESOURCES = Path.of("src/test/resources/platforms").toAbsolutePath();
  private static final long PATIENCE_MINUTES = 30;

  static Emulated run(Path folder, Map<String, String> environment, List<String> command)
      throws IOException, InterruptedException {
    try (Child child = Child.start(folder, environment, command)) {
      child.process().waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES);
      return new Emulated(child.status(), child.out() + child.err());
    }
  }

  /** Its output, once its status is known to be this. */
  String outputAfter(int expectedStatus) {
    assertThat(status).as(output).isEqualTo(expectedStatus);
    return output;
  }
}
