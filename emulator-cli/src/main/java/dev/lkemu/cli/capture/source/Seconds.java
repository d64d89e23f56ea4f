package dev.lkemu.cli.capture.source;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.regex.Pattern;

/** Times as captures write them. */
public final class Seconds {
  public static final long NANOS = 1_000_000_000L;

  /** Far enough for any date of this century, and safe to subtract from one another. */
  private static final BigDecimal MOST_NANOS = BigDecimal.valueOf(Long.MAX_VALUE / 2);

  private static final Pattern NUMBER =
      Pattern.compile("[-+]?[0-9]{1,20}(?:[.,][0-9]{1,30})?(?:[eE][-+]?[0-9]{1,2})?");

  private Seconds() {}

  /**
   * The nanoseconds in a number of seconds, such as {@code 0.25}, {@code 0,25} or {@code 9e-05}.
   */
  public static long parse(String seconds) {
    if (!NUMBER.matcher(seconds).matches()) {
      throw Refusal.expected("a time in seconds", seconds, "");
    }
    return toNanos(new BigDecimal(seconds.replace(',', '.')));
  }

  public static long toNanos(BigDecimal seconds) {
    BigDecimal nanos = seconds.movePointRight(9);
    if (nanos.abs().compareTo(MOST_NANOS) > 0) {
      throw new Refusal("the time is out of range");
    }
    return nanos.setScale(0, RoundingMode.HALF_UP).longValueExact();
  }
}
