package dev.lkemu.cli.capture.source;

import java.io.IOException;

/** A reader that is handed a capture a line at a time. */
public interface LineReader {
  void read(String line) throws IOException;

  /** There are no more lines: hands on what is held back, or refuses what is unfinished. */
  default void end() {}
}
