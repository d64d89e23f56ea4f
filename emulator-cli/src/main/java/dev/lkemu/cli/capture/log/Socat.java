package dev.lkemu.cli.capture.log;

import dev.lkemu.cli.capture.source.Channels;
import dev.lkemu.cli.capture.source.HexRow;
import dev.lkemu.cli.capture.source.Hints;
import dev.lkemu.cli.capture.source.LineReader;
import dev.lkemu.cli.capture.source.Refusal;
import dev.lkemu.cli.capture.source.Seconds;
import dev.lkemu.cli.capture.source.Source;
import dev.lkemu.cli.capture.source.Traffic;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The log of {@code socat -x}, with or without {@code -v}. The host is at its first address. */
public final class Socat implements LineReader {
  private static final Pattern HEADER =
      Pattern.compile(
          "(?i)\\s*+([<>])\\s++([0-9]{4}[-/][0-9]{2}[-/][0-9]{2})\\s++([0-9:]{8})[.,]([0-9]{1,9})"
              + "\\s++length=([0-9]{1,9})\\s++from=([0-9]{1,18})\\s++to=-?[0-9]++\\s*+");
  private static final Pattern MESSAGE = Pattern.compile("(?i)\\s*+--\\s*+$|.{0,40} socat\\[");
  private static final Pattern LIKE_DATA =
      Pattern.compile("(?i)\\s*+(?:[<>](?: [0-9]|$)|\\p{XDigit}{2}(?: \\p{XDigit}{2}\\b|$))");
  private static final String BETTER = ": capture with socat -x, and send 2> to a file";

  private final Source source;
  private final Traffic traffic;
  private final Channels channels;
  private final long[] passed = new long[2];
  private String direction = ">";
  private int length;
  private int owed;
  private boolean countsNanos;

  public Socat(Source source, Traffic traffic, Hints hints) {
    this.source = source;
    this.traffic = traffic;
    this.channels = new Channels(hints, ">", "<");
  }

  public static boolean recognises(String line) {
    return HEADER.matcher(line).matches();
  }

  @Override
  public void read(String line) {
    Matcher header = HEADER.matcher(line);
    if (header.matches()) {
      end();
      begin(header);
    } else if (owed > 0) {
      readRow(line);
    } else if (!MESSAGE.matcher(line).lookingAt()) {
      source.wasOther(
          line,
          LIKE_DATA.matcher(line).lookingAt(),
          "expected a block's header with length=, but found " + Refusal.quote(line) + BETTER);
    }
  }

  @Override
  public void end() {
    if (owed > 0) {
      throw new Refusal("the block is cut short: " + owed + " of its bytes are missing" + BETTER);
    }
  }

  private void begin(Matcher header) {
    source.wasData();
    traffic.serial().hasEveryReply();
    traffic.at(timeOf(header));
    direction = header.group(1);
    length = Integer.parseInt(header.group(5));
    owed = length;
    int side = direction.equals(">") ? 0 : 1;
    long from = Long.parseLong(header.group(6));
    // A new connection counts from 0 again.
    if (from != 0 && from != passed[side]) {
      throw new Refusal(
          "expected from=" + passed[side] + ", so blocks are missing or repeated" + BETTER);
    }
    passed[side] = from + owed;
  }

  private void readRow(String line) {
    // Without -v a block is one row. With it, a gap sets off a text that may look like hex.
    boolean mayBeWhole = owed == length && !line.strip().contains("  ");
    Optional<byte[]> whole = HexRow.bare(line).filter(row -> mayBeWhole && row.length == owed);
    byte[] bytes =
        whole
            .or(() -> HexRow.withText(line))
            .or(() -> HexRow.bare(line))
            .filter(row -> row.length <= owed)
            .orElseThrow(() -> Refusal.expected(owed + " bytes in hex", line, BETTER));
    owed -= bytes.length;
    for (byte value : bytes) {
      channels.pass(direction, value & 0xFF, traffic);
    }
  }

  /** Socat 1.7.4 pads its microseconds to nine digits, so that they look like nanoseconds. */
  private long timeOf(Matcher header) {
    String fraction = header.group(4);
    countsNanos |= fraction.length() == 9 && !fraction.startsWith("000");
    String digits = fraction.length() == 9 && !countsNanos ? fraction.substring(3) : fraction;
    try {
      LocalDateTime time =
          LocalDateTime.parse(header.group(2).replace('/', '-') + "T" + header.group(3));
      return Seconds.parse(time.toEpochSecond(ZoneOffset.UTC) + "." + digits);
    } catch (DateTimeException e) {
      throw Refusal.expected("a date and a time", header.group(), "");
    }
  }
}
