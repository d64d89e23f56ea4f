package dev.lkemu.hardware;

/** The microcontroller's time. It does one thing at once, so input waits while it is busy. */
public final class Processor {
  private long freeAt;

  public long freeAt() {
    return freeAt;
  }

  /** Starts a piece of work on the given cycle. */
  public void beginAt(long cycle) {
    freeAt = cycle;
  }

  public void spend(long cycles) {
    freeAt += cycles;
  }
}
