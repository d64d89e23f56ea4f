package dev.lkemu.scenario.steps;

import dev.lkemu.Device;
import dev.lkemu.Screen;
import dev.lkemu.hardware.display.Cells;
import dev.lkemu.hardware.display.CharacterRom;
import dev.lkemu.inside.Inside;
import dev.lkemu.text.Hex;
import dev.lkemu.text.StringLiteral;
import dev.lkemu.text.Unexpected;
import java.io.ByteArrayOutputStream;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The text between a step's quotes: characters, and raw codes that were written as escapes. */
public final class Quoted {
  /** A code point, or for a raw code its complement, which is negative. */
  private final int[] items;

  private final String written;

  /** A row of a screen, counted from 1. */
  private record ScreenRow(Screen screen, int row) implements Cells {
    @Override
    public int width() {
      return screen.rows().get(0).length();
    }

    @Override
    public int code(int column) {
      return screen.code(column + 1, row);
    }

    @Override
    public char character(int column) {
      return screen.rows().get(row - 1).charAt(column);
    }
  }

  private Quoted(int[] items, String written) {
    this.written = written;
    this.items = items;
  }

  /** A Java caller's text, which has no escapes. */
  public static Quoted of(String text) {
    return parse(quote(text));
  }

  static Quoted parse(String word) {
    if (word.length() < 2 || !word.startsWith("\"") || !word.endsWith("\"")) {
      throw Unexpected.word("text in quotes", word);
    }
    // macOS can save an accent apart from its letter.
    String text = Normalizer.normalize(word.substring(1, word.length() - 1), Normalizer.Form.NFC);
    int[] items = new int[text.length()];
    int count = 0;
    int at = 0;
    while (at < text.length()) {
      int character = text.codePointAt(at);
      if (character == '"') {
        throw Unexpected.word("a space after the closing quote, or \\\" inside text", word);
      } else if (character == '\\') {
        String escape = text.substring(at, StringLiteral.endOfEscape(text, at));
        items[count++] = unescape(escape);
        at += escape.length();
      } else {
        items[count++] = character;
        at += Character.charCount(character);
      }
    }
    return new Quoted(Arrays.copyOf(items, count), word);
  }

  /** Writes text so that {@link #parse} reads it back. */
  public static String quote(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }

  /** Text as rows spell it, which is how a step reads its own. */
  static String asInRows(String text) {
    StringBuilder spelled = new StringBuilder();
    Normalizer.normalize(text, Normalizer.Form.NFC)
        .codePoints()
        .map(CharacterRom::asLabelled)
        .forEach(spelled::appendCodePoint);
    return spelled.toString();
  }

  int length() {
    return items.length;
  }

  byte[] encode(Device device) {
    ByteArrayOutputStream codes = new ByteArrayOutputStream(items.length);
    for (int item : items) {
      if (item < 0x80) {
        codes.write(item < 0 ? ~item : item);
      } else {
        codes.writeBytes(device.encode(Character.toString(item)));
      }
    }
    return codes.toByteArray();
  }

  /** Whether it is the whole of a row, trailing spaces aside. */
  boolean isRow(Screen screen, int row) {
    int shown = screen.row(row).length();
    int length = items.length;
    while (length > shown && items[length - 1] == ' ') {
      length--;
    }
    return length >= shown && matches(new ScreenRow(screen, row), 0, length);
  }

  boolean isInRow(Screen screen, int row) {
    return isIn(new ScreenRow(screen, row));
  }

  boolean isIn(Cells row) {
    for (int start = 0; start < row.width(); start++) {
      if (matches(row, start, items.length)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Finds it both as it is written, and as the ROM shows it when a host sends it.
   *
   * @throws IllegalArgumentException if no row could hold it, so that its absence would prove
   *     nothing
   */
  Predicate<Cells> writtenOrSent(Device device) {
    if (items.length > device.model().columns()) {
      throw new IllegalArgumentException("the text is longer than a row, so no row could hold it");
    }
    String shown = Inside.asShown(device, encode(device));
    int[] sent = new int[items.length];
    Arrays.setAll(sent, i -> items[i] < 0 ? items[i] : shown.charAt(i));
    Quoted asSent = new Quoted(sent, written);
    return row -> isIn(row) || asSent.isIn(row);
  }

  /** Why a host could not print it, as with a line feed at its end, or "". */
  String whyUnprintable(Device device) {
    for (int item : items) {
      int code = item < 0 ? ~item : item;
      if (item < 0x80 && !Inside.machine(device).isCharacter(code)) {
        return "the display takes the code "
            + Hex.of(code)
            + " as a command, so no row could hold the text: leave that code out";
      }
    }
    return "";
  }

  /** Refuses an empty text, which a search finds in any row. */
  Quoted nonEmpty() {
    if (items.length == 0) {
      throw new IllegalArgumentException("the text is empty, so every row holds it");
    }
    return this;
  }

  static boolean anyRow(Screen screen, Predicate<Cells> test) {
    return IntStream.rangeClosed(1, screen.rows().size())
        .anyMatch(row -> test.test(new ScreenRow(screen, row)));
  }

  /** As it was written, with its quotes. */
  @Override
  public String toString() {
    return written;
  }

  private boolean matches(Cells row, int start, int length) {
    boolean same = start + length <= row.width();
    for (int i = 0; i < length && same; i++) {
      int item = CharacterRom.asLabelled(items[i]);
      same = item < 0 ? ~item == row.code(start + i) : item == row.character(start + i);
    }
    return same;
  }

  private static int unescape(String escape) {
    int code = StringLiteral.unescape(escape);
    // An escaped quote is still that character, wherever the ROM has it.
    boolean isCharacter = escape.length() == 2 && !Character.isDigit(escape.charAt(1));
    return isCharacter ? code : ~code;
  }
}
