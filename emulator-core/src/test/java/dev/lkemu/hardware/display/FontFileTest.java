package dev.lkemu.hardware.display;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A ROM reads its drawing only once, so these are read afresh. */
class FontFileTest {
  @ParameterizedTest
  @ValueSource(strings = {"japanese", "european", "vk-vfd"})
  void noCodeIsLeftOutAtTheEndOfARange(String name) {
    FontFile font = FontFile.read(name);

    for (int code = CharacterRom.FIRST_CODE; code <= 0xFF; code++) {
      assertThat(font.character(code)).as("code %02X", code).isNotEqualTo('\0');
    }
  }

  @Test
  void aCopyMayLandOnAnotherCode() {
    FontFile european = FontFile.read("european");

    assertThat(european.character(0xA6)).isEqualTo('¥');
    assertThat(european.character('T')).isEqualTo('T');
    assertThat(european.dots('T')).isEqualTo(0x00_04_04_04_04_04_04_1FL);
  }
}
