package dev.lkemu.hardware;

import java.util.Arrays;

/** The general purpose outputs, numbered from 1 as on the board. */
public final class Outputs {
  private final boolean[] on;

  public Outputs(int count) {
    on = new boolean[count];
  }

  public int count() {
    return on.length;
  }

  public boolean isOn(int number) {
    return on[number - 1];
  }

  public void set(int number, boolean value) {
    on[number - 1] = value;
  }

  public void allOff() {
    Arrays.fill(on, false);
  }
}
