package dev.lkemu.conformance.ports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.lkemu.Bus;
import dev.lkemu.Device;
import dev.lkemu.Model;
import dev.lkemu.port.LiveDevice;
import dev.lkemu.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordingTest {
  @TempDir Path folder;

  @Test
  void aRecordingCarriesTheImageThatItStartedWith() throws IOException {
    Path file = folder.resolve("lcd.eeprom");
    try (LiveDevice live = LiveDevice.of(Device.of(Model.LK204_25)).eepromFile(file).start()) {
      live.run("send FE 91 C8");
    }
    Path recording = folder.resolve("run.scn");
    Device device = Device.of(Model.LK204_25);
    try (LiveDevice live = LiveDevice.of(device).eepromFile(file).recordTo(recording).start()) {
      live.run("send FE 91 C9\npress A\nfault drop 1\nsend \"Hi\"\npower cycle");
    }

    assertThat(Scenario.run(recording).eeprom().image()).isEqualTo(device.eeprom().image());
  }

  @Test
  void aRecordingFailsOnAChangedValueThatALaterCommandWouldHide() throws IOException {
    Path recording = folder.resolve("run.scn");
    try (LiveDevice live = LiveDevice.of(Device.of(Model.LK204_25)).recordTo(recording).start()) {
      live.run("send FE 99 FF\nsend FE 99 FF");
    }
    String changed = Files.readString(recording).replaceFirst("FE 99 FF", "FE 99 7F");

    assertThatExceptionOfType(AssertionError.class)
        .isThrownBy(() -> Scenario.run(changed))
        .withMessageContaining("expect state brightness 255");
  }

  @Test
  void i2cTransactionsReplayToTheCycle() throws IOException {
    Path recording = folder.resolve("run.scn");
    Device device = Device.builder(Model.LK204_25_REV2_0).bus(Bus.I2C).build();
    try (LiveDevice live = LiveDevice.of(device).recordTo(recording).start()) {
      live.run("i2c write 28 FE A0 00 FE 37\npress M\ni2c read 28 2\ni2c write 50 00");
    }

    assertThat(recording).content().contains("expect reply 09 4D", "expect diagnostic i2c-address");
    assertThat(Scenario.run(recording).cycles()).isEqualTo(device.cycles());
  }

  @Test
  void aRunInWhichNothingHappensKeepsAnEarlierRecording() throws IOException {
    Path recording = Files.writeString(folder.resolve("run.scn"), "send FE 58");

    LiveDevice.of(Device.of(Model.LK204_25)).recordTo(recording).start().close();

    assertThat(recording).hasContent("send FE 58");
  }
}
