package dev.lkemu.transport.node.driver;

import dev.lkemu.inside.Inside;
import dev.lkemu.linux.Errno;
import dev.lkemu.linux.ErrnoException;
import dev.lkemu.live.LiveBench;
import dev.lkemu.live.Runner;
import dev.lkemu.machine.I2cSlave;
import dev.lkemu.scenario.steps.I2cMaster;
import java.time.Duration;
import java.util.List;

/**
 * A live device's bus, under an adapter that leaves no gap within a transaction.
 *
 * <p>The gaps between transactions are the host's to leave, by sleeping, which the virtual clock
 * does not see. So there the host's pauses are measured, and as much of them passes as the manual's
 * gaps need. A host that sleeps enough always takes the same device time, and one that does not is
 * still found out.
 */
final class LiveI2cWire implements I2cWire {
  /** One of the manual's gaps. */
  private final class Gap {
    private final long leastNanos;
    private long deviceStart;
    private long pausedAtStart;

    Gap(long leastMicros) {
      leastNanos = leastMicros * 1000;
      deviceStart = -leastNanos;
    }

    void begin() {
      deviceStart = deviceNanos();
      pausedAtStart = paused;
    }

    /** Lets as much of the host's pauses pass as it still lacks. */
    void fill() {
      long nanos = Math.min(leastNanos - (deviceNanos() - deviceStart), paused - pausedAtStart);
      if (nanos > 0) {
        runner.skip(Duration.ofNanos(nanos));
        paused -= nanos;
      }
    }
  }

  private final Runner runner;
  private final LiveBench bench;
  private final Gap betweenTransactions = new Gap(I2cSlave.TRANSACTION_GAP_MICROS);
  private final Gap betweenReads = new Gap(I2cSlave.READ_GAP_MICROS);

  /** How long the host has paused in all, less what has passed for the device. */
  private long paused;

  /** A reset makes the bus forget its master's pace. */
  private long pacedAfterResets = -1;

  private volatile long answeredAt = System.nanoTime();

  LiveI2cWire(Runner runner) {
    this.runner = runner;
    this.bench = new LiveBench(runner);
  }

  @Override
  public void transfer(List<I2cMessage> messages) throws ErrnoException {
    long pause = Math.max(0, System.nanoTime() - answeredAt);
    int errno;
    try {
      errno = bench.onI2c(master -> run(master, messages, pause));
    } catch (IllegalStateException e) {
      ErrnoException.require(!runner.isClosed(), Errno.ENODEV);
      throw e;
    }
    answeredAt = System.nanoTime();
    ErrnoException.require(errno == 0, errno);
  }

  private int run(I2cMaster master, List<I2cMessage> messages, long pause) {
    boolean reads = messages.stream().anyMatch(I2cMessage::isRead);
    if (pacedAfterResets != Inside.resets(runner.device())) {
      pacedAfterResets = Inside.resets(runner.device());
      master.pace(I2cMaster.Pace.HARDWARE);
    }
    if (!runner.pacing().followsWall()) {
      paused += pause;
      betweenTransactions.fill();
      if (reads) {
        betweenReads.fill();
      }
    }
    int errno = 0;
    for (int i = 0; i < messages.size() && errno == 0; i++) {
      errno = messages.get(i).runOn(master);
    }
    master.stop();
    betweenTransactions.begin();
    if (reads) {
      betweenReads.begin();
    }
    return errno;
  }

  private long deviceNanos() {
    return Inside.nanosSinceMade(runner.device());
  }
}
