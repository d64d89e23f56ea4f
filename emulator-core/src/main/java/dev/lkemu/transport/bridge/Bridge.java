package dev.lkemu.transport.bridge;

import dev.lkemu.Device;
import dev.lkemu.hardware.Clock;
import dev.lkemu.hardware.line.LineRate;
import dev.lkemu.hardware.line.Uart;
import dev.lkemu.inside.Inside;
import dev.lkemu.live.HostedBench;
import dev.lkemu.live.LiveBench;
import dev.lkemu.live.Pacing;
import dev.lkemu.live.Runner;
import dev.lkemu.scenario.steps.Answers;
import dev.lkemu.scenario.steps.Steps;
import dev.lkemu.transport.bridge.SimulatedClock.Halted;
import dev.lkemu.transport.bridge.SimulatedClock.Patience;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs steps on a device whose host is a simulator, in that simulator's time. The runner's own
 * clock must stand still.
 */
public final class Bridge implements HostedBench {
  private static final Duration NO_LIMIT = Duration.ofNanos(Long.MAX_VALUE);

  /** For which a command may be left unfinished. */
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(1);

  /** A simulator that leaves this soon after a byte has cut its program short. */
  private static final Duration STILL_WRITING = Duration.ofMillis(100);

  /** A burst ends with a pause of two frames, or on a fast line with one this long. */
  private static final Duration SHORTEST_PAUSE = Duration.ofMillis(2);

  /** Enough for an Arduino to empty its buffer of 64 bytes, with pauses between them. */
  private static final int PAUSES_IN_A_BURST = 50;

  private final Runner runner;
  private final LiveBench deviceAlone;
  private final SimulatedClock clock;
  private final int port;
  private final BooleanSupplier hostsGone;
  private volatile @Nullable String halt;

  private Bridge(Runner runner, SimulatedClock clock, int port, BooleanSupplier hostsGone) {
    this.runner = runner;
    this.deviceAlone = new LiveBench(runner);
    this.clock = clock;
    this.port = port;
    this.hostsGone = hostsGone;
  }

  /** Listens for simulators. The pacing says when they may run. */
  public static Bridge open(Runner runner, InetSocketAddress address, Pacing pacing)
      throws IOException {
    return open(runner, address, pacing, Patience.USUAL);
  }

  static Bridge open(Runner runner, InetSocketAddress address, Pacing pacing, Patience patience)
      throws IOException {
    Door door = new Door(address, runner.call(() -> runner.device().bus()));
    SimulatedClock clock = new SimulatedClock(runner, door, pacing, patience);
    clock.start();
    return new Bridge(runner, clock, door.port(), () -> false);
  }

  public int port() {
    return port;
  }

  /** For a run with no script: under the virtual clock, lets simulators run as fast as they can. */
  public void release() {
    clock.runUnasked();
  }

  public boolean holdsASimulator() {
    return clock.absence() == null && !clock.hasHungUp();
  }

  public void close() {
    clock.close();
  }

  @Override
  public Bridge until(BooleanSupplier gone) {
    return new Bridge(runner, clock, port, gone);
  }

  @Override
  public <T> T read(Function<Device, T> question) {
    return deviceAlone.read(question);
  }

  @Override
  public void act(Action action) {
    runner.run(
        () -> {
          runner.checkOpen();
          runner.act(action);
        });
  }

  /** The bytes share the line with the simulator's, at its rate. */
  @Override
  public void queue(byte[] bytes) {
    runner.run(
        () -> {
          runner.checkOpen();
          deviceAlone.requireRoomFor(bytes);
          runner.storage().recorder().queued(bytes);
          runner.device().queue(bytes);
        });
  }

  @Override
  public void setHostBaud(int baud) {
    throw new IllegalStateException("under a bridge, the simulator sets the host's rate");
  }

  @Override
  public void pass(Duration span) {
    clock.await(() -> false, span, hostsGone);
  }

  @Override
  public void actApart(Action first, Duration span, Action second) {
    act(first);
    try {
      pass(span);
    } finally {
      if (!runner.isClosed()) {
        act(second);
      }
    }
  }

  /** A sketch may never let the device be idle, and nothing can hold its bytes back. */
  @Override
  public void settle() {
    awaitHosts();
  }

  @Override
  public void awaitHostsToTheLast() {
    sync();
  }

  @Override
  public void sync() {
    awaitEndOfBurst();
    awaitHosts();
  }

  @Override
  public void awaitHosts() {
    long resets = read(Inside::resets);
    long carried = read(Bridge::lastArrival);
    awaitDevice(
        () ->
            runner.device().cycles() >= carried
                || uart(runner.device()).hasReceivedAll()
                || Inside.resets(runner.device()) != resets);
    awaitDevice(runner.call(runner::markReceived));
  }

  @Override
  public boolean await(BooleanSupplier condition, Duration limit) {
    return watch(() -> runner.call(condition::getAsBoolean), limit);
  }

  @Override
  public boolean watch(BooleanSupplier condition, Duration limit) {
    halt = null;
    try {
      return clock.await(condition, limit, hostsGone);
    } catch (Halted e) {
      halt = e.getMessage();
      return false;
    }
  }

  /** It waits out a frame that is being made of edges, whose second half would read as garbage. */
  @Override
  public void reset() {
    awaitDevice(() -> uart(runner.device()).rxPin().nextArrival() == Clock.NEVER);
    clock.reset();
  }

  @Override
  public void replace(Device device) {
    deviceAlone.replace(device);
  }

  @Override
  public Answers answers() {
    return runner.answers();
  }

  @Override
  public List<String> circumstances() {
    String halted = halt;
    if (halted != null) {
      return List.of("The wait ended early: " + halted + ".");
    }
    String absence = clock.absence();
    return absence == null ? List.of() : List.of("Nothing drives the display: " + absence + ".");
  }

  @Override
  public void finish() {
    clock.finish();
    deviceAlone.finishCutOff();
    if (read(device -> Inside.machine(device).isInMidCommand())
        && clock.silence().compareTo(STILL_WRITING) < 0) {
      act(Steps.CUT_OFF);
    }
    deviceAlone.finish();
  }

  @Override
  public void finishCutOff() {
    clock.finish();
    deviceAlone.finishCutOff();
  }

  @Override
  public void finishUnlessWriting() {
    try {
      until(() -> true).awaitRestOfCommand();
    } catch (Halted e) {
      e.throwUnlessForWantOfASimulator();
    }
  }

  /**
   * What a sketch has written may still be in its own buffer, where it cannot be seen. It comes out
   * with no pause, though.
   */
  private void awaitEndOfBurst() {
    Duration twoFrames = Duration.ofSeconds(2 * LineRate.FRAME_BITS).dividedBy(read(Device::baud));
    Duration pause = Collections.max(List.of(twoFrames, SHORTEST_PAUSE));
    Duration left = pause.multipliedBy(PAUSES_IN_A_BURST);
    try {
      while (clock.absence() == null) {
        Duration span = Collections.min(List.of(pause.minus(clock.silence()), left));
        if (span.compareTo(Duration.ZERO) <= 0) {
          return;
        }
        pass(span);
        left = left.minus(span);
      }
    } catch (Halted e) {
      e.throwUnlessForWantOfASimulator();
    }
  }

  private void awaitRestOfCommand() {
    sync();
    long received = runner.call(runner::bytesReceived);
    if (read(device -> Inside.machine(device).isInMidCommand())
        && !clock.await(
            () -> runner.call(runner::bytesReceived) != received, LONGEST_PAUSE, hostsGone)) {
      runner.run(runner.device()::endInput);
    }
  }

  private void awaitDevice(BooleanSupplier done) {
    clock.await(() -> runner.call(done::getAsBoolean), NO_LIMIT, hostsGone);
  }

  /** The cycle by which all that is on its way now will have arrived. */
  private static long lastArrival(Device device) {
    Uart uart = uart(device);
    long frames = uart.inbound().isQuiet() ? 0 : device.queued() + 1L;
    long byPin = uart.rxPin().nextArrival();
    return Math.max(
        device.cycles() + frames * uart.hostRate().frameCycles(), byPin == Clock.NEVER ? 0 : byPin);
  }

  private static Uart uart(Device device) {
    return Inside.machine(device).board().uart;
  }
}
