package dev.lkemu.conformance.manual;

import static dev.lkemu.conformance.manual.Steps.assertHolds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lkemu.Device;
import dev.lkemu.Model;
import java.time.Duration;
import org.junit.jupiter.api.DisplayName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@DisplayName("The notes on the NEC VFD")
class NecVfdTest {
  private static final String S = ".#### #.... #.... .###. ....# ....# ####. .....";
  private static final String DEFINE_S = "1A 80 1E 01 01 0E 10 10 0F";

  @Test
  @DisplayName("SB: the example of \"S\", with D0 leftmost")
  void userCharacter() {
    Device vfd = vfd(DEFINE_S + " 1B /22/ 80");

    assertThat(Dots.ofCell(vfd, 3, 2)).isEqualTo(S);
    assertThat(vfd.screen().row(2)).isEqualTo("  ₀");
  }

  @Test
  @DisplayName("SB, DC2: a drawn cell keeps its shape when it scrolls or the code is redefined")
  void shapeStays() {
    Device vfd = vfd(DEFINE_S + " 12 1B /39/ 80 1A 80 1F*7 80");

    assertThat(Dots.ofCell(vfd, 19, 2)).isEqualTo(S);
    assertThat(Dots.ofCell(vfd, 20, 2)).isEqualTo("##### ".repeat(7) + ".....");
  }

  @ParameterizedTest
  @CsvSource({
    "14 17, .#### #.... #.... .###. ....# ....# ####. .....",
    "13 17 16, .#### #.... #.... .###. ....# ....# ####. #####",
    "13 17, ##### ##### ##### ##### ##### ##### ##### .....",
    "13 18, #.... .#### .#### #...# ####. ####. ....# ....."
  })
  @DisplayName("DC3, DC4, CM1 to CM3: the three kinds of cursor")
  void cursors(String controls, String dots) {
    Device vfd = vfd(DEFINE_S + " 80 0D " + controls);
    assertThat(Dots.ofCell(vfd, 1, 1)).isEqualTo(dots);

    vfd.advance(Duration.ofMillis(410));
    assertThat(Dots.ofCell(vfd, 1, 1)).isEqualTo(dots);
  }

  @Test
  @DisplayName("DC5: the cursor blinks")
  void blinkingCursor() {
    Device vfd = vfd(DEFINE_S + " 80 0D 15 17");
    assertThat(Dots.ofCell(vfd, 1, 1)).isNotEqualTo(S);

    vfd.advance(Duration.ofMillis(410));
    assertThat(Dots.ofCell(vfd, 1, 1)).isEqualTo(S);
  }

  @Test
  @DisplayName("It takes 9600 baud, and forgets everything without power")
  void power() {
    Device vfd = vfd(DEFINE_S + " 04 12 13 \"abc\"");
    assertThat(vfd.elapsed().toNanos()).isCloseTo(15 * 1_041_667L, within(1000L));

    vfd.powerOff();
    assertThat(Dots.lit(vfd)).isEmpty();

    vfd.powerOn();
    assertThat(vfd.state().backlight()).isTrue();
    assertThat(vfd.state().toMap())
        .usingRecursiveComparison()
        .ignoringFields("cycles")
        .isEqualTo(Device.of(Model.NEC_VFD_20X2).state().toMap());
  }

  @Test
  @DisplayName("UTF-8 is printed a byte to a cell, and reported")
  void utf8() {
    assertHolds(
        "device nec-vfd-20x2\nsend C2 B0\nexpect state cursor.column 3\nexpect diagnostic utf8-text");
  }

  private static Device vfd(String bytes) {
    return assertHolds("device nec-vfd-20x2\nsend %s\nexpect no diagnostics", bytes);
  }
}
