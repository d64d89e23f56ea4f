package dev.lkemu.cli.capture.listing;

import dev.lkemu.cli.capture.source.Source;
import dev.lkemu.text.ByteNotation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One line of a list of numbers, split into items, without the punctuation of source code. */
final class ListLine {
  /** What an item could be, by its looks alone. */
  enum Kind {
    MARKED_HEX,
    MARKED_DECIMAL,
    CHARACTER,
    /** Only digits, and so either hex or decimal. */
    DIGITS,
    /** Bare hex that cannot be decimal. */
    HEX,
    OTHER
  }

  /** The value is that of a marked number or a character. The end is an index in the line. */
  record Item(Kind kind, String text, int value, boolean bracketed, int end) {
    boolean isBare() {
      return kind == Kind.DIGITS || kind == Kind.HEX;
    }

    /** None, if it is no bytes in that radix. */
    byte[] bytes(boolean hex) {
      if (kind == Kind.OTHER || (!hex && isBare() && (kind == Kind.HEX || text.length() > 4))) {
        return new byte[0];
      } else if (hex && isBare()) {
        return ByteNotation.hexRun(text.length() == 1 ? "0" + text : text);
      }
      int number = isBare() ? Integer.parseInt(text) : value;
      // Java prints its bytes from -128.
      return number < Byte.MIN_VALUE || number > 0xFF ? new byte[0] : new byte[] {(byte) number};
    }
  }

  /** Bytes before an equals sign, as in a column of text, are no declaration. */
  static final String NO_BYTES = "(?![0-9]|\\p{XDigit}{1,2}[\\s,:]++\\p{XDigit}{1,2}\\b)";

  private static final Pattern OPENING =
      Pattern.compile(
          ("(?i)\\s*+(?:" + NO_BYTES + "[\\w\\s\\[\\]*:<>,]{1,120}=\\s*+(?=[{\\[bn]|$))?")
              + "(?:new byte ?\\[]|bytes\\(|bytearray\\(|Buffer\\.from\\(|<Buffer(?= ))?");
  private static final Pattern FILLER = Pattern.compile("(?i)[\\s,;]++|\\(byte\\)|[)>][\\s;]*+$");
  private static final Pattern ERROR = Pattern.compile("#(?:" + Source.SPREADSHEET_ERROR + ")");
  private static final Pattern QUOTED_CELL =
      Pattern.compile("\\G\\s*+\" *+(\\w{1,4}) *+\"\\s*+(?:[,;]|$)");
  private static final Pattern CAPITALISED = Pattern.compile("[A-F][a-f]++");
  private static final Pattern CHARACTER = Pattern.compile("'([ -\\[\\]-~])'");
  private static final Pattern WORD = Pattern.compile(".[^\\s,;{}\\[\\]/#)>]*+", Pattern.DOTALL);

  private static final Pattern EMPTY_CELL = Pattern.compile("[,;] *+[,;]");
  private static final Pattern HEX_RUN = Pattern.compile("\\p{XDigit}[\\p{XDigit}:-]*+");

  final String text;
  final List<Item> items = new ArrayList<>();

  /** How many brackets are open after it. */
  int depth;

  /** Whether it ends within a C comment. */
  boolean inComment;

  ListLine(String written, int depthBefore, boolean startsInComment) {
    String line = unquoted(written);
    text = line;
    depth = depthBefore;
    inComment = startsInComment;
    Matcher matcher = OPENING.matcher(line);
    int at = !inComment && matcher.lookingAt() ? matcher.end() : 0;
    while (at < line.length()) {
      at = inComment ? skipComment(line, at) : take(line, at, matcher);
    }
  }

  boolean has(Kind kind) {
    return items.stream().anyMatch(item -> item.kind() == kind);
  }

  /** The first item that is no number in that radix. */
  Optional<Item> odd(boolean hex) {
    return items.stream()
        .filter(item -> item.kind() == Kind.OTHER || (!hex && item.kind() == Kind.HEX))
        .findFirst();
  }

  /** A spreadsheet may put every cell in quotes. One alone is more likely a string. */
  private static String unquoted(String line) {
    if (!line.contains("\",") && !line.contains("\";")) {
      return line;
    }
    String bare = QUOTED_CELL.matcher(line).replaceAll("$1 ");
    return bare.contains("\"") ? line : bare;
  }

  private int skipComment(String line, int at) {
    int close = line.indexOf("*/", at);
    inComment = close < 0;
    return inComment ? line.length() : close + 2;
  }

  private int take(String line, int at, Matcher matcher) {
    matcher.region(at, line.length());
    char first = line.charAt(at);
    if (matcher.usePattern(FILLER).lookingAt()) {
      boolean emptyCell =
          depth == 0
              && matcher.end() < line.length()
              && (at == 0 || matcher.end() - at > 1)
              && EMPTY_CELL.matcher(at == 0 ? "," + matcher.group() : matcher.group()).find();
      return emptyCell ? add(Kind.OTHER, matcher, 0) : matcher.end();
    } else if (matcher.usePattern(ByteNotation.MARKED).lookingAt()) {
      Kind kind = ByteNotation.isHex(matcher) ? Kind.MARKED_HEX : Kind.MARKED_DECIMAL;
      return add(kind, matcher, ByteNotation.valueOf(matcher));
    } else if ((first == '#' && !matcher.usePattern(ERROR).lookingAt())
        || line.startsWith("//", at)) {
      return line.length();
    } else if (line.startsWith("/*", at)) {
      inComment = true;
      return at + 2;
    } else if ("{[".indexOf(first) >= 0 || (depth > 0 && "}]".indexOf(first) >= 0)) {
      depth += "{[".indexOf(first) >= 0 ? 1 : -1;
      return at + 1;
    } else if (matcher.usePattern(CHARACTER).lookingAt()) {
      return add(Kind.CHARACTER, matcher, matcher.group(1).charAt(0));
    }
    return matcher.usePattern(WORD).lookingAt()
        ? add(kindOf(matcher.group()), matcher, 0)
        : line.length();
  }

  private int add(Kind kind, Matcher found, int value) {
    items.add(new Item(kind, found.group(), value, depth > 0, found.end()));
    return found.end();
  }

  private static Kind kindOf(String word) {
    if (ByteNotation.isDigits(word.startsWith("-") ? word.substring(1) : word)) {
      return Kind.DIGITS;
    }
    boolean hex =
        HEX_RUN.matcher(word).matches()
            && ByteNotation.hexRun(word.length() == 1 ? "0" + word : word).length > 0;
    // Such as Face, in a heading.
    boolean isWord = word.length() > 2 && CAPITALISED.matcher(word).matches();
    return (hex && !isWord) ? Kind.HEX : Kind.OTHER;
  }
}
