package dev.lkemu.hardware.display;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lkemu.hardware.Clock;
import dev.lkemu.hardware.Processor;
import org.junit.jupiter.api.Test;

class DisplayControllerTest {
  @Test
  void eachChangeToAnLcdsCellsRaisesItsEdits() {
    LcdController lcd =
        new LcdController(new Clock(1_000_000), new Processor(), CharacterRom.JAPANESE, 20, 4);

    assertEachIsAnEdit(
        lcd,
        lcd::clear,
        lcd::scrollUp,
        () -> lcd.write('a'),
        () -> lcd.write(new byte[2], 0, 2),
        () -> lcd.writeAt(3, 3, 'a'));
  }

  @Test
  void soDoesEachChangeToAVfds() {
    VfdController vfd = new VfdController(CharacterRom.NEC_VFD, 20, 2);

    assertEachIsAnEdit(vfd, vfd::blank, vfd::shiftLeft, () -> vfd.write('a'));
  }

  private static void assertEachIsAnEdit(DisplayController display, Runnable... changes) {
    for (Runnable change : changes) {
      long before = display.edits();
      change.run();
      assertThat(display.edits()).isGreaterThan(before);
    }
  }
}
