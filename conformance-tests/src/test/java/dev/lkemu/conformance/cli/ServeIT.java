package dev.lkemu.conformance.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lkemu.conformance.support.Child;
import dev.lkemu.conformance.support.Lkemu;
import dev.lkemu.conformance.support.Needs;
import dev.lkemu.conformance.support.Served;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServeIT {
  @TempDir Path folder;

  @Test
  void showsWhatPrintfSendsReplacesAKilledRunsLinkAndTidiesUp() throws Exception {
    Needs.pty();
    Path link = folder.resolve("lcd");
    Served.start(folder, "--pty", "lcd").close();
    assertThat(link).isSymbolicLink();

    try (Served display = Served.start(folder, "--pty", "lcd");
        Child shell = Child.start(folder, List.of("sh", "-c", "printf 'Hello\\376\\211' > lcd"))) {
      assertThat(shell.status()).isZero();
      display.run(
          "expect row 1 \"Hello\" within 10s", "expect diagnostic unknown-command within 10s");

      assertThat(display.stop()).isZero();
      assertThat(display.child().out()).contains(display.pty());
      assertThat(display.child().err()).startsWith("warning: unknown-command").hasLineCount(1);
    }
    assertThat(Files.exists(link, LinkOption.NOFOLLOW_LINKS)).isFalse();
  }

  /** lcd4linux waits 11 ms for its first answer, and a JVM takes longer to load the code for it. */
  @Test
  void theFirstQueryFindsTheDevicesCodeLoaded() throws Exception {
    Needs.pty();
    List<String> lkemu = Lkemu.bareCommand(Lkemu.settledJar());
    lkemu.add(1, "-Xlog:class+load:file=classes.log:none");
    try (Served display = Served.start(lkemu, folder, "--pty")) {
      List<String> whenReady = loadedDeviceClasses();
      try (RandomAccessFile host = new RandomAccessFile(display.pty(), "rw")) {
        host.write(new byte[] {(byte) 0xFE, 0x37});
        display.run("expect reply 09 within 20s");
      }
      assertThat(loadedDeviceClasses()).isNotEmpty().isEqualTo(whenReady);
    }
  }

  private List<String> loadedDeviceClasses() throws IOException {
    return Files.readAllLines(folder.resolve("classes.log")).stream()
        .filter(line -> line.matches("dev\\.lkemu\\.(firmware|hardware|machine|protocol)\\..*"))
        .toList();
  }

  @Test
  void aPortInUseIsOneLineAndLeavesNothingBehind() throws Exception {
    Needs.pty();
    try (Served first = Served.start(folder, "--tcp", "0");
        Child second =
            Lkemu.start(folder, "serve", "--pty", "lcd", "--tcp", "" + first.port("tcp"))) {
      assertThat(second.status()).isEqualTo(2);
      assertThat(second.err())
          .contains(first.port("tcp") + ": Address already in use")
          .hasLineCount(1);
    }
    assertThat(Files.exists(folder.resolve("lcd"), LinkOption.NOFOLLOW_LINKS)).isFalse();
  }

  @Test
  void ctlRunsStepsAndPrintsTheScreen() throws Exception {
    try (Served display = Served.start(folder)) {
      Map<String, String> port = Map.of("LKEMU_HTTP", "" + display.port("http"));
      try (Child steps =
          Child.start(
              folder, port, Lkemu.command("ctl", "send FE 58 \"Hi\"", "expect row 1 \"Ho\""))) {
        assertThat(steps.status()).isEqualTo(1);
        assertThat(steps.out()).contains("steps:2: expect row 1 \"Ho\"", "actual:   \"Hi\"");
      }
      try (Child screen = Child.start(folder, port, Lkemu.command("ctl"))) {
        assertThat(screen.status()).isZero();
        assertThat(screen.out()).contains("│Hi                  │");
      }
    }
  }

  @Test
  void execGivesTheHostsStatusOnceTheLineHasDrained() throws Exception {
    Needs.pty();
    String host = "printf '\\376X%600s\\376Xlast' '' > \"$LKEMU_PTY\"; exit 7";
    try (Child exec = Lkemu.start(folder, "exec", "--", "sh", "-c", host)) {
      assertThat(exec.status()).isEqualTo(7);
      assertThat(exec.out()).contains("│last                │");
    }
  }

  @Test
  void execStrictFailsOnACommandLeftUnfinished() throws Exception {
    Needs.pty();
    try (Child exec =
        Lkemu.start(folder, "exec", "--strict", "--", "sh", "-c", "printf '\\376G' > {pty}")) {
      assertThat(exec.status()).isEqualTo(1);
      assertThat(exec.err()).contains("warning: incomplete-command", "--strict");
    }
  }

  @Test
  void execLetsAScriptDecideAndStopsTheHost() throws Exception {
    Needs.pty();
    Files.writeString(
        folder.resolve("s.scn"), "expect text \"up\" within 20s\nexpect row 4 \"never\"");
    String host = "echo $$ > pid; printf up > {pty}; exec cat {pty}";
    try (Child exec = Lkemu.start(folder, "exec", "--script", "s.scn", "--", "sh", "-c", host)) {
      assertThat(exec.status()).isEqualTo(1);
      assertThat(exec.out()).contains("FAIL s.scn:2");
    }
    long pid = Long.parseLong(Files.readString(folder.resolve("pid")).strip());
    assertThat(ProcessHandle.of(pid)).isEmpty();
  }
}
