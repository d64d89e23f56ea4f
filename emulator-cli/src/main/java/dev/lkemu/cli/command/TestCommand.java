package dev.lkemu.cli.command;

import dev.lkemu.cli.console.Console;
import dev.lkemu.cli.console.Exit;
import dev.lkemu.cli.options.DistinctFiles;
import dev.lkemu.cli.options.StrictOptions;
import dev.lkemu.cli.report.JunitXml;
import dev.lkemu.cli.report.Outcome;
import dev.lkemu.inside.Inside;
import dev.lkemu.scenario.steps.Ending;
import dev.lkemu.scenario.steps.Script;
import dev.lkemu.scenario.steps.VirtualTarget;
import dev.lkemu.text.Printable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Runs scenario files in virtual time.",
    footer = {"  lkemu test menu.scn", "  lkemu test scenarios/ --junit-xml report.xml"})
public final class TestCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(arity = "1..*", paramLabel = "PATH", description = "Files, or folders of *.scn.")
  private List<Path> paths = new ArrayList<>();

  @Option(names = "--junit-xml", paramLabel = "FILE", description = "Write a report for CI.")
  private @Nullable Path junitXml;

  @Mixin private StrictOptions strict = new StrictOptions();

  public TestCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    List<Path> files = new ArrayList<>();
    for (Path path : paths) {
      files.addAll(Files.isDirectory(path) ? ScenarioFiles.below(path) : List.of(path));
    }
    if (junitXml != null) {
      checkApart(junitXml, files);
    }
    List<Outcome> outcomes = new ArrayList<>();
    for (Path file : files) {
      Outcome outcome = run(file);
      outcomes.add(outcome);
      switch (outcome.status()) {
        case Exit.DONE -> console.print("PASS " + Printable.of(file.toString()) + "\n");
        case Exit.EXPECTATION_FAILED -> console.print("FAIL " + outcome.message());
        default -> console.error(outcome.message());
      }
      outcome.remarks().forEach(remark -> console.note("  " + remark));
    }
    long passed = outcomes.stream().filter(outcome -> outcome.status() == Exit.DONE).count();
    console.print(passed + " passed, " + (outcomes.size() - passed) + " failed\n");
    if (junitXml != null) {
      JunitXml.write(junitXml, outcomes);
    }
    return outcomes.stream().mapToInt(Outcome::status).max().orElse(Exit.DONE);
  }

  private static void checkApart(Path report, List<Path> scenarios) throws IOException {
    DistinctFiles files = new DistinctFiles();
    scenarios.forEach(file -> files.keep(file, "a scenario"));
    // As in "test --junit-xml *.scn", which would replace the first and never run it.
    if (Files.exists(report) && ScenarioFiles.isScenario(report)) {
      files.keep(report, "a scenario");
    }
    files.write(report, "--junit-xml");
  }

  private Outcome run(Path file) {
    long start = System.nanoTime();
    VirtualTarget target = VirtualTarget.ofScenario();
    List<String> remarks = new ArrayList<>();
    int status = Exit.DONE;
    String message = "";
    try {
      if (Script.of(file).runOn(target, true) == 0) {
        remarks.add(Outcome.NO_EXPECTATION);
      }
      target.end(Ending.EXITED);
      Optional<String> objection = strict.objection(Inside.everRaised(target.device()));
      if (objection.isPresent()) {
        status = Exit.EXPECTATION_FAILED;
        message = Printable.of(file.toString()) + ": " + objection.get() + "\n";
      }
    } catch (AssertionError failure) {
      status = Exit.EXPECTATION_FAILED;
      message = String.valueOf(failure.getMessage());
    } catch (IllegalArgumentException | UncheckedIOException mistake) {
      status = Exit.BAD_INPUT;
      message = Console.messageOf(mistake);
    }
    remarks.addAll(Console.summaryOf(Inside.everRaised(target.device())));
    return new Outcome(
        file.toString(), status, message, remarks, Duration.ofNanos(System.nanoTime() - start));
  }
}
