package dev.lkemu.cli;

import dev.lkemu.text.Hex;
import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Random bytes, written in a notation and with what people and their tools add to it. */
final class RandomListing {
  /** A dump's row has an offset in the given format. */
  enum Notation {
    HEX("", " ", "", cell("%02X")),
    LOWER_HEX("", " ", "", cell("%02x")),
    UNPADDED_HEX("", " ", "", cell("%X")),
    SIGNED_CHARS("", " ", "", value -> "%X".formatted((int) (byte) value)),
    RUN("", "", "", cell("%02x")),
    COLONS("", ":", "", cell("%02X")),
    DASHES("", "-", "", cell("%02X")),
    MARKED("", ", ", ",", cell("0x%02X")),
    ARRAY("{", ", ", "};", cell("0x%02X")),
    DOLLARS("", " ", "", cell("$%02X")),
    ESCAPES("", "", "", cell("\\x%02x")),
    BUFFER("<Buffer ", " ", ">", cell("%02x")),
    DECIMAL("", " ", "", cell("%d")),
    CSV("", ",", "", cell("%d")),
    JAVA("[", ", ", "]", value -> String.valueOf((byte) value)),
    SLASHES("", "", "", cell("/%d/")),
    HASHES("", "", "", cell("[##%d]")),
    PYTHON(
        "b'", "", "'", value -> isLetter(value) ? "" + (char) value : "\\x%02x".formatted(value)),
    C("\"", "", "\"", cell("\\%03o")),
    XXD("%08x: ", " ", "", cell("%02x")),
    CERTUTIL("%04x\t", " ", "", cell("%02x")),
    FORMAT_HEX("%016X ", " ", "", cell("%02X")),
    HEXDUMP("%08x  ", " ", "", cell("%02x")),
    OD("%07o ", " ", "", cell("%02x")),
    OD_OCTAL("%07o ", " ", "", cell("%03o"));

    private final String before;
    private final String between;
    private final String after;
    private final IntFunction<String> cell;

    Notation(String before, String between, String after, IntFunction<String> cell) {
      this.before = before;
      this.between = between;
      this.after = after;
      this.cell = cell;
    }

    private static IntFunction<String> cell(String format) {
      return value -> String.format(Locale.ROOT, format, value);
    }

    private static boolean isLetter(int value) {
      return value < 0x80 && Character.isLetter(value);
    }

    private boolean isDump() {
      return before.startsWith("%");
    }

    /** Nothing stands around the numbers, so text may follow them. */
    private boolean isBare() {
      return before.isEmpty() && after.isEmpty();
    }
  }

  /** The arguments are the line's index, and milliseconds. */
  private static final List<String> TIMES =
      List.of(
          "06:10:%02d.%03d -> ",
          "06:10:%02d ",
          "[06:10:%02d] ",
          "[21/12/2026 06:10:%02d.%03d]\t",
          "2026-12-21 06:10:%02d,%03d - ",
          "2026-12-21T06:10:%02d.%03dZ ",
          "6:10:%02d PM: ",
          "[%4d.%03d000] ",
          "%d.%03d,");

  /** The arguments are the line's length, index and offset, and a number that rises. */
  private static final List<String> COUNTS =
      List.of(
          "[%d] ",
          "%d ",
          "%02X ",
          "(%d) ",
          "%d: ",
          "%d\t",
          "%d,",
          "%d\n",
          "%d bytes: ",
          "%2$d ",
          "%2$02d ",
          "%2$04d ",
          "#%2$d ",
          "%2$d. ",
          "%2$d %1$d ",
          "%3$02X ",
          "%3$d ",
          "%4$d ",
          "TX: ",
          "> ",
          "50 ",
          "0x28 ");

  private static final List<String> COUNTS_AFTER = List.of(" %d", " (%d)", " [%d]", " %d bytes");
  private static final List<String> TEXTS = List.of("  %s", "\t%s", " %s", "  |%s|", " | %s");
  private static final List<String> BANNERS =
      List.of(
          "=~=~=~=~=~=~= PuTTY log 2026.12.21 06:10:00 =~=~=~=~=~=~=",
          "Capture 1",
          "Port COM3 opened at 19200 baud",
          "Prófun á þessu",
          "me@pi:~ $ cat log",
          "# 254 is the prefix",
          "----------");
  private static final List<String> CHARSETS =
      List.of("UTF-8", "UTF-8", "windows-1252", "ISO-8859-1", "UTF-16", "UTF-16LE");

  private final SplittableRandom random;
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final StringBuilder text = new StringBuilder();
  private final Charset charset;
  private final boolean ordinary;

  RandomListing(Notation notation, SplittableRandom random) {
    this.random = random;
    charset = Charset.forName(oneOf(CHARSETS));
    String time = perhaps(3, TIMES);
    String count = perhaps(3, COUNTS);
    String countAfter = count.isEmpty() ? perhaps(10, COUNTS_AFTER) : "";
    String column = notation.isDump() ? textOfDump(notation) : perhaps(3, TEXTS);
    boolean showsLatin1 = random.nextBoolean();
    int lines = random.nextInt(2, 7);
    int rising = 0;
    // Within a string or a dump, a checksum would be one of the bytes that the tool was given.
    boolean isList = notation.compareTo(Notation.PYTHON) < 0;
    boolean summed = isList && (count + countAfter).isEmpty() && random.nextInt(10) == 0;
    IntBinaryOperator checksum = random.nextBoolean() ? Integer::sum : (a, b) -> a ^ b;
    text.append(perhaps(3, BANNERS)).append('\n');
    for (int i = 0; i < lines; i++) {
      int offset = bytes.size();
      int[] row = row(notation.isDump() && i < lines - 1 ? 16 : random.nextInt(2, 17));
      if (summed) {
        int last = IntStream.of(row).reduce(0, checksum) & 0xFF;
        row = IntStream.concat(IntStream.of(row), IntStream.of(last)).toArray();
      }
      rising += random.nextInt(1, 16);
      add(time, i, random.nextInt(1000));
      add(count, row.length, i, offset, rising);
      add(notation.before, offset);
      text.append(joined(row, notation.cell, notation.between)).append(notation.after);
      add(countAfter, row.length);
      add(column, joined(row, value -> shown(value, showsLatin1), ""));
      text.append('\n');
    }
    if (notation.compareTo(Notation.HEXDUMP) >= 0) {
      add(notation.before.strip() + "\n", bytes.size());
    }
    text.append(perhaps(5, BANNERS));
    ordinary =
        !summed
            && (count + countAfter).isEmpty()
            && (column.isEmpty() || notation.isBare() || notation.isDump());
  }

  /** Whether it has only what lkemu is meant to read. */
  boolean isOrdinary() {
    return ordinary;
  }

  String bytes() {
    return Hex.of(bytes.toByteArray());
  }

  byte[] file() {
    String ending = random.nextBoolean() ? "\n" : "\r\n";
    return text.toString().replace("\n", ending).getBytes(charset);
  }

  @Override
  public String toString() {
    return charset + "\n" + text;
  }

  /** A host begins with a command. The rest is any byte, or one whose text looks like a number. */
  private int[] row(int length) {
    int[] row = new int[length];
    boolean likeNumbers = random.nextInt(4) == 0;
    for (int i = 0; i < length; i++) {
      row[i] = likeNumbers ? "0123456789abcDEF ".charAt(random.nextInt(17)) : random.nextInt(256);
      row[i] = bytes.size() == 0 ? 0xFE : row[i];
      bytes.write(row[i]);
    }
    return row;
  }

  private static String textOfDump(Notation notation) {
    return switch (notation) {
      case HEXDUMP -> "  |%s|";
      case OD, OD_OCTAL -> "";
      default -> "  %s";
    };
  }

  private static String shown(int value, boolean showsLatin1) {
    boolean printable = (value >= ' ' && value < 0x7F) || (showsLatin1 && value > 0xA0);
    return printable ? String.valueOf((char) value) : ".";
  }

  private static String joined(int[] row, IntFunction<String> cell, String between) {
    return IntStream.of(row).mapToObj(cell).collect(Collectors.joining(between));
  }

  private void add(String format, Object... arguments) {
    text.append(String.format(Locale.ROOT, format, arguments));
  }

  private String perhaps(int oneIn, List<String> choices) {
    return random.nextInt(oneIn) == 0 ? oneOf(choices) : "";
  }

  private String oneOf(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
