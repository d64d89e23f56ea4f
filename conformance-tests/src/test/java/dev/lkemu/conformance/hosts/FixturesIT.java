package dev.lkemu.conformance.hosts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.lkemu.conformance.support.Child;
import dev.lkemu.conformance.support.Lkemu;
import dev.lkemu.conformance.support.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The conftest.py and lkemu.mjs of release 1.1.0, which users have copied. Never change the two.
 */
class FixturesIT {
  static final Path RELEASED = Path.of("src/test/resources/released-fixtures");

  @TempDir Path folder;

  @Test
  void pytest() throws Exception {
    String python = Needs.pythonWith("pytest");
    Files.copy(RELEASED.resolve("conftest.py"), folder.resolve("conftest.py"));
    Files.writeString(
        folder.resolve("test_host.py"),
        """
        import sys

        def test_wrong(display):
            display.run('send "Hi"', 'expect row 1 "Ho"')

        def test_mistaken(display):
            display.run("send FE 88")

        def test_stuck(display):
            open("stuck", "w").close()
            sys.__stdin__.read()
        """);

    // Pytest itself would report the failures only at the end.
    Files.writeString(
        folder.resolve("tell.py"),
        "def pytest_runtest_logreport(report): print(report.longreprtext, flush=True)");

    assertThat(killOnceStuck(python, "-m", "pytest", "-sv", "-p", "tell"))
        .containsSubsequence("test_wrong", "FAILED", "│Hi ", "test_mistaken", "FAILED", "FE 88");
  }

  @Test
  void node() throws Exception {
    Files.copy(RELEASED.resolve("lkemu.mjs"), folder.resolve("lkemu.mjs"));
    Files.writeString(
        folder.resolve("host.mjs"),
        """
        import { writeFileSync } from 'node:fs';
        import { lkemu } from './lkemu.mjs';

        const withDisplay = lkemu();
        for (const steps of ['send "Hi"\\nexpect row 1 "Ho"', 'send FE 88']) {
          await withDisplay((display) => display.run(steps))().catch(console.log);
        }
        process.stdout.write('', () => writeFileSync('stuck', ''));
        process.stdin.resume();
        """);

    assertThat(killOnceStuck(Needs.program("node", "nodejs"), "host.mjs"))
        .containsSubsequence("AssertionError", "│Hi ", "AssertionError", "unknown-command");
  }

  @Test
  void pytestFollowsTheFlagsThatSayWhatFails() throws Exception {
    String python = Needs.pythonWith("pytest");
    Files.copy(RELEASED.resolve("conftest.py"), folder.resolve("conftest.py"));
    Files.writeString(
        folder.resolve("pytest.ini"),
        "[pytest]\nlkemu_flags = --strict --fail-on last-cell-scroll --allow unknown-command\n");
    Files.writeString(
        folder.resolve("test_host.py"),
        """
        def test_scrolls(display): display.run('send FE 47 14 04 "!"')
        def test_allowed(display): display.run("send FE 88")
        def test_unfinished(display): display.run("send FE 47")
        """);

    try (Child run = start(python, "-m", "pytest", "-v")) {
      assertThat(run.status()).isOne();
      assertThat(run.out())
          .contains("test_scrolls FAILED", "test_allowed PASSED", "test_unfinished FAILED");
    }
  }

  @Test
  void soDoesNode() throws Exception {
    Files.copy(RELEASED.resolve("lkemu.mjs"), folder.resolve("lkemu.mjs"));
    Files.writeString(
        folder.resolve("host.mjs"),
        """
        import { lkemu } from './lkemu.mjs';

        const withDisplay = lkemu('--fail-on', 'last-cell-scroll', '--allow', 'unknown-command');
        for (const step of ['send FE 47 14 04 "!"', 'send FE 88', 'send FE 47']) {
          const test = withDisplay((display) => display.run(step));
          console.log(await test().then(() => 'passed', (failure) => failure.name));
        }
        """);

    try (Child run = start(Needs.program("node", "nodejs"), "host.mjs")) {
      assertThat(run.status()).isZero();
      assertThat(run.out().lines()).containsExactly("AssertionError", "passed", "AssertionError");
    }
  }

  /** Sends SIGKILL to the test runner alone, sees all else end, and returns what it printed. */
  private String killOnceStuck(String... command) throws IOException {
    try (Child run = start(command)) {
      await().atMost(Duration.ofSeconds(60)).until(() -> Files.exists(folder.resolve("stuck")));
      List<ProcessHandle> started = run.process().descendants().toList();
      try {
        assertThat(started).as("one lkemu and its host").hasSize(2);
        run.process().toHandle().destroyForcibly();
        await()
            .atMost(Duration.ofSeconds(60))
            .until(() -> started.stream().allMatch(FixturesIT::hasEnded));
      } finally {
        started.forEach(ProcessHandle::destroyForcibly);
      }
      return run.out();
    }
  }

  /** A container's first process may never reap an orphan, which then has no command. */
  static boolean hasEnded(ProcessHandle process) {
    return process.info().command().isEmpty();
  }

  private Child start(String... command) throws IOException {
    Needs.pty();
    Map<String, String> lkemu = Map.of("LKEMU", Lkemu.LAUNCHER.toString());
    return Child.start(folder, lkemu, List.of(command));
  }
}
