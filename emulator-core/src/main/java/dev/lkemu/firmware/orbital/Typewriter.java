package dev.lkemu.firmware.orbital;

import dev.lkemu.advice.AdviceLog;
import dev.lkemu.advice.Alibi;
import dev.lkemu.advice.DiagnosticKind;
import dev.lkemu.advice.NoteKind;
import dev.lkemu.firmware.Settings;
import dev.lkemu.hardware.display.CharacterRom;
import dev.lkemu.hardware.display.LcdController;
import dev.lkemu.protocol.ModelSpec;
import dev.lkemu.protocol.Trait;

/** Where text goes and how the cursor moves, under the wrap and scroll settings (§5.1 to §5.11). */
final class Typewriter {
  /** The row, from 1, that comes before each in display memory. */
  private static final int[] ROW_BEFORE = {4, 3, 1, 2};

  private static final String LAST_CELL =
      "Text ended on the last cell, which scrolled the top row away at once. Send FE 52 at the start"
          + " to turn scrolling off, or FE 51 if it is meant.";

  /** That firmware may start with wrap off too, which suits only a host that places each row. */
  private static final String FOR_OLD_HOSTS =
      " Older firmware starts with it off: for a host that was written for that, use --quirk legacy.";

  private final ModelSpec model;
  private final LcdController lcd;
  private final Settings settings;
  private final AdviceLog advice;
  private final int columns;
  private final int lastRow;

  /** Steps back that the count which wraps this row has missed, in firmware with that fault. */
  private int uncounted;

  /** The host has put the cursor somewhere since the screen last scrolled. */
  private boolean placed;

  private boolean placedOnLastRow;

  /** Since it last scrolled or was cleared, the host has written in a row above the last. */
  private boolean wroteAbove;

  private boolean scrollWasAskedFor;

  private int placedRow;

  /** Text has gone on in a row that the host did not choose, so it counts on today's line wrap. */
  private boolean flowedOn;

  /** With wrap off, text has just filled a row: the cursor is two rows away, or hidden. */
  private boolean ranOver;

  Typewriter(ModelSpec model, LcdController lcd, Settings settings, AdviceLog advice) {
    this.model = model;
    this.lcd = lcd;
    this.settings = settings;
    this.advice = advice;
    this.columns = lcd.columns();
    this.lastRow = lcd.rows() - 1;
  }

  void powerUp() {
    startAfresh();
    placed = false;
    wroteAbove = false;
    scrollWasAskedFor = false;
    flowedOn = false;
  }

  void setScroll(boolean on) {
    settings.scroll = on;
    scrollWasAskedFor = on;
  }

  /** How many characters can be printed at once: to the row's end, unless the first is at fault. */
  int roomForText() {
    return ranOver ? 0 : Math.max(0, roomInRow() - uncounted);
  }

  void print(int code) {
    if (roomInRow() <= 0) {
      advice.raise(DiagnosticKind.HIDDEN_TEXT, this::explainHidden);
    } else if (ranOver) {
      advice.raise(NoteKind.ROW_OVERFLOW, this::explainOverflow);
    }
    lcd.write(code);
    advanceAfterText();
  }

  /** Prints characters that fit in {@link #roomForText}. */
  void print(byte[] codes, int offset, int length) {
    lcd.write(codes, offset, length);
    advanceAfterText();
  }

  void clear() {
    lcd.clear();
    wroteAbove = false;
    startAfresh();
  }

  void moveTo(int column, int row) {
    lcd.setCursor(column, row);
    lcd.spendCursorMove();
    startAfresh();
    placedOnLastRow = row == lastRow;
  }

  void carriageReturn() {
    moveTo(0, lcd.cursorRow());
    placedOnLastRow = false;
  }

  boolean wouldScroll() {
    return settings.scroll && lcd.cursorRow() == lastRow;
  }

  void lineFeed() {
    nextRow(settings.scroll);
    endStep();
  }

  void backspace() {
    back();
    lcd.write(CharacterRom.SPACE);
  }

  void forward() {
    if (wrapsHere()) {
      nextRow(false);
    } else {
      lcd.countUp();
    }
    endStep();
  }

  void back() {
    if (settings.wrap && lcd.cursorColumn() == 0) {
      int row = lcd.cursorRow();
      lcd.setCursor(columns - 1, row == 0 ? lastRow : row - 1);
      uncounted = 0;
    } else {
      lcd.countDown();
      if (settings.wrap && model.has(Trait.CURSOR_BACK_STILL_WRAPS)) {
        uncounted = Math.min(columns, uncounted + 1);
      }
    }
    endStep();
  }

  /** The visible cells from the cursor to the end of its row: 0 or less in hidden memory. */
  private int roomInRow() {
    return columns - lcd.cursorColumn();
  }

  private boolean wrapsHere() {
    return settings.wrap && roomInRow() - uncounted <= 1;
  }

  private void startAfresh() {
    uncounted = 0;
    placed = true;
    placedRow = lcd.cursorRow();
    placedOnLastRow = false;
    ranOver = false;
  }

  private void endStep() {
    lcd.spendCursorMove();
    ranOver = false;
  }

  private void advanceAfterText() {
    int row = lcd.cursorRow();
    wroteAbove |= row < lastRow;
    flowedOn |= row != placedRow;
    ranOver = !settings.wrap && roomInRow() == 1;
    if (!wrapsHere()) {
      lcd.countUp();
      return;
    }
    if (placed && !scrollWasAskedFor && uncounted == 0 && wouldScroll() && !lcd.isBlank()) {
      // A host that jumps down to the last row is laying a screen out, whatever it sends next.
      advice.suspect(
          NoteKind.LAST_CELL_SCROLL,
          wroteAbove && placedOnLastRow ? Alibi.PROMPT_TEXT : Alibi.ANY_TEXT,
          flowedOn || model.has(Trait.LEGACY) ? () -> LAST_CELL : () -> LAST_CELL + FOR_OLD_HOSTS);
    }
    nextRow(settings.scroll);
  }

  private void nextRow(boolean mayScroll) {
    uncounted = 0;
    int row = lcd.cursorRow();
    if (row < lastRow) {
      lcd.setCursor(0, row + 1);
    } else if (mayScroll) {
      lcd.scrollUp();
      lcd.setCursor(0, lastRow);
      placed = false;
      wroteAbove = false;
    } else {
      lcd.setCursor(0, 0);
    }
  }

  private String explainOverflow() {
    return "Text ran from row "
        + ROW_BEFORE[lcd.cursorRow()]
        + " into row "
        + (lcd.cursorRow() + 1)
        + ": with line wrap off, the rows fill in the order 1, 3, 2, 4."
        + cureForOverrun();
  }

  private String explainHidden() {
    return "Text ran past column "
        + columns
        + " of row "
        + (lcd.cursorRow() + 1)
        + " with line wrap off, into display memory that the screen does not show."
        + cureForOverrun();
  }

  private String cureForOverrun() {
    return " Cut each line to "
        + columns
        + " characters and place the cursor with FE 47, or turn wrap on with FE 43"
        + (model.startsWithWrap() ? "." : ": the legacy firmware starts with it off.");
  }
}
