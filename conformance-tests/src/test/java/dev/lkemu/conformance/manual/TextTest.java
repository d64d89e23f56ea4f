package dev.lkemu.conformance.manual;

import static dev.lkemu.conformance.manual.Steps.assertHolds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lkemu.Device;
import dev.lkemu.Model;
import java.time.Duration;
import org.junit.jupiter.api.DisplayName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@DisplayName("5 Text")
class TextTest {
  private static final String UNLIT = "..... ..... ..... ..... ..... ..... ..... .....";

  @Test
  @DisplayName("5.1 Text starts at home and goes on as on a typewriter")
  void typewriter() {
    assertHolds(
        """
        send FE 58 "1"*20 "2"*20 "3"
        expect row 1 "11111111111111111111"
        expect row 2 "22222222222222222222"
        expect row 3 "3"
        """);
  }

  /** Codes 08, 0A, 0C and 0D are in the figure too, but section 5.1.2 takes them. */
  @ParameterizedTest
  @CsvSource({
    "00, 1", "01, 2", "02, 3", "03, 4", "04, 5", "05, 6", "06, 7", "07, 8", "09, 2", "0B, 4",
    "0E, 7", "0F, 8"
  })
  @DisplayName("5.1.1 Figure 22: the first column of codes shows CG RAM 1 to 8, twice")
  void cgRamCodes(String code, int cgRam) {
    Device device = assertHolds("send FE 4E 0%d 15*8 %s", cgRam - 1, code);

    assertThat(Dots.ofCell(device, 1, 1)).isEqualTo("#.#.# ".repeat(8).trim());
    assertThat(device.screen().row(1)).isEqualTo(String.valueOf("₀₁₂₃₄₅₆₇".charAt(cgRam - 1)));
  }

  @ParameterizedTest
  @CsvSource({"08, a, '', 2, 1", "0C, '', '', 1, 1", "0D, ab, '', 1, 1", "0A, ab, '', 1, 2"})
  @DisplayName("5.1.2 The control characters")
  void controlCharacters(String code, String first, String second, int column, int row) {
    assertHolds(
        """
        send FE 58 "ab" %s
        expect row 1 "%s"
        expect row 2 "%s"
        expect state cursor.column %d
        expect state cursor.row %d
        """,
        code, first, second, column, row);
  }

  @Test
  @DisplayName("5.2 Auto scroll, on by default, shifts the contents up")
  void scrollOn() {
    assertHolds(
        """
        expect state scroll true
        send FE 52 FE 51 FE 58 "1"*20 "2"*20 "3"*20 "4"*20 "5"
        expect row 1 "22222222222222222222"
        expect row 4 "5"
        """);
  }

  @Test
  @DisplayName("5.3 Without auto scroll, text wraps to the top left")
  void scrollOff() {
    assertHolds("send FE 52 \"-\"*80 \"5\"\nexpect row 1 \"5-------------------\"");
  }

  @Test
  @DisplayName("5.4 Clear screen")
  void clear() {
    assertThat(Dots.lit(assertHolds("send \"#\"*79 FE 58"))).isEmpty();
  }

  @Test
  @DisplayName("5.5 The startup screen starts at the top left and wraps")
  void startupScreen() {
    assertHolds(
        """
        send FE 40 "a"*20 "b" 20*58 "z"
        expect row 1 ""
        power cycle
        expect row 1 "aaaaaaaaaaaaaaaaaaaa"
        expect row 2 "b"
        expect row 4 "                   z"
        """);
  }

  @Test
  @DisplayName("5.6 Line wrap may fall in the middle of a word")
  void wrapOn() {
    assertHolds("send FE 44 FE 43 FE 58 20*17 \"Orbital\"\nexpect row 2 \"ital\"");
  }

  @Test
  @DisplayName("5.7 Without wrap, lines go 1, 3, 2; a two-line display hides a row's worth")
  void wrapOff() {
    assertHolds(
        """
        send FE 44 FE 58 20*19 "-3" 20*19 "2"
        expect row 3 "3"
        expect row 2 "2"
        device lk202-25
        send FE 44 FE 58 20*20 "x"*20 "2" 20*19 "x"*20 "1"
        expect row 1 "1"
        expect row 2 "2"
        """);
  }

  @ParameterizedTest
  @CsvSource({
    "5.8 column then row, FE 47 05 03, 5, 3",
    "5.8 past the end of a line, FE 47 15 02, 1, 3",
    "5.9 home, FE 47 05 03 FE 48, 1, 1",
    "5.10 back, FE 47 05 03 FE 4C, 4, 3",
    "5.10 back from home, FE 4C, 20, 4",
    "5.11 forward, FE 4D, 2, 1",
    "5.11 forward from the bottom right, FE 47 14 04 FE 4D, 1, 1"
  })
  @DisplayName("5.8 to 5.11 The cursor moves, and the text stays")
  void cursorMoves(String section, String commands, int column, int row) {
    Device device = assertHolds("send %s", commands);

    assertThat(device.state().cursor())
        .as(section)
        .hasToString("column " + column + ", row " + row);
    assertThat(device.screen()).isEqualTo(Device.of(Model.LK204_25).screen());
  }

  @Test
  @DisplayName("5.12, 5.13 The underline cursor")
  void underlineCursor() {
    Device device = assertHolds("send FE 47 03 04 FE 4A");
    assertThat(Dots.ofCell(device, 3, 4)).isEqualTo("..... ".repeat(7) + "#####");

    device.send(0xFE, 0x4B);
    assertThat(Dots.ofCell(device, 3, 4)).isEqualTo(UNLIT);
  }

  /** The period, 409.6 ms each way, is the HD44780's. */
  @Test
  @DisplayName("5.14, 5.15 The blinking block cursor")
  void blockCursor() {
    Device device = assertHolds("send FE 93 01 FE 53\nwait 123ms\npower cycle\nwait 409599us");
    assertThat(Dots.ofCell(device, 1, 1)).doesNotContain(".");

    device.advance(Duration.ofNanos(1000));
    assertThat(Dots.ofCell(device, 1, 1)).isEqualTo(UNLIT);

    device.advance(Duration.ofNanos(409_600_000));
    assertThat(Dots.ofCell(device, 1, 1)).doesNotContain(".");

    device.send(0xFE, 0x54);
    assertThat(Dots.ofCell(device, 1, 1)).isEqualTo(UNLIT);
  }
}
