package dev.lkemu.conformance.laws;

import static dev.lkemu.conformance.manual.Steps.assertHolds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lkemu.Device;
import dev.lkemu.Key;
import dev.lkemu.Model;
import dev.lkemu.conformance.reference.Bytes;
import java.time.Duration;
import java.util.Collections;
import org.junit.jupiter.api.Test;

/** However much a host sends or leaves unread, memory is bounded and no input is lost. */
class BoundsTest {
  @Test
  void theLinePausesWhile65536BytesWait() {
    Device device = Device.of(Model.LK204_25);
    device.send(0xFE, 0xA4, 0, 0);

    // The save takes 800 ms, in which 160,000 frames of 5 us could arrive.
    device.queue(bytes("FE 40", 1));
    device.queue(bytes("20", 80));
    device.queue(bytes("FE 48", 35_000));
    device.queue(bytes("FE 37", 1));
    device.advance(Duration.ofMillis(700));
    assertThat(device.queued()).isEqualTo(70_002 - 65_536);

    device.advanceUntilIdle();
    assertThat(device.takeReply()).containsExactly(0x09);
  }

  @Test
  void theFirmwareWaitsWhileOver4096ReplyBytesAreUnsent() {
    Device device = Device.of(Model.LK204_25);
    device.faults().delayReplies(Duration.ofSeconds(10));

    device.queue(bytes("FE 35", 256));
    device.queue(bytes("61 FE 37 62", 1));
    device.advance(Duration.ofSeconds(9));
    assertThat(device.screen().row(1)).isEqualTo("a");

    device.advanceUntilIdle();
    assertThat(device.screen().row(1)).isEqualTo("ab");
    assertThat(device.takeReply()).hasSize(4097);
  }

  @Test
  void aHeldKeyStopsQueueingAt4096Codes() {
    Device device = Device.of(Model.LK204_25);
    device.faults().delayReplies(Duration.ofHours(1));

    device.keypad().press(Key.A, Duration.ofMinutes(30));
    device.advance(Duration.ofHours(2));

    assertThat(device.takeReply()).hasSize(4096);
  }

  @Test
  void aHostThatNeverReadsIsKeptTheFirstMebibyte() {
    Device device = Device.of(Model.LK204_25);

    device.send(bytes("FE 35", (1 << 20) / 16 + 1));

    assertThat(device.takeReply().length).isEqualTo(1 << 20);
  }

  @Test
  void aCellsWriteCountStopsAtTheLargestThatAnImageHolds() {
    Device device =
        assertHolds("eeprom 005 writes 7 FF\neeprom 005 writes 2147483647 FF\nsend FE 98 01");

    assertThat(device.eeprom().image().writes(5)).isEqualTo(Integer.MAX_VALUE);
    assertThat(device.eeprom().writes()).isEqualTo(Integer.MAX_VALUE);
  }

  private static byte[] bytes(String hex, int times) {
    return Bytes.array(Bytes.join(Collections.nCopies(times, Bytes.parse(hex))));
  }
}
