package dev.lkemu.hardware.line;

import dev.lkemu.hardware.Clock;

/**
 * A UART receiver whose pin a host drives edge by edge. It waits for a falling edge, samples the
 * middle of each bit, and keeps the byte even when the stop bit is missing.
 *
 * <p>The pin changes only at an edge, so the samples are made up for then. That leaves one event a
 * frame, and a simulator need not stop for each bit. A sample on the very cycle of an edge comes
 * first, and sees the old level.
 */
public final class EdgeReceiver {
  private static final int STOP_BIT = 9;

  /** A program that times its own bits is off by a few instructions, whatever its rate. */
  private static final double JITTER_BITS = 0.125;

  /** Enough for one of them to be a single bit long, in any ordinary data. */
  private static final int PULSES_KEPT = 16;

  /**
   * A level lasts nine bits at most within a frame, so one that lasts longer is the line's rest.
   */
  private static final double LONGEST_PULSE_BITS = 9.5;

  private final Clock clock;
  private final long[] pulses = new long[PULSES_KEPT];
  private int nextPulse;
  private boolean high = true;
  private long lastEdge = Clock.NEVER;

  private long frameStart = Clock.NEVER;
  private double bitCycles;
  private int samples;
  private int value;
  private boolean offBeat;
  private boolean restsLow;

  public EdgeReceiver(Clock clock) {
    this.clock = clock;
  }

  public boolean isHigh() {
    return high;
  }

  /** Sets the pin. The receiver's rate is read when a frame starts. */
  public void drive(boolean level, LineRate rate) {
    if (level == high) {
      return;
    }
    long now = clock.now();
    sampleUpTo(now);
    high = level;
    if (lastEdge != Clock.NEVER) {
      pulses[nextPulse] = now - lastEdge;
      nextPulse = (nextPulse + 1) % PULSES_KEPT;
    }
    lastEdge = now;
    if (frameStart == Clock.NEVER && !high) {
      frameStart = now;
      bitCycles = rate.bitCycles();
      samples = 0;
      offBeat = false;
    } else if (frameStart != Clock.NEVER) {
      double bits = (now - frameStart) / bitCycles;
      offBeat |= Math.abs(bits - Math.rint(bits)) > JITTER_BITS + LineRate.GOOD_ERROR * bits;
    }
  }

  /** The middle of the stop bit of the frame that is coming in. */
  public long nextArrival() {
    return frameStart == Clock.NEVER ? Clock.NEVER : sampleTime(STOP_BIT);
  }

  /** Ends the frame at {@link #nextArrival}. A glitch gives {@link SerialLine#NOTHING}. */
  public int arrive() {
    sampleUpTo(clock.now());
    boolean started = frameStart != Clock.NEVER;
    frameStart = Clock.NEVER;
    findRestLevel();
    return started ? value : SerialLine.NOTHING;
  }

  /** Whether the frame that has just arrived had a stop bit, and its edges where bits end. */
  public boolean wasWellFormed() {
    return high && !offBeat;
  }

  /** Whether the line was low in its latest pause, at whatever rate, as an inverted one is. */
  public boolean restsLow() {
    return restsLow;
  }

  /** Whether that frame's edges came where bits end, and the shortest pulse was one bit. */
  public boolean keptTheRate() {
    return !offBeat && Math.abs(shortestPulse() / bitCycles - 1) <= LineRate.GOOD_ERROR;
  }

  /** The shortest of the latest times between two edges, or 0 if there has been one edge. */
  public long shortestPulse() {
    long shortest = 0;
    for (long pulse : pulses) {
      shortest = shortest == 0 || (pulse > 0 && pulse < shortest) ? pulse : shortest;
    }
    return shortest;
  }

  /** The receiver lost power, and with it the frame. The pin stays as the host holds it. */
  public void abort() {
    frameStart = Clock.NEVER;
  }

  private void findRestLevel() {
    double longest = LONGEST_PULSE_BITS * shortestPulse();
    for (int age = 1; age <= PULSES_KEPT; age++) {
      if (pulses[Math.floorMod(nextPulse - age, PULSES_KEPT)] > longest) {
        // Levels alternate, and the latest pulse had the opposite of the present one.
        restsLow = high == (age % 2 == 1);
        return;
      }
    }
  }

  private void sampleUpTo(long cycle) {
    while (frameStart != Clock.NEVER && samples < STOP_BIT && sampleTime(samples) <= cycle) {
      if (samples == 0 && high) {
        frameStart = Clock.NEVER;
      }
      value = (value >> 1) | (high ? 0x80 : 0);
      samples++;
    }
  }

  private long sampleTime(int bit) {
    return frameStart + Math.round((bit + 0.5) * bitCycles);
  }
}
