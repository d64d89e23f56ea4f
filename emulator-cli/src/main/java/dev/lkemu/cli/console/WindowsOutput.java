package dev.lkemu.cli.console;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Standard output or error on Windows. A console would read UTF-8 in its own code page, so it is
 * given characters. Files and pipes get the bytes.
 */
final class WindowsOutput extends OutputStream {
  private final Kernel32 windows;
  private final Pointer handle;
  private final OutputStream bytes;
  private final boolean isConsole;
  private final CharsetDecoder decoder =
      StandardCharsets.UTF_8.newDecoder().onMalformedInput(CodingErrorAction.REPLACE);

  /** The first bytes of a character whose rest is in the next write. */
  private ByteBuffer undecoded = ByteBuffer.allocate(0);

  WindowsOutput(Kernel32 windows, int which, OutputStream bytes) {
    this.windows = windows;
    this.handle = windows.GetStdHandle(which);
    this.bytes = bytes;
    this.isConsole = windows.GetConsoleMode(handle, new int[1]);
  }

  /** Where JNA cannot load, output in the wrong code page is better than none. */
  static OutputStream of(int which, OutputStream bytes) {
    try {
      return new WindowsOutput(Native.load("kernel32", Kernel32.class), which, bytes);
    } catch (LinkageError jnaCannotLoad) {
      return bytes;
    }
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public synchronized void write(byte[] data, int offset, int length) throws IOException {
    if (isConsole) {
      show(decode(data, offset, length));
      return;
    }
    try {
      bytes.write(data, offset, length);
    } catch (IOException e) {
      // Java gives only the system's words, but a pipe has no other reason to refuse a write.
      boolean isPipe = windows.GetFileType(handle) == Kernel32.FILE_TYPE_PIPE;
      throw isPipe ? new StandardOutput.ClosedPipeException(e) : e;
    }
  }

  private char[] decode(byte[] data, int offset, int length) {
    ByteBuffer all = ByteBuffer.allocate(undecoded.remaining() + length);
    undecoded = all.put(undecoded).put(data, offset, length).flip();
    CharBuffer text = CharBuffer.allocate(undecoded.remaining());
    decoder.decode(undecoded, text, false);
    return Arrays.copyOf(text.array(), text.position());
  }

  private void show(char[] text) throws IOException {
    int[] written = new int[1];
    for (int at = 0; at < text.length; at += written[0]) {
      char[] rest = Arrays.copyOfRange(text, at, text.length);
      if (!windows.WriteConsoleW(handle, rest, rest.length, written, null) || written[0] == 0) {
        throw new IOException("the console takes no more text");
      }
    }
  }
}
