package dev.lkemu.hardware.display;

import java.util.Arrays;

/**
 * The memory and cursor of an NEC FIPC8367 module: 5x7 cells in one run, row after row.
 *
 * <p>It has one user character. That a cell keeps the shape it was drawn with is assumed, and is
 * what lets LCDproc show several shapes at once.
 */
public final class VfdController implements DisplayController {
  /** Whether the cursor shows. */
  public enum CursorMode {
    OFF,
    ON,
    BLINKING
  }

  /** What the cursor does to its cell. */
  public enum CursorStyle {
    MARK_BELOW,
    ALL_LIT,
    REVERSE
  }

  private static final long CELL = Dots.FULL & ~Dots.UNDERLINE;
  private static final long FROM_ROM = -1;

  private final CharacterRom rom;
  private final int columns;
  private final int[] codes;
  private final long[] userShapes;
  private long edits;
  private int position;
  private int userCode = CharacterRom.NO_CODE;
  private long userShape;
  private CursorMode mode = CursorMode.OFF;
  private CursorStyle style = CursorStyle.MARK_BELOW;

  public VfdController(CharacterRom rom, int columns, int rows) {
    this.rom = rom;
    this.columns = columns;
    this.codes = new int[columns * rows];
    this.userShapes = new long[columns * rows];
  }

  public void reset() {
    blank();
    position = 0;
    defineUserCharacter(CharacterRom.NO_CODE, 0);
    mode = CursorMode.OFF;
    style = CursorStyle.MARK_BELOW;
  }

  public void blank() {
    edits++;
    Arrays.fill(codes, CharacterRom.SPACE);
    Arrays.fill(userShapes, FROM_ROM);
  }

  public int lastCell() {
    return codes.length - 1;
  }

  public int position() {
    return position;
  }

  public void moveTo(int cell) {
    position = cell;
  }

  /** Writes the cursor's cell, and leaves the cursor there. */
  public void write(int code) {
    edits++;
    codes[position] = code;
    userShapes[position] = code == userCode ? userShape : FROM_ROM;
  }

  public void shiftLeft() {
    edits++;
    System.arraycopy(codes, 1, codes, 0, lastCell());
    System.arraycopy(userShapes, 1, userShapes, 0, lastCell());
  }

  public void defineUserCharacter(int code, long dots) {
    userCode = code;
    userShape = dots;
  }

  public void setCursorMode(CursorMode mode) {
    this.mode = mode;
  }

  public void setCursorStyle(CursorStyle style) {
    this.style = style;
  }

  @Override
  public long edits() {
    return edits;
  }

  @Override
  public int codeAt(int column, int row) {
    return codes[row * columns + column];
  }

  @Override
  public char characterAt(int column, int row) {
    return hasUserShapeAt(column, row)
        ? CharacterRom.FIRST_CUSTOM
        : rom.character(codeAt(column, row));
  }

  @Override
  public boolean hasUserShapeAt(int column, int row) {
    return userShapes[row * columns + column] != FROM_ROM;
  }

  @Override
  public long dotsAt(int column, int row) {
    long shape = userShapes[row * columns + column];
    return shape == FROM_ROM ? rom.dots(codeAt(column, row)) : shape;
  }

  @Override
  public long[] glyphs() {
    return new long[] {userShape};
  }

  @Override
  public int cursorColumn() {
    return position % columns;
  }

  @Override
  public int cursorRow() {
    return position / columns;
  }

  @Override
  public boolean hasUnderlineCursor() {
    return mode != CursorMode.OFF && style == CursorStyle.MARK_BELOW;
  }

  @Override
  public boolean hasBlockCursor() {
    return mode != CursorMode.OFF && style != CursorStyle.MARK_BELOW;
  }

  @Override
  public long underCursor(long dots, boolean blinkOn) {
    if (mode == CursorMode.OFF || (mode == CursorMode.BLINKING && !blinkOn)) {
      return dots;
    }
    return switch (style) {
      case MARK_BELOW -> dots | Dots.UNDERLINE;
      case ALL_LIT -> CELL;
      case REVERSE -> dots ^ CELL;
    };
  }
}
