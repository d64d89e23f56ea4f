package dev.lkemu.hardware;

import java.util.Arrays;

/**
 * The probes that are clipped to a board, and their time. They outlast it, when a reset replaces
 * it.
 */
public final class Probes {
  private Probe[] probes = {};
  private Clock clock = new Clock(1);
  private long earlierNanos;

  public void add(Probe probe) {
    probes = Arrays.copyOf(probes, probes.length + 1);
    probes[probes.length - 1] = probe;
  }

  public boolean isEmpty() {
    return probes.length == 0;
  }

  /** Takes its time from a new board's clock. */
  public void follow(Clock newClock) {
    clock = newClock;
  }

  /** Keeps the time that the last board has lived. */
  public void carryOver(long nanos) {
    earlierNanos += nanos;
  }

  public long earlierNanos() {
    return earlierNanos;
  }

  public void frame(boolean toDevice, int value, double baud) {
    for (Probe probe : probes) {
      probe.frame(nanos(), toDevice, value, baud);
    }
  }

  public void rxLevel(boolean high) {
    for (Probe probe : probes) {
      probe.rxLevel(nanos(), high);
    }
  }

  public void i2cStart() {
    for (Probe probe : probes) {
      probe.i2cStart(nanos());
    }
  }

  public void i2cByte(long lengthNanos, int value, boolean acknowledged) {
    for (Probe probe : probes) {
      probe.i2cByte(nanos() - lengthNanos, nanos(), value, acknowledged);
    }
  }

  public void i2cStop() {
    for (Probe probe : probes) {
      probe.i2cStop(nanos());
    }
  }

  public void oneWireReset(boolean answered) {
    for (Probe probe : probes) {
      probe.oneWireReset(nanos(), answered);
    }
  }

  public void oneWireSlot(boolean high) {
    for (Probe probe : probes) {
      probe.oneWireSlot(nanos(), high);
    }
  }

  public void output(int number, boolean on) {
    for (Probe probe : probes) {
      probe.output(nanos(), number, on);
    }
  }

  public void backlight(boolean on) {
    for (Probe probe : probes) {
      probe.backlight(nanos(), on);
    }
  }

  private long nanos() {
    return earlierNanos + clock.nanosFor(clock.now());
  }
}
