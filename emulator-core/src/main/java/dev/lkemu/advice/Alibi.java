package dev.lkemu.advice;

/** The input that would show a suspected case to be harmless. */
public enum Alibi {
  /** Text or a control character, at any time before the cursor is placed. */
  ANY_TEXT,
  /** Text that comes next, and within a second. */
  PROMPT_TEXT,
  /** A query of the module's type that comes next. */
  TYPE_QUERY
}
