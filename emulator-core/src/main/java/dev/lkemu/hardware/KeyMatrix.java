package dev.lkemu.hardware;

import java.util.Arrays;

/**
 * The 5x5 keypad's contacts. A key counts once it has been down for the debounce time; a release is
 * not debounced. Each key is timed on its own, as if the matrix had diodes: there are no ghost
 * keys.
 */
public final class KeyMatrix {
  public static final int KEYS = 25;

  private static final long DEBOUNCE_STEP_MICROS = 6554;

  private final Clock clock;
  private final boolean[] down = new boolean[KEYS];
  private final boolean[] counted = new boolean[KEYS];
  private final long[] countsAt = new long[KEYS];
  private long nextCount = Clock.NEVER;
  private long debounceCycles;
  private boolean scanning;

  public KeyMatrix(Clock clock) {
    this.clock = clock;
    Arrays.fill(countsAt, Clock.NEVER);
  }

  public void setDebounce(int steps) {
    debounceCycles = clock.micros(steps * DEBOUNCE_STEP_MICROS);
  }

  public long debounceCycles() {
    return debounceCycles;
  }

  /** Power comes or goes. A key that is held through it is debounced afresh. */
  public void setScanning(boolean on) {
    scanning = on;
    Arrays.fill(counted, false);
    for (int key = 0; key < KEYS; key++) {
      countsAt[key] = on && down[key] ? clock.now() + debounceCycles : Clock.NEVER;
    }
    findNextCount();
  }

  public boolean isDown(int key) {
    return down[key];
  }

  public void hold(int key) {
    if (!down[key] && scanning) {
      countsAt[key] = clock.now() + debounceCycles;
      findNextCount();
    }
    down[key] = true;
  }

  /** Lets a key up, and returns whether its press had counted. */
  public boolean release(int key) {
    boolean hadCounted = counted[key];
    down[key] = false;
    counted[key] = false;
    countsAt[key] = Clock.NEVER;
    findNextCount();
    return hadCounted;
  }

  public long nextCount() {
    return nextCount;
  }

  /** Returns the key that counts now. Keys that count together come in the order of the scan. */
  public int count() {
    int key = 0;
    while (countsAt[key] != nextCount) {
      key++;
    }
    counted[key] = true;
    countsAt[key] = Clock.NEVER;
    findNextCount();
    return key;
  }

  private void findNextCount() {
    nextCount = Clock.NEVER;
    for (long cycle : countsAt) {
      nextCount = Math.min(nextCount, cycle);
    }
  }
}
