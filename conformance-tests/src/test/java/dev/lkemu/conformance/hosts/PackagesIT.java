package dev.lkemu.conformance.hosts;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.lkemu.conformance.support.Child;
import dev.lkemu.conformance.support.Lkemu;
import dev.lkemu.conformance.support.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** The Python and Node packages, run from their sources. {@code .ci/packages} installs them. */
class PackagesIT {
  private static final Path SOURCES = Lkemu.ROOT.resolve("emulator-cli/src");
  private static final String REPORT = "report.xml";
  private static final int WHOLE_SUITE_MINUTES = 3;

  /** What the failure of each test must say. */
  private static final Map<String, String> REASONS =
      Map.ofEntries(
          entry("fails on an expectation", "│Hi "),
          entry("fails on an expectation that is not awaited", "row 1 \"Ho\""),
          entry("fails on its own assertion", "│Hi "),
          entry("fails on a mistake after the last expectation", "Failing: bad-parameter"),
          entry("fails on a mistake before a reset", "Failing: unknown-command"),
          entry("fails on a note", "Failing: last-cell-scroll"),
          entry("fails on another display", "Failing: incomplete-command"),
          entry("fails during a time after a comment", "│HiError"),
          entry("fails as its fixture closes", "Failing: unknown-command"),
          entry(
              "fails with its host",
              "status 3. Its own output may say why. If that status is right"),
          entry("fails as its host is stopped", "stands for SIGSEGV"),
          entry("fails on a silent host", "Failing: no-input"),
          entry("fails on a missing host", "cannot start ./no-such-host"),
          entry("fails if a host cannot be judged", "the lkemu that ran sh ended"),
          entry("fails on a misspelt flag", "keyword 'modle': did you mean model?"),
          entry("fails on a note of another display", "Failing: last-cell-scroll"),
          entry("fails on a misspelt time", "'within' and 'during'"),
          entry("fails on a shared display", "Failing: unknown-command"),
          entry("fails there before its verdict", "│Kept "),
          entry("fails if lkemu dies", "lkemu has ended"),
          entry("fails on the node", "Failing: unknown-command"),
          entry("fails for another model", "asks for --model lcd0821"));

  @TempDir Path folder;
  private final Map<String, String> environment = new HashMap<>();

  @BeforeEach
  void linkThePackages() throws IOException {
    Needs.pty();
    Needs.program("pgrep", "procps");
    Lkemu.settledJar();
    Path modules = Files.createDirectory(folder.resolve("node_modules"));
    Files.createSymbolicLink(modules.resolve("lkemu"), SOURCES.resolve("node"));
    environment.put("PYTHONPATH", SOURCES.resolve("python").toString());
    environment.put("PYTEST_DISABLE_PLUGIN_AUTOLOAD", "1");
    environment.put("PYTEST_PLUGINS", "lkemu.pytest_plugin");
    environment.put("LKEMU_PICTURES", folder.resolve("pictures").toString());
    environment.put("TMPDIR", folder.toString());
  }

  @Test
  void pytestPassesRightHostsAndFailsWrongOnes() throws Exception {
    assertOutcomes(pytest(suite("test_verdicts.py")), 31);
    assertThat(folder.resolve("pictures"))
        .isDirectoryContaining("glob:**/lkemu-test_fails_on_its_own_assertion-*.png");
    assertThat(folder.resolve(REPORT))
        .content()
        .contains("pytest.mark.lkemu(allow=[\"host-failed\"])");
  }

  @Test
  void soDoesNode() throws Exception {
    String destination = "--test-reporter-destination=" + REPORT;
    assertOutcomes(
        List.of(node(), "--test-reporter=junit", destination, suite("verdicts.test.mjs")), 19);
    assertThat(folder.resolve("pictures"))
        .isDirectoryContaining("glob:**/lkemu-fails-on-its-own-assertion-*.png");
  }

  @Test
  void underADeviceNodeTheFixtureIsThatDevice() throws Exception {
    Needs.deviceNodes();
    Needs.pythonWith("smbus2");
    Path tools = Path.of(Needs.program("i2cset", "i2c-tools")).getParent();
    environment.put("PATH", System.getenv("PATH") + ":" + tools);
    List<String> command =
        new ArrayList<>(Lkemu.command("exec", "--dev", "/dev/i2c-1", "--model", "lk202-25", "--"));
    command.addAll(pytest(suite("test_node.py")));
    assertOutcomes(command, 7);
  }

  @Test
  void withNoPtyThePortIsANetworkOne() throws Exception {
    environment.put("LKEMU_JAVA_OPTS", "-Dos.name=FreeBSD");
    assertOutcomes(pytest(suite("test_no_pty.py")), 1);
  }

  @Test
  void theReleasedConftestWorksBesideThePlugIn() throws Exception {
    Files.copy(FixturesIT.RELEASED.resolve("conftest.py"), folder.resolve("conftest.py"));
    Files.writeString(
        folder.resolve("test_host.py"),
        """
        def test_passes(display): display.run("send FE 88", "forget diagnostics")
        def test_fails_on_an_expectation(display): display.run('send "Hi"', 'expect row 1 "Ho"')
        """);
    environment.put("LKEMU", Lkemu.LAUNCHER.toString());
    assertOutcomes(pytest("test_host.py"), 2);
  }

  @Test
  void aKilledPytestLeavesNoProcessThoughAForkOfItLives() throws Exception {
    Files.writeString(
        folder.resolve("test_host.py"),
        """
        import os, time
        def test_stuck(display):
            if os.fork():
                display.start(["sh", "-c", "sleep 600 & touch stuck; wait"])
            time.sleep(600)
        """);
    assertNothingOutlives(pytest("test_host.py"));
  }

  @Test
  void norDoesAKilledNode() throws Exception {
    Files.writeString(
        folder.resolve("host.mjs"),
        """
        import { openDisplay } from 'lkemu';
        await (await openDisplay()).start(['sh', '-c', 'sleep 600 & touch stuck; wait']);
        process.stdin.resume();
        """);
    assertNothingOutlives(List.of(node(), "host.mjs"));
  }

  private void assertOutcomes(List<String> command, int tests) throws Exception {
    try (Child run = Child.start(folder, environment, command)) {
      assertThat(run.process().waitFor(WHOLE_SUITE_MINUTES, TimeUnit.MINUTES)).isTrue();
      assertThat(folder.resolve(REPORT)).as(run.out() + run.err()).exists();
    }
    NodeList cases =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(folder.resolve(REPORT).toFile())
            .getElementsByTagName("testcase");
    assertThat(cases.getLength()).isEqualTo(tests);
    for (int i = 0; i < tests; i++) {
      Element test = (Element) cases.item(i);
      String name = test.getAttribute("name").replace("test_", "").replace('_', ' ');
      // Node escapes a quote twice.
      String failure = test.getTextContent().replace("&quot;", "\"");
      if (name.startsWith("passes")) {
        assertThat(test.getElementsByTagName("*").getLength()).as(name + ": " + failure).isZero();
      } else {
        assertThat(failure).as(name).contains(REASONS.get(name));
      }
    }
  }

  /** Sends SIGKILL to the test runner alone. */
  private void assertNothingOutlives(List<String> command) throws Exception {
    try (Child run = Child.start(folder, environment, command)) {
      await().atMost(Duration.ofSeconds(60)).until(() -> Files.exists(folder.resolve("stuck")));
      List<ProcessHandle> all = run.process().descendants().toList();
      try {
        List<ProcessHandle> started =
            all.stream()
                .filter(each -> !each.info().command().equals(run.process().info().command()))
                .toList();
        assertThat(started).as("two lkemus, a shell and its child").hasSizeGreaterThan(3);
        run.process().toHandle().destroyForcibly();
        await()
            .atMost(Duration.ofSeconds(60))
            .until(() -> started.stream().allMatch(FixturesIT::hasEnded));
      } finally {
        all.forEach(ProcessHandle::destroyForcibly);
      }
    }
  }

  private String suite(String name) throws IOException {
    Files.copy(Path.of("src/test/resources/packages", name), folder.resolve(name));
    return name;
  }

  private static List<String> pytest(String file) {
    Needs.pythonWithSerial();
    return List.of(Needs.pythonWith("pytest"), "-m", "pytest", "--junit-xml", REPORT, file);
  }

  private static String node() {
    return Needs.program("node", "nodejs");
  }
}
