package dev.lkemu.conformance.reference;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** Bytes as lists of numbers from 0 to 255, which compare, print and shrink well. */
public final class Bytes {
  private static final HexFormat HEX = HexFormat.ofDelimiter(" ").withUpperCase();

  private Bytes() {}

  public static List<Integer> list(byte[] bytes) {
    List<Integer> list = new ArrayList<>();
    for (byte value : bytes) {
      list.add(value & 0xFF);
    }
    return list;
  }

  public static byte[] array(List<Integer> list) {
    byte[] bytes = new byte[list.size()];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = list.get(i).byteValue();
    }
    return bytes;
  }

  public static String hex(List<Integer> list) {
    return HEX.formatHex(array(list));
  }

  /** Reads such as {@code FE 37}. */
  public static List<Integer> parse(String hex) {
    return list(HEX.parseHex(hex));
  }

  public static List<Integer> join(List<List<Integer>> parts) {
    return parts.stream().flatMap(List::stream).toList();
  }
}
