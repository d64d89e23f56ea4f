package dev.lkemu.cli.capture.listing;

import dev.lkemu.cli.capture.listing.ListLine.Item;
import dev.lkemu.cli.capture.listing.ListLine.Kind;
import dev.lkemu.cli.capture.source.LineReader;
import dev.lkemu.cli.capture.source.Refusal;
import dev.lkemu.cli.capture.source.Source;
import dev.lkemu.cli.capture.source.Traffic;
import java.io.ByteArrayOutputStream;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A list of bytes in hex or in decimal, bare or as an array in source code. */
public final class NumberList implements LineReader {
  /** What the numbers of a line are. */
  public enum Radix {
    HEX,
    DECIMAL,
    EITHER,
    NONE
  }

  private static final Pattern STATED_LENGTH =
      Pattern.compile("(?i)\\s*+unsigned int \\w{1,300}_len = ([0-9]{1,18});\\s*+");
  private static final Pattern WORDS_OF_OD = Pattern.compile("(?: [0-9a-f]{4}){2,8}");
  private static final Pattern WORDS =
      Pattern.compile(
          "\\s*+(?:\\p{XDigit}{4}(?:(?:\\s++\\p{XDigit}{4})++| {4})"
              + "|\\p{XDigit}{8}(?:\\s++\\p{XDigit}{8})++|\\p{XDigit}{16}(?:\\s++\\p{XDigit}{16})++)\\s*+");
  private static final Pattern TIME_OR_DATE =
      Pattern.compile("[0-2][0-9]:[0-5][0-9](?::[0-5][0-9])?|[0-9]{2}-[0-3][0-9]-[0-9]{2}");
  private static final Pattern STAMP = Pattern.compile("[0-9][0-9:-]{3,}");
  private static final Pattern PREFIX =
      Pattern.compile("(?i)\\b(?:f*fe(?:\\p{XDigit}{2})*+|254)\\b");
  private static final Pattern SURELY_DECIMAL = Pattern.compile("[12][0-9]{2}|-[0-9]+");
  private static final Pattern OCTAL = Pattern.compile("0++[1-9][0-9]++");

  /** As od -b prints it. 254 is far more likely the command prefix, in decimal. */
  private static final Pattern OCTAL_BYTE = Pattern.compile("(?!254)[0-3][0-7]{2}");

  private static final Pattern LONE_MARKED_DIGIT = Pattern.compile("(?i)(?:\\$|.x).");

  /** How C prints a char above 7F, where an int has 16, 32 or 64 bits. */
  private static final Pattern SIGN_EXTENDED =
      Pattern.compile("(?i)(?:FF|F{6}|F{14})[89A-F]\\p{XDigit}");

  /** A Bus Pirate's brackets are a start and a stop, and an array would have commas. */
  private static final Pattern TRANSACTION =
      Pattern.compile("(?i)\\s*+[\\[{]\\s*+0x(?!FE)\\p{XDigit}{2}\\s++\\w");

  private static final Pattern NUMBERED =
      Pattern.compile("\\s*+#[0-9]++:?\\s++(?:0x)?(?:(?:\\p{XDigit}{2})++|[0-9]++)\\b");

  /** More digits than a long has are bytes, as in a row of xxd -p that has only spaces. */
  private static final int WIDEST_NUMBER = 19;

  private static final String ONLY_BYTES = ": keep only the host's bytes, with no label or count";
  private static final String UNMARKED =
      "a number here could be hex or decimal, as other bytes are marked and it is not: mark it too";

  private final Source source;
  private final Traffic traffic;
  private final boolean hex;
  private final Doubts doubts;
  private final Margin margin;
  private final Columns columns;
  private final TextColumn textColumn;
  private int firstLine;
  private long narrowWords;
  private int lineOfWideWord;
  private String wideWord = "";
  private int depth;
  private boolean inComment;
  private boolean hasMarks;
  private boolean hasBareHex;
  private boolean hasWords;
  private int lineOfBareDigits;
  private long count;
  private long loneDigits;
  private boolean endsInLoneDigit;
  private boolean fitsOctal = true;
  private boolean hasPadding;

  /** With the format guessed, it refuses what it would otherwise remark on. */
  public NumberList(Source source, Traffic traffic, boolean hex, boolean guessed) {
    this.source = source;
    this.traffic = traffic;
    this.hex = hex;
    this.doubts = new Doubts(traffic, hex ? "hex" : "decimal", guessed);
    this.margin = new Margin(source, traffic, guessed);
    this.columns = new Columns(hex);
    this.textColumn = new TextColumn(source, doubts, hex);
  }

  public static Radix radixOf(String text) {
    ListLine line = new ListLine(text, 0, false);
    if (line.has(Kind.OTHER)) {
      int asHex = TextColumn.startIn(line, true);
      int asDecimal = TextColumn.startIn(line, false);
      if (asHex < 0) {
        return asDecimal < 0 ? Radix.NONE : Radix.DECIMAL;
      }
      return asDecimal < 0 ? Radix.HEX : radixOf(line.text.substring(0, asHex));
    } else if (line.items.isEmpty()) {
      return Radix.NONE;
    } else if (line.has(Kind.MARKED_HEX) || line.items.stream().anyMatch(NumberList::hasLetter)) {
      return Radix.HEX;
    }
    boolean decimal =
        line.has(Kind.MARKED_DECIMAL)
            || line.items.stream().anyMatch(item -> SURELY_DECIMAL.matcher(item.text()).matches());
    return decimal ? Radix.DECIMAL : Radix.EITHER;
  }

  /** Whether a line is bytes, and cannot be a word or a year. */
  public static boolean recognises(String text) {
    Radix radix = radixOf(text);
    return radix == Radix.DECIMAL
        || (radix == Radix.HEX && text.chars().anyMatch(Character::isDigit));
  }

  /** Whether a line has only groups of bytes, which xxd prints in order and hexdump reversed. */
  public static boolean isWords(String text) {
    return WORDS.matcher(text).matches();
  }

  @Override
  public void read(String text) {
    Matcher length = STATED_LENGTH.matcher(text);
    if (length.matches()) {
      checkLength(Long.parseLong(length.group(1)));
      return;
    }
    checkNoDump(text);
    ListLine line = textColumn.removedFrom(new ListLine(text, depth, inComment));
    Optional<Item> odd = line.odd(hex);
    if (odd.isPresent()) {
      skip(text, line, odd.get());
      return;
    } else if (line.items.isEmpty() && !inComment) {
      margin.checkHidesNothing(text, depth > 0);
    }
    if (hex) {
      checkOrder(line.text);
      checkNoStamp(line);
    }
    checkPunctuation(line);
    depth = line.depth;
    inComment = line.inComment;
    hasMarks |= line.has(Kind.MARKED_HEX);
    hasBareHex |= line.has(Kind.HEX);
    if (hasMarks && !hasBareHex && lineOfBareDigits > 0) {
      throw new Refusal(lineOfBareDigits, UNMARKED);
    }
    narrowWords += line.items.stream().filter(item -> item.text().length() <= 2).count();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (Item item : line.items) {
      source.wasData();
      firstLine = firstLine == 0 ? source.line() : firstLine;
      byte[] values = take(item, line);
      traffic.sent(values);
      bytes.writeBytes(values);
      count += values.length;
    }
    if (bytes.size() > 0) {
      columns.add(bytes.toByteArray());
    }
  }

  @Override
  public void end() {
    if (depth > 0 || inComment) {
      throw new Refusal("the list is cut short: a bracket or comment is never closed");
    }
    textColumn.end();
    if (fitsOctal && hasPadding) {
      doubts.raise(
          firstLine, "these numbers could be octal", "dump again with od -v -tx1", "they are not");
    }
    columns.doubt().ifPresent(doubt -> doubts.raise(firstLine, doubt));
    // Groups of bytes may end in one byte alone.
    if (lineOfWideWord > 0 && narrowWords > (isSignExtended(wideWord) ? 0 : 1)) {
      doubts.raise(lineOfWideWord, Refusal.quote(wideWord) + " could be one number, not several");
    } else if (endsInLoneDigit && loneDigits == 1) {
      throw new Refusal("the list ends in half a byte: if it is not cut short, add a leading 0");
    }
  }

  private void checkPunctuation(ListLine line) {
    Optional<Item> bracketed = line.items.stream().filter(Item::bracketed).findFirst();
    if (bracketed.isPresent() && !line.items.stream().allMatch(Item::bracketed)) {
      throw new Refusal(
          Refusal.quote(bracketed.get().text())
              + " is in brackets and other numbers are not, so it could be a count or an index"
              + ONLY_BYTES);
    } else if (TRANSACTION.matcher(line.text).lookingAt()) {
      doubts.raise(source.line(), "this could be a Bus Pirate's command, with an address first");
    } else if (NUMBERED.matcher(line.text).lookingAt()) {
      doubts.raise(source.line(), "what is skipped here as a comment could be numbered bytes");
    }
  }

  private void checkLength(long stated) {
    if (stated != count) {
      throw new Refusal("the array should have " + stated + " bytes, but has " + count);
    }
    count = 0;
  }

  private void checkNoDump(String text) {
    if (text.strip().equals("*")) {
      throw new Refusal("'*' stands for repeated rows, but not how many: dump again with -v");
    } else if (!source.hasData() && Dump.recognises(text)) {
      throw new Refusal("this row begins with an offset: read it with --from dump");
    } else if (!source.hasData() && WORDS_OF_OD.matcher(text).matches()) {
      throw new Refusal(
          "these could be od's words, whose bytes are swapped: dump again with od -v -tx1,"
              + " or remove the leading space");
    }
  }

  private void checkOrder(String text) {
    if (!hasWords && isWords(text)) {
      hasWords = true;
      traffic.remark(
          "the groups of line "
              + source.line()
              + " and after are read from left to right; if hexdump or od made them, their bytes"
              + " are swapped");
    }
  }

  /** A log's time, date or counter may be valid hex. It is wider than the bytes that follow it. */
  private void checkNoStamp(ListLine line) {
    for (int i = 0; i < line.items.size(); i++) {
      String word = line.items.get(i).text();
      boolean leads =
          i == 0
              && !hasWords
              && line.items.size() > 1
              && STAMP.matcher(word).matches()
              && line.items.get(1).text().length() != word.length();
      if (leads || TIME_OR_DATE.matcher(word).matches()) {
        throw new Refusal(
            Refusal.quote(word)
                + " could be a time, a date or a count: remove it, or put spaces between its bytes");
      }
    }
  }

  /** A heading may have a number in it, but not the command prefix, nor mostly numbers. */
  private void skip(String text, ListLine line, Item odd) {
    long numbers = line.items.stream().filter(NumberList::isByteSized).count();
    boolean nearly =
        depth > 0
            || odd.text().startsWith("#")
            || 2 * numbers
                >= line.items.size() + (odd.text().length() > 2 && isLetters(odd) ? 1 : 0)
            || beginsWithBytes(line)
            || line.has(Kind.MARKED_HEX)
            || line.has(Kind.MARKED_DECIMAL)
            || PREFIX.matcher(text).find()
            || (source.hasData() && line.items.size() == 1 && isNearlyNumber(odd.text()));
    margin.skip(text, nearly, notAByte(odd, line));
  }

  /** A heading may begin with a word such as DEAD, but has no column of text in a code page. */
  private static boolean beginsWithBytes(ListLine line) {
    Item first = line.items.get(0);
    return hasLetter(first) && (!isLetters(first) || line.text.chars().anyMatch(c -> c > '~'));
  }

  private static boolean isLetters(Item item) {
    return item.text().chars().allMatch(Character::isLetter);
  }

  private static boolean hasLetter(Item item) {
    return item.kind() == Kind.HEX && item.text().chars().anyMatch(Character::isLetter);
  }

  private static boolean isByteSized(Item item) {
    return item.kind() != Kind.OTHER && (item.text().length() <= 3 || isSignExtended(item.text()));
  }

  private static boolean isNearlyNumber(String word) {
    long digits = word.chars().filter(c -> Character.digit(c, 16) >= 0).count();
    return digits >= word.length() - 1 || (digits > 8 && digits > word.length() * 0.9);
  }

  private byte[] take(Item item, ListLine line) {
    boolean asHex = hex && !(item.kind() == Kind.DIGITS && isSourceCode(item));
    byte[] bytes = item.bytes(asHex);
    if (bytes.length == 0) {
      throw new Refusal(notAByte(item, line));
    }
    String word = item.text();
    fitsOctal &= !hex && OCTAL_BYTE.matcher(word).matches();
    hasPadding |= word.startsWith("0");
    boolean lone =
        item.kind() == Kind.MARKED_HEX
            ? LONE_MARKED_DIGIT.matcher(word).matches()
            : asHex && word.length() == 1 && !hasMarks;
    endsInLoneDigit = lone && !item.bracketed();
    loneDigits += lone ? 1 : 0;
    if (asHex && item.isBare()) {
      return takeBareHex(item, bytes);
    } else if (item.bracketed() && OCTAL.matcher(word).matches()) {
      throw new Refusal(Refusal.quote(word) + " could be octal or decimal: drop its leading 0");
    }
    return bytes;
  }

  /** Beside 0xFE in an array, 71 is decimal. */
  private boolean isSourceCode(Item item) {
    return hasMarks && !hasBareHex && item.bracketed();
  }

  private byte[] takeBareHex(Item item, byte[] bytes) {
    String word = item.text();
    if (!hasBareHex && (bytes[0] & 0xF0) != 0 && lineOfBareDigits == 0) {
      lineOfBareDigits = source.line();
      if (hasMarks) {
        throw new Refusal(UNMARKED);
      }
    }
    if (bytes.length == 1 || (count > 0 && word.length() > WIDEST_NUMBER)) {
      return bytes;
    } else if (bytes.length > 2 && narrowWords > 1 && isSignExtended(word)) {
      return new byte[] {bytes[bytes.length - 1]};
    } else if (count == 0 && word.regionMatches(true, 0, "FFFFFFFE", 0, 8)) {
      doubts.raise(source.line(), "FFFFFFFE could be FE, printed from a signed char");
    } else if (lineOfWideWord == 0 && (item.kind() == Kind.DIGITS || isSignExtended(word))) {
      lineOfWideWord = source.line();
      wideWord = word;
    }
    return bytes;
  }

  private static boolean isSignExtended(String word) {
    return SIGN_EXTENDED.matcher(word).matches();
  }

  private String notAByte(Item item, ListLine line) {
    boolean fitsOther = line.items.stream().allMatch(each -> each.bytes(!hex).length > 0);
    String found = ", but found " + Refusal.quote(item.text());
    if (hex) {
      return "expected bytes in hex such as FE or 0xFE"
          + found
          + (fitsOther ? ": for decimals, use --from decimal" : ONLY_BYTES);
    }
    return "expected a decimal byte from 0 to 255"
        + found
        + (fitsOther && item.kind() == Kind.HEX ? ": for hex, use --from hex" : ONLY_BYTES);
  }
}
