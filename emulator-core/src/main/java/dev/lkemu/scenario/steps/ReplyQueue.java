package dev.lkemu.scenario.steps;

import dev.lkemu.text.Hex;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;

/** What the device has answered since a scenario last asked. */
public final class ReplyQueue {
  private static final int MOST_KEPT = 1 << 20;
  private static final int MOST_BYTES_SHOWN = 64;

  private final Consumer<byte[]> tap;
  private final ByteArrayOutputStream replies = new ByteArrayOutputStream(0);
  private long total;
  private Optional<Boolean> acknowledged = Optional.empty();

  /** With someone else who hears of every reply. */
  public ReplyQueue(Consumer<byte[]> tap) {
    this.tap = tap;
  }

  public synchronized void add(byte[] bytes) {
    replies.write(bytes, 0, Math.min(bytes.length, MOST_KEPT - replies.size()));
    total += bytes.length;
    tap.accept(bytes);
  }

  public synchronized byte[] unread() {
    return replies.toByteArray();
  }

  public String describeUnread() {
    return describe(unread());
  }

  static String describe(byte[] reply) {
    if (reply.length > MOST_BYTES_SHOWN) {
      return reply.length + " bytes: " + Hex.of(Arrays.copyOf(reply, MOST_BYTES_SHOWN));
    }
    return reply.length == 0 ? "none" : Hex.of(reply);
  }

  /** Forgets the oldest replies, and keeps any that have come since they were looked at. */
  synchronized void forget(int count) {
    byte[] all = replies.toByteArray();
    int from = Math.min(count, all.length);
    replies.reset();
    replies.write(all, from, all.length - from);
  }

  /** How many bytes it has ever been given. */
  public synchronized long total() {
    return total;
  }

  /** Takes the oldest replies, if there are so many. */
  public synchronized Optional<byte[]> take(int count) {
    if (replies.size() < count) {
      return Optional.empty();
    }
    byte[] taken = Arrays.copyOf(replies.toByteArray(), count);
    forget(count);
    return Optional.of(taken);
  }

  public synchronized void clear() {
    replies.reset();
    acknowledged = Optional.empty();
  }

  synchronized void noteTransaction(boolean wasAcknowledged) {
    acknowledged = Optional.of(wasAcknowledged);
  }

  synchronized Optional<Boolean> lastTransaction() {
    return acknowledged;
  }
}
