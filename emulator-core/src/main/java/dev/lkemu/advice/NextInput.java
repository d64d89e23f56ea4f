package dev.lkemu.advice;

/** What comes after a character or command that is under suspicion. */
public enum NextInput {
  TEXT,
  /** A line end or a backspace. */
  CONTROL,
  /** A command that puts the cursor somewhere, and so starts another write. */
  PLACEMENT,
  /** The command that reads the module's type. */
  TYPE_QUERY,
  OTHER_COMMAND
}
