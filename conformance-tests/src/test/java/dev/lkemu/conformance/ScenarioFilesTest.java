package dev.lkemu.conformance;

import static org.assertj.core.api.Assertions.assertThatNoException;

import dev.lkemu.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The worked examples, and a recording in each released format. */
class ScenarioFilesTest {
  static Stream<Path> scenarios() throws IOException {
    return Files.walk(Path.of("src/test/resources/scenarios"))
        .filter(file -> file.toString().endsWith(".scn"))
        .sorted();
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void everyExpectationHolds(Path file) {
    assertThatNoException().isThrownBy(() -> Scenario.run(file));
  }
}
