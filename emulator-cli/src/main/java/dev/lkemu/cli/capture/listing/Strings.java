package dev.lkemu.cli.capture.listing;

import dev.lkemu.cli.capture.source.LineReader;
import dev.lkemu.cli.capture.source.Refusal;
import dev.lkemu.cli.capture.source.Source;
import dev.lkemu.cli.capture.source.Traffic;
import dev.lkemu.text.StringLiteral;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** String literals of Python or C, one after another. */
public final class Strings implements LineReader {
  private static final Pattern OPENING =
      Pattern.compile(
          ("(?i)\\s*+(?:" + ListLine.NO_BYTES + "[\\w\\s\\[\\]*]{1,120}=\\s*+)?")
              + "(?:[\\w.]{0,80}write\\()?(?:bytes\\(|bytearray\\(|[\\[(])?(b?)(?=['\"])");
  private static final Pattern BETWEEN = Pattern.compile("(?i)[\\s,+]*+(b?)(?=['\"])");
  private static final Pattern CLOSING = Pattern.compile("[\\s,;+)\\]\\\\]*+(?:(?:#|//).*+)?");
  private static final Pattern LIKE_A_LITERAL =
      Pattern.compile("(?i)\\\\[x0-7]|\\bb['\"]|[(=] ?['\"]");
  private static final Pattern LONG_HEX_ESCAPE = Pattern.compile("\\\\x0\\p{XDigit}{2}");
  private static final Pattern GREEDY_HEX_ESCAPE = Pattern.compile("\\\\x\\p{XDigit}{3,}+");

  /** One of C's types before any string, or a semicolon after the last. */
  private static final Pattern OF_C =
      Pattern.compile("^[^\"'#]*?\\b(?:char|u?int8_t)\\b|\"[\\s)]*+;\\s*+(?://[^\"]*+)?$");

  private record Literal(String body, boolean couldBeC) {}

  private final Source source;
  private final Traffic traffic;
  private final Margin margin;
  private boolean isC;

  public Strings(Source source, Traffic traffic, boolean guessed) {
    this.margin = new Margin(source, traffic, guessed);
    this.source = source;
    this.traffic = traffic;
  }

  /** Text in quotes could be meant as it is, so it takes a b or an escape. */
  public static boolean recognises(String line) {
    Matcher opening = OPENING.matcher(line);
    return opening.lookingAt() && (!opening.group(1).isEmpty() || line.contains("\\"));
  }

  @Override
  public void read(String line) {
    isC = isC || OF_C.matcher(line).find();
    List<Literal> literals = split(line);
    if (literals.isEmpty()) {
      margin.skip(
          line,
          OPENING.matcher(line).lookingAt()
              || LIKE_A_LITERAL.matcher(line).find()
              || NumberList.recognises(line),
          "expected whole strings such as b'\\xfeX' or \"\\376X\" in straight quotes, but found "
              + Refusal.quote(line));
    }
    for (Literal literal : literals) {
      source.wasData();
      traffic.sent(bytesOf(literal));
    }
  }

  /** None, unless the line is nothing else. */
  private static List<Literal> split(String line) {
    List<Literal> literals = new ArrayList<>();
    Matcher matcher = OPENING.matcher(line);
    while (matcher.lookingAt()) {
      int open = matcher.end();
      int end = StringLiteral.end(line, open);
      if (end < 0) {
        return List.of();
      }
      boolean couldBeC = matcher.group(1).isEmpty() && line.charAt(open) == '"';
      literals.add(new Literal(line.substring(open + 1, end - 1), couldBeC));
      matcher.usePattern(BETWEEN).region(end, line.length());
    }
    return matcher.usePattern(CLOSING).matches() ? literals : List.of();
  }

  private byte[] bytesOf(Literal literal) {
    String escapes = literal.body().replace("\\\\", "_");
    Matcher longHex = LONG_HEX_ESCAPE.matcher(escapes);
    Matcher greedy = GREEDY_HEX_ESCAPE.matcher(escapes);
    if (literal.couldBeC() && longHex.find()) {
      throw new Refusal(
          Refusal.quote(longHex.group())
              + " is one byte in C and two in Python: put a b before the string if it is Python's,"
              + " or else write the byte with two digits");
    } else if (literal.couldBeC() && isC && greedy.find()) {
      throw new Refusal(
          "a C compiler reads "
              + Refusal.quote(greedy.group())
              + " as one escape: end the string after the byte, as in \"\\x58\" \"Face\", here and"
              + " in the host");
    }
    try {
      return StringLiteral.bytes(literal.body());
    } catch (IllegalArgumentException e) {
      throw new Refusal(String.valueOf(e.getMessage()));
    }
  }
}
