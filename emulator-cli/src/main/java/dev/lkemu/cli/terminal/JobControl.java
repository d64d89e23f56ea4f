package dev.lkemu.cli.terminal;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;

/** Asks POSIX whose turn it is at the terminal. */
final class JobControl {
  private static final int STANDARD_OUTPUT = 1;

  private JobControl() {}

  /** After {@code lkemu serve &} the terminal is the shell's, and touching it would stop us. */
  static boolean isBackgroundJob() {
    if (Platform.isWindows()) {
      return false;
    }
    try {
      NativeLibrary libc = NativeLibrary.getProcess();
      int foreground = libc.getFunction("tcgetpgrp").invokeInt(new Object[] {STANDARD_OUTPUT});
      return foreground != libc.getFunction("getpgrp").invokeInt(new Object[0]);
    } catch (LinkageError cannotTell) {
      return true;
    }
  }
}
