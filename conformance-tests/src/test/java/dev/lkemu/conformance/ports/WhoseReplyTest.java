package dev.lkemu.conformance.ports;

import static dev.lkemu.conformance.ports.PortHosts.ANY_PORT;
import static dev.lkemu.conformance.ports.PortHosts.connect;
import static dev.lkemu.conformance.ports.PortHosts.hex;
import static dev.lkemu.conformance.ports.PortHosts.start;
import static dev.lkemu.conformance.ports.PortHosts.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lkemu.conformance.support.Needs;
import dev.lkemu.port.ClockMode;
import dev.lkemu.port.LiveDevice;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.net.Socket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * A reply is for the host that asked, a key is for whoever is there, and a reset leaves nothing.
 */
@ParameterizedClass
@EnumSource(ClockMode.class)
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WhoseReplyTest {
  @Parameter ClockMode clock;

  @Test
  void aKeyReachesTheNewHostWhileTheOldOnesQueriesStillPlay() throws IOException {
    try (LiveDevice live = start(clock)) {
      int port = live.openTcp(ANY_PORT);
      try (Socket old = connect(port)) {
        old.getOutputStream().write(text("\u00FE6".repeat(200)));
      }
      try (Socket host = connect(port)) {
        live.run("press K");
        host.getOutputStream().write(hex("FE 37"));
        assertThat(host.getInputStream().readNBytes(2)).containsExactly('K', 0x09);
      }
    }
  }

  @Test
  void aDelayedReplyDoesNotReachTheNextHost() throws IOException {
    try (LiveDevice live = start(clock)) {
      int port = live.openTcp(ANY_PORT);
      live.run("fault reply-delay 100ms");
      try (Socket old = connect(port)) {
        old.getOutputStream().write(hex("FE 36"));
      }
      try (Socket host = connect(port)) {
        host.getOutputStream().write(hex("FE 37"));
        assertThat(host.getInputStream().read()).isEqualTo(0x09);
      }
    }
  }

  @Test
  void aFailureSaysThatAKeyFoundNoHost() throws IOException {
    try (LiveDevice live = start(clock)) {
      live.openTcp(ANY_PORT);
      assertThatThrownBy(() -> live.run("press A\nexpect text \"Menu\""))
          .hasMessageContainingAll("no host was attached", "key-down A", "key A, sent as 41");
    }
  }

  @Test
  void aResetDropsBytesOnTheirWayAndKeepsThePortsOpen() throws IOException {
    Needs.pty();
    try (LiveDevice live = start(clock);
        RandomAccessFile host = new RandomAccessFile(live.openPty().toFile(), "rw")) {
      for (int round = 0; round < 20; round++) {
        host.write(text("\u00FE6\u00FE\u0098\u0001old text\u00FEG\u0001"));
        if (round % 2 == 0) {
          live.run("sync");
        }
        live.reset();
        host.write(text("\u00FEXnew\u00FE7"));
        assertThat(host.read()).isEqualTo(0x09);
        live.run(
            "expect screen \"new\" \"\" \"\" \"\"\nexpect state eeprom.writes 0\nexpect reply 09\nexpect no diagnostics\nexpect no command read-version");
      }
    }
  }
}
