package dev.lkemu.live;

import dev.lkemu.Device;
import dev.lkemu.advice.NoteKind;
import dev.lkemu.inside.Inside;
import dev.lkemu.scenario.steps.Ending;
import java.time.Duration;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.BooleanSupplier;

/**
 * Moves a live device's time, feeds its line and rings its alarms. Its times are nanoseconds since
 * the device was made, and run on through a reset.
 */
final class Timekeeper {
  /** Amid a long run of input the pacer wakes this often, and not for each byte. */
  private static final long COARSE_TICK_NANOS = 5_000_000;

  private static final int LONG_RUN_BYTES = 16;

  /**
   * How long the device waits before it takes a silence for a pause: a host may be waiting for us.
   */
  private static final long GRACE_NANOS = 100_000_000;

  /** Short of the device's own limit, so that following the wall clock never meets that. */
  private static final Duration LONGEST_LIFE = Duration.ofDays(36_000);

  /** Something to do at an exact device time. */
  static final class Alarm {
    private final long nanos;
    private final Runnable action;
    private boolean rung;

    Alarm(long nanos, Runnable action) {
      this.nanos = nanos;
      this.action = action;
    }

    long nanos() {
      return nanos;
    }

    boolean hasRung() {
      return rung;
    }
  }

  private final Device device;
  private final ClockKind clockKind;
  private final Feed feed;
  private final Runnable publish;
  private final BooleanSupplier collect;
  private final Queue<Alarm> alarms = new PriorityQueue<>(Comparator.comparingLong(Alarm::nanos));
  private long epoch;
  private boolean jumping;
  private long hostInputs;
  private long hostInputBegan = System.nanoTime();
  private long lastHostInput;

  /** Time stands just short of a command's time-out, and has since then by the wall clock. */
  private boolean waitsForHost;

  private long waitingSince;

  Timekeeper(
      Device device, ClockKind clockKind, Feed feed, Runnable publish, BooleanSupplier collect) {
    this.device = device;
    this.clockKind = clockKind;
    this.feed = feed;
    this.publish = publish;
    this.collect = collect;
    this.epoch = System.nanoTime() - now();
  }

  long now() {
    return Inside.nanosSinceMade(device);
  }

  /**
   * How far the wall clock has yet to go to a device time. An I²C transaction leaves the device
   * ahead of it.
   */
  long wallNanosUntil(long nanos) {
    return nanos - (System.nanoTime() - epoch);
  }

  void catchUp() {
    if (clockKind.followsWall()) {
      advanceWithHosts(System.nanoTime() - epoch);
    }
  }

  /**
   * Goes to a time, but lets a command time out only once its host has been seen to be silent for
   * that long by the wall clock. Otherwise lkemu's lateness, or a jump, would be the host's pause.
   */
  void advanceWithHosts(long nanos) {
    do {
      long safe = Inside.timing(device).nanosBeforeStall(!feed.isEmpty());
      if (safe > 0 || now() >= nanos) {
        advanceTo(now() + Math.min(nanos - now(), safe));
      } else if (hostMayGoOn()) {
        return;
      } else {
        advanceTo(Math.min(nanos, now() + device.untilNextEvent().orElseThrow().toNanos()));
      }
    } while (now() < nanos);
  }

  /**
   * The time for which the device stood waiting for this host is dropped.
   *
   * @param lateNanos how long ago the input may have been written
   */
  void beforeHostInput(long lateNanos) {
    long wall = System.nanoTime();
    long patience = Ending.PATIENCE.toNanos();
    boolean inMidCommand = Inside.machine(device).isInMidCommand();
    if (waitsForHost && inMidCommand) {
      epoch = Math.max(epoch, wall - now());
    }
    if (wall - hostInputBegan > patience
        && (inMidCommand || (lateNanos > patience && feed.isEmpty()))) {
      Inside.raise(
          device,
          NoteKind.UNCHECKED,
          "lkemu could not check whether the host paused for a second in the middle of a command, because "
              + (clockKind.followsWall()
                  ? "it was held up for that long itself. Run it again on a machine that is less busy."
                  : "the virtual clock stood still meanwhile. Use --clock fast."));
    }
    waitsForHost = false;
    hostInputBegan = wall;
    hostInputs++;
  }

  void afterHostInput() {
    lastHostInput = System.nanoTime();
  }

  Alarm after(Duration span, Runnable action) {
    if (device.elapsed().plus(span).compareTo(LONGEST_LIFE) > 0
        || span.toNanos() > Long.MAX_VALUE / 2 - now()) {
      throw new IllegalArgumentException("a device's clock cannot run past 100 years");
    }
    Alarm alarm = new Alarm(now() + span.toNanos(), action);
    alarms.add(alarm);
    return alarm;
  }

  /** For a waiter that has given up: what was to be done then is done now. */
  void ringEarly(Alarm alarm) {
    if (alarms.remove(alarm)) {
      ring(alarm);
    }
  }

  /** Does work whose device time costs no wall time. */
  void jump(Runnable work) {
    if (jumping) {
      work.run();
      return;
    }
    long before = now();
    jumping = true;
    try {
      work.run();
    } finally {
      jumping = false;
      epoch -= now() - before;
    }
  }

  void advanceTo(long nanos) {
    do {
      long now = now();
      stepTo(now + Math.min(nanos - now, feed.nanosUntilWanted()));
      feedLine();
    } while (now() < nanos);
    publish.run();
  }

  /** Has all that was sent obeyed, at once. */
  void obeyAll() {
    jump(
        () -> {
          feedLine();
          runUntil(
              () -> Inside.machine(device).hasObeyedAll(), () -> Inside.advanceUntilObeyed(device));
        });
  }

  /** Has it answered too, however late a fault makes that, and waits out the LCD if asked to. */
  void answerAll(boolean untilIdle) {
    obeyAll();
    jump(
        () ->
            runUntil(
                untilIdle ? device::isIdle : () -> Inside.machine(device).hasHandledAll(),
                untilIdle ? device::advanceUntilIdle : device::advanceUntilHandled));
  }

  /** Moves whatever can go from the feed to the device. */
  void feedLine() {
    boolean eager = jumping || clockKind.skipsWork();
    while (!feed.isEmpty()) {
      if (!eager && (feed.isHeldUp() || feed.isLineFull())) {
        return;
      }
      if (feed.isHeldUp()) {
        jump(
            () ->
                runUntil(
                    () -> !feed.isHeldUp(),
                    feed.isAtBarrier()
                        ? device::advanceUntilIdle
                        : () -> Inside.advanceUntilObeyed(device)));
      }
      publish.run();
      feed.feedNext(eager);
    }
  }

  /** How long the pacer may sleep. */
  long wallNanosUntilDue() {
    if (!clockKind.followsWall()) {
      return Long.MAX_VALUE;
    }
    waitsForHost &= Inside.machine(device).isInMidCommand();
    if (waitsForHost) {
      return COARSE_TICK_NANOS;
    }
    long due = alarms.isEmpty() ? Long.MAX_VALUE : alarms.element().nanos;
    Duration untilEvent = device.untilNextEvent().orElse(null);
    if (untilEvent != null) {
      due = Math.min(due, now() + Math.max(untilEvent.toNanos(), coarseTick()));
    }
    return due == Long.MAX_VALUE ? due : wallNanosUntil(due);
  }

  private boolean hostMayGoOn() {
    long wall = System.nanoTime();
    if (!waitsForHost) {
      waitsForHost = true;
      waitingSince = wall;
    }
    long before = hostInputs;
    return collect.getAsBoolean()
        || hostInputs > before
        || (hostInputs > 0
            && (wall - lastHostInput < Ending.PATIENCE.toNanos()
                || wall - waitingSince < GRACE_NANOS));
  }

  /** Never past the end of the queued input, so that the reply to a final query is on time. */
  private long coarseTick() {
    long nanosPerByte = Inside.timing(device).frameNanos();
    return Math.min(COARSE_TICK_NANOS, (device.queued() - LONG_RUN_BYTES) * nanosPerByte);
  }

  /** Event by event while an alarm could fall among them, and else in one go. */
  private void runUntil(BooleanSupplier done, Runnable inOneGo) {
    while (!alarms.isEmpty() && !done.getAsBoolean()) {
      stepTo(device.untilNextEvent().map(span -> now() + span.toNanos()).orElse(Long.MAX_VALUE));
    }
    if (!done.getAsBoolean()) {
      inOneGo.run();
    }
  }

  /** Goes to a time or to the next alarm, whichever is sooner. */
  private void stepTo(long nanos) {
    long stop = alarms.isEmpty() ? nanos : Math.min(nanos, alarms.element().nanos);
    device.advance(Duration.ofNanos(Math.max(0, stop - now())));
    while (!alarms.isEmpty() && alarms.element().nanos <= now()) {
      ring(alarms.remove());
    }
  }

  private static void ring(Alarm alarm) {
    alarm.rung = true;
    alarm.action.run();
  }
}
