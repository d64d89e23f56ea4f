package dev.lkemu.conformance.manual;

import static dev.lkemu.conformance.manual.Steps.assertHolds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lkemu.Device;
import dev.lkemu.Quirk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** docs/reference/fidelity.md agrees with itself, and its table of rates with the device. */
class FidelityPageTest {
  private static String page;

  @BeforeAll
  static void readThePage() throws IOException {
    page = Files.readString(Path.of("../docs/reference/fidelity.md"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"M", "F", "A"})
  void itCountsItsRulesByMark(String mark) {
    int rules = rows("\\| " + mark + " \\|$").size();

    assertThat(rows("^\\| " + mark + " \\| (\\d+) \\|").get(0).group(1)).isEqualTo("" + rules);
  }

  @ParameterizedTest
  @EnumSource(Quirk.class)
  void eachQuirkHasARow(Quirk quirk) {
    assertThat(rows("^\\| `" + quirk + "` \\|")).hasSize(1);
  }

  @Test
  void eachCodeGivesItsRate() {
    List<MatchResult> rates = rows("^\\| (\\d+) \\| (..) \\| [^|]+ \\| (..)? ?\\|$");

    assertThat(rates).hasSize(10);
    for (MatchResult rate : rates) {
      assertGives("lk202-25", rate.group(2), rate.group(1));
      if (rate.group(3) != null) {
        assertGives("lk202-25 quirk=legacy", rate.group(3), rate.group(1));
      }
    }
  }

  @Test
  void itsScenarioHolds() {
    assertHolds("%s", rows("(?s)```scn\n(.*?)```").get(0).group(1));
  }

  private static void assertGives(String model, String code, String baud) {
    Device device = assertHolds("device %s\nsend FE 39 %s\nexpect no diagnostics", model, code);
    assertThat(device.understands(Integer.parseInt(baud))).as("%s, %s", model, code).isTrue();
  }

  private static List<MatchResult> rows(String pattern) {
    return Pattern.compile(pattern, Pattern.MULTILINE).matcher(page).results().toList();
  }
}
