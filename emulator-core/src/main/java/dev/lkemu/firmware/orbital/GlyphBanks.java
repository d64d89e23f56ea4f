package dev.lkemu.firmware.orbital;

import dev.lkemu.advice.AdviceLog;
import dev.lkemu.advice.DiagnosticKind;
import dev.lkemu.advice.NoteKind;
import dev.lkemu.hardware.Eeprom;
import dev.lkemu.hardware.display.CharacterRom;
import dev.lkemu.hardware.display.Dots;
import dev.lkemu.hardware.display.LcdController;
import dev.lkemu.protocol.Command;
import dev.lkemu.protocol.ModelSpec;
import dev.lkemu.protocol.Trait;
import java.util.Arrays;

/** Which eight glyphs the controller holds, and how they get there (§6.2 to §6.13). */
final class GlyphBanks {
  private static final int BANK_BYTES = LcdController.GLYPHS * Dots.HEIGHT;

  /** In place of a bank's number: one that the host has filled, which may hold any set. */
  private static final int THE_HOSTS = -1;

  private final LcdController lcd;
  private final Eeprom eeprom;
  private final AdviceLog advice;
  private final boolean initLoadsBank;
  private final boolean barsUseFf;
  private int loaded;
  private boolean sharedTipFacesLeft;

  GlyphBanks(
      ModelSpec model, CharacterRom rom, LcdController lcd, Eeprom eeprom, AdviceLog advice) {
    this.lcd = lcd;
    this.eeprom = eeprom;
    this.advice = advice;
    this.initLoadsBank = model.has(Trait.INIT_LOADS_BANK);
    this.barsUseFf = GlyphSet.barsUseFf(model, rom);
  }

  boolean barsUseFf() {
    return barsUseFf;
  }

  void powerUp() {
    load(saved(0));
    loaded = 0;
  }

  void define(int slot, long dots) {
    lcd.defineGlyph(slot, dots);
    sharedTipFacesLeft &= slot != GlyphSet.SHARED_TIP_SLOT;
  }

  void loadBank(Command command, int bank) {
    byte[] rows = saved(bank);
    byte[] factory = bank == 0 ? new byte[BANK_BYTES] : GlyphSet.inBank(bank).rows(barsUseFf);
    replace(command, rows);
    loaded = Arrays.equals(rows, factory) ? bank : THE_HOSTS;
  }

  void initialise(Command command, GlyphSet set) {
    replace(command, initLoadsBank ? set.cutFrom(saved(set.bank())) : set.rows(barsUseFf));
    loaded = set.bank();
  }

  /** Turns the glyph of the tip that has just been drawn to face its bar's way. */
  void turnSharedTip(boolean leftward) {
    if (sharedTipFacesLeft == leftward) {
      return;
    }
    int slot = GlyphSet.SHARED_TIP_SLOT;
    lcd.defineGlyph(slot, Dots.mirror(lcd.glyph(slot)));
    sharedTipFacesLeft = leftward;
    if (lcd.cellsShowing(slot) > 1) {
      advice.raise(
          NoteKind.GLYPH_REPLACED,
          () ->
              Command.PLACE_HORIZONTAL_BAR
                  + " turned the tip of a bar that runs the other way. This ROM has no full block,"
                  + " which leaves too few glyphs for both directions: send bars of one direction"
                  + " to each screen.");
    }
  }

  void expectLoaded(Command drawing, GlyphSet set, String initialiser) {
    if (loaded != set.bank() && loaded != THE_HOSTS) {
      advice.raise(
          DiagnosticKind.GLYPHS_NOT_LOADED,
          () ->
              drawing
                  + " drew with the wrong glyphs, because its own set was not the last one"
                  + " loaded. Send "
                  + initialiser
                  + " first, or FE C0 for a bank of your own. The display holds one set at a time,"
                  + " so bars and digits of different kinds cannot share the screen.");
    }
  }

  private byte[] saved(int bank) {
    return eeprom.read(EepromMap.glyph(bank, 0), BANK_BYTES);
  }

  private void replace(Command command, byte[] rows) {
    int changed = 0;
    for (int slot = 0; slot < LcdController.GLYPHS; slot++) {
      changed += lcd.glyph(slot) == Dots.of(rows, slot * Dots.HEIGHT) ? 0 : lcd.cellsShowing(slot);
    }
    load(rows);
    if (changed > 0) {
      int cells = changed;
      advice.raise(NoteKind.GLYPH_REPLACED, () -> explainReplaced(command, cells));
    }
  }

  private void load(byte[] rows) {
    for (int slot = 0; slot < LcdController.GLYPHS; slot++) {
      define(slot, Dots.of(rows, slot * Dots.HEIGHT));
    }
  }

  private static String explainReplaced(Command command, int cells) {
    return command
        + " replaced all eight custom glyphs, which changed "
        + (cells == 1 ? "a cell that is" : cells + " cells that are")
        + " on the screen. Send FE 58 first; or, to show glyphs of two sets together, define the"
        + " ones that you need with FE 4E.";
  }
}
