package dev.lkemu.cli.capture.source;

import java.io.ByteArrayOutputStream;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Groups of hex digits, and then the same bytes as text. The text can look like hex, and a web page
 * squeezes the spaces that set it apart, so the row is split where the two halves agree. That also
 * finds a row that was cut or changed.
 */
public final class HexRow {
  private static final Pattern GROUP = Pattern.compile("\\s*+((?:\\p{XDigit}{2}){1,16})(?=\\s|$)");
  private static final Pattern SPACES = Pattern.compile("\\s+");
  private static final Pattern PAIR = Pattern.compile("\\p{XDigit}{2}");
  private static final int LONGEST = 2048;
  private static final String OPENING_FENCES = "|>[(\"'";
  private static final String CLOSING_FENCES = "|<])\"'";

  private HexRow() {}

  /** The bytes of a row, if its text bears them out. */
  public static Optional<byte[]> withText(String row) {
    return split(row, false);
  }

  /** The same where each group is a little-endian word, as from {@code xxd -e}. */
  public static Optional<byte[]> wordsWithText(String row) {
    return split(row, true);
  }

  /** The bytes of a row that is nothing but pairs of digits. */
  public static Optional<byte[]> bare(String row) {
    return numbers(row, PAIR, 16, 1);
  }

  /** The same for numbers of any one shape, each of so many bytes with the low one first. */
  public static Optional<byte[]> numbers(String row, Pattern shape, int radix, int width) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (String cell : SPACES.split(row.strip(), -1)) {
      if (!shape.matcher(cell).matches()) {
        return Optional.empty();
      }
      for (int i = 0; i < width; i++) {
        bytes.write(Integer.parseInt(cell, radix) >> (Byte.SIZE * i));
      }
    }
    return Optional.of(bytes.toByteArray());
  }

  private static Optional<byte[]> split(String row, boolean lowFirst) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Matcher group = GROUP.matcher(row);
    while (row.length() <= LONGEST && group.lookingAt()) {
      byte[] values = HexFormat.of().parseHex(group.group(1));
      for (int i = 0; i < values.length; i++) {
        bytes.write(values[lowFirst ? values.length - 1 - i : i]);
      }
      String text = row.substring(group.end()).strip();
      byte[] sofar = bytes.toByteArray();
      if (isTextOf(text, sofar)) {
        return Optional.of(sofar);
      }
      group.region(group.end(), row.length());
    }
    return Optional.empty();
  }

  /** Whether a column of text, bare or fenced, shows these bytes. */
  public static boolean isTextOf(String text, byte[] bytes) {
    int last = text.length() - 1;
    int fence = last < 1 ? -1 : OPENING_FENCES.indexOf(text.charAt(0));
    boolean fenced = fence >= 0 && text.charAt(last) == CLOSING_FENCES.charAt(fence);
    return shows(text, bytes) || (fenced && shows(text.substring(1, last), bytes));
  }

  /**
   * Spaces and letter case aside. A byte that is not ASCII shows as a dot or ?, or by a code page.
   */
  private static boolean shows(String text, byte[] bytes) {
    int at = 0;
    for (byte value : bytes) {
      if (value == ' ') {
        continue;
      }
      while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
        at++;
      }
      if (at == text.length() || !shows(text.charAt(at++), value)) {
        return false;
      }
    }
    return at == text.length() || text.substring(at).isBlank();
  }

  private static boolean shows(char shown, byte value) {
    return (value > ' ' && value < 0x7F)
        ? Character.toLowerCase(shown) == Character.toLowerCase((char) value)
        : shown == '.' || shown == '?' || shown >= 0x7F || shown == value;
  }
}
