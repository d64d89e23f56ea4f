package dev.lkemu.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jna.Pointer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.junit.jupiter.api.Test;

/** Against a stand-in for Windows, so it says nothing of the calls themselves. */
class WindowsOutputTest {
  private static final int DISK = 1;
  private static final int CHARACTER_DEVICE = 2;
  private static final int PIPE = 3;
  private static final String TEXT = "┌ä⣿ｱ\uD83D\uDE00┐\n";

  private final StringBuilder shown = new StringBuilder();
  private final ByteArrayOutputStream stored = new ByteArrayOutputStream();

  @Test
  void aConsoleGetsCharactersHoweverTheirBytesAreSplit() throws IOException {
    Console console = console(CHARACTER_DEVICE, stored);

    console.print(TEXT);
    for (byte each : TEXT.getBytes(UTF_8)) {
      console.out().write(each);
    }

    assertThat(shown).hasToString(TEXT + TEXT);
    assertThat(stored.size()).isZero();
  }

  @Test
  void aFileGetsUtf8() throws IOException {
    console(DISK, stored).print(TEXT);

    assertThat(stored.toString(UTF_8)).isEqualTo(TEXT);
    assertThat(shown).isEmpty();
  }

  @Test
  void aFailedWriteIsTroubleUnlessItWasToAPipe() throws IOException {
    OutputStream refusing = OutputStream.nullOutputStream();
    refusing.close();
    Console pipe = console(PIPE, refusing);
    Console file = console(DISK, refusing);

    pipe.print(TEXT);
    file.print(TEXT);

    assertThat(pipe.readerHasLeft()).isTrue();
    assertThat(pipe.outputTrouble()).isEmpty();
    assertThat(file.outputTrouble()).isPresent();
  }

  private Console console(int fileType, OutputStream bytes) {
    OutputStream out = new WindowsOutput(new Windows(fileType), Kernel32.STD_OUTPUT_HANDLE, bytes);
    return new Console(InputStream.nullInputStream(), out, OutputStream.nullOutputStream());
  }

  /** Its console takes three characters at a time. */
  private final class Windows implements Kernel32 {
    private final int fileType;

    Windows(int fileType) {
      this.fileType = fileType;
    }

    @Override
    public Pointer GetStdHandle(int which) {
      return Pointer.createConstant(which);
    }

    @Override
    public int GetFileType(Pointer handle) {
      return fileType;
    }

    @Override
    public boolean GetConsoleMode(Pointer handle, int[] mode) {
      return fileType == CHARACTER_DEVICE;
    }

    @Override
    public boolean WriteConsoleW(
        Pointer handle, char[] text, int length, int[] written, Pointer reserved) {
      written[0] = Math.min(length, 3);
      shown.append(text, 0, written[0]);
      return true;
    }
  }
}
