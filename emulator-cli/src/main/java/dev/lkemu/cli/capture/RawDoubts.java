package dev.lkemu.cli.capture;

import dev.lkemu.Model;
import dev.lkemu.cli.capture.listing.NumberList.Radix;
import dev.lkemu.cli.capture.source.Refusal;
import dev.lkemu.cli.capture.source.Strays;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;

/** Finds signs that an input with binary bytes has more in it than the host sent. */
final class RawDoubts {
  private static final int WIDEST_DISPLAY = 40;
  private static final int LONGEST_BANNER = 8;

  /** Fewer characters than this are as likely a reading on the display. */
  private static final int SHORTEST_LIST = 8;

  private static final Pattern OF_A_LOG =
      Pattern.compile(
          "(?i)\\blog(?:ging|file)?\\b|\\bcapture|\\bsession\\b|\\bCOM[0-9]|/dev/|\\bbaud\\b|^script ");
  private static final Pattern TIME_OR_RULE = Pattern.compile("[0-9]:[0-5][0-9]|[-=~*#]{3}");

  /** A clock on the display has no brackets, fraction or arrow. */
  private static final Pattern OF_A_STAMP = Pattern.compile("[\\[<>]|:[0-9]{2}[.,][0-9]{3}");

  private static final String CODE_PAGE = "CP1252";
  private static final int MOST_CELLS = 160;

  private static final String OR_RAW = ", or say --from raw if it is all for the display";

  private Optional<Refusal> first = Optional.empty();
  private Optional<Refusal> banner = Optional.empty();
  private boolean pastFirstByte;
  private boolean isLatin1 = true;
  private boolean isCodePage = true;
  private int lineOfThorn;

  /** Takes each line, and whether it has a control character or a byte that is not text. */
  void examine(String line, int stampLength, int number, boolean hasBytes) {
    if (isCodePage && line.chars().anyMatch(c -> c > 0xFF)) {
      isLatin1 = false;
      isCodePage = Charset.forName(CODE_PAGE).newEncoder().canEncode(line);
    }
    lineOfThorn = lineOfThorn == 0 && line.indexOf('þ') >= 0 ? number : lineOfThorn;
    if (pastFirstByte) {
      return;
    }
    pastFirstByte = hasBytes;
    if (OF_A_STAMP.matcher(line.substring(0, stampLength)).find()) {
      raise(number, "this seems to be a terminal's log with times: log again without them");
    } else if (!hasBytes && number <= LONGEST_BANNER && isBanner(line)) {
      String cure =
          ": remove it, as with tail -n +" + (number + 1) + ", and what was added at the end";
      banner = refusal(number, Refusal.quote(line) + " seems to be a terminal's banner" + cure);
    }
  }

  /** Takes each line that is a list of numbers. */
  void list(String line, int number, Radix radix) {
    if (radix != Radix.EITHER && line.strip().length() >= SHORTEST_LIST) {
      String format = radix == Radix.HEX ? "hex" : "decimal";
      raise(number, "this line lists bytes, and others are binary: say --from " + format);
    }
  }

  /** An editor or a shell has turned each FE into that letter of a code page. */
  boolean isSavedAsText() {
    return lineOfThorn > 0 && isCodePage;
  }

  Optional<Refusal> first() {
    if (isSavedAsText()) {
      return refusal(
          lineOfThorn,
          "these seem to be raw bytes that were saved as text, with a letter for FE: convert them"
              + " back, as with iconv -c -t "
              + (isLatin1 ? "LATIN1" : CODE_PAGE)
              + " -f UTF-8 (or UTF-16)");
    }
    return first.or(() -> banner);
  }

  /**
   * Refuses binary bytes that are not for a display. A host's text has some symbols from the upper
   * half of the ROM. It has more strays only among commands, which define and place them, up to a
   * screenful for each; one or two commands are as likely chance.
   */
  static void checkIsForDisplay(byte[] bytes, Model model) {
    Strays strays = new Strays(bytes, model == Model.NEC_VFD_20X2);
    int[] places = strays.places();
    long symbols = Arrays.stream(places).filter(at -> bytes[at] < 0).count();
    long unexplained = places.length - Math.min(symbols, (bytes.length - places.length) / 2);
    int commands = strays.knownCommands();
    boolean opensWithCommand = new Strays(Arrays.copyOf(bytes, 2), false).knownCommands() > 0;
    if (!opensWithCommand && unexplained > 1 + commands * Math.min(MOST_CELLS, 8 * commands)) {
      throw new Refusal(
          "this seems to be a binary file of another kind, as "
              + places.length
              + " of its first "
              + bytes.length
              + " bytes are neither text nor commands: export the host's bytes from it"
              + OR_RAW);
    }
  }

  private static boolean isBanner(String line) {
    return OF_A_LOG.matcher(line).find()
        || (line.length() > WIDEST_DISPLAY && TIME_OR_RULE.matcher(line).find());
  }

  private void raise(int line, String why) {
    first = first.isPresent() ? first : refusal(line, why);
  }

  private static Optional<Refusal> refusal(int line, String why) {
    return Optional.of(new Refusal(line, why + OR_RAW));
  }
}
