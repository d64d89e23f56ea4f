package dev.lkemu.cli.capture.source;

import dev.lkemu.protocol.Chapter;
import dev.lkemu.protocol.Command;
import dev.lkemu.protocol.ModelSpec;
import dev.lkemu.protocol.Parameter;
import java.util.BitSet;

/**
 * Finds the bytes that are neither ASCII text nor part of a command. A host sends few of them, and
 * a checksum or a file of another kind has many.
 */
public final class Strays {
  private static final int PREFIXED = 0x100;
  private static final int[] MATRIX_ORBITAL = lengths(false);
  private static final int[] NEC = lengths(true);

  private final BitSet places = new BitSet();
  private int commands;

  /** Takes the commands of all models of the one protocol or the other. */
  public Strays(byte[] bytes, boolean nec) {
    int[] lengths = nec ? NEC : MATRIX_ORBITAL;
    int at = 0;
    while (at < bytes.length) {
      int value = bytes[at] & 0xFF;
      boolean isPrefix = value == Command.PREFIX && at + 1 < bytes.length;
      int length = lengths[isPrefix ? PREFIXED + (bytes[at + 1] & 0xFF) : value];
      if (isPrefix) {
        commands += length > 0 ? 1 : -1;
      }
      places.set(at, length == 0 && value != '\t' && (value < ' ' || value > 0x7F));
      at += Math.max(1, length);
    }
  }

  /** Their indexes. */
  public int[] places() {
    return places.stream().toArray();
  }

  /** By how many the commands with FE that some model knows outnumber those that none does. */
  public int knownCommands() {
    return Math.max(0, commands);
  }

  private static int[] lengths(boolean nec) {
    int[] lengths = new int[2 * PREFIXED];
    for (Command command : Command.values()) {
      if ((command.chapter() == Chapter.NEC_CONTROLS) == nec) {
        lengths[(command.isPrefixed() ? PREFIXED : 0) + command.opcode()] =
            command.openingBytes() + command.parameters().stream().mapToInt(Strays::longest).sum();
      }
    }
    return lengths;
  }

  private static int longest(Parameter parameter) {
    return switch (parameter.size()) {
      case FIXED -> parameter.bytes();
      case GPO_NUMBER, TRANSACTION_FIELD -> 1;
      case CUSTOMER_DATA, TRANSACTION_DATA -> 16;
      case STARTUP_SCREEN -> ModelSpec.MOST_STARTUP_BYTES;
    };
  }
}
