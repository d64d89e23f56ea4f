package dev.lkemu.conformance.manual;

import static dev.lkemu.conformance.manual.Steps.assertHolds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lkemu.Device;
import dev.lkemu.Diagnostic;
import dev.lkemu.conformance.reference.Bytes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.DisplayName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@DisplayName("The legacy manuals of the LK202-25, VK202-25 and LCD2041")
class LegacyFirmwareTest {
  private static final int SAVES = 150;
  private static final Duration FRAME = Duration.ofNanos(520_000);

  @Test
  @DisplayName("LK202-25 6.2: a host that obeys flow control loses nothing behind a run of saves")
  void obeyingFlowControl() {
    Device device = sendSaves(true);

    assertThat(device.eeprom().writes()).isEqualTo(SAVES);
    assertThat(device.state().contrast()).isEqualTo(SAVES);
    assertThat(device.screen().rows()).map(String::strip).containsExactly("all saved", "");
    assertThat(device.diagnostics()).map(Diagnostic::code).doesNotContain(Diagnostic.Code.BACKLOG);
  }

  @Test
  @DisplayName("LK202-25 6.2: one that ignores it loses the bytes that overrun the buffer")
  void ignoringFlowControl() {
    Device device = sendSaves(false);

    assertThat(device.eeprom().writes()).isLessThan(SAVES / 2);
    assertThat(device.screen().contains("all saved")).isFalse();
    assertThat(device.diagnostics()).map(Diagnostic::code).contains(Diagnostic.Code.BACKLOG);
  }

  @ParameterizedTest
  @CsvSource({"46, none", "47, FE FF", "49, FE FE FE FF", "82, FE*36 FF"})
  @DisplayName("LK202-25 6.2.1: FE once only 33 bytes are free, and for each byte after that")
  void almostFull(int waiting, String reply) {
    assertHolds(
        """
        device lk202-25 quirk=legacy
        send FE 3A /33/ /10/ FE 40 20*40 0D*%d
        expect reply %s
        """,
        waiting, reply);
  }

  /** The save ends 421,840 µs in. Each clear then takes 1,520 µs, and the signal's frame 520. */
  @Test
  @DisplayName("LK202-25 6.2.1: FF once only 45 bytes remain")
  void almostEmpty() {
    assertHolds(
        """
        device lk202-25 quirk=legacy
        send FE 3A /33/ /45/
        queue FE 40 20*40 0C*47
        wait 423879us
        expect reply FE
        expect reply none
        wait 1us
        expect reply FF
        """);
  }

  @Test
  @DisplayName("LK202-25 6.2: FE 3B ends flow control, and only Remember takes it past power-up")
  void endingFlowControl() {
    assertHolds(
        """
        device lk202-25 quirk=legacy
        send FE 3A /33/ /10/ FE 3B FE 40 20*40 0D*47
        expect reply none
        send FE 3A /33/ /10/
        power cycle
        send FE 40 20*40 0D*47
        expect reply none
        send FE 93 01 FE 3A /33/ /10/
        power cycle
        send FE 40 20*40 0D*47
        expect reply FE FF
        """);
  }

  @Test
  void aPowerCutForgetsThatTheHostWasStopped() {
    Device device =
        assertHolds(
            """
        device lk202-25 quirk=legacy
        queue FE 3A /33/ /10/ FE 40 20*40 0D*47
        wait 100ms
        expect reply FE
        power cycle
        send "x"
        expect reply none
        """);

    assertThat(device.conversationFrom(0)).map(Object::toString).contains("reply FE");
  }

  @Test
  @DisplayName("LK202-25 6.2.1: there is no flow control on I²C")
  void notOnI2c() {
    assertHolds(
        """
        device lk202-25 quirk=legacy bus=i2c
        i2c write 28 FE 58 FE 3A "!(" "ok"
        wait 5ms
        expect row 1 "ok"
        expect diagnostic not-available
        """);
  }

  @Test
  @DisplayName("LK202-25 6.1.16: the serial number is set once, and echoed when it is safe")
  void serialNumber() {
    assertHolds(
        """
        device lk202-25 quirk=legacy
        queue FE 34 12 34
        wait 22ms
        expect reply none
        wait 2ms
        expect reply 12 34
        power cycle
        send FE 34 56 78
        expect reply 12 34
        expect state eeprom.writes 2
        """);
  }

  @Test
  void eachModelGetsTheQuirksOfItsOwnParts() {
    assertHolds(
        """
        device lcd0821 quirk=legacy
        expect state wrap false
        expect state scroll false
        send FE 57
        expect state gpo [true]
        device vk202-25 quirk=legacy
        send FE 57 02 FE 59 00 FE 40 "x"*40 FE 35
        expect state gpo [false,true,false,false,false,false]
        expect state brightness 64
        expect reply FF FF
        expect no diagnostics
        """);
  }

  @ParameterizedTest
  @CsvSource({
    "lk202-25, true, false",
    "vk202-25, true, false",
    "lk204-25, false, false",
    "lcd0821, false, true"
  })
  @DisplayName("LK202-25 7.4, LCD0821 revision 2: wrap and the block cursor from the factory")
  void factorySettings(String model, boolean wrap, boolean block) {
    assertHolds(
        """
        device %s quirk=legacy
        expect state wrap %s
        expect state scroll false
        expect state cursor.block %s
        """,
        model, wrap, block);
  }

  @Test
  @DisplayName("PK202-25 8.5: keys do not repeat until FE 7E asks for it")
  void keyRepeat() {
    assertHolds(
        """
        device lk202-25 quirk=legacy
        press A for 2s
        expect reply "A"
        expect reply none
        send FE 93 01 FE 7E 00
        power cycle
        press B for 600ms
        expect reply "BB"
        """);
  }

  @ParameterizedTest
  @CsvSource({"100, no diagnostics", "101, diagnostic bad-parameter"})
  @DisplayName("VK202-25 7.7: the display stays on for up to 100 minutes")
  void longestTimer(int minutes, String verdict) {
    assertHolds(
        """
        device vk202-25 quirk=legacy
        send FE 42 /%d/
        expect %s
        wait 5999s
        expect state backlight true
        wait 1s
        expect state backlight false
        """,
        minutes, verdict);
  }

  @ParameterizedTest
  @CsvSource({"override on, override off", "hold U, release U"})
  @DisplayName("VK202-25 6.1.10: FE 39 is ignored until the override jumper is removed")
  void jumperBlocksBaud(String fit, String remove) {
    assertHolds(
        """
        device vk202-25 quirk=legacy
        %s
        power cycle
        send FE 39 20
        expect state baud 19231
        expect diagnostic locked
        %s
        send FE 39 20
        expect state baud 9615
        """,
        fit, remove);
  }

  @Test
  void itsOwnCommandsCanBeExpected() {
    assertHolds(
        """
        device lk204-25-rev2.0 quirk=legacy
        send FE 3A /2/ /10/ FE 35
        expect command flow-control-on full=2 empty=10
        expect command read-customer-data
        expect no command flow-control-off
        """);
  }

  @Test
  void newerCommandsAreObeyedWithANote() {
    Device device =
        assertHolds(
            """
        device lk202-25 quirk=legacy bus=i2c
        i2c write 28 FE 58 FE 99 80 FE A0 00 FE 6D FE 6F 01 01 05 FE 37
        i2c read 28 1
        expect reply 08
        expect state brightness 128
        expect note newer-command
        expect no diagnostics
        """);

    assertThat(device.screen().rows()).map(String::strip).allMatch(row -> row.matches("[₀-₇]"));
  }

  /** The host looks at its port once a frame, as one that writes a byte at a time does. */
  private static Device sendSaves(boolean obeys) {
    Device device = assertHolds("device lk202-25 quirk=legacy\nsend FE 58 FE 3A /2/ /10/");
    List<Integer> bytes = new ArrayList<>();
    for (int contrast = 1; contrast <= SAVES; contrast++) {
      bytes.addAll(List.of(0xFE, 0x91, contrast));
    }
    "all saved".chars().forEach(bytes::add);
    boolean stopped = false;
    for (int frame = 0; frame < 10_000 && !bytes.isEmpty(); frame++) {
      for (int signal : Bytes.list(device.takeReply())) {
        stopped = obeys && signal == 0xFE;
      }
      if (!stopped) {
        device.queue(new byte[] {bytes.remove(0).byteValue()});
      }
      device.advance(FRAME);
    }
    assertThat(bytes).as("bytes that the host never got to send").isEmpty();
    device.advanceUntilIdle();
    return device;
  }
}
