package dev.lkemu.cli.capture.listing;

import dev.lkemu.cli.capture.source.Strays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;

/**
 * Finds a checksum at the end of each line of a list: a usual one by its arithmetic, and any other
 * by being all that keeps the lines from being commands and text.
 */
final class Checksums {
  /** The sum, its two complements, XOR, and the CRCs of SMBus, 1-Wire, Modbus, XMODEM and CCITT. */
  private static final List<Predicate<byte[]>> USUAL =
      List.of(
          line -> sum(line) == (byte) (2 * line[line.length - 1]),
          line -> sum(line) == 0,
          line -> sum(line) == -1,
          line -> remainder(line, 0x101, 0, false) == 0,
          line -> remainder(line, 0x107, 0, false) == 0,
          line -> remainder(line, 0x131, 0, true) == 0,
          line -> remainder(line, 0x18005, 0xFFFF, true) == 0,
          line -> remainder(line, 0x11021, 0, false) == 0,
          line -> remainder(line, 0x11021, 0xFFFF, false) == 0);

  private static final int WIDEST = 2;
  private static final int CUSTOM_CHARACTERS = 8;

  /** Lines may well end in one or two symbols of the ROM, such as a degree sign. */
  private static final int MOST_SYMBOLS = 2;

  private final List<Predicate<byte[]>> fitting = new ArrayList<>(USUAL);
  private final BitSet straysAtEnds = new BitSet();
  private boolean hasStraysElsewhere;
  private byte[] first = {};
  private boolean linesDiffer;

  void add(byte[] line) {
    fitting.removeIf(usual -> !usual.test(line));
    first = first.length == 0 ? line : first;
    linesDiffer |= line.length > WIDEST && !Arrays.equals(line, first);
    for (int at : new Strays(line, false).places()) {
      int value = line[at] & 0xFF;
      if (value >= CUSTOM_CHARACTERS && at >= Math.max(1, line.length - WIDEST)) {
        straysAtEnds.set(value);
      } else {
        hasStraysElsewhere |= value >= CUSTOM_CHARACTERS;
      }
    }
  }

  /** One line in thirty fits by chance, so a single one must also end in what is not text. */
  boolean areLikely() {
    int strays = hasStraysElsewhere ? 0 : straysAtEnds.cardinality();
    return strays > MOST_SYMBOLS || (!fitting.isEmpty() && (linesDiffer || strays > 0));
  }

  private static byte sum(byte[] line) {
    byte sum = 0;
    for (byte value : line) {
      sum += value;
    }
    return sum;
  }

  /** That of a line which ends in its own CRC is 0. */
  private static int remainder(byte[] line, int polynomial, int initial, boolean lowBitFirst) {
    int top = Integer.highestOneBit(polynomial);
    int rest = initial;
    for (byte value : line) {
      rest ^= (lowBitFirst ? Integer.reverse(value) >>> 24 : value & 0xFF) * (top >> Byte.SIZE);
      for (int bit = 0; bit < Byte.SIZE; bit++) {
        rest = 2 * rest < top ? 2 * rest : (2 * rest) ^ polynomial;
      }
    }
    return rest;
  }
}
