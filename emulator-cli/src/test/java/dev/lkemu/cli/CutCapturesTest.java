package dev.lkemu.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lkemu.Bus;
import dev.lkemu.Device;
import dev.lkemu.Model;
import dev.lkemu.cli.capture.Capture;
import dev.lkemu.cli.capture.Format;
import dev.lkemu.cli.capture.source.Hints;
import dev.lkemu.cli.capture.source.Refusal;
import dev.lkemu.text.Hex;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Wherever a capture is cut, it is refused, or gives the bytes up to there and no others. */
class CutCapturesTest {
  private static final int MOST_CUTS = 250;

  @ParameterizedTest
  @MethodSource("dev.lkemu.cli.CaptureFormatsTest#samples")
  void noCutIsMisread(String name, String from, String flags, String bytes) throws IOException {
    byte[] whole = Captured.sample(name).getBytes(StandardCharsets.UTF_8);
    Format format = Format.valueOf(from.toUpperCase(Locale.ROOT));
    Capture capture = new Capture(name, format, Hints.NONE, remark -> {});
    for (int length = 0; length < whole.length; length += 1 + whole.length / MOST_CUTS) {
      Device device =
          Device.builder(Model.LK204_25).bus(flags.contains("i2c") ? Bus.I2C : Bus.SERIAL).build();
      StringBuilder received = new StringBuilder();
      device.onJournalEntry(entry -> received.append(Hex.of(entry.bytes())).append(' '));
      try {
        capture.play(new ByteArrayInputStream(whole, 0, length), device);
        device.endInput();
        assertThat(bytes + " ").as("cut at %d", length).startsWith(received);
      } catch (IllegalArgumentException refusal) {
        assertThat(refusal).hasCauseInstanceOf(Refusal.class);
      }
    }
  }
}
