package dev.lkemu.cli.capture;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** Passes an input through, and keeps its start, from which its format can be told. */
public final class Head extends FilterInputStream {
  private static final int LENGTH = 1 << 16;

  private byte[] kept = new byte[256];
  private int length;

  public Head(InputStream in) {
    super(in);
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 1 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] buffer, int offset, int wanted) throws IOException {
    int count = in.read(buffer, offset, wanted);
    int keeping = Math.min(Math.max(0, count), LENGTH - length);
    if (length + keeping > kept.length) {
      kept = Arrays.copyOf(kept, 2 * (length + keeping));
    }
    System.arraycopy(buffer, offset, kept, length, keeping);
    length += keeping;
    return count;
  }

  @Override
  public boolean markSupported() {
    return false;
  }

  /**
   * Whether it begins with FE and an opcode, which neither text nor any known file does. This is
   * quick, and loads no reader.
   */
  public boolean opensWithCommand() {
    // FE FF is a byte-order mark, and a table may show FE as a letter before its number.
    return length > 1 && kept[0] == (byte) 0xFE && " \t,\u00FF".indexOf(kept[1] & 0xFF) < 0;
  }

  /** Whether it has FE or a control character, as a capture has only in a column of text. */
  public boolean isBinary() {
    int first = length < 2 ? -1 : (kept[0] & 0xFF) << 8 | (kept[1] & 0xFF);
    // Each half of a character beyond Latin-1 can be anything.
    if (first == 0xFEFF || first == 0xFFFE) {
      return false;
    }
    for (int i = first == 0 ? 4 : 0; i < length; i++) {
      int value = kept[i] & 0xFF;
      if (value == 0xFE || (value > 0 && value < '\t')) {
        return true;
      }
    }
    return false;
  }

  /** Waits for more of the start, and takes all that has come. False if there is no more. */
  boolean readMore() throws IOException {
    int before = length;
    byte[] block = new byte[2048];
    int count;
    do {
      count = read(block, 0, Math.min(block.length, LENGTH - length));
    } while (count > 0 && available() > 0);
    return length > before;
  }

  /** How many of its bytes are FE. */
  int prefixes() {
    int count = 0;
    for (int i = 0; i < length; i++) {
      count += kept[i] == (byte) 0xFE ? 1 : 0;
    }
    return count;
  }

  byte[] bytes() {
    return Arrays.copyOf(kept, length);
  }

  /** Whether there may be more input than it keeps. */
  boolean isFull() {
    return length == LENGTH;
  }

  byte[] wholeLines() {
    int end = length;
    while (isFull() && end > 0 && kept[end - 1] != '\n') {
      end--;
    }
    return Arrays.copyOf(kept, end);
  }

  int length() {
    return length;
  }
}
