package dev.lkemu.journal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lkemu.Device;
import dev.lkemu.Model;
import dev.lkemu.scenario.steps.Quoted;
import dev.lkemu.scenario.steps.ShownText;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** It samples only after a cell has changed, so each way of changing one must count. */
class ShownRowsTest {
  @ParameterizedTest
  @CsvSource({
    "lk202-25,     þXone þHtwo þX,           one",
    "lk202-25,     þXþhþ|\\1\\1\\0\\17þX,    ███",
    "lk202-25,     þXab\\bþX,                'a '",
    "lk202-25,     þX0123456789012345678xyþX, 8x",
    "nec-vfd-20x2, one\\rtwo\\f,             one"
  })
  void whatIsWipedAtOnceWasStillShown(String model, String bytes, String text) {
    Device device = Device.of(Model.of(model));
    device.keepJournal(1);

    device.send((bytes.translateEscapes() + " ".repeat(100)).getBytes(StandardCharsets.ISO_8859_1));

    assertThat(device.screen().contains(text)).isFalse();
    assertThat(wasShown(device, text)).isTrue();
    assertThat(wasShown(device, "never")).isFalse();
  }

  @Test
  void soWasARowThatScrolledAwayOrLostItsPower() {
    Device device = Device.of(Model.LK202_25);
    device.keepJournal(1);

    device.send("a".repeat(20) + "b".repeat(20) + "c".repeat(20) + "d".repeat(20) + "last");
    device.powerOff();

    assertThat(wasShown(device, "b".repeat(20))).isTrue();
    assertThat(wasShown(device, "last")).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "lk202-25, \\376H, 0, *",
    "lk202-25, \\376H, 5, ***",
    "nec-vfd-20x2, \\r, 0, ***",
    "nec-vfd-20x2, \\r, 5, *"
  })
  void soWasARowThatStoodWhileTheLinePaused(String model, String home, int seconds, String rest) {
    Device device = Device.of(Model.of(model));
    device.keepJournal(1);
    device.queue(
        ("PIN:____" + home.translateEscapes() + "PIN:*").getBytes(StandardCharsets.ISO_8859_1));
    if (seconds == 0) {
      // As the virtual clock does.
      device.advanceUntilHandled();
    }
    device.advance(Duration.ofSeconds(seconds));
    device.send(rest);

    assertThat(device.screen().contains("PIN:*___")).isFalse();
    assertThat(wasShown(device, "PIN:*___")).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"lk202-25, \\376H", "nec-vfd-20x2, \\r"})
  void aLookInTheMiddleOfARepaintLeavesNoTrace(String model, String home) {
    Device device = Device.of(Model.of(model));
    device.keepJournal(1);
    device.queue(("aaaa" + home.translateEscapes() + "bbbb").getBytes(StandardCharsets.ISO_8859_1));
    while (!wasShown(device, "bbaa")) {
      device.advance(device.untilNextEvent().orElseThrow());
    }
    device.advanceUntilIdle();

    assertThat(wasShown(device, "bbaa")).isFalse();
  }

  private static boolean wasShown(Device device, String text) {
    return new ShownText(Quoted.of(text)).wasShown(device);
  }
}
