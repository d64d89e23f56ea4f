package dev.lkemu.conformance.hosts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lkemu.conformance.support.Child;
import dev.lkemu.conformance.support.Lkemu;
import dev.lkemu.conformance.support.Needs;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/**
 * The scripts in examples/, which also go through the launcher. The Java one is a Maven project.
 */
@Isolated // A host's pauses count, so nothing else may add to them.
class ExamplesIT {
  @TempDir Path folder;

  @Test
  void pythonThermometer() throws Exception {
    assertThat(run("python-thermometer", Map.of("PYTHON", Needs.pythonWithSerial())))
        .contains("-10.5°C");
  }

  @Test
  void pythonI2cMenu() throws Exception {
    Needs.deviceNodes();

    assertThat(run("python-i2c-menu", Map.of("PYTHON", Needs.pythonWith("smbus2"))))
        .contains(">Heater  on");
  }

  @Test
  void lcdproc() throws Exception {
    Needs.program("LCDd", "lcdproc");

    assertThat(run("lcdproc", Map.of())).contains("LCDproc Menu");
  }

  private String run(String example, Map<String, String> environment) throws Exception {
    Path script = Lkemu.ROOT.resolve("examples").resolve(example).resolve("test.sh");
    try (Child test = Child.start(folder, environment, List.of(script.toString()))) {
      assertThat(test.status()).as(test.out() + test.err()).isZero();
      assertThat(test.err())
          .doesNotContain("text-swallowed", "i2c-no-answer", "i2c-poll", "newer-command");
      return test.out();
    }
  }
}
