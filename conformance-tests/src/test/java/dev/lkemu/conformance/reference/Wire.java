package dev.lkemu.conformance.reference;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.IntConsumer;

/** One direction of the serial line. A frame keeps the rate at which it began. */
final class Wire {
  final Deque<Integer> waiting = new ArrayDeque<>();
  private int inFlight;
  private long arrives = Long.MAX_VALUE;

  long nextArrival() {
    return arrives;
  }

  boolean isQuiet() {
    return waiting.isEmpty() && arrives == Long.MAX_VALUE;
  }

  void deliver(long now, IntConsumer receiver) {
    if (arrives == now) {
      arrives = Long.MAX_VALUE;
      receiver.accept(inFlight);
    }
  }

  /** Ten bits, of 8 x (divisor + 1) cycles each. */
  void startFrame(long now, int divisor) {
    if (arrives == Long.MAX_VALUE && !waiting.isEmpty()) {
      inFlight = waiting.remove();
      arrives = now + 10L * 8 * (divisor + 1);
    }
  }

  void cut() {
    waiting.clear();
    arrives = Long.MAX_VALUE;
  }
}
