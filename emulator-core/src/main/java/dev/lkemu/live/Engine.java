package dev.lkemu.live;

import dev.lkemu.Bus;
import dev.lkemu.Device;
import dev.lkemu.Diagnostic;
import dev.lkemu.advice.Case;
import dev.lkemu.advice.DiagnosticKind;
import dev.lkemu.advice.Wording;
import dev.lkemu.inside.Inside;
import dev.lkemu.scenario.steps.Ending;
import dev.lkemu.scenario.steps.ReplyQueue;
import dev.lkemu.scenario.steps.StepTarget;
import dev.lkemu.store.Storage;
import dev.lkemu.text.Log;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A live device with its input, its time and its ports. It is not safe for threads, so the only way
 * to get it is from {@link Runner#call}, which holds the lock meanwhile.
 */
public final class Engine {
  /** How far ports read ahead of the line. Beyond it a host is slowed to the line's speed. */
  public static final int LOOK_AHEAD = 1024;

  /** How far a port may read ahead when it must know what else a host has written. */
  public static final int MOST_BACKLOG = 24 << 20;

  private final Device device;
  private final ClockKind clockKind;
  private final Storage storage;
  private final Runnable noteChange;
  private final Feed feed;
  private final Timekeeper time;
  private final ReplyQueue replies;
  private final Outbox outbox;
  private final VirtualClockWatch virtualClock;
  private final SkippedWork skippedWork;
  private final List<Port> ports = new ArrayList<>();

  private @Nullable InputWatermark hostsWatermark;
  private BooleanSupplier hasCaller = () -> false;
  private long bytesBeforeReset;
  private boolean hostHasRead;
  private boolean metAHostBeforeReset;
  private boolean hostOutlastedReset;
  private volatile boolean closed;

  Engine(Device device, ClockKind clockKind, Storage storage, Runnable noteChange) {
    this.device = device;
    this.clockKind = clockKind;
    this.storage = storage;
    this.noteChange = noteChange;
    this.feed = new Feed(device, storage.recorder());
    this.time = new Timekeeper(device, clockKind, feed, this::publish, this::collectOrFindCaller);
    this.replies = new ReplyQueue(storage.recorder()::replied);
    this.virtualClock = new VirtualClockWatch(device);
    this.skippedWork = new SkippedWork(device);
    this.outbox = new Outbox(this);
  }

  public Device device() {
    return device;
  }

  public ClockKind clockKind() {
    return clockKind;
  }

  public Feed feed() {
    return feed;
  }

  public ReplyQueue replies() {
    return replies;
  }

  public Storage storage() {
    return storage;
  }

  public boolean isClosed() {
    return closed;
  }

  public void checkOpen() {
    if (closed) {
      throw new IllegalStateException("the device has been closed");
    }
  }

  /** Puts a port on the line, until the device closes. */
  public void add(Port port) {
    checkOpen();
    ports.add(port);
  }

  /** Takes a way to tell whether a host that has no port is waiting for lkemu to take its input. */
  public void watchCallers(BooleanSupplier isWaiting) {
    hasCaller = isWaiting;
  }

  /** How many bytes have ever reached the device, on either bus. */
  public long bytesReceived() {
    return bytesBeforeReset + Inside.machine(device).bytesReceived();
  }

  public boolean hasHost() {
    return ports.stream().anyMatch(port -> port.hostBaud(this).isPresent());
  }

  /**
   * Whether any host has sent the device a byte, or been there to get one. A bus scan is neither.
   */
  public boolean hasMetAHost() {
    return metAHostBeforeReset
        || (hostHasRead && Inside.machine(device).i2c().addresses().wasUsed())
        || outbox.hasKeyReachedAHost()
        || bytesReceived() > 0;
  }

  /** Whether a port should read more from its host. */
  public boolean hasRoom(boolean everything) {
    return hasRoomBelow(everything || clockKind.skipsWork() ? MOST_BACKLOG : LOOK_AHEAD);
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
      port.collect(this, everything);
    }
  }

  /** Takes bytes from a host. Unless the clock is real, they are answered before this returns. */
  public void receive(Feed.Item item) {
    long start = device.elapsed().toNanos();
    long before = replies.total();
    asHost(
        item,
        () -> {
          feed.add(item);
          time.feedLine();
        });
    if (clockKind.skipsWork()) {
      skippedWork.afterWrite(item, device.elapsed().toNanos() - start, replies.total() > before);
    }
  }

  /**
   * Does what a host does on the I²C bus, and lets the device deal with it as {@link #receive}
   * does.
   */
  public void onBus(Runnable transactions) {
    long before = replies.total();
    asHost(null, transactions);
    hostHasRead |= replies.total() > before;
  }

  public void act(StepTarget.Action action) {
    publish();
    storage.noteStep();
    Runnable work = () -> storage.recorder().act(action, device);
    if (clockKind.skipsWork()) {
      time.jump(work);
    } else {
      work.run();
    }
    publish();
    noteChange.run();
  }

  /** Lets device time pass at once, whatever the clock. */
  public void skip(Duration span) {
    time.jump(() -> time.advanceTo(time.now() + span.toNanos()));
    noteChange.run();
  }

  /** Plays the rest of the input at once, whatever the clock. */
  public void fastForward() {
    time.obeyAll();
    ports.forEach(port -> port.lineFastForwarded(this));
    noteChange.run();
  }

  /** Ends the input. All of it must have been played. */
  public void end(Ending why, boolean hostMayBeWriting) {
    why.judge(device, hostMayBeWriting, this::act);
  }

  /** Makes the device again as it was built. Its ports stay open. */
  public void reset() {
    checkOpen();
    storage.checkResettable();
    collect(true);
    // Nothing shows that an I²C master has left.
    end(Ending.RESET, device.bus() != Bus.SERIAL || hasHost() || !isIdle());
    metAHostBeforeReset = hasMetAHost();
    bytesBeforeReset = bytesReceived();
    // The old device's news must be out before its clock and offsets start again.
    logNews();
    act(new StepTarget.Action("reset", Device::reset));
    feed.clear();
    outbox.restart();
    replies.clear();
    skippedWork.clear();
    hostsWatermark = null;
    boolean saidBefore = hostOutlastedReset;
    hostOutlastedReset = false;
    for (Port port : ports) {
      hostOutlastedReset |= port.reset(this);
    }
    if (hostOutlastedReset && !saidBefore) {
      Log.note("reset: a program still has the port open, and will get keys and replies.");
    }
  }

  /** Tells when the device has dealt with all that has reached it by now. */
  public BooleanSupplier watermarkOfReceived() {
    return new InputWatermark(device, feed, null)::isPassed;
  }

  /** Takes in what the hosts have written, and returns whether one is still waiting to be heard. */
  boolean collectOrFindCaller() {
    collect(true);
    return hasCaller.getAsBoolean();
  }

  Timekeeper time() {
    return time;
  }

  List<Port> ports() {
    return ports;
  }

  /** As {@link #skip}, for a step. It may stop short, and then counts for no host's pause. */
  void skipForStep(long nanos) {
    long start = time.now();
    time.jump(() -> time.advanceWithHosts(start + nanos));
    if (time.now() > start) {
      skippedWork.afterWait(time.now() - start);
      noteChange.run();
    }
  }

  /** The end of what the hosts have written, or nothing if the device has dealt with it. */
  @Nullable InputWatermark hostsWatermark() {
    if (hostsWatermark != null && hostsWatermark.isPassed()) {
      hostsWatermark = null;
    }
    return hostsWatermark;
  }

  void beforeLook() {
    if (!clockKind.followsWall()) {
      virtualClock.beforeLook();
    }
  }

  /** What may explain a failure, beyond the device's own state. */
  List<String> circumstances(boolean hostsHaveEnded) {
    List<String> lines = new ArrayList<>();
    if (hostsHaveEnded) {
      lines.add("No host is left, so a wait for one ends at once.");
    }
    long keys = outbox.keysWithNoHost();
    if (keys > 0) {
      lines.add(
          keys
              + (keys == 1 ? " key code was" : " key codes were")
              + " lost, because no host was attached. Wait for the host's first screen before you press a key.");
    } else if (!ports.isEmpty() && bytesReceived() == 0 && !hasHost()) {
      lines.add("No host is attached, and not one byte has reached the device.");
    }
    if (hostOutlastedReset) {
      lines.add(
          "A program still had the port open at the last reset. If an earlier test left it running, it may have taken this test's keys and replies.");
    }
    Wording wording = Inside.machine(device).advice().wording();
    if (!ports.isEmpty()
        && !hostsHaveEnded
        && device.diagnostics().stream()
            .anyMatch(each -> each.code() == Diagnostic.Code.INCOMPLETE_COMMAND)) {
      lines.add(
          wording.apply(
              "If your test stops the host, it may do so in the middle of a command. Say so first, with the step 'cut off' (cutOff() in Java)."));
    }
    if (!clockKind.followsWall() && virtualClock.hasTimer()) {
      lines.add(
          wording.apply(
              "The display has a timer running, such as a held key's, but the virtual clock stands still during a wait. Use --clock fast, or let time pass, as with the step 'wait 1s'."));
    }
    return lines;
  }

  /** Acts on what has happened, and returns the wall time until something next falls due. */
  long actOnChanges() {
    time.feedLine();
    publish();
    hostsWatermark();
    if (!clockKind.followsWall()) {
      virtualClock.follow();
    }
    logNews();
    return Math.min(storage.writeBehind(), time.wallNanosUntilDue());
  }

  /** Returns the ports, which are closed outside the lock. */
  List<Port> close() {
    closed = true;
    noteChange.run();
    List<Port> all = List.copyOf(ports);
    ports.clear();
    return all;
  }

  private void asHost(Feed.@Nullable Item item, Runnable input) {
    boolean still = !clockKind.followsWall();
    if (still) {
      virtualClock.beforeHostInput();
    }
    time.beforeHostInput(item == null ? 0 : System.nanoTime() - item.writtenSince());
    input.run();
    if (clockKind.skipsWork()) {
      time.obeyAll();
    } else {
      hostsWatermark = new InputWatermark(device, feed, item);
    }
    if (still) {
      virtualClock.afterHostInput();
      // In mid-command, skipping a reply's delay would look like a pause of the host's.
      if (!Inside.machine(device).isInMidCommand()) {
        time.answerAll(false);
      }
      virtualClock.follow();
    }
    time.afterHostInput();
    publish();
    noteChange.run();
  }

  /** Passes on what the device has sent. The EEPROM goes to its file before any of it. */
  private void publish() {
    byte[] reply = device.takeReply();
    if (reply.length > 0) {
      storage.confirm();
      replies.add(reply);
      noteChange.run();
    }
    outbox.send(reply);
  }

  private void logNews() {
    for (Case first : Inside.machine(device).advice().takeNews()) {
      if (first.finding() instanceof DiagnosticKind) {
        Log.warn(first.words(1));
      } else {
        Log.note(first.words(1));
      }
    }
  }
}
