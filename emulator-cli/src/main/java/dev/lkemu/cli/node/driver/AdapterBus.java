package dev.lkemu.cli.node.driver;

import dev.lkemu.advice.NoteKind;
import dev.lkemu.cli.linux.Activity;
import dev.lkemu.cli.linux.Errno;
import dev.lkemu.cli.linux.ErrnoException;
import dev.lkemu.inside.Inside;
import dev.lkemu.live.Engine;
import dev.lkemu.live.LiveTarget;
import dev.lkemu.live.Runner;
import dev.lkemu.machine.I2cSlave;
import dev.lkemu.scenario.steps.I2cMaster;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A live device's bus, under an adapter that leaves no gap within a transaction.
 *
 * <p>The gaps between transactions are the host's to leave, and device time does not show them. A
 * clock that follows the wall adds lkemu's own delays, so the device is told of a {@link Pause}
 * that was surely too short. The virtual clock sees no pause, so there as much of it passes as the
 * manual's gaps need, and a host that sleeps enough always takes the same device time.
 */
final class AdapterBus {
  private static final long TRANSACTION_GAP_NANOS = I2cSlave.TRANSACTION_GAP_MICROS * 1000;
  private static final long READ_GAP_NANOS = I2cSlave.READ_GAP_MICROS * 1000;
  private static final String UNCHECKED =
      "lkemu could not tell whether the host left the manual's gap before an I²C transaction: the"
          + " host was not seen to wait that long, but the machine's own delays may have hidden"
          + " some of its wait. To have i2c-too-fast checked, run it on a quieter machine, or have"
          + " the host sleep for the whole gap.";

  /** One transaction, and when its caller had the bus. */
  private static final class Turn {
    private final Activity caller;
    private final long receivedAt;
    private long deviceEnd;
    private long wireNanosAtEnd;

    /** Until it is answered, another thread's turn follows it with no pause. */
    private volatile long answeredAt;

    private volatile boolean isAnswered;

    Turn(Activity caller, long receivedAt) {
      this.caller = caller;
      this.receivedAt = receivedAt;
    }
  }

  private final Runner runner;
  private final LiveTarget target;

  /** The last turns that the display took part in. */
  private @Nullable Turn lastTransaction;

  private @Nullable Turn lastRead;

  /** How long all transactions have taken the wire. */
  private long wireNanos;

  /** Once a gap has been found short, a doubt about another adds nothing. */
  private boolean hasFoundShortGap;

  /** A reset makes the bus forget its master's pace. */
  private long pacedAfterResets = -1;

  AdapterBus(Runner runner) {
    this.runner = runner;
    this.target = new LiveTarget(runner);
  }

  /** The bus for one call, which was received at this {@link System#nanoTime}. */
  I2cWire wireFor(Activity caller, long receivedAt) {
    return messages -> transfer(new Turn(caller, receivedAt), messages);
  }

  private void transfer(Turn turn, List<I2cMessage> messages) throws ErrnoException {
    int errno;
    try {
      errno = target.onI2c((engine, master) -> run(engine, master, turn, messages));
    } catch (IllegalStateException e) {
      ErrnoException.require(!runner.isClosed(), Errno.ENODEV);
      throw e;
    }
    turn.answeredAt = System.nanoTime();
    turn.isAnswered = true;
    ErrnoException.require(errno == 0, errno);
  }

  private int run(Engine engine, I2cMaster master, Turn turn, List<I2cMessage> messages) {
    if (pacedAfterResets != Inside.resets(engine.device())) {
      pacedAfterResets = Inside.resets(engine.device());
      master.pace(I2cMaster.Pace.HARDWARE);
      lastTransaction = null;
      lastRead = null;
      hasFoundShortGap = false;
    }
    List<I2cMessage> toDisplay =
        messages.stream().filter(message -> display(engine).answersTo(message.address())).toList();
    boolean reads = toDisplay.stream().anyMatch(I2cMessage::isRead);
    if (!toDisplay.isEmpty() && lastTransaction != null) {
      leaveGap(engine, lastTransaction, turn, TRANSACTION_GAP_NANOS);
      checkGap(engine, master, lastTransaction, turn, TRANSACTION_GAP_NANOS);
    }
    if (reads && lastRead != null) {
      leaveGap(engine, lastRead, turn, READ_GAP_NANOS);
      // A read after a repeated start is the adapter's doing.
      if (messages.get(0).isRead()) {
        checkGap(engine, master, lastRead, turn, READ_GAP_NANOS);
      }
    }
    long start = deviceNanos(engine);
    int errno = 0;
    I2cMessage first = messages.get(0);
    if (messages.size() == 1 && toDisplay.isEmpty() && !first.isRead()) {
      // As one step, which shows the device whether this was a probe or had data for it.
      errno = master.write(first.address(), first.bytes()) ? 0 : Errno.ENXIO;
    } else {
      for (int i = 0; i < messages.size() && errno == 0; i++) {
        errno = messages.get(i).runOn(master);
      }
    }
    master.stop();
    turn.deviceEnd = deviceNanos(engine);
    wireNanos += turn.deviceEnd - start;
    turn.wireNanosAtEnd = wireNanos;
    lastTransaction = toDisplay.isEmpty() ? lastTransaction : turn;
    lastRead = reads ? turn : lastRead;
    return errno;
  }

  /** On the virtual clock, lets as much of the host's pause pass as a gap still lacks. */
  private void leaveGap(Engine engine, Turn last, Turn turn, long leastNanos) {
    long lacking =
        Math.min(leastNanos, pause(last, turn).atMostNanos()) - deviceNanosSince(engine, last);
    if (!runner.clockKind().followsWall() && lacking > 0) {
      engine.skip(Duration.ofNanos(lacking));
    }
  }

  /** Tells the device of a gap that was surely short, and the user of one that may have been. */
  private void checkGap(Engine engine, I2cMaster master, Turn last, Turn turn, long leastNanos) {
    Pause pause = pause(last, turn);
    if (!display(engine).wantsGaps() || pause.ownNanos() >= leastNanos) {
      return;
    }
    if (pause.atMostNanos() < leastNanos && last.equals(lastTransaction)) {
      master.gap(Duration.ofNanos(pause.atMostNanos()));
      hasFoundShortGap = true;
    } else if (!hasFoundShortGap && deviceNanosSince(engine, last) >= leastNanos) {
      Inside.raise(engine.device(), NoteKind.UNCHECKED, UNCHECKED);
    }
  }

  /** With the time that transactions between the two have taken the wire. */
  private Pause pause(Turn last, Turn turn) {
    long wall = last.isAnswered ? turn.receivedAt - last.answeredAt : 0;
    return Pause.between(last.caller, wall, turn.caller).plus(wireNanos - last.wireNanosAtEnd);
  }

  private long deviceNanosSince(Engine engine, Turn last) {
    return deviceNanos(engine) - last.deviceEnd;
  }

  private static I2cSlave display(Engine engine) {
    return Inside.machine(engine.device()).i2c();
  }

  private static long deviceNanos(Engine engine) {
    return Inside.nanosSinceMade(engine.device());
  }
}
