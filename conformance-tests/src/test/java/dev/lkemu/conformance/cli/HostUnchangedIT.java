package dev.lkemu.conformance.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.lkemu.conformance.support.Child;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Under {@code exec} a host is started as it would be without lkemu, and wholly stopped. */
class HostUnchangedIT {
  @TempDir Path folder;

  @Test
  void getsTheUsersEnvironmentByteForByte() throws Exception {
    Shell.run(
        folder,
        """
        given=(env -i PATH="$PATH" JAVA_HOME="$JAVA_HOME"
          out=/my/out root=r jar=j java=J self=s archive=a target=t version=v made_for=m
          lkemu_out=o spring.profile=test IFS=: LC_ALL= LANG=C latin=$'\\xb0')
        "${given[@]}" cp /proc/self/environ alone
        "${given[@]}" lkemu exec -- cp /proc/self/environ under
        """);

    assertThat(variables("under")).isEqualTo(variables("alone")).contains("out=/my/out");
  }

  @Test
  void getsItsArgumentsDescriptorsAndLimits() throws Exception {
    // With no first line to name its interpreter, which a shell would run all the same.
    Files.writeString(
        folder.resolve("host"), "printf '%s|' \"$@\"; cat <&7; ulimit -n; ls /proc/self/fd");
    Shell shell =
        Shell.run(
            folder,
            """
            chmod +x host; ulimit -Sn 512
            given=(./host $'\\xfeX' '' $'20\\xc2\\xb0C' -- @host)
            "${given[@]}" 7<<<seven >alone
            LANG=xx_XX.UTF-8 lkemu exec -- "${given[@]}" 7<<<seven >under
            """);

    assertThat(bytesOf("under")).as(shell.err()).startsWith(bytesOf("alone") + "â");
    assertThat(bytesOf("alone")).startsWith("þX||20Â°C|--|@host|seven\n512\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"LANG=xx_XX.UTF-8", "LANG=C.UTF-8 LC_TIME=xx_XX.UTF-8"})
  void aLocaleThatIsNotInstalledSpoilsNoArgument(String locale) throws Exception {
    Shell run =
        Shell.run(folder, "env -u LC_ALL " + locale + " lkemu run --send $'\"20\\xc2\\xb0C\"'");

    assertThat(run.out()).as(run.err()).contains("│20°C ");
  }

  @Test
  void aScriptsEndStopsOrphansButNotTheShellsOwnJobs() throws Exception {
    Files.writeString(folder.resolve("s.scn"), "expect text \"up\" within 30s");

    Shell exec =
        Shell.run(
            folder,
            """
            sleep 60 & echo $! >job
            exec lkemu exec --script s.scn -- sh -c \\
              '(setsid sleep 60 & echo $! >orphan); printf up >{pty}'
            """);

    List<Boolean> running = List.of(endIfRunning("orphan"), endIfRunning("job"));
    assertThat(exec.status()).as(exec.out() + exec.err()).isZero();
    assertThat(running).containsExactly(false, true);
  }

  @ParameterizedTest
  @CsvSource({"TERM, 143", "HUP, 129"})
  void aSignalStopsTheHostAndGivesItsOwnStatus(String signal, int status) throws Exception {
    String host = "sh -c 'echo $$ >host; echo started; exec sleep 60'";
    try (Child exec =
        Shell.start(folder, "exec env --default-signal lkemu exec --pty lcd -- " + host)) {
      await().atMost(Duration.ofSeconds(60)).until(() -> exec.out().contains("started"));

      Shell.run(folder, "kill -" + signal + " " + exec.process().pid());

      assertThat(exec.status()).isEqualTo(status);
      assertThat(endIfRunning("host")).isFalse();
      assertThat(Files.isSymbolicLink(folder.resolve("lcd"))).isFalse();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"-o", "--vcd"})
  void aPipeThatNobodyReadsDoesNotOutlastTheTimeout(String flag) throws Exception {
    Shell exec = Shell.run(folder, "mkfifo f; exec lkemu exec --timeout 1s " + flag + " f -- true");

    assertThat(exec.status()).isEqualTo(124);
    assertThat(exec.err()).contains("nothing was reading it");
  }

  @Test
  void norASignal() throws Exception {
    Shell exec =
        Shell.run(
            folder,
            "mkfifo f; exec lkemu exec --pty lcd --junit-xml f -- sh -c \"kill $$; exec sleep 60\"");

    assertThat(exec.status()).isEqualTo(143);
    assertThat(exec.err()).contains("nothing was reading it");
    assertThat(Files.isSymbolicLink(folder.resolve("lcd"))).isFalse();
  }

  private boolean endIfRunning(String pidFile) throws IOException {
    Optional<ProcessHandle> process = ProcessHandle.of(Long.parseLong(bytesOf(pidFile).strip()));
    process.ifPresent(ProcessHandle::destroyForcibly);
    return process.isPresent();
  }

  private List<String> variables(String file) throws IOException {
    return List.of(bytesOf(file).split("\0")).stream()
        .filter(entry -> !entry.matches("LKEMU_(PTY|TCP|RFC2217|HTTP|HOST)=.*"))
        .toList();
  }

  /** One character for each byte. */
  private String bytesOf(String file) throws IOException {
    return Files.readString(folder.resolve(file), StandardCharsets.ISO_8859_1);
  }
}
