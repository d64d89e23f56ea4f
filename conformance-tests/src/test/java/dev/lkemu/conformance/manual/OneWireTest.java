package dev.lkemu.conformance.manual;

import static dev.lkemu.conformance.manual.Steps.assertHolds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.lkemu.Device;
import dev.lkemu.Model;
import dev.lkemu.Sensor;
import dev.lkemu.conformance.reference.Bytes;
import dev.lkemu.conformance.reference.OneWire;
import org.junit.jupiter.api.DisplayName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The ROM 28 01 02 03 04 05 06 has the CRC 9E. */
@DisplayName("8 Dallas 1-Wire")
class OneWireTest {
  private static final String SENSOR = "sensor ds18b20 28010203040506 20\n";

  @Test
  @DisplayName("8.1 Up to thirty-two devices")
  void mostDevices() {
    Device device = Device.of(Model.LK204_25);
    for (int serial = 0; serial < 32; serial++) {
      device.attach(Sensor.of(Sensor.Type.DS18B20, "28%012X".formatted(serial), 20));
    }
    device.send(0xFE, 0xC8, 2);

    assertThat(device.takeReply()).hasSize(32 * 14);
    assertThatIllegalStateException()
        .isThrownBy(() -> device.attach(Sensor.of(Sensor.Type.DS18B20, "28FF0000000000", 20)));
  }

  @Test
  @DisplayName("8.2 The search return packet: 8A while another follows, then 0A")
  void searchPacket() {
    int crc = OneWire.crc(Bytes.parse("10 00 00 00 00 00 00"));
    assertHolds(
        SENSOR
            + """
            sensor ds18s20 10000000000000 20
            send /254/ /200/ /2/
            expect reply 23 2A 8A 31 00 10 00*6 %02X 00  23 2A 0A 31 00 28 01 02 03 04 05 06 9E 00
            """,
        crc);
  }

  @Test
  @DisplayName("8.3 A transaction resets, transmits, then receives, counting in bits")
  void transaction() {
    assertHolds(SENSOR + "send FE C8 01 01 /8/ /12/ 33\nexpect reply 23 2A 04 31 00 28 01 00");
  }

  @Test
  @DisplayName("8.3 Flag bit 0 resets the bus; without it a transaction goes on")
  void resetFlag() {
    assertHolds(
        SENSOR
            + """
            send FE C8 01 00 08 08 33
            expect reply 23 2A 03 31 00 FF 00
            send FE C8 01 01 08 08 33  FE C8 01 00 00 08
            expect reply 23 2A 03 31 00 28 00  23 2A 03 31 00 01 00
            """);
  }

  @Test
  @DisplayName("8.3 Flag bit 1 validates the last byte as a CRC8")
  void validateFlag() {
    assertHolds(
        SENSOR
            + """
            send FE C8 01 03 08 /64/ 33
            expect reply 23 2A 0A 31 00 28 01 02 03 04 05 06 9E 00
            send FE C8 01 03 08 /56/ 33
            expect reply 23 2A 09 31 00 28 01 02 03 04 05 06 9E
            """);
  }

  @Test
  @DisplayName("8.3 Flag bit 3 adds a CRC8, which here completes a Match ROM")
  void addFlag() {
    assertHolds(
        SENSOR
            + """
            send FE C8 01 01 08 00 55  FE C8 01 08 /56/ 00 28 01 02 03 04 05 06
            forget replies
            send FE C8 01 00 08 10 BE
            expect reply 23 2A 04 31 00 50 05 00
            """);
  }

  @Test
  @DisplayName("8.3 Flag bits 2 and 4 to 7 do nothing")
  void unusedFlags() {
    assertHolds(SENSOR + "send FE C8 01 F5 08 08 33\nexpect reply 23 2A 03 31 00 28 00");
  }

  /** Code 03, a fatal search error, needs an electrical fault, and lkemu's bus has none. */
  @ParameterizedTest
  @CsvSource({"01 00 00 00, 00", "07, 01", "01 01 00 08, 02"})
  @DisplayName("8.3 The error codes: success, unknown command, no devices")
  void errorCodes(String parameters, String code) {
    assertHolds("send FE C8 %s\nexpect reply 23 2A 02 31 %s 00", parameters, code);
  }
}
