package dev.lkemu.conformance.ports;

import static dev.lkemu.conformance.ports.PortHosts.hex;
import static dev.lkemu.conformance.ports.PortHosts.hostSleeps;
import static dev.lkemu.conformance.ports.PortHosts.start;
import static dev.lkemu.conformance.ports.PortHosts.text;
import static org.assertj.core.api.Assertions.assertThat;

import com.fazecast.jSerialComm.SerialPort;
import dev.lkemu.port.ClockMode;
import dev.lkemu.port.LiveDevice;
import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The cures of notes about a port or a clock. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LiveCuresTest {
  @Test
  void aPauseThatTheVirtualClockLeavesUncheckedIsFoundUnderTheFastOne() throws IOException {
    try (LiveDevice still = start(ClockMode.VIRTUAL);
        LiveDevice fast = start(ClockMode.FAST)) {
      still.outputStream().write(hex("FE 47"));
      fast.outputStream().write(hex("FE 47"));
      still.run("expect no diagnostics");
      hostSleeps(still, Duration.ofMillis(1100));
      still.outputStream().write(hex("01 01"));

      assertThat(still.state().notes().toString()).contains("unchecked", "ClockMode.FAST");
      fast.run("expect diagnostic incomplete-command within 30s");
    }
  }

  /** jSerialComm flushes its output as it closes. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aWaitByTheTestOrTheHostKeepsTextFromAFlush(boolean hostWaits) throws IOException {
    try (LiveDevice live = start(ClockMode.FAST)) {
      SerialPort port = SerialPort.getCommPort(live.openPty().toString());
      port.setBaudRate(19_200);
      port.setComPortTimeouts(
          SerialPort.TIMEOUT_WRITE_BLOCKING | SerialPort.TIMEOUT_READ_BLOCKING, 0, 0);
      for (int round = 0; round < 20; round++) {
        assertThat(port.openPort(0)).isTrue();
        byte[] bytes = text("\u00FEXround " + round + (hostWaits ? "\u00FE7" : ""));
        port.writeBytes(bytes, bytes.length);
        if (hostWaits) {
          assertThat(port.readBytes(new byte[1], 1)).isOne();
        } else {
          live.run("expect row 1 \"round " + round + "\" within 30s");
        }
        port.closePort();

        live.run("expect row 1 \"round " + round + "\"\nexpect no note output-flushed");
      }
    }
  }
}
