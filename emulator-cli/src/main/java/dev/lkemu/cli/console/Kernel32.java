package dev.lkemu.cli.console;

import com.sun.jna.Pointer;
import com.sun.jna.win32.StdCallLibrary;
import org.jspecify.annotations.Nullable;

/** The calls into Windows that its standard streams take. */
@SuppressWarnings("checkstyle:MethodName")
interface Kernel32 extends StdCallLibrary {
  int STD_OUTPUT_HANDLE = -11;
  int STD_ERROR_HANDLE = -12;
  int FILE_TYPE_PIPE = 3;

  Pointer GetStdHandle(int which);

  int GetFileType(Pointer handle);

  boolean GetConsoleMode(Pointer handle, int[] mode);

  boolean WriteConsoleW(
      Pointer handle, char[] text, int length, int[] written, @Nullable Pointer reserved);
}
