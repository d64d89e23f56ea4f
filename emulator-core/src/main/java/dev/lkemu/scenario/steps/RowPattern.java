package dev.lkemu.scenario.steps;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import dev.lkemu.text.Printable;
import java.util.regex.MatchResult;

/**
 * A user's regular expression. RE2/J matches in linear time, and this refuses the patterns that it
 * could not compile at once. No other class names RE2/J, so a run with no pattern never loads it.
 */
final class RowPattern {
  private static final int MOST_CHARACTERS = 1000;
  private static final int MOST_EXPANDED = 4000;

  /** A counted repeat, with what precedes it if that can end more than one character. */
  private static final java.util.regex.Pattern REPEAT =
      java.util.regex.Pattern.compile("(\\)|\\\\E)?\\{(?:[0-9]+,)?([0-9]+),?}");

  private static final java.util.regex.Pattern IGNORES_CASE =
      java.util.regex.Pattern.compile("\\(\\?[msU]*i");

  /**
   * What can stand for a letter that is newer than RE2/J's tables, such as U+1C80. It never ends
   * its search for the other case of one: github.com/google/re2j/issues/168.
   */
  private static final java.util.regex.Pattern RARE_LETTER =
      java.util.regex.Pattern.compile(
          "\\\\x\\{|-\\\\?[^\\x00-\\u04FF]|[\\p{LC}&&[^\\x00-\\u04FF]]");

  private final Pattern pattern;

  /** Throws an {@link IllegalArgumentException} that says what is wrong with it. */
  RowPattern(String written) {
    String source = Quoted.asInRows(written);
    if (source.length() > MOST_CHARACTERS || expandedSize(source) > MOST_EXPANDED) {
      throw new IllegalArgumentException(
          "the pattern is too large: it may have "
              + MOST_CHARACTERS
              + " characters, and "
              + MOST_EXPANDED
              + " with its counted repeats written out. Use * or + in place of a large count");
    } else if (IGNORES_CASE.matcher(source).find() && RARE_LETTER.matcher(source).find()) {
      throw new IllegalArgumentException(
          "a pattern with (?i) cannot have \\x{...}, or a letter or a range beyond U+04FF: write"
              + " both cases, as in [Aa]");
    }
    try {
      pattern = Pattern.compile(source);
    } catch (PatternSyntaxException e) {
      // RE2/J reports this mistake as an internal error.
      if (e.getPattern().equals("stack underflow")) {
        throw new IllegalArgumentException(
            "the pattern has a ')' with no '(' before it: for the character, write \\)", e);
      }
      throw new IllegalArgumentException(
          "the pattern cannot be read at '"
              + Printable.brief(e.getPattern())
              + "': "
              + e.getDescription()
              + ". Its syntax is RE2's, which has no back-references and no look-around",
          e);
    }
  }

  boolean matches(String row) {
    return pattern.matches(row);
  }

  /** Never too low: it takes each repeated group to be the whole pattern. */
  private static double expandedSize(String source) {
    double size = source.length();
    double copies = 1;
    for (MatchResult repeat : REPEAT.matcher(source).results().toList()) {
      double count = Math.max(1, Double.parseDouble(repeat.group(2)));
      if (repeat.group(1) == null) {
        size += count;
      } else {
        copies *= count;
      }
    }
    return size * copies;
  }
}
