package dev.lkemu.protocol;

/** Something that a model has or does. Models and quirks differ only in these and in numbers. */
public enum Trait {
  /** Speaks the FE-prefixed protocol, and has an EEPROM and the override jumper. */
  MATRIX_ORBITAL,
  /** Speaks the NEC FIPC8367's single-byte controls. */
  NEC,
  LCD,
  VFD,
  KEYPAD,
  ONE_WIRE,
  LARGE_DIGITS,
  CUSTOMER_DATA,
  /** FE CA is saved even while Remember is off. */
  LOCK_ALWAYS_SAVED,
  /** The override restores the contrast, in place of the lock and the reply bus. */
  OVERRIDE_RESTORES_CONTRAST,
  GPO_WITHOUT_NUMBER,
  SERIAL_NUMBER,
  STARTUP_FITS_SCREEN,
  RX_BUFFER_80,
  VFD_BRIGHTNESS_ASCENDING,
  BACKLIGHT_ON_DELAY
}
