package dev.lkemu.journal;

import dev.lkemu.hardware.display.Cells;
import dev.lkemu.hardware.display.CharacterRom;
import dev.lkemu.hardware.display.DisplayController;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The rows that have been on the glass. It samples wherever text can be lost: before a command,
 * before text that follows a pause or reaches either end of a row, and before the power goes.
 */
public final class ShownRows {
  public static final int MOST_ROWS = 100_000;

  /** Added to the code of a cell that shows a user's shape in place of the ROM's. */
  private static final int USER_SHAPE = 0x100;

  private final DisplayController display;
  private final CharacterRom rom;
  private final LongSupplier shortestPause;
  private final boolean startedLate;

  /** Each row is kept as a string of its codes, which takes a byte for each cell. */
  private final Deque<String> inOrder = new ArrayDeque<>();

  private final Set<String> kept = new HashSet<>();
  private final char[][] last;
  private long lastEdit = -1;
  private long dropped;

  /** A search that is made again and again, and reads each row only once. */
  public final class Search {
    private final Predicate<Cells> test;
    private long read;
    private @Nullable Row found;
    private boolean missedRows;

    private Search(Predicate<Cells> test) {
      this.test = test;
    }

    public boolean isOf(ShownRows rows) {
      return rows.equals(ShownRows.this);
    }

    public boolean finds() {
      missedRows |= read < dropped;
      long total = dropped + inOrder.size();
      Iterator<String> newestFirst = inOrder.descendingIterator();
      for (long left = total - Math.max(read, dropped); left > 0 && found == null; left--) {
        examine(newestFirst.next());
      }
      read = total;
      for (int row = 0; row < last.length && found == null; row++) {
        char[] cells = new char[last[row].length];
        copy(row, cells);
        examine(new String(cells));
      }
      return found != null;
    }

    /** The row that it has found, without trailing spaces, or "". */
    public String foundRow() {
      StringBuilder text = new StringBuilder();
      for (int column = 0; found != null && column < found.width(); column++) {
        text.append(found.character(column));
      }
      return text.toString().stripTrailing();
    }

    private void examine(String cells) {
      Row row = new Row(cells, rom);
      found = test.test(row) ? row : null;
    }

    /** Whether rows were dropped, to make room, before this had read them. */
    public boolean missedRows() {
      return missedRows;
    }
  }

  private record Row(String cells, CharacterRom rom) implements Cells {
    @Override
    public int width() {
      return cells.length();
    }

    @Override
    public int code(int column) {
      return cells.charAt(column) % USER_SHAPE;
    }

    @Override
    public char character(int column) {
      return cells.charAt(column) < USER_SHAPE
          ? rom.character(code(column))
          : CharacterRom.FIRST_CUSTOM;
    }
  }

  /**
   * Starts with what the glass shows now.
   *
   * @param shortestPause in cycles from one byte to the next
   * @param startedLate whether the device has already had input
   */
  public ShownRows(
      DisplayController display,
      CharacterRom rom,
      int columns,
      int rows,
      LongSupplier shortestPause,
      boolean startedLate) {
    this.shortestPause = shortestPause;
    this.display = display;
    this.rom = rom;
    this.startedLate = startedLate;
    this.last = new char[rows][columns];
    for (char[] row : last) {
      Arrays.fill(row, Character.MAX_VALUE);
    }
  }

  public boolean startedLate() {
    return startedLate;
  }

  public Search search(Predicate<Cells> test) {
    return new Search(test);
  }

  /** The longest run of text that passes no place at which it samples. */
  int roomForText() {
    return Math.max(1, last[0].length - 1 - display.cursorColumn());
  }

  void beforeText(long cyclesSinceLastByte) {
    if (cyclesSinceLastByte >= shortestPause.getAsLong()
        || display.cursorColumn() == 0
        || display.cursorColumn() == last[0].length - 1) {
      sample();
    }
  }

  void sample() {
    if (display.edits() == lastEdit) {
      return;
    }
    lastEdit = display.edits();
    for (int row = 0; row < last.length; row++) {
      if (copy(row, last[row])) {
        keep(new String(last[row]));
      }
    }
  }

  /** Returns whether that changed the copy. */
  private boolean copy(int row, char[] cells) {
    int differences = 0;
    for (int column = 0; column < cells.length; column++) {
      int cell =
          display.codeAt(column, row) + (display.hasUserShapeAt(column, row) ? USER_SHAPE : 0);
      differences |= cell ^ cells[column];
      cells[column] = (char) cell;
    }
    return differences != 0;
  }

  private void keep(String row) {
    if (kept.add(row)) {
      inOrder.add(row);
      if (inOrder.size() > MOST_ROWS) {
        kept.remove(inOrder.remove());
        dropped++;
      }
    }
  }
}
