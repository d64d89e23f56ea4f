package dev.lkemu.live;

import dev.lkemu.Bus;
import dev.lkemu.Device;
import dev.lkemu.advice.Case;
import dev.lkemu.advice.Mistake;
import dev.lkemu.inside.Inside;
import dev.lkemu.scenario.steps.Answers;
import dev.lkemu.scenario.steps.Bench;
import dev.lkemu.store.Storage;
import dev.lkemu.text.Log;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Owns a live device. There is one lock, and whichever thread takes it brings the device up to the
 * wall clock and passes on its replies. So a query is answered by the thread that read it, and the
 * pacer thread wakes only when something falls due. Nobody waits, and no user's code runs, under
 * it.
 */
public final class Runner {
  /** How far ports read ahead of the line. Beyond it a host is slowed to the line's speed. */
  public static final int LOOK_AHEAD = 1024;

  /** How far a port may read ahead when it must know what else a host has written. */
  public static final int MOST_BACKLOG = 24 << 20;

  /** How long a port that the line has no room for waits before it looks again. */
  public static final int RETRY_MILLIS = 20;

  private static final long POLL_NANOS = 10_000_000;

  /** Fair, or a host that floods the device could keep a look out for as long as it liked. */
  private final ReentrantLock lock = new ReentrantLock(true);

  private final Condition changed = lock.newCondition();
  private final Condition dueSooner = lock.newCondition();
  private final Device device;
  private final Pacing pacing;
  private final Storage storage;
  private final Feed feed;
  private final Timekeeper time;
  private final Answers answers;
  private final Outbox outbox;
  private final StillClock stillClock;
  private final List<Port> ports = new ArrayList<>();
  private final Thread pacer = Threads.daemon("pacer", this::pace);
  private @Nullable Mark hostsMark;
  private long pacerWakesAt;
  private boolean pacerSleepsForGood = true;

  private long bytesBeforeReset;
  private long lastHostInput;
  private long bytesAfterHostInput = -1;
  private boolean hostHasRead;
  private final AtomicLong changes = new AtomicLong();
  private volatile boolean closed;

  public Runner(Device device, Pacing pacing, Storage storage) {
    this.device = device;
    this.pacing = pacing;
    this.storage = storage;
    this.feed = new Feed(device, storage.recorder());
    this.time = new Timekeeper(device, pacing, feed, this::publish);
    this.answers = new Answers(storage.recorder()::replied);
    this.stillClock = new StillClock(device);
    this.outbox = new Outbox(device, feed, ports);
  }

  public void start() {
    pacer.start();
    run(this::noteChange);
  }

  /** Does work under the lock, on a device that is up to date, and then acts on its results. */
  public <T> T call(Supplier<T> work) {
    if (lock.isHeldByCurrentThread()) {
      return work.get();
    }
    // A log's appender is a user's code, and may block.
    Log.hold();
    lock.lock();
    try {
      if (!closed) {
        time.catchUp();
      }
      try {
        return work.get();
      } finally {
        pump();
      }
    } finally {
      lock.unlock();
      Log.release();
    }
  }

  public void run(Runnable work) {
    call(
        () -> {
          work.run();
          return true;
        });
  }

  /** The device's time as it stands, without the work that {@link #call} does before and after. */
  public long deviceNanos() {
    lock.lock();
    try {
      return time.now();
    } finally {
      lock.unlock();
    }
  }

  /** Waits by the wall clock for a condition of lkemu's own, which is tested under the lock. */
  public boolean await(BooleanSupplier condition, long limitNanos) {
    return awaitUnlocked(() -> call(condition::getAsBoolean), limitNanos);
  }

  /**
   * Waits by the wall clock for any condition.
   *
   * @throws IllegalStateException if the device is closed, or the thread interrupted, meanwhile
   */
  public boolean awaitUnlocked(BooleanSupplier condition, long limitNanos) {
    long start = System.nanoTime();
    while (true) {
      long seen = changes.get();
      long left = limitNanos - (System.nanoTime() - start);
      if (condition.getAsBoolean()) {
        return true;
      } else if (left <= 0) {
        return false;
      }
      checkOpen();
      pause(seen, Math.min(left, POLL_NANOS));
    }
  }

  /** Under the real clock, waits until the wall clock has caught up with the device. */
  public void awaitWall() {
    long nanos = call(time::now);
    for (long left = wallNanosUntil(nanos); left > 0; left = wallNanosUntil(nanos)) {
      checkOpen();
      pause(changes.get(), Math.min(left, POLL_NANOS));
    }
  }

  public void close() throws IOException {
    List<Port> open =
        call(
            () -> {
              closed = true;
              noteChange();
              dueSooner.signal();
              List<Port> all = List.copyOf(ports);
              ports.clear();
              return all;
            });
    open.forEach(Port::close);
    Threads.join(pacer);
    lock.lock();
    try {
      storage.close();
    } finally {
      lock.unlock();
    }
  }

  public Pacing pacing() {
    return pacing;
  }

  public boolean isClosed() {
    return closed;
  }

  public void checkOpen() {
    if (closed) {
      throw new IllegalStateException("the device has been closed");
    }
  }

  // All that follows is for callers who hold the lock.

  public Device device() {
    return device;
  }

  public List<Port> ports() {
    return ports;
  }

  public Feed feed() {
    return feed;
  }

  public Answers answers() {
    return answers;
  }

  public Storage storage() {
    return storage;
  }

  /** How many bytes have ever reached the device, on either bus. */
  public long bytesReceived() {
    return bytesBeforeReset + Inside.machine(device).bytesReceived();
  }

  /** Whether any host has sent the device a byte, or been there to get one. */
  public boolean hasMetAHost() {
    return hostHasRead || outbox.hasKeyReachedAHost() || bytesReceived() > 0;
  }

  /** Whether a port should read more from its host. */
  public boolean hasRoom(boolean everything) {
    return hasRoomBelow(everything || pacing.skipsWork() ? MOST_BACKLOG : LOOK_AHEAD);
  }

  public boolean hasRoomBelow(int backlog) {
    return !closed && feed.backlog() < backlog;
  }

  public boolean isIdle() {
    return feed.isEmpty() && Inside.machine(device).hasHandledAll();
  }

  /** Takes in what the hosts have written. */
  public void collect(boolean everything) {
    for (Port port : ports) {
      port.collect(everything);
    }
  }

  /** Returns the era that begins with a new host. It gets no reply to what was sent before. */
  public long hostArrives() {
    return feed.beginEra();
  }

  /** Takes bytes from a host. Unless the clock is real, they are answered before this returns. */
  public void receive(Feed.Item item) {
    asHost(
        item,
        () -> {
          feed.add(item);
          time.feedLine();
        });
  }

  /**
   * Does what a host does on the I²C bus, and lets the device deal with it as {@link #receive}
   * does.
   */
  public void onBus(Runnable transactions) {
    long before = answers.total();
    asHost(null, transactions);
    hostHasRead |= answers.total() > before;
  }

  public void act(Bench.Action action) {
    publish();
    storage.noteStep();
    Runnable work = () -> storage.recorder().act(action, device);
    if (pacing.skipsWork()) {
      time.jump(work);
    } else {
      work.run();
    }
    publish();
    noteChange();
  }

  /** Lets device time pass at once, whatever the clock. */
  public void skip(Duration span) {
    time.jump(() -> time.advanceTo(time.now() + span.toNanos()));
    noteChange();
  }

  /** Plays the rest of the input at once, whatever the clock. */
  public void hurry() {
    time.obeyAll();
    ports.forEach(Port::lineHurried);
    noteChange();
  }

  /** Makes the device again as it was built. Its ports stay open. */
  public void reset() {
    storage.checkResettable();
    collect(true);
    if (device.bus() == Bus.SERIAL && !hasHost() && isIdle()) {
      // Nobody is left who could finish a command.
      device.endInput();
    }
    bytesBeforeReset = bytesReceived();
    // The old device's news must be out before its clock and offsets start again.
    logNews();
    act(new Bench.Action("reset", Device::reset));
    feed.clear();
    outbox.restart();
    answers.clear();
    hostsMark = null;
    ports.forEach(Port::reset);
  }

  /** Tells when the device has dealt with all that has reached it by now. */
  public BooleanSupplier markReceived() {
    return new Mark(device, feed, null)::isPassed;
  }

  Timekeeper time() {
    return time;
  }

  /** Whether a host has lately sent part of a command, and may be about to send the rest. */
  boolean isHostInMidCommand(Duration patience) {
    return Inside.machine(device).isInMidCommand()
        && bytesAfterHostInput == bytesReceived()
        && System.nanoTime() - lastHostInput < patience.toNanos()
        && (device.bus() != Bus.SERIAL || hasHost());
  }

  long keysWithNoHost() {
    return outbox.keysWithNoHost();
  }

  public boolean hasHost() {
    return outbox.hasHost();
  }

  /** The end of what the hosts have written, or nothing if the device has dealt with it. */
  @Nullable Mark hostsMark() {
    if (hostsMark != null && hostsMark.isPassed()) {
      hostsMark = null;
    }
    return hostsMark;
  }

  boolean stillClockHasTimer() {
    return stillClock.hasTimer();
  }

  void beforeLook() {
    if (!pacing.followsWall()) {
      stillClock.beforeLook();
    }
  }

  void noteChange() {
    changes.incrementAndGet();
    changed.signalAll();
  }

  private void asHost(Feed.@Nullable Item item, Runnable input) {
    boolean still = !pacing.followsWall();
    if (still) {
      stillClock.beforeHostInput();
    }
    input.run();
    lastHostInput = System.nanoTime();
    if (pacing.skipsWork()) {
      time.obeyAll();
    } else {
      hostsMark = new Mark(device, feed, item);
    }
    bytesAfterHostInput = bytesReceived();
    if (still) {
      stillClock.afterHostInput();
      time.answerAll(false);
      stillClock.follow();
    }
    publish();
    noteChange();
  }

  /** Passes on what the device has sent. The EEPROM goes to its file before any of it. */
  private void publish() {
    byte[] reply = device.takeReply();
    if (reply.length > 0) {
      storage.confirm();
      answers.add(reply);
      noteChange();
    }
    outbox.send(reply);
  }

  /**
   * Acts on what has happened, and wakes the pacer if something now falls due before it would look.
   */
  private void pump() {
    if (closed) {
      return;
    }
    time.feedLine();
    publish();
    hostsMark();
    if (!pacing.followsWall()) {
      stillClock.follow();
    }
    logNews();
    long sleep = Math.min(storage.writeBehind(), time.wallNanosUntilDue());
    long wake = System.nanoTime() + sleep;
    if (sleep != Long.MAX_VALUE && (pacerSleepsForGood || wake - pacerWakesAt < 0)) {
      pacerWakesAt = wake;
      pacerSleepsForGood = false;
      dueSooner.signal();
    }
  }

  private void logNews() {
    for (Case first : Inside.machine(device).advice().takeNews()) {
      if (first.finding() instanceof Mistake) {
        Log.warn(first.words(1));
      } else {
        Log.note(first.words(1));
      }
    }
  }

  private long wallNanosUntil(long nanos) {
    return pacing.skipsWork() ? 0 : call(() -> time.wallNanosUntil(nanos));
  }

  private void pause(long seen, long nanos) {
    lock.lock();
    try {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      long left = nanos;
      while (changes.get() == seen && left > 0) {
        left = changed.awaitNanos(left);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted while waiting for the device", e);
    } finally {
      lock.unlock();
    }
  }

  private void pace() {
    try {
      while (!closed) {
        sleepUntilDue();
        run(
            () -> {
              pacerSleepsForGood = true;
              noteChange();
            });
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void sleepUntilDue() throws InterruptedException {
    lock.lock();
    try {
      while (!closed && (pacerSleepsForGood || pacerWakesAt - System.nanoTime() > 0)) {
        dueSooner.awaitNanos(
            pacerSleepsForGood ? Long.MAX_VALUE : pacerWakesAt - System.nanoTime());
      }
    } finally {
      lock.unlock();
    }
  }
}
