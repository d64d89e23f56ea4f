package dev.lkemu.live;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.ObjLongConsumer;

/**
 * For each byte on its way out of the device, the connection in which it was asked for. A
 * connection begins when a host arrives, and a host gets no answer from an earlier one.
 */
final class ReplyOwners {
  private static final int MOST_RUNS = 1 << 14;

  private static final class Run {
    private final long connection;
    private long bytes;

    Run(long connection) {
      this.connection = connection;
    }
  }

  private final Deque<Run> runs = new ArrayDeque<>();

  void add(int bytes, long connection) {
    if (runs.isEmpty() || (runs.getLast().connection != connection && runs.size() < MOST_RUNS)) {
      runs.add(new Run(connection));
    }
    runs.getLast().bytes += bytes;
  }

  /**
   * Hands over bytes that have arrived, in runs of one connection. A wrong rate can make more than
   * were sent.
   */
  void sort(byte[] arrived, ObjLongConsumer<byte[]> deliver) {
    int from = 0;
    while (from < arrived.length) {
      Run run = runs.peek();
      int length =
          run == null || runs.size() == 1
              ? arrived.length - from
              : (int) Math.min(run.bytes, arrived.length - from);
      if (length > 0) {
        deliver.accept(
            Arrays.copyOfRange(arrived, from, from + length),
            run == null ? Port.ANYONE : run.connection);
      }
      from += length;
      if (run != null) {
        run.bytes = Math.max(0, run.bytes - length);
        if (run.bytes == 0 && runs.size() > 1) {
          runs.remove();
        }
      }
    }
  }

  /** Nothing is on its way, so whatever is still listed was lost on the cable. */
  void clear() {
    runs.clear();
  }
}
