package dev.lkemu.protocol;

/** The part of a manual that describes a command, and so the class that carries it out. */
public enum Chapter {
  COMMUNICATIONS,
  TEXT,
  SPECIAL_CHARACTERS,
  OUTPUTS,
  ONE_WIRE,
  KEYPAD,
  DISPLAY,
  SECURITY,
  MISCELLANEOUS,
  CONTROL_CHARACTERS,
  NEC_CONTROLS;

  private static final int FIRST_NUMBER = 4;

  /** Chapters 4 to 12 of the LK204-25 manual, which are the first nine constants. */
  static Chapter numbered(int number) {
    return values()[number - FIRST_NUMBER];
  }
}
