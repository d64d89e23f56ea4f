package dev.lkemu.hardware.display;

/** What a display controller shows. Columns and rows count from 0. */
public interface DisplayController {
  /** Half the period of a blinking cursor. */
  long BLINK_MICROS = 409_600;

  /** A count that goes up whenever a cell may have got another character. */
  long edits();

  int codeAt(int column, int row);

  char characterAt(int column, int row);

  /** Whether a cell shows a shape of the user's under a code that the ROM has too. */
  default boolean hasUserShapeAt(int column, int row) {
    return false;
  }

  long dotsAt(int column, int row);

  /** The custom glyphs. */
  long[] glyphs();

  /** May lie past the last visible column. */
  int cursorColumn();

  int cursorRow();

  boolean hasUnderlineCursor();

  boolean hasBlockCursor();

  /** The dots of the cursor's cell in one half of the blink. */
  long underCursor(long dots, boolean blinkOn);
}
