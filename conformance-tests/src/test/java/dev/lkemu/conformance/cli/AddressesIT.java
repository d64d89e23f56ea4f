package dev.lkemu.conformance.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.net.InetAddress;
import java.net.NetworkInterface;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The addresses that lkemu gives out lead to it. */
class AddressesIT {
  @TempDir Path folder;

  @Test
  void theNameThatWasBoundIsServed() throws Exception {
    // As Debian does for a machine's own name.
    Files.writeString(folder.resolve("hosts"), "127.0.1.1 bench\n");

    Shell exec =
        Shell.run(
            folder,
            """
            export LKEMU_JAVA_OPTS="$LKEMU_JAVA_OPTS -Djdk.net.hosts.file=hosts"
            lkemu exec --bind bench -- lkemu ctl --http bench:{http} 'send "Hi"'
            """);

    assertThat(exec.status()).as(exec.err()).isZero();
    assertThat(exec.out()).contains("│Hi ");
  }

  @Test
  void ctlFindsADeviceOnIpv6Loopback() throws Exception {
    if (NetworkInterface.getByInetAddress(InetAddress.getByName("::1")) == null) {
      abort("this machine has no IPv6");
    }

    Shell exec = Shell.run(folder, "lkemu exec --bind ::1 -- lkemu ctl 'send \"Hi\"'");

    assertThat(exec.status()).as(exec.err()).isZero();
    assertThat(exec.out()).contains("│Hi ");
  }

  @Test
  void aDeadRunsReadyFileGoesBeforeAnythingElse() throws Exception {
    Path ready = Files.writeString(folder.resolve("ready.json"), "{\"http\":1}\n");

    Shell serve = Shell.run(folder, "lkemu serve --ready-file ready.json --model none");

    assertThat(serve.status()).isEqualTo(2);
    assertThat(ready).doesNotExist();
  }
}
