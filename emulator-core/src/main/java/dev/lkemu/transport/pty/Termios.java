package dev.lkemu.transport.pty;

import dev.lkemu.hardware.line.LineRate;
import dev.lkemu.linux.Libc;
import dev.lkemu.linux.TtyAbi;
import dev.lkemu.text.Hex;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A terminal's settings, as a {@code struct termios2}, and what they do to bytes. */
final class Termios {
  private static final String CURE =
      " Put the port in raw mode: cfmakeraw, or 'stty -F PORT raw -echo'.";
  static final String ADDED_RETURN =
      "The host's terminal is in its default mode, and sent 0A as 0D 0A. That spoils any parameter of 10, such as a column or a bar's length."
          + CURE;

  private static final int INTS = 11;
  private static final int INPUT_FLAGS = 0;
  private static final int OUTPUT_FLAGS = 1;
  private static final int CONTROL_FLAGS = 2;
  private static final int LOCAL_FLAGS = 3;
  private static final int INPUT_SPEED = 9;
  private static final int OUTPUT_SPEED = 10;

  private static final int NEW_PORT_BAUD = 9600;
  private static final String FLOW_CHARACTERS = "\u0011\u0013";
  private static final String SIGNAL_CHARACTERS = "\u0003\u001A\u001C";

  /** The speeds that have a code of their own, which older hosts and stty need to read one back. */
  private static final int[][] SPEED_CODES = {
    {1200, TtyAbi.B1200},
    {2400, TtyAbi.B2400},
    {4800, TtyAbi.B4800},
    {9600, TtyAbi.B9600},
    {19_200, TtyAbi.B19200},
    {38_400, TtyAbi.B38400},
    {57_600, TtyAbi.B57600},
    {115_200, TtyAbi.B115200}
  };

  private final int[] fields = new int[INTS];

  static Termios of(int descriptor) {
    Termios settings = new Termios();
    settings.readFrom(descriptor);
    return settings;
  }

  /** Returns what the call did. */
  int readFrom(int descriptor) {
    return Libc.ioctl(descriptor, Integer.toUnsignedLong(TtyAbi.TCGETS2), fields);
  }

  /** Returns what the call did. */
  int applyTo(int descriptor) {
    return Libc.ioctl(descriptor, TtyAbi.TCSETS2, fields);
  }

  void makeRaw(int baud) {
    // A PTY has no breaks. cfmakeraw clears this, which tells a host's own settings from these.
    fields[INPUT_FLAGS] = TtyAbi.IGNBRK;
    fields[OUTPUT_FLAGS] = 0;
    fields[LOCAL_FLAGS] = 0;
    setSpeed(baud);
  }

  /** A new PTY differs from a newly plugged serial port only in these. */
  void makeLikeNewPort() {
    setSpeed(NEW_PORT_BAUD);
    fields[CONTROL_FLAGS] |= TtyAbi.HUPCL;
  }

  /** The rate that the host has set, standard or not. 0 if it has hung up with B0. */
  int baud() {
    return (int) Math.min(Integer.toUnsignedLong(fields[OUTPUT_SPEED]), LineRate.FASTEST_HOST);
  }

  /**
   * Where it has first sent 0A as 0D 0A in these bytes, or -1. A bare 0A shows that they were
   * written otherwise.
   */
  int firstSpoilt(byte[] bytes) {
    if (!has(OUTPUT_FLAGS, TtyAbi.OPOST) || !has(OUTPUT_FLAGS, TtyAbi.ONLCR)) {
      return -1;
    }
    String text = new String(bytes, StandardCharsets.ISO_8859_1);
    return text.replace("\r\n", " ").indexOf('\n', 1) < 0 ? text.indexOf("\r\n") : -1;
  }

  /** What it will do to bytes that the device sends. */
  Optional<String> harmToReply(byte[] bytes) {
    if (has(LOCAL_FLAGS, TtyAbi.ECHO)) {
      return Optional.of(
          "The host's terminal has echo on, and sent a reply or a key code back to the display as text."
              + CURE);
    }
    for (byte value : bytes) {
      if (changesOnInput(value)) {
        return Optional.of(
            "The host's terminal is not raw, and changed or swallowed the byte "
                + Hex.of(value)
                + " of a reply."
                + CURE);
      }
    }
    return Optional.empty();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Termios that && Arrays.equals(fields, that.fields);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(fields);
  }

  private boolean changesOnInput(byte value) {
    return (value < 0 && has(INPUT_FLAGS, TtyAbi.ISTRIP))
        || (value == '\r' && has(INPUT_FLAGS, TtyAbi.ICRNL | TtyAbi.IGNCR))
        || (value == '\n' && has(INPUT_FLAGS, TtyAbi.INLCR))
        || (FLOW_CHARACTERS.indexOf(value) >= 0 && has(INPUT_FLAGS, TtyAbi.IXON))
        || (SIGNAL_CHARACTERS.indexOf(value) >= 0 && has(LOCAL_FLAGS, TtyAbi.ISIG));
  }

  private boolean has(int field, int anyOf) {
    return (fields[field] & anyOf) != 0;
  }

  private void setSpeed(int wanted) {
    int baud = wanted;
    int code = TtyAbi.BOTHER;
    for (int[] speed : SPEED_CODES) {
      if (Math.abs(speed[0] - wanted) * 100 <= 3 * speed[0]) {
        baud = speed[0];
        code = speed[1];
      }
    }
    fields[CONTROL_FLAGS] = TtyAbi.CS8 | TtyAbi.CREAD | TtyAbi.CLOCAL | code;
    fields[INPUT_SPEED] = baud;
    fields[OUTPUT_SPEED] = baud;
  }
}
