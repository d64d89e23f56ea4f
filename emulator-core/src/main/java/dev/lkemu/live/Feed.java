package dev.lkemu.live;

import dev.lkemu.Device;
import dev.lkemu.advice.NoteKind;
import dev.lkemu.firmware.Settings;
import dev.lkemu.inside.Inside;
import dev.lkemu.machine.Machine;
import dev.lkemu.scenario.steps.Steps;
import dev.lkemu.store.Recorder;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What hosts and scripts have sent, in order, on its way to the device's line. Bytes at another
 * rate than those before them, or sent after a new host came, wait until those have been obeyed: as
 * if the port had been drained before it was switched or closed.
 */
public final class Feed {
  /** What an item costs beyond its bytes, so that a flood of tiny ones is bounded too. */
  private static final int ITEM_OVERHEAD = 48;

  /** At line speed the device is given little at a time, so that a host can take the rest back. */
  private static final int SLICE = 64;

  /** Bytes from a host, or with none, just its rate. */
  public static class Item {
    private final byte[] bytes;
    private final int baud;
    private @Nullable Object writer;
    private long writtenSince;
    private long dueBy;
    private long connection;
    private int taken;
    private long fedThrough = -1;

    public Item(byte[] bytes, int baud) {
      this.bytes = bytes;
      this.baud = baud;
    }

    /**
     * Names who may {@link #withdraw} it.
     *
     * @param wallNanos when the port was last seen empty: the bytes were written at any time since
     */
    public Item from(Object host, long wallNanos) {
      writer = host;
      writtenSince = wallNanos;
      return this;
    }

    long writtenSince() {
      return writer == null ? System.nanoTime() : writtenSince;
    }

    int length() {
      return bytes.length;
    }

    boolean isFed() {
      return fedThrough >= 0;
    }

    boolean hasBytes() {
      return bytes.length > 0;
    }
  }

  /** Lets nothing past until the device has been idle. */
  static final class Barrier extends Item {
    Barrier() {
      super(new byte[0], Port.ANY_BAUD);
    }
  }

  private final Device device;
  private final Recorder recorder;
  private final Deque<Item> items = new ArrayDeque<>();
  private @Nullable Item lastFed;
  private int waiting;
  private long fed;
  private long connection;
  private long lineConnection;
  private long mostLate;
  private long lastDueBy;
  private int lineBaud = Port.ANY_BAUD;
  private int lastBaudAdded = Port.ANY_BAUD;

  Feed(Device device, Recorder recorder) {
    this.device = device;
    this.recorder = recorder;
  }

  /** The bytes that have yet to start down the line, with a little more for each write. */
  public int backlog() {
    return waiting + device.queued();
  }

  /** The bytes alone. */
  public int unsent() {
    return backlog() - items.size() * ITEM_OVERHEAD;
  }

  /** The offset that the next byte to be added will have in the device's input. */
  public long nextOffset() {
    return Inside.machine(device).bytesOnTheLine() + unsent();
  }

  /** Whether any byte that a host has written since it connected has yet to start down the line. */
  public boolean hasUnsentFrom(Object host) {
    return Stream.concat(items.stream(), Stream.ofNullable(device.queued() > 0 ? lastFed : null))
        .anyMatch(
            item -> host.equals(item.writer) && item.connection == connection && item.hasBytes());
  }

  /** Takes back a host's bytes that the line has not been given, and returns how many they were. */
  public int withdraw(Object host) {
    int before = waiting;
    for (Item item : items) {
      if (host.equals(item.writer)) {
        waiting -= item.bytes.length - item.taken;
        item.taken = item.bytes.length;
      }
    }
    return before - waiting;
  }

  boolean isEmpty() {
    return items.isEmpty();
  }

  @Nullable Item lastAdded() {
    return items.peekLast() == null ? lastFed : items.peekLast();
  }

  /**
   * Returns the connection that begins with a new host. It gets no reply to what was sent before.
   */
  public long beginConnection() {
    return ++connection;
  }

  /** The connection of the bytes that the device is obeying. */
  long lineConnection() {
    return lineConnection;
  }

  void add(Item item) {
    item.connection = connection;
    if (item.writer != null) {
      allowForLateness(item);
    }
    items.add(item);
    waiting += item.bytes.length + ITEM_OVERHEAD;
    if (!(item instanceof Barrier)) {
      lastBaudAdded = item.baud;
    }
  }

  /** Has the host's end listen at a rate from here on. */
  public void listenAt(int baud) {
    if (baud != lastBaudAdded) {
      add(new Item(new byte[0], baud));
    }
  }

  /** For a device that has been reset. Whoever waits for an item finds it done. */
  void clear() {
    items.forEach(item -> item.fedThrough = 0);
    items.clear();
    lastFed = null;
    waiting = 0;
    lineBaud = Port.ANY_BAUD;
    lastBaudAdded = Port.ANY_BAUD;
  }

  /** Whether the last frame of an item has ended. */
  boolean hasCarried(Item item) {
    return item.isFed()
        && (fed - device.queued() > item.fedThrough || Inside.timing(device).isLineFromHostQuiet());
  }

  boolean isAtBarrier() {
    return items.peek() instanceof Barrier;
  }

  /** Whether the next item must wait for the device. */
  boolean isHeldUp() {
    Item next = items.peek();
    if (next == null || next.taken > 0) {
      return false;
    }
    if (next instanceof Barrier) {
      return !device.isIdle();
    }
    boolean changes =
        next.baud != lineBaud || (next.hasBytes() && next.connection != lineConnection);

    return changes && !Inside.machine(device).hasObeyedAll();
  }

  boolean isLineFull() {
    return device.queued() >= SLICE;
  }

  /** How long the device may run before it must be fed again, or frames would have a gap. */
  long nanosUntilWanted() {
    if (items.isEmpty()) {
      return Long.MAX_VALUE;
    }
    if (device.queued() == 0) {
      return device.untilNextEvent().map(Duration::toNanos).orElse(Long.MAX_VALUE);
    }
    return Inside.timing(device).nanosToSendQueued() - 1;
  }

  void feedNext(boolean whole) {
    Item item = items.element();
    if (item.taken == 0 && !(item instanceof Barrier)) {
      useRateOf(item);
      grantSlack(item);
    }
    int end = whole ? item.bytes.length : Math.min(item.bytes.length, item.taken + SLICE);
    if (end > item.taken) {
      byte[] slice = Arrays.copyOfRange(item.bytes, item.taken, end);
      item.taken = end;
      waiting -= slice.length;
      fed += slice.length;
      lineConnection = item.connection;
      recorder.queued(slice);
      device.queue(slice);
    }
    if (end == item.bytes.length) {
      items.remove();
      waiting -= ITEM_OVERHEAD;
      item.fedThrough = fed;
      lastFed = item;
    }
  }

  private void useRateOf(Item item) {
    if (item.baud != lineBaud) {
      recorder.hostBaud(item.baud);
      device.setHostBaud(item.baud);
      Inside.machine(device).serial().noteHostIsAComputer();
      lineBaud = item.baud;
    }
  }

  /**
   * The bytes that made the device busy may have been written this much before lkemu read them, and
   * so every later byte may have found it this much further on. A device at rest is owed nothing.
   */
  private void allowForLateness(Item item) {
    Machine machine = Inside.machine(device);
    if (items.isEmpty() && machine.hasObeyedAll()) {
      mostLate = 0;
      lastDueBy = 0;
    }
    mostLate = Math.max(mostLate, System.nanoTime() - item.writtenSince);
    item.dueBy = Math.max(lastDueBy, device.elapsed().toNanos() + mostLate);
    lastDueBy = item.dueBy + item.bytes.length * machine.timing().frameNanos();
    boolean waitsForRest =
        item.baud != lastBaudAdded || item.connection != lineConnection || isHeldUp();
    if (waitsForRest && machine.isSaving() && unsent() + item.length() > Settings.SMALL_BUFFER) {
      Inside.raise(
          device,
          NoteKind.UNCHECKED,
          "More than 80 bytes came from a new connection, or at a new rate, while the display was saving. lkemu held them back, and so did not check whether they overrun its buffer. To have that checked, send them without reopening or reconfiguring the port.");
    }
  }

  /** Only bytes that could overrun the buffer need any, which keeps recordings short. */
  private void grantSlack(Item item) {
    Machine machine = Inside.machine(device);
    if (machine.bytesUnhandled() + item.bytes.length > Settings.SMALL_BUFFER) {
      long start = device.elapsed().toNanos() + machine.timing().nanosToSendQueued();
      Duration slack =
          Duration.ofNanos(Math.max(0, item.dueBy - start)).truncatedTo(ChronoUnit.MICROS);
      if (!slack.isZero() || machine.serial().hasSlack()) {
        recorder.act(Steps.slack(slack), device);
      }
    }
  }
}
