package dev.lkemu.scenario.steps;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class StepTableTest {
  private static final List<String> KEYWORDS =
      StepTable.ENTRIES.stream().map(entry -> String.join(" ", entry.keywords()) + " ").toList();

  @Test
  void theDocsListEveryStepAndNoOther() throws IOException {
    List<String> documented = documentedSteps();

    assertThat(KEYWORDS)
        .allSatisfy(step -> assertThat(documented).anyMatch(row -> row.startsWith(step), step));
    assertThat(documented).allSatisfy(row -> assertThat(KEYWORDS).anyMatch(row::startsWith, row));
  }

  @Test
  void noEntryHidesAnother() {
    assertThat(KEYWORDS)
        .allSatisfy(
            step -> assertThat(KEYWORDS).filteredOn(step::startsWith).containsExactly(step));
  }

  /** The first column of each table of steps, with a line for each choice in it. */
  private static List<String> documentedSteps() throws IOException {
    List<String> steps = new ArrayList<>();
    boolean inTable = false;
    for (String line : Files.readAllLines(Path.of("../docs/reference/scenarios.md"))) {
      inTable = line.startsWith("| Step |") || (inTable && line.startsWith("|"));
      if (inTable && line.startsWith("| `")) {
        for (String step : line.substring(3, line.indexOf("` | ")).split("`, `")) {
          steps.addAll(choicesIn(step));
        }
      }
    }
    return steps;
  }

  private static List<String> choicesIn(String step) {
    List<String> lines = List.of("");
    for (String word : step.split(" ")) {
      List<String> choices = List.of(word.split("\\\\\\|"));
      lines =
          lines.stream().flatMap(line -> choices.stream().map(each -> line + each + " ")).toList();
    }
    return lines;
  }
}
