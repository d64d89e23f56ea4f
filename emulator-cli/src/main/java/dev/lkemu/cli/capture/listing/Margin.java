package dev.lkemu.cli.capture.listing;

import dev.lkemu.cli.capture.source.Refusal;
import dev.lkemu.cli.capture.source.Source;
import dev.lkemu.cli.capture.source.Traffic;
import java.util.regex.Pattern;

/** The text above and below a listing, which must not hide data in another notation. */
record Margin(Source source, Traffic traffic, boolean guessed) {
  /** A string, a spreadsheet's number, a mark for what was left out, or Pascal's characters. */
  private static final Pattern LIKE_DATA =
      Pattern.compile(
          "(?i)\\s*+(?:[\"'“‘]|[-+]?[0-9]++[.,][0-9]++(?:E[-+]?[0-9]++)?[\\s,;]*+$"
              + "|[\\[(<]?(?:\\.{3}(?!\\.)|…)|#\\$?\\p{XDigit}{1,3}[\\s,]*+(?:[#']|$))");

  private static final Pattern BRANCH =
      Pattern.compile(
          "\\s*+#(?:if|\\s*+(?:ifdef|elif|else\\s*+(?:$|/)|if\\s++(?:[01]|!?defined)))(?!\\B\\w)");

  /** Around an array, these are a header's guard and its imports. */
  private static final Pattern INSERTION =
      Pattern.compile("\\s*+#\\s*+(?:ifndef\\b|include\\s*+[\"<])");

  private static final Pattern SENDS =
      Pattern.compile("(?i)(?:write|send|print|put)\\w{0,20}\\(|\\bb['\"]|\\\\x\\p{XDigit}{2}");

  /**
   * Refuses a line that is not data, or skips it and says so.
   *
   * @param nearly whether it is so like data that it cannot be a heading
   */
  void skip(String line, boolean nearly, String why) {
    boolean sends = SENDS.matcher(line).find();
    source.wasOther(line, nearly || sends, why);
    checkHidesNothing(line, false);
    if (!Source.isAside(line) || (sends && line.strip().startsWith(">>>"))) {
      traffic.remark("skipped line " + source.line() + " as text: " + Refusal.quote(line));
    }
  }

  /** Refuses a line that gives no bytes, if the host's may depend on it. */
  void checkHidesNothing(String line, boolean inArray) {
    if (((inArray || guessed) && BRANCH.matcher(line).lookingAt())
        || (inArray && INSERTION.matcher(line).lookingAt())) {
      throw new Refusal(
          Refusal.quote(line)
              + " leaves the bytes to C's preprocessor: keep only the lines that are compiled, as"
              + " cpp -P does");
    } else if (guessed && LIKE_DATA.matcher(line).lookingAt()) {
      throw new Refusal(
          Refusal.quote(line)
              + " could stand for bytes too: write them as the other lines do, or remove the line");
    }
  }
}
