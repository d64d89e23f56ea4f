package dev.lkemu.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import dev.lkemu.Diagnostic;
import dev.lkemu.Note;
import dev.lkemu.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The scenarios that the documentation prints do what it says. */
class DocsTest {
  private static final Pattern SCENARIO = Pattern.compile("```scn\n(.*?)```", Pattern.DOTALL);

  @ParameterizedTest
  @EnumSource(
      value = Diagnostic.Code.class,
      mode = EnumSource.Mode.EXCLUDE,
      names = {"TERMINAL_MODE", "FRAMING", "HOST_FAILED", "NO_INPUT"})
  void eachDiagnosticHasAnEntryWhoseBytesCauseIt(Diagnostic.Code code) throws IOException {
    assertThat(Scenario.run(exampleOf(code)).diagnostics())
        .extracting(Diagnostic::code)
        .contains(code);
  }

  @ParameterizedTest
  @EnumSource(
      value = Note.Code.class,
      mode = EnumSource.Mode.EXCLUDE,
      names = {
        "CLOCK_STOOD_STILL",
        "OUTPUT_FLUSHED",
        "REPLY_DIFFERS",
        "UNCHECKED",
        "CALL_INTERRUPTED"
      })
  void eachNoteHasAnEntryWhoseBytesCauseIt(Note.Code code) throws IOException {
    assertThat(Scenario.run(exampleOf(code)).notes()).extracting(Note::code).contains(code);
  }

  @ParameterizedTest
  @ValueSource(strings = {"scenarios.md", "eeprom.md"})
  void everyOtherScenarioHolds(String name) throws IOException {
    assertThat(scenariosIn(page(name)))
        .isNotEmpty()
        .allSatisfy(steps -> assertThatNoException().isThrownBy(() -> Scenario.run(steps)));
  }

  private static String exampleOf(Object code) throws IOException {
    String page = page("diagnostics.md");
    String heading = "\n## " + code + "\n";
    assertThat(page).contains(heading);
    return scenariosIn(page.substring(page.indexOf(heading))).get(0);
  }

  private static String page(String name) throws IOException {
    return Files.readString(Path.of("../docs/reference", name));
  }

  private static List<String> scenariosIn(String markdown) {
    return SCENARIO.matcher(markdown).results().map(match -> match.group(1)).toList();
  }
}
