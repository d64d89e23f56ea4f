package dev.lkemu.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Devices share their tables, so these are made afresh. */
class OpcodesTest {
  private static final ModelSpec MODEL =
      ModelSpec.of("test", 20, 2)
          .with(Trait.MATRIX_ORBITAL, Trait.LCD, Trait.ONE_WIRE)
          .gpos(1)
          .startupBytes(80)
          .build();

  @ParameterizedTest
  @CsvSource({
    "0x58, 2",
    "0x47, 4",
    "0x4E, 11",
    "0x57, 3",
    "0xC8, 1",
    "0x40, 1",
    "0x26, 1",
    "0x00, 1",
    "0xFF, 1"
  })
  void aCommandHasTheManualsLengthWhereItsOpcodeTells(int opcode, int length) {
    assertThat(new Opcodes(MODEL).length(opcode)).isEqualTo(length);
  }

  @Test
  void aModelHasOnlyItsOwnCommands() {
    Opcodes table = new Opcodes(MODEL);

    assertThat(table.prefixed(0x91)).isEqualTo(Command.SAVE_CONTRAST);
    assertThat(table.control(0x0C)).isEqualTo(Command.FORM_FEED);
    assertThat(table.prefixed(0x0C)).isNull();
    assertThat(table.control(0x1B)).isNull();
  }

  @Test
  void onlyModelsWithTheSameTraitsShareATable() {
    ModelSpec legacy = MODEL.withFirmware(0x10, Set.of(Trait.LEGACY));

    assertThat(Opcodes.of(MODEL.withFirmware(0x10, Set.of()))).isSameAs(Opcodes.of(MODEL));
    assertThat(Opcodes.of(legacy).length(0x57)).isEqualTo(2);
  }
}
