package dev.lkemu;

/**
 * What only some models have. Asking a device for a feature that its model lacks throws an {@link
 * UnsupportedOperationException} that says so.
 */
public enum Feature {
  KEYPAD("keypad"),
  ONE_WIRE("1-Wire bus"),
  I2C("I²C interface"),
  /** Saved settings, and with them Remember, the data lock and the override jumper. */
  EEPROM("EEPROM or override jumper"),
  CONTRAST("contrast setting"),
  /** Glowing dots, in place of liquid crystal and a backlight. */
  VFD("vacuum fluorescent display");

  private final String noun;

  Feature(String noun) {
    this.noun = noun;
  }

  String noun() {
    return noun;
  }
}
