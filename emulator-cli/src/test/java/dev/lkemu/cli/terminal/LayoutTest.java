package dev.lkemu.cli.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lkemu.Device;
import dev.lkemu.Model;
import dev.lkemu.render.Picture;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jline.utils.AttributedString;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LayoutTest {
  private static final String PTY = "/home/someone/projects/thermostat/build/lcd";

  private final Device device = Device.of(Model.LK204_25);

  @Test
  void theGlassIsAsLargeAsTheWindowAllows() {
    device.send(new byte[] {'T'});

    assertThat(text(140, 40)).contains("│ ▀▀█▀▀ ");
    assertThat(text(80, 24)).containsSubsequence("A B C D E", "│ T ", "\n⠉⡏⠁ ");
    assertThat(text(40, 14)).contains("│ T                    │");
  }

  @Test
  void aStandardWindowHasTheRowsAsTextHoweverManyMessagesThereAre() {
    device.send(0xFE, 0x89, 0xFE, 0x57, 9, 0xFE, 0x58);
    device.send("Volume 11");

    assertThat(text(80, 24)).contains("│ Volume 11            │", "error: ", "bad-parameter");
  }

  @Test
  void saysWhenTheContrastHidesTheText() {
    assertThat(text(80, 24)).doesNotContain("contrast 0");

    device.send(0xFE, 0x50, 0);
    assertThat(text(80, 24)).contains("contrast 0");
  }

  @Test
  void aLongAddressIsFoldedAndNotCut() {
    assertThat(text(30, 20).replace("\n", "")).contains(PTY);
  }

  @Test
  void errorsComeFirstAndThenTheNewestDiagnostic() {
    device.send(new byte[] {(byte) 0xFE, (byte) 0x89, (byte) 0xFE, 0x57, 9});

    assertThat(text(80, 30)).containsSubsequence("error: ", "bad-parameter", "unknown-command");
  }

  @Test
  void notesComeLastAndGoWithAReset() {
    device.send(0xFE, 0x89, 0xFE, 0x47, 20, 4, 'x');
    assertThat(text(80, 30)).containsSubsequence("unknown-command", "note: last-cell-scroll");

    device.reset();
    assertThat(text(80, 30)).doesNotContain("unknown-command", "note: ");
  }

  @ParameterizedTest
  @EnumSource(names = {"LK204_25", "LCD0821", "NEC_VFD_20X2"})
  void anyCodeInAnyWindowFitsAndIsNoControlCharacter(Model model) {
    Device shown = Device.of(model);
    int[][] windows = {{1, 1}, {9, 5}, {30, 12}, {80, 24}, {125, 30}};
    for (int first = 0; first < 256; first += 16) {
      for (int code = first; code < first + 16; code++) {
        shown.send(new byte[] {(byte) code});
      }
      for (int[] window : windows) {
        assertThat(lines(shown, true, window[0], window[1]))
            .hasSize(window[1])
            .allMatch(line -> line.columnLength() <= window[0])
            .allMatch(line -> line.chars().noneMatch(Character::isISOControl));
      }
    }
  }

  private String text(int columns, int rows) {
    return lines(device, false, columns, rows).stream()
        .map(AttributedString::toString)
        .collect(Collectors.joining("\n"));
  }

  private static List<AttributedString> lines(Device shown, boolean color, int columns, int rows) {
    List<String> errors = List.of("error: cannot write \033[2J.eeprom");
    Scene scene = Scene.of(shown.state(), Picture.of(shown.state()), errors);
    return new Layout(Map.of("pty", PTY), color, columns, rows).lines(scene);
  }
}
