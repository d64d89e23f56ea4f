package dev.lkemu.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lkemu.scenario.steps.RecordingFormat;
import org.junit.jupiter.api.Test;

/** A clear takes 1.52 ms, which is longer than the two I²C bytes behind it. */
class I2cLookTest {
  private static final String DEVICE = "device lk204-25 bus=i2c\n";
  private static final String WRITE = "i2c write 28 FE 58 \"Hi\"\n";

  @Test
  void acknowledgedTextIsNotAbsent() {
    assertThatThrownBy(() -> Scenario.run(DEVICE + WRITE + "expect no text \"Hi\""))
        .isInstanceOf(AssertionError.class);
  }

  @Test
  void aLookDoesNotWaitForASave() {
    Scenario.run(DEVICE + "i2c write 28 FE 91 80\nexpect i2c ack\ni2c write 28 41\nexpect i2c nak");
  }

  @Test
  void aLookHidesNoGapOfTheScriptsOwn() {
    Scenario.run(
        DEVICE
            + "i2c pace hardware\n"
            + WRITE
            + "expect no diagnostics\ni2c write 28 41\nexpect diagnostic i2c-too-fast");
  }

  @Test
  void aRecordingsLookTakesNoTime() {
    String recording = RecordingFormat.HEADER + "\n" + DEVICE + WRITE;

    assertThat(Scenario.run(recording + "expect row 1 \"\"").elapsed())
        .isEqualTo(Scenario.run(recording).elapsed());
  }
}
