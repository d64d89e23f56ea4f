package dev.lkemu;

import dev.lkemu.hardware.Clock;
import dev.lkemu.machine.Machine;
import java.time.Duration;
import java.util.List;

/**
 * A device's time in nanoseconds, of which the cycle count is the whole part. Keeping the fraction
 * is what makes many short waits the same as one long one. Devices on one bus move together.
 */
final class Timeline {
  private static final Duration LONGEST = Duration.ofDays(36_500);
  private static final String TOO_LATE = "a device's clock cannot run past 100 years";

  private Machine machine;
  private Clock clock;
  private List<Timeline> together = List.of(this);
  private long nanos;

  Timeline(Machine machine) {
    this.machine = machine;
    this.clock = machine.board().clock;
  }

  /** Returns a span's nanoseconds. */
  static long checkSpan(Duration span) {
    if (span.isNegative() || span.compareTo(LONGEST) > 0) {
      throw new IllegalArgumentException("time must run forward, by 100 years at most: " + span);
    }
    return span.toNanos();
  }

  Machine machine() {
    return machine;
  }

  /** Starts again from 0, with a new machine. */
  void restart(Machine fresh) {
    machine = fresh;
    clock = fresh.board().clock;
    nanos = 0;
  }

  long nanos() {
    return nanos;
  }

  /** Moves with all of these from now on. The list includes this one. */
  void join(List<Timeline> timelines) {
    together = timelines;
  }

  void advance(long span) {
    if (nanos + span > LONGEST.toNanos()) {
      throw new IllegalArgumentException(TOO_LATE);
    }
    for (Timeline timeline : together) {
      timeline.advanceAlone(span);
    }
  }

  /** Catches up, with the rest of the bus, after the machine has run by its own events. */
  void followMachine() {
    // Delayed replies can take it there. One delay past the limit still fits in a long.
    if (clock.now() > 2 * clock.cyclesIn(LONGEST.toNanos())) {
      throw new IllegalStateException(TOO_LATE);
    }
    long span = Math.max(0, clock.nanosFor(clock.now()) - nanos);
    for (Timeline timeline : together) {
      timeline.advanceAlone(span);
    }
  }

  private void advanceAlone(long span) {
    nanos += span;
    machine.runUntil(clock.cyclesIn(nanos));
  }
}
