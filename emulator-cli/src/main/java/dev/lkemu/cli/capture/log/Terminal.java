package dev.lkemu.cli.capture.log;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A serial port's settings. They are the port's, whichever process or descriptor made them.
 *
 * @param baud a rate, {@link #NOT_SET} or {@link #HIDDEN}
 * @param garbling a flag that changes bytes in a way that is not replayed; else empty
 * @param hidesFraming whether they were set by a call that does not show the parity and data bits
 */
record Terminal(int baud, Newline newline, String garbling, boolean hidesFraming) {
  /** What the kernel does with a 0A. */
  enum Newline {
    KEPT,
    RETURN_ADDED,
    HIDDEN
  }

  static final int NOT_SET = -1;

  /** Set by a call that does not show it, such as one with BOTHER without -v. */
  static final int HIDDEN = -2;

  static final Terminal UNTOUCHED = new Terminal(NOT_SET, Newline.KEPT, "", false);

  private static final int RATE_OF_A_NEW_PTY = 38400;
  private static final Pattern READS = Pattern.compile("\\bTCGET[SA]2?\\b");
  private static final Pattern SETS =
      Pattern.compile("\\bTCSET[SA][WF]?2?\\b|_IOC\\([^,]++, 0X54, 0X2[BCD],");
  private static final Pattern IN_FULL =
      Pattern.compile("C_OFLAGS?=[^,]*+, C_CFLAGS?=B(?:[0-9]|OTHER)");

  /** The short form of strace before 6.1, which has only the rate and four flags. */
  private static final Pattern IN_SHORT = Pattern.compile("\\{B\\S++ (-?)OPOST\\b");

  private static final Pattern RATE =
      Pattern.compile("(?:\\bB|C_OSPEED=)([1-9][0-9]{1,6})\\b(?!<<)");
  private static final Pattern OTHER_RATE = Pattern.compile("\\bB(?:OTHER\\b(?!<<)|\\?)");
  private static final Pattern ADDS_RETURN = Pattern.compile("\\bOPOST\\|(?:OLCUC\\|)?ONLCR\\b");
  private static final Pattern FRAMING = Pattern.compile("\\b(?:CS[567]|PARENB)\\b");
  private static final Pattern PROCESSING =
      Pattern.compile("\\b(?:OLCUC|OCRNL|ONOCR|XTABS|TAB3)\\b");
  private static final Pattern DISCARDS_INPUT =
      Pattern.compile("TCFLSH, (?:TCIO?FLUSH|0\\)|0X2\\))|\\bTCSET[SA]F");

  /** Also by a request that is not known here, if it has the settings as its argument. */
  static boolean isSetBy(String ioctl) {
    boolean hasSettings = ioctl.contains("C_CFLAG") || ioctl.contains("OPOST");
    return SETS.matcher(ioctl).find() || (hasSettings && !READS.matcher(ioctl).find());
  }

  static boolean isReadBy(String ioctl) {
    return READS.matcher(ioctl).find();
  }

  static boolean setsDivisor(String ioctl) {
    return ioctl.contains("TIOCSSERIAL") || ioctl.contains(", 0X541F,");
  }

  static boolean discardsInput(String ioctl) {
    return DISCARDS_INPUT.matcher(ioctl).find();
  }

  /**
   * What they are after a call on the file.
   *
   * @param ioctl from {@link Termios#named}
   */
  Terminal after(String ioctl, String file) {
    boolean isKnown = SETS.matcher(ioctl).find() || READS.matcher(ioctl).find();
    Matcher inShort = IN_SHORT.matcher(ioctl);
    if (isKnown && IN_FULL.matcher(ioctl).find()) {
      Matcher garbles = FRAMING.matcher(ioctl);
      boolean garbled =
          garbles.find()
              || (ioctl.contains("OPOST") && garbles.usePattern(PROCESSING).reset().find());
      Newline shown = ADDS_RETURN.matcher(ioctl).find() ? Newline.RETURN_ADDED : Newline.KEPT;
      return new Terminal(rateAfter(ioctl, file), shown, garbled ? garbles.group() : "", false);
    } else if (isKnown && inShort.find()) {
      Newline shown = inShort.group(1).isEmpty() ? Newline.HIDDEN : Newline.KEPT;
      return new Terminal(rateAfter(ioctl, file), shown, "", hidesFraming || isSetBy(ioctl));
    } else if (isSetBy(ioctl)) {
      return new Terminal(HIDDEN, Newline.HIDDEN, "", true);
    }
    return this;
  }

  /** After TIOCSSERIAL, whose argument strace does not show, 38400 may stand for any rate. */
  Terminal withDivisor() {
    return baud == 38400 ? new Terminal(HIDDEN, newline, garbling, hidesFraming) : this;
  }

  private int rateAfter(String ioctl, String file) {
    Matcher shown = RATE.matcher(ioctl);
    if (shown.find()) {
      int rate = Integer.parseInt(shown.group(1));
      boolean meansNothing =
          rate == RATE_OF_A_NEW_PTY && !isSetBy(ioctl) && !file.startsWith("/dev/tty");
      return meansNothing ? baud : rate;
    }
    return OTHER_RATE.matcher(ioctl).find() && (isSetBy(ioctl) || baud == NOT_SET) ? HIDDEN : baud;
  }
}
