package dev.lkemu.scenario.steps;

import dev.lkemu.text.Names;
import dev.lkemu.text.StringLiteral;
import dev.lkemu.text.Unexpected;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The words of one line, taken from the left. Each mistake says what was expected there. */
public final class Words {
  public static final Duration LONGEST_WAIT = Duration.ofDays(365);

  private static final Pattern DURATION =
      Pattern.compile(
          "([0-9]{1,18}(?:\\.[0-9]{0,18})?|\\.[0-9]{1,18}) ?(us|µs|μs|ms|s|secs?|seconds?|mins?|minutes?|h|hours?)");
  private static final String A_DURATION = "a duration such as 50ms (us, ms, s, min or h)";
  private static final String CURLY_QUOTES = "“”„‟‘’«»＂";

  /** How {@code [##254]} begins, which is no comment. */
  private static final String DECIMAL_MARK = "[##";

  private static final char UNDECODABLE = '\uFFFD';

  private final List<String> words;
  private int next;

  private Words(List<String> words) {
    this.words = words;
  }

  /** Splits at spaces outside quotes, and drops comments, each to the end of its line. */
  public static Words of(String line) {
    List<String> words = new ArrayList<>();
    int at = 0;
    while (at < line.length()) {
      if (line.charAt(at) == '#') {
        at = endOfLine(line, at);
        continue;
      }
      int end = endOfWord(line, at);
      if (end > at) {
        words.add(checkDecoded(line.substring(at, end)));
      }
      at = Math.max(end, at + 1);
    }
    return new Words(words);
  }

  boolean hasMore() {
    return next < words.size();
  }

  /** The next word as it was written. */
  String take(String expected) {
    if (!hasMore()) {
      throw new IllegalArgumentException("expected " + expected + ", but the line ends");
    }
    return words.get(next++);
  }

  /** Takes the next word if it is this keyword. */
  boolean takeIf(String keyword) {
    boolean found = hasMore() && words.get(next).equalsIgnoreCase(keyword);
    next += found ? 1 : 0;
    return found;
  }

  /** One of these keywords, in lower case. */
  String keyword(String... choices) {
    String expected = "one of " + String.join(", ", choices);
    String word = take(expected);
    for (String choice : choices) {
      if (Names.same(choice, word)) {
        return choice;
      }
    }
    IllegalArgumentException refusal = Unexpected.word(expected, word);
    throw Names.suggestion(List.of(choices), word)
        .map(
            near ->
                new IllegalArgumentException(
                    refusal.getMessage() + ": did you mean '" + near + "'?"))
        .orElse(refusal);
  }

  int number(String what, int least, int most) {
    return number(take(what), what, least, most);
  }

  static int number(String word, String what, int least, int most) {
    if (word.matches("[0-9]{1,10}")
        && Long.parseLong(word) >= least
        && Long.parseLong(word) <= most) {
      return Integer.parseInt(word);
    }
    throw Unexpected.word(what + " from " + least + " to " + most, word);
  }

  int hex(String expected, int most) {
    return hex(take(expected), expected, most);
  }

  static int hex(String word, String expected, int most) {
    String digits = word.replaceFirst("^0[xX]", "");
    if (digits.matches("\\p{XDigit}{1,4}") && Integer.parseInt(digits, 16) <= most) {
      return Integer.parseInt(digits, 16);
    }
    throw Unexpected.word(expected, word);
  }

  /** Reads a flag's value as a step would. */
  public static Duration duration(String text) {
    return new Words(List.of(text)).duration();
  }

  Duration duration() {
    String word = take(A_DURATION);
    if (word.matches("[0-9.]+") && hasMore()) {
      word += " " + take(A_DURATION);
    }
    Matcher matcher = DURATION.matcher(word.toLowerCase(Locale.ROOT));
    if (!matcher.matches()) {
      throw Unexpected.word(A_DURATION, word);
    }
    BigDecimal nanos = new BigDecimal(matcher.group(1)).multiply(nanosIn(matcher.group(2)));
    if (nanos.compareTo(BigDecimal.valueOf(LONGEST_WAIT.toNanos())) > 0) {
      throw Unexpected.word("a duration of at most a year", word);
    }
    return Duration.ofNanos(nanos.setScale(0, RoundingMode.HALF_UP).longValueExact());
  }

  /** Cuts off the words from the first of these keywords on, and returns them. */
  Words cutAt(String... keywords) {
    for (int i = next; i < words.size(); i++) {
      if (Stream.of(keywords).anyMatch(words.get(i)::equalsIgnoreCase)) {
        List<String> tail = words.subList(i, words.size());
        Words cut = new Words(new ArrayList<>(tail));
        tail.clear();
        return cut;
      }
    }
    return new Words(List.of());
  }

  String rest(String expected) {
    StringBuilder rest = new StringBuilder(take(expected));
    while (hasMore()) {
      rest.append(' ').append(take(expected));
    }
    return rest.toString();
  }

  void end() {
    if (hasMore()) {
      throw Unexpected.word("the end of the line", words.get(next));
    }
  }

  /** The whole step, without its comment. */
  @Override
  public String toString() {
    return String.join(" ", words);
  }

  private static int endOfLine(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) != '\n' && text.charAt(at) != '\r') {
      at++;
    }
    return at;
  }

  private static int endOfWord(String line, int start) {
    int at = start;
    while (at < line.length()) {
      char character = line.charAt(at);
      if (character == '"' || character == '\'') {
        at = StringLiteral.end(line, at);
        if (at < 0) {
          throw unclosed(line.substring(start), character);
        }
      } else if (line.startsWith(DECIMAL_MARK, at)) {
        at += DECIMAL_MARK.length();
      } else if (character == '#' || isBlank(character)) {
        return at;
      } else if (CURLY_QUOTES.indexOf(character) >= 0) {
        throw curlyQuote(character);
      } else {
        at++;
      }
    }
    return line.length();
  }

  private static IllegalArgumentException unclosed(String rest, char quote) {
    int curly =
        checkDecoded(rest).chars().filter(c -> CURLY_QUOTES.indexOf(c) >= 0).findFirst().orElse(0);
    return curly == 0
        ? new IllegalArgumentException(
            "expected a closing " + quote + " before the end of the line")
        : curlyQuote((char) curly);
  }

  /** Spaces of every width, byte-order marks, and the Ctrl-Z with which DOS ends a file. */
  private static boolean isBlank(char character) {
    return Character.isWhitespace(character)
        || Character.isSpaceChar(character)
        || "\uFEFF\u200B\u001A".indexOf(character) >= 0;
  }

  private static String checkDecoded(String word) {
    if (word.indexOf(UNDECODABLE) >= 0) {
      throw new IllegalArgumentException(
          "this line is not valid UTF-8; the file may be in a legacy code page such as"
              + " Windows-1252. Save it as UTF-8, or write the character's code as \\xNN");
    }
    return word;
  }

  private static IllegalArgumentException curlyQuote(char quote) {
    return new IllegalArgumentException(
        "found the curly quote " + quote + ": put text between straight quotes, as in \"text\"");
  }

  private static BigDecimal nanosIn(String unit) {
    return BigDecimal.valueOf(
        switch (unit) {
          case "h", "hour", "hours" -> 3_600_000_000_000L;
          case "min", "mins", "minute", "minutes" -> 60_000_000_000L;
          case "s", "sec", "secs", "second", "seconds" -> 1_000_000_000L;
          case "ms" -> 1_000_000L;
          default -> 1000L;
        });
  }
}
