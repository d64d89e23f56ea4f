package dev.lkemu.cli.capture.listing;

import dev.lkemu.cli.capture.source.HexRow;
import dev.lkemu.text.StringLiteral;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;

/** The layouts of what follows the offset in a dump's row. */
enum DumpCells {
  /** xxd, hexdump -C and od -tx1z. */
  HEX_AND_TEXT(1),
  /** xxd -e. */
  WORDS_AND_TEXT(1),
  /** od -tx1. */
  HEX(1),
  /** Plain hexdump, and od -x. Words are taken to be little-endian, as on x86 and Arm. */
  HEX_WORDS(2),
  /** Plain od. */
  OCTAL_WORDS(2),
  /** od -b, od -c and their like in hexdump: four columns a byte. */
  CHARACTERS(1);

  private static final int COLUMNS = 4;
  private static final int ROW_BYTES = 16;

  private static final Pattern HEX_WORD = Pattern.compile("\\p{XDigit}{4}");
  private static final Pattern OCTAL_WORD = Pattern.compile("[01][0-7]{5}");
  private static final Pattern ESCAPE = Pattern.compile("(?i) [0-3][0-7]{2}| {2}\\\\[0abfnrtv]");
  private static final Pattern NOT_DECIMAL = Pattern.compile("[^ 0-9]|\\b[03][0-7]{2}| {4}\\S");

  /** Decimals stand right-aligned in columns that are one wider than hex needs. */
  private static final Pattern DECIMALS = Pattern.compile("(?: {2}[0-9]{2}| {2}[0-9]{4}){2,32} *");

  /** The last cell is padded to this many bytes. */
  private final int bytesPerCell;

  DumpCells(int bytesPerCell) {
    this.bytesPerCell = bytesPerCell;
  }

  /** The layout of a dump, from its first row. */
  static Optional<DumpCells> of(String cells, boolean textIsUsual) {
    if (DECIMALS.matcher(cells).matches()) {
      return Optional.empty();
    }
    for (DumpCells layout : values()) {
      boolean lacksText = layout == HEX_AND_TEXT && !textIsUsual && !hasOtherThanHex(cells);
      if (!lacksText && layout != WORDS_AND_TEXT && layout.read(cells).isPresent()) {
        return Optional.of(layout);
      }
    }
    return Optional.empty();
  }

  /** Only the text tells xxd -e from xxd -g4, and a row of control codes has none to speak of. */
  static Optional<DumpCells> ofXxd(String cells) {
    Optional<byte[]> inOrder = HEX_AND_TEXT.read(cells);
    Optional<byte[]> swapped = WORDS_AND_TEXT.read(cells);
    if (inOrder.isEmpty()) {
      return swapped.map(bytes -> WORDS_AND_TEXT);
    }
    boolean couldBeSwapped =
        swapped.isPresent()
            && !Arrays.equals(inOrder.get(), swapped.get())
            && cells.matches("(?s)\\s*+\\p{XDigit}{6}.*");
    return couldBeSwapped ? Optional.empty() : Optional.of(HEX_AND_TEXT);
  }

  /** Whether a row of {@link #CHARACTERS} has a cell that od -tu1 could not have printed. */
  static boolean cannotBeDecimal(String cells) {
    return NOT_DECIMAL.matcher(cells).find();
  }

  Optional<byte[]> read(String cells) {
    return switch (this) {
      case HEX_AND_TEXT -> HexRow.withText(cells);
      case WORDS_AND_TEXT -> HexRow.wordsWithText(cells);
      case HEX -> HexRow.bare(cells);
      case HEX_WORDS -> HexRow.numbers(cells, HEX_WORD, 16, bytesPerCell);
      case OCTAL_WORDS -> HexRow.numbers(cells, OCTAL_WORD, 8, bytesPerCell);
      case CHARACTERS -> characters(cells);
    };
  }

  private static boolean hasOtherThanHex(String cells) {
    return cells.chars().anyMatch(c -> !Character.isWhitespace(c) && Character.digit(c, 16) < 0);
  }

  /**
   * A space is a blank cell, so the row is filled up with spaces; the offsets say how many count.
   */
  private static Optional<byte[]> characters(String cells) {
    String row = cells.stripTrailing();
    if (row.length() % COLUMNS != 0) {
      return Optional.empty();
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (int at = 0; at < row.length(); at += COLUMNS) {
      String cell = row.substring(at, at + COLUMNS);
      if (cell.startsWith("   ") && cell.charAt(3) >= ' ' && cell.charAt(3) <= '~') {
        bytes.write(cell.charAt(COLUMNS - 1));
      } else if (ESCAPE.matcher(cell).matches()) {
        bytes.write(StringLiteral.unescape("\\" + cell.strip().replace("\\", "")));
      } else {
        return Optional.empty();
      }
    }
    while (bytes.size() < ROW_BYTES) {
      bytes.write(' ');
    }
    return Optional.of(bytes.toByteArray());
  }

  /** Whether a last row that was read as these bytes may hold only so many. */
  boolean mayEndAt(byte[] bytes, long length) {
    if (length < 1 || length > bytes.length) {
      return false;
    }
    byte padding = (byte) (this == CHARACTERS ? ' ' : 0);
    for (int i = (int) length; i < bytes.length; i++) {
      if (bytes[i] != padding) {
        return false;
      }
    }
    return this == CHARACTERS || bytes.length - length < bytesPerCell;
  }
}
