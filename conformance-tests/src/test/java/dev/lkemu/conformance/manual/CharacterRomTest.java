package dev.lkemu.conformance.manual;

import static dev.lkemu.conformance.manual.Steps.assertHolds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.lkemu.Device;
import dev.lkemu.Model;
import dev.lkemu.conformance.reference.Bytes;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.DisplayName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@DisplayName("The HD44780 A00 and ST7066-0B character tables")
class CharacterRomTest {
  @ParameterizedTest
  @CsvSource({
    "lk204-25, 41, A, .###. #...# #...# #...# ##### #...# #...# .....",
    "lk204-25, DF, °, ###.. #.#.. ###.. ..... ..... ..... ..... .....",
    "lk204-25, FF, █, ##### ##### ##### ##### ##### ##### ##### #####",
    "lk204-25 rom=european, 41, A, ..#.. .#.#. #...# #...# ##### #...# #...# .....",
    "lk204-25 rom=european, DF, α, ..... ..... .##.# #..#. #..#. #..#. .##.# .....",
    "lk204-25 rom=european, FF, Ⓟ, ##### #...# #.#.# #...# #.### #.### ##### .....",
    "nec-vfd-20x2, 7F, █, ##### ##### ##### ##### ##### ##### ##### ....."
  })
  void codesShowTheirCharacters(String model, String code, String character, String dots) {
    Device device = assertHolds("device %s\nsend %s\nexpect row 1 \"%s\"", model, code, character);

    assertThat(Dots.ofCell(device, 1, 1)).isEqualTo(dots);
    assertThat(Bytes.list(device.encode(character))).isEqualTo(Bytes.parse(code));
  }

  @ParameterizedTest
  @ValueSource(strings = {"lk204-25", "lk204-25 rom=european", "nec-vfd-20x2"})
  void lettersAndDigitsReadAsThemselvesAndLookDifferent(String model) {
    Device device = assertHolds("device %s", model);
    Set<String> shapes = new HashSet<>();
    for (int code = ' '; code <= '}'; code++) {
      device.send(0x0C, code);
      assertThat(shapes.add(Dots.ofCell(device, 1, 1))).as("%c is new", code).isTrue();
      assertThat(code == '\\' || device.screen().rows().get(0).charAt(0) == code).isTrue();
    }
  }

  @Test
  void theJapaneseRomIsBlankFrom80ToA0() {
    Device device = assertHolds("send FE 58");
    device.send(IntStream.rangeClosed(0x80, 0xA0).toArray());

    assertThat(Dots.lit(device)).isEmpty();
    assertThat(device.screen().toString()).isBlank();
  }

  @Test
  void textIsEncodedForTheRom() {
    Device device = Device.of(Model.LK204_25);

    assertThat(Bytes.list(device.encode("\\µ₀₇ｱ"))).isEqualTo(Bytes.parse("5C E4 00 07 B1"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> device.encode("\u0080"))
        .withMessageContaining("U+0080");
  }
}
