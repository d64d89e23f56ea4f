package dev.lkemu.conformance.device;

import dev.lkemu.conformance.reference.DataSheet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.opentest4j.TestAbortedException;

/** The outcome of every check on one module, by manual section. */
record Report(List<Line> lines) {
  enum Verdict {
    PASS,
    FAIL,
    SKIP
  }

  record Line(Check check, Verdict verdict, String reason) {
    @Override
    public String toString() {
      return (verdict + "  %-6s %s  %s".formatted(check.section(), check.promise(), reason))
          .strip();
    }
  }

  /** Runs the checks, and puts the module back. */
  static Report of(String target, int baud, String model) throws IOException {
    DataSheet sheet = DataSheet.of(model);
    List<Line> lines = new ArrayList<>();
    try (ModuleUnderTest module = new ModuleUnderTest(Link.open(target, baud), sheet)) {
      for (Check check : Checks.of(module, sheet)) {
        lines.add(run(check, module));
      }
    }
    lines.sort(Comparator.comparing(line -> numbers(line.check().section()), Arrays::compare));
    return new Report(lines);
  }

  List<String> with(Verdict verdict) {
    return lines.stream()
        .filter(line -> line.verdict() == verdict)
        .map(line -> line.check().toString())
        .toList();
  }

  @Override
  public String toString() {
    return lines.stream().map(line -> line + "\n").collect(Collectors.joining())
        + "%d passed, %d failed, %d skipped\n"
            .formatted(
                with(Verdict.PASS).size(), with(Verdict.FAIL).size(), with(Verdict.SKIP).size());
  }

  private static Line run(Check check, ModuleUnderTest module) throws IOException {
    try {
      check.body().run();
      return new Line(check, Verdict.PASS, "");
    } catch (TestAbortedException skipped) {
      return new Line(check, Verdict.SKIP, skipped.getMessage());
    } catch (AssertionError broken) {
      module.recover();
      return new Line(check, Verdict.FAIL, broken.getMessage().strip().replaceAll("\\s+", " "));
    }
  }

  private static int[] numbers(String section) {
    return Stream.of(section.split("\\.")).mapToInt(Integer::parseInt).toArray();
  }
}
