package dev.lkemu;

import dev.lkemu.hardware.Eeprom;

/** A device's EEPROM, as a programmer clipped to the chip sees it. No time passes. */
public final class EepromChip {
  private final Model model;
  private final Eeprom eeprom;

  EepromChip(Model model, Eeprom eeprom) {
    this.model = model;
    this.eeprom = eeprom;
  }

  /** The bytes that have landed so far. */
  public EepromImage image() {
    return new EepromImage(model, eeprom.read(0, Eeprom.SIZE), eeprom.writeCounts());
  }

  /**
   * Replaces every cell and its write count. Settings are read from it at the next power-up.
   *
   * @throws IllegalArgumentException if the image is another model's
   */
  public void program(EepromImage image) {
    if (image.model() != model) {
      throw new IllegalArgumentException(
          "it is the image of a " + image.model() + ", not of a " + model);
    }
    for (int address = 0; address < Eeprom.SIZE; address++) {
      eeprom.program(address, image.get(address), image.writes(address));
    }
  }

  /** Bytes written in its life. */
  public long writes() {
    return eeprom.totalWrites();
  }
}
