package dev.lkemu.transport.pty;

import dev.lkemu.advice.DiagnosticKind;
import dev.lkemu.advice.NoteKind;
import dev.lkemu.inside.Inside;
import dev.lkemu.live.Engine;
import dev.lkemu.live.Feed;
import dev.lkemu.live.Framing;
import dev.lkemu.live.Port;
import dev.lkemu.live.Runner;
import dev.lkemu.live.Threads;
import dev.lkemu.protocol.Command;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Puts a pseudo-terminal on the line. It takes a host's bytes out of the kernel as they come, where
 * a flush could discard them, and slows a fast host by stopping its output.
 *
 * <p>A reply or a key is dropped only when the kernel has confirmed that nobody has the terminal
 * open, or when a host has asked for that by flushing its input. In doubt it is delivered.
 */
public final class PtyPort implements Port {
  /** With this much waiting for the line, a host's writes wait too. */
  private static final int LOOK_AHEAD = 16 << 10;

  /** What the kernel has moved out of a flush's reach, at most. Any more may have been cut off. */
  private static final int OUT_OF_REACH = 4095;

  private static final Command[] QUERIES = {
    Command.READ_VERSION,
    Command.READ_MODULE_TYPE,
    Command.READ_CUSTOMER_DATA,
    Command.POLL_KEY,
    Command.ONE_WIRE
  };

  private final Runner runner;
  private final Pty pty;
  private final WriteWatch watch;
  private final @Nullable PtyLink link;
  private final Thread thread = Threads.daemon("pty", this::serve);

  private SettingsJudge judge;
  private Framing framing = Framing.DEVICE;
  private boolean isToldOfSettings;
  private long quietAt = System.nanoTime();
  private long connection;

  /** The host that wrote last has closed the terminal. Others may still have it open. */
  private boolean writerLeft;

  private boolean hasWritten;
  private boolean mayOweAnEarlierHost;
  private boolean answeredUnseenNews;

  /** Whether a host's leaving would leave anything to drop or undo, and so is worth a probe. */
  private boolean needsTidying;

  private int pollMillis = POLL_MILLIS;
  private boolean hasRoom = true;
  private volatile boolean closed;

  private PtyPort(Runner runner, Pty pty, WriteWatch watch, @Nullable PtyLink link) {
    this.runner = runner;
    this.pty = pty;
    this.watch = watch;
    this.link = link;
    this.judge = new SettingsJudge(pty.settings());
  }

  public static PtyPort open(Runner runner, int deviceBaud, boolean cooked, @Nullable Path link)
      throws IOException {
    Pty pty = Pty.open(deviceBaud, cooked);
    WriteWatch watch = null;
    try {
      watch = new WriteWatch(pty);
      return new PtyPort(
          runner, pty, watch, link == null ? null : PtyLink.create(link, pty.path()));
    } catch (IOException e) {
      if (watch != null) {
        watch.close();
      }
      pty.close();
      throw e;
    }
  }

  public void start() {
    thread.start();
  }

  public Path path() {
    return link == null ? pty.path() : link.link();
  }

  /** Its own name, below {@code /dev/pts}. */
  public Path terminal() {
    return pty.path();
  }

  /** The descriptor through which someone may read or change a host's settings for it. */
  public int master() {
    return pty.master();
  }

  public void dropUnread() {
    pty.dropUnread();
  }

  public Framing framing() {
    return framing;
  }

  /**
   * For someone who sees each change of the host's settings, and has collected all from before it.
   * The rate is then never in doubt. The kernel's PTY keeps no framing of its own.
   */
  public void settingsChanged(Engine engine, Framing newFraming) {
    isToldOfSettings = true;
    framing = newFraming;
    pty.forgetSettingsApplied();
    judge.accept(pty.settings());
    listenAtItsRate(engine);
  }

  @Override
  public void collect(Engine engine, boolean everything) {
    if (!engine.hasRoom(true)) {
      return;
    }
    Burst burst = new Burst(pty, watch, judge.settings());
    boolean unwatched = pty.takeUnwatched() && !isToldOfSettings;
    followHosts(engine, burst);
    noteFlush(engine, burst);
    int oldBaud = judge.settings().baud();
    long writtenSince = quietAt;
    int baud = judge.judge(engine, burst, unwatched, writtenSince);
    quietAt = burst.quietAt.orElse(quietAt);
    if (burst.bytes.length > 0) {
      hasWritten = !burst.saw(WriteWatch.CLOSED);
      needsTidying |= burst.mayHold(QUERIES);
      framing.judge(engine.device());
      byte[] bytes = convert(burst.bytes, framing::asReceived);
      engine.receive(new Feed.Item(bytes, baud).from(this, writtenSince));
      slowWriters(engine);
    }
    if (burst.settings.baud() != oldBaud || baud == ANY_BAUD) {
      listenAtItsRate(engine);
    }
    needsTidying |= burst.hasStatus(Pty.STOPPED);
  }

  @Override
  public void deliver(Engine engine, byte[] bytes, long askedIn) {
    if (askedIn < connection || !isAttached(engine)) {
      return;
    }
    byte[] heard = convert(bytes, framing::keepWord);
    // The host may read it at once and restore its settings, or be just about to make them.
    Optional<String> harm = pty.settings().harmToReply(heard);
    pty.write(heard);
    if (harm.isPresent() && pty.settings().harmToReply(heard).isPresent()) {
      Inside.raise(engine.device(), DiagnosticKind.TERMINAL_MODE, harm.get());
    }
    framing.judge(engine.device());
    needsTidying = true;
    if (askedIn != ANYONE) {
      answeredUnseenNews |= pty.hasStatus();
      if (mayOweAnEarlierHost) {
        noteStaleReply(engine);
      }
    }
  }

  @Override
  public OptionalInt hostBaud(Engine engine) {
    return isAttached(engine) ? OptionalInt.of(pty.settings().baud()) : OptionalInt.empty();
  }

  @Override
  public void lineFastForwarded(Engine engine) {
    slowWriters(engine);
  }

  @Override
  public boolean reset(Engine engine) {
    pty.dropUnread();
    pty.holdWriters(false);
    boolean attached = isAttached(engine);
    if (!attached) {
      pty.restoreSettings();
      judge = new SettingsJudge(pty.settings());
      framing = Framing.DEVICE;
    }
    mayOweAnEarlierHost = false;
    return attached;
  }

  @Override
  public void close() {
    closed = true;
    if (link != null) {
      link.remove();
    }
    pty.wake();
    Threads.join(thread);
    watch.close();
    pty.close();
  }

  private void serve() {
    int millis = POLL_MILLIS;
    while (!closed) {
      boolean news = pty.await(hasRoom, hasRoom ? watch.descriptor() : -1, millis);
      millis = runner.call(engine -> poll(engine, news));
      pty.clearExclusive();
    }
  }

  /** Returns the milliseconds until the next poll. */
  private int poll(Engine engine, boolean woken) {
    collect(engine, false);
    // The event of a close comes a moment before the hang-up, so the probe is repeated, ever
    // slower.
    if (!woken || pollMillis == 0) {
      pollMillis = Math.min(POLL_MILLIS, 2 * pollMillis + 1);
      if (needsTidying && !engine.isClosed()) {
        isAttached(engine);
      }
    }
    hasRoom = engine.hasRoom(true);
    slowWriters(engine);
    return needsTidying ? pollMillis : POLL_MILLIS;
  }

  /** If not, all that has been read came from hosts that have gone, and their replies are void. */
  private boolean isAttached(Engine engine) {
    if (watch.hasWriter() || pty.isOpenElsewhere()) {
      return true;
    }
    judge.hostLeft();
    if (needsTidying) {
      needsTidying = false;
      pty.tidyAfterHost();
      beginConnection(engine);
      engine.feed().listenAt(ANY_BAUD);
    }
    return false;
  }

  /**
   * A real port's close waits for the line, so the replies to a host that has closed come before
   * the next one's flush of its input, which drops them. Here they may still be owed.
   */
  private void followHosts(Engine engine, Burst burst) {
    if (burst.saw(WriteWatch.CLOSED)) {
      writerLeft = true;
      hasWritten = false;
      pollMillis = 0;
      pty.wake();
    }
    if (writerLeft && burst.hasStatus(Pty.INPUT_FLUSHED)) {
      if (answeredUnseenNews) {
        noteStaleReply(engine);
      }
      beginConnection(engine);
      mayOweAnEarlierHost = burst.saw(WriteWatch.CLOSED_AFTER_WRITE) && burst.mayHold(QUERIES);
    }
    answeredUnseenNews = false;
    if (burst.bytes.length > 0 || burst.saw(WriteWatch.WROTE)) {
      writerLeft = burst.saw(WriteWatch.CLOSED) || (writerLeft && !watch.hasWriter());
    }
  }

  private void beginConnection(Engine engine) {
    connection = engine.feed().beginConnection();
    writerLeft = false;
    mayOweAnEarlierHost = false;
  }

  private static void noteStaleReply(Engine engine) {
    Inside.raise(
        engine.device(),
        NoteKind.UNCHECKED,
        "The port was closed and opened again before lkemu had dealt with the first program's bytes. A PTY does not say where they end, so the second program may have got a reply that was meant for the first. 'lkemu exec --dev /dev/ttyUSB0' and TCP keep the two apart.");
  }

  /** Many libraries flush as they open, and then write at once. Their bytes arrive after all. */
  private void noteFlush(Engine engine, Burst burst) {
    int length = burst.bytes.length;
    boolean isOpening =
        !hasWritten && !burst.saw(WriteWatch.CLOSED) && length > 0 && length < OUT_OF_REACH;
    if (burst.hasStatus(Pty.OUTPUT_FLUSHED) && burst.saw(WriteWatch.WROTE) && !isOpening) {
      Inside.raise(
          engine.device(),
          NoteKind.OUTPUT_FLUSHED,
          "The host flushed its output about when it wrote, as jSerialComm's closePort does. On a PTY tcdrain does not wait, so the flush may have discarded bytes that a real port would have sent. Before the port is closed, have your test wait for the text (awaitRow, or 'expect ... within'), or have the host wait for the reply to a query such as FE 37. A host that runs under 'lkemu exec --dev' needs neither.");
    }
  }

  private void listenAtItsRate(Engine engine) {
    int baud = judge.settings().baud();
    engine.feed().listenAt(baud);
    needsTidying |= !engine.device().understands(baud);
  }

  private void slowWriters(Engine engine) {
    pty.holdWriters(!engine.clockKind().skipsWork() && engine.feed().unsent() >= LOOK_AHEAD);
  }

  private byte[] convert(byte[] bytes, IntUnaryOperator change) {
    if (framing.is8N1()) {
      return bytes;
    }
    byte[] changed = new byte[bytes.length];
    for (int i = 0; i < bytes.length; i++) {
      changed[i] = (byte) change.applyAsInt(bytes[i] & 0xFF);
    }
    return changed;
  }
}
