package dev.lkemu.text;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Reads a scenario or a capture a line at a time, however it was saved: UTF-8, UTF-16 or UTF-32,
 * with or without a byte-order mark, and with LF, CRLF or CR. Bytes of a legacy code page come out
 * as U+FFFD.
 */
public final class Lines {
  private static final int LONGEST = 1 << 20;
  private static final int SNIFFED_BYTES = 4;

  private final Reader reader;
  private final char[] buffer = new char[8192];
  private int position;
  private int filled;
  private boolean afterReturn;
  private int number;

  public Lines(InputStream source) throws IOException {
    InputStream in = new BufferedInputStream(source);
    in.mark(SNIFFED_BYTES);
    Charset charset = charsetOf(in.readNBytes(SNIFFED_BYTES));
    in.reset();
    reader = new InputStreamReader(in, charset);
  }

  /** The number of the line that was read last, from 1. */
  public int number() {
    return number;
  }

  public @Nullable String next() throws IOException {
    number++;
    StringBuilder line = new StringBuilder();
    for (int character = read(); character >= 0; character = read()) {
      boolean endsCrLf = afterReturn && character == '\n';
      afterReturn = character == '\r';
      if (endsCrLf) {
        continue;
      }
      if (character == '\r' || character == '\n') {
        return line.toString();
      }
      if (line.length() == LONGEST) {
        throw new IllegalArgumentException(
            "the line is longer than the limit of 1 MiB: split it into several steps");
      }
      line.append((char) character);
    }
    return line.length() == 0 ? null : line.toString();
  }

  private int read() throws IOException {
    if (position == filled) {
      position = 0;
      filled = Math.max(0, reader.read(buffer));
    }
    return position == filled ? -1 : buffer[position++];
  }

  /** The text starts with a mark or with ASCII, so where the zeros are tells the encoding. */
  private static Charset charsetOf(byte[] start) {
    if (start.length < 2) {
      return StandardCharsets.UTF_8;
    }
    int first = ((start[0] & 0xFF) << 8) | (start[1] & 0xFF);
    boolean littleEndian = first == 0xFFFE || (start[0] != 0 && start[1] == 0);
    if (start.length == SNIFFED_BYTES && first == 0) {
      return Charset.forName("UTF-32BE");
    } else if (littleEndian) {
      boolean wide = start.length == SNIFFED_BYTES && start[2] == 0 && start[3] == 0;
      return wide ? Charset.forName("UTF-32LE") : StandardCharsets.UTF_16LE;
    }
    return first == 0xFEFF || start[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
  }
}
