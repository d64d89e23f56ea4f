package dev.lkemu.hardware.display;

/** One row of the glass, in which text is looked for. Columns count from 0. */
public interface Cells {
  int width();

  int code(int column);

  char character(int column);
}
