package dev.lkemu.machine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lkemu.advice.AdviceLog;
import dev.lkemu.firmware.Firmware;
import dev.lkemu.firmware.Replies;
import dev.lkemu.firmware.Settings;
import dev.lkemu.hardware.Eeprom;
import dev.lkemu.hardware.Probes;
import dev.lkemu.hardware.board.Board;
import dev.lkemu.hardware.display.CharacterRom;
import dev.lkemu.protocol.ModelSpec;
import dev.lkemu.protocol.Parser;
import dev.lkemu.protocol.Trait;
import org.junit.jupiter.api.Test;

class InputBufferTest {
  private static final int NO_NEC_CONTROL = 0x05;

  @Test
  void aGarbledByteStaysExcusedWhenAnotherComesBehindIt() {
    ModelSpec model = ModelSpec.of("test", 20, 2).with(Trait.NEC).build();
    Board board = new Board(16_000_000, 0, new byte[Eeprom.SIZE], 1, new Probes());
    Settings settings = new Settings();
    AdviceLog advice = new AdviceLog(board.clock, () -> true);
    Replies replies = new Replies(board.clock, board.uart.outbound(), settings, false, advice);
    Firmware firmware =
        Firmwares.of(model, board, CharacterRom.NEC_VFD, false, settings, replies, advice);
    Parser parser = new Parser(model, board.clock, CharacterRom.NEC_VFD, firmware, advice);
    InputBuffer input =
        new InputBuffer(
            model, board.input, parser, board.eeprom, new FlowControl(settings, replies), advice);

    input.add(NO_NEC_CONTROL, true);
    input.add(NO_NEC_CONTROL, true);
    input.add(NO_NEC_CONTROL, false);
    while (!input.isEmpty()) {
      input.handleNext();
    }

    assertThat(advice.tallies())
        .map(tally -> tally.first().offset() + " x" + tally.count())
        .containsExactly("2 x1");
  }
}
