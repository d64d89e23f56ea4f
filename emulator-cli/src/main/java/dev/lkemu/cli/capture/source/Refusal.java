package dev.lkemu.cli.capture.source;

import dev.lkemu.text.Printable;

/** Why a capture cannot be read with certainty, and what to do about it. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int LONGEST_QUOTE = 48;

  private final int line;

  /** About the line that was read last. */
  public Refusal(String why) {
    this(0, why);
  }

  public Refusal(int line, String why) {
    // It is about the input, and nobody sees where it was thrown.
    super(why, null, false, false);
    this.line = line;
  }

  /** Something else stands where this should. The cure is empty, or begins with a colon. */
  public static Refusal expected(String wanted, String found, String cure) {
    return new Refusal("expected " + wanted + ", but found " + quote(found) + cure);
  }

  /** The capture is not of the bus that the display is wired for. */
  public static Refusal ofOtherBus(Traffic traffic) {
    return new Refusal(
        traffic.isI2c()
            ? "this is a capture of a serial line: leave out --bus i2c"
            : "this is a capture of an I²C bus: add --bus i2c");
  }

  /** A piece of the capture, fit to stand in a message. */
  public static String quote(String text) {
    return "'" + Printable.shortened(text.strip(), LONGEST_QUOTE) + "'";
  }

  /** The line that it is about. */
  public int line(int lastRead) {
    return line == 0 ? lastRead : line;
  }
}
