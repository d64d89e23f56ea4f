package dev.lkemu.advice;

/** The kinds of note. Each has a namesake in the exported {@code Note.Code}. */
public enum NoteKind implements Finding {
  LAST_CELL_SCROLL,
  ROW_OVERFLOW,
  GLYPH_REPLACED,
  PREFIX_SWALLOWED,
  CONVERSION_UNFINISHED,
  I2C_BUSY,
  I2C_UNPACED,
  CLOCK_STOOD_STILL,
  OUTPUT_FLUSHED,
  REPLY_DIFFERS,
  UNCHECKED,
  CALL_INTERRUPTED,
  I2C_POLL,
  NEWER_COMMAND,
  I2C_NO_ANSWER,
  TEXT_SWALLOWED;

  @Override
  public boolean isInTheBytes() {
    return switch (this) {
      case CLOCK_STOOD_STILL, OUTPUT_FLUSHED, REPLY_DIFFERS, UNCHECKED, CALL_INTERRUPTED -> false;
      default -> true;
    };
  }
}
