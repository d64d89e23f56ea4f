package dev.lkemu.hardware.line;

import dev.lkemu.hardware.Clock;

/**
 * The speed of one end of a serial line, in the crystal's cycles.
 *
 * @param frameCycles the ten bits of an 8N1 frame
 */
public record LineRate(double baud, double bitCycles, long frameCycles) {
  /** How well two ends understand each other. */
  public enum Fit {
    GOOD,
    LOST,
    GARBLED
  }

  /** The rate of a new Matrix Orbital module, and of one under the manual override. */
  public static final int DEFAULT_BAUD = 19_200;

  /** The fastest rate that a host may have. */
  public static final int FASTEST_HOST = 4_000_000;

  public static final int FRAME_BITS = 10;
  private static final int CYCLES_PER_DIVISOR_STEP = 8;
  private static final int LEAST_DIVISOR = 12;
  private static final int MOST_DIVISOR = 2047;
  static final double GOOD_ERROR = 0.03;
  private static final double LOST_ERROR = 0.06;

  /** The baud generator's output: crystal / (8 x (divisor + 1)). */
  public static LineRate ofDivisor(Clock clock, int divisor) {
    long bit = CYCLES_PER_DIVISOR_STEP * (divisor + 1L);
    return new LineRate((double) clock.hertz() / bit, (double) bit, FRAME_BITS * bit);
  }

  /** An end with a clock of its own. Its frame is rounded to the nearest cycle. */
  public static LineRate ofBaud(Clock clock, int baud) {
    double bit = (double) clock.hertz() / baud;
    return new LineRate(baud, bit, Math.round(FRAME_BITS * bit));
  }

  /** Whether the manual allows a divisor (§4.4). */
  public static boolean isSpecified(int divisor) {
    return divisor >= LEAST_DIVISOR && divisor <= MOST_DIVISOR;
  }

  public static int nearestDivisor(long crystalHertz, double baud) {
    return (int) Math.round(crystalHertz / (CYCLES_PER_DIVISOR_STEP * baud)) - 1;
  }

  /** Whether a divisor that the manual allows comes near enough to a host's rate. */
  public static boolean isWithinReach(Clock clock, int baud) {
    int divisor = baud > 0 ? nearestDivisor(clock.hertz(), baud) : 0;
    return isSpecified(divisor)
        && ofDivisor(clock, divisor).fitWith(ofBaud(clock, baud)) == Fit.GOOD;
  }

  /** How a device at this rate gets on with a host. The error is a share of the host's rate. */
  public Fit fitWith(LineRate host) {
    double error = Math.abs(host.baud - baud) / host.baud;
    if (error <= GOOD_ERROR) {
      return Fit.GOOD;
    }
    return error <= LOST_ERROR ? Fit.LOST : Fit.GARBLED;
  }
}
