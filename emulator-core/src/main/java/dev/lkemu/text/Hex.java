package dev.lkemu.text;

import java.util.HexFormat;

/** Bytes as the manuals and the scenario language write them. */
public final class Hex {
  private static final HexFormat FORMAT = HexFormat.ofDelimiter(" ").withUpperCase();

  private Hex() {}

  public static String of(int value) {
    return FORMAT.toHexDigits((byte) value);
  }

  /**
   * The value of a command's parameter: one byte in decimal, or several in hex between brackets.
   */
  public static String parameter(byte[] value) {
    return value.length == 1 ? String.valueOf(value[0] & 0xFF) : "[" + of(value) + "]";
  }

  public static String of(byte[] bytes) {
    return FORMAT.formatHex(bytes);
  }
}
