package dev.lkemu.conformance.manual;

import static dev.lkemu.conformance.manual.Steps.assertHolds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.lkemu.Device;
import dev.lkemu.Model;
import dev.lkemu.conformance.reference.Bytes;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.HashSet;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DisplayName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@DisplayName("The HD44780 A00 and ST7066-0B character tables")
class CharacterRomTest {
  /** The device, a code, its character, and its dots. */
  private static final String SAMPLES =
      """
      lk204-25              | 41 | A | .###. #...# #...# #...# ##### #...# #...# .....
      lk204-25              | 80 |   | ..... ..... ..... ..... ..... ..... ..... .....
      lk204-25              | 9F |   | ..... ..... ..... ..... ..... ..... ..... .....
      lk204-25              | DF | ° | ###.. #.#.. ###.. ..... ..... ..... ..... .....
      lk204-25              | FF | █ | ##### ##### ##### ##### ##### ##### ##### #####
      lk204-25 rom=european | 10 | ± | ..#.. ..#.. ##### ..#.. ..#.. ..... ##### .....
      lk204-25 rom=european | 41 | A | ..#.. .#.#. #...# #...# ##### #...# #...# .....
      lk204-25 rom=european | DF | α | ..... ..... .##.# #..#. #..#. #..#. .##.# .....
      lk204-25 rom=european | FF | Ⓟ | ##### #...# #.#.# #...# #.### #.### ##### .....
      nec-vfd-20x2          | 41 | A | .###. #...# #...# #...# ##### #...# #...# .....
      nec-vfd-20x2          | 7F | █ | ##### ##### ##### ##### ##### ##### ##### .....
      """;

  /** Shows a sample's code, and gives the line that the glass makes of it. */
  public static final class Viewer implements UnaryOperator<String> {
    @Override
    public String apply(String sample) {
      String[] fields = sample.split(" \\| ");
      Device device = assertHolds("device %s\nsend 0C %s", fields[0], fields[1]);
      String character = device.screen().rows().get(0).substring(0, 1);
      return String.join(" | ", fields[0], fields[1], character, Dots.ofCell(device, 1, 1));
    }
  }

  /** A ROM is read once in a JVM, so only fresh classes make this test the one that reads it. */
  @Test
  @SuppressWarnings("unchecked")
  void codesShowTheirCharacters() throws IOException, ReflectiveOperationException {
    URL[] classPath =
        Stream.of(Device.class, Viewer.class)
            .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
            .toArray(URL[]::new);
    try (URLClassLoader fresh =
        new URLClassLoader(classPath, ClassLoader.getPlatformClassLoader())) {
      UnaryOperator<String> viewer =
          (UnaryOperator<String>)
              fresh.loadClass(Viewer.class.getName()).getConstructor().newInstance();

      assertThat(SAMPLES.lines().map(viewer)).isEqualTo(SAMPLES.lines().toList());
    }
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
