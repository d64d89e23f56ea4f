package dev.lkemu.benchmark;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;

/** The yardstick: a loop that only moves a cursor and stores bytes. Also the streams it is fed. */
public final class BareLoop {
  static final int REPAINT_BYTES = 24;

  private final byte[] cells = new byte[80];
  private int cursor;

  /** As a process: reads a file of whole repaints, or with no argument does nothing at all. */
  public static void main(String[] arguments) throws IOException {
    if (arguments.length == 0) {
      return;
    }
    BareLoop loop = new BareLoop();
    byte[] chunk = new byte[REPAINT_BYTES * 2730];
    try (InputStream in = Files.newInputStream(Path.of(arguments[0]))) {
      for (int length = in.read(chunk); length > 0; length = in.read(chunk)) {
        loop.feed(chunk, length);
      }
    }
    System.out.write(loop.cells);
  }

  /** FE 47, column 1, a row, and 20 characters, again and again. */
  static byte[] repaints(int count) {
    byte[] stream = text(count * REPAINT_BYTES);
    for (int i = 0; i < count; i++) {
      byte[] move = {(byte) 0xFE, 0x47, 1, (byte) (i % 4 + 1)};
      System.arraycopy(move, 0, stream, i * REPAINT_BYTES, move.length);
    }
    return stream;
  }

  static byte[] text(int length) {
    Random random = new Random(1);
    byte[] stream = new byte[length];
    for (int i = 0; i < length; i++) {
      stream[i] = (byte) (' ' + random.nextInt(95));
    }
    return stream;
  }

  int feed(byte[] stream, int length) {
    int at = cursor;
    int i = 0;
    while (i < length) {
      if (stream[i] == (byte) 0xFE) {
        at = (stream[i + 3] - 1) * 20 + stream[i + 2] - 1;
        i += 4;
      } else {
        cells[at] = stream[i++];
        at = at == cells.length - 1 ? 0 : at + 1;
      }
    }
    cursor = at;
    return at;
  }
}
