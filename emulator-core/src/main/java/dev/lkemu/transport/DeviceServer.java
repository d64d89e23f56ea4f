package dev.lkemu.transport;

import dev.lkemu.Device;
import dev.lkemu.DeviceState;
import dev.lkemu.LiveI2cBus;
import dev.lkemu.advice.DiagnosticKind;
import dev.lkemu.inside.Inside;
import dev.lkemu.live.ClockKind;
import dev.lkemu.live.Engine;
import dev.lkemu.live.HostedTarget;
import dev.lkemu.live.LiveTarget;
import dev.lkemu.live.Port;
import dev.lkemu.live.Runner;
import dev.lkemu.scenario.steps.Ending;
import dev.lkemu.scenario.steps.Failure;
import dev.lkemu.scenario.steps.Script;
import dev.lkemu.scenario.steps.StepTarget.Progress;
import dev.lkemu.store.Storage;
import dev.lkemu.transport.bridge.Bridge;
import dev.lkemu.transport.net.NetworkPort;
import dev.lkemu.transport.pty.PtyPort;
import dev.lkemu.transport.stream.BusPort;
import dev.lkemu.transport.stream.StreamPort;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A live device with its ports. The exported {@code LiveDevice} is a front on this, and the command
 * line uses it whole. Any thread may call it.
 */
public final class DeviceServer implements Closeable {
  private static final int JOURNAL_ENTRIES = 256;

  private final Runner runner;
  private final LiveTarget target;
  private final @Nullable Bridge bridge;
  private @Nullable NetworkPort network;
  private @Nullable StreamPort streams;

  private DeviceServer(Runner runner, @Nullable Bridge bridge) {
    this.runner = runner;
    this.bridge = bridge;
    this.target = new LiveTarget(runner);
  }

  /** Takes over a device, with no port open. */
  public static DeviceServer start(
      Device device, ClockKind clockKind, @Nullable Path eepromFile, @Nullable Path recording)
      throws IOException {
    if (clockKind.skipsWork()) {
      Inside.machine(device)
          .advice()
          .addCaveat(
              DiagnosticKind.KEY_OVERFLOW,
              "The clock's jumps may be the cause, since a press takes none of the host's time: use --clock real to find out.");
    }
    return new DeviceServer(startRunner(device, clockKind, eepromFile, recording), null);
  }

  /** Takes over a device whose only host is a simulator, which then owns its time. */
  public static DeviceServer startBridged(
      Device device,
      ClockKind clockKind,
      @Nullable Path eepromFile,
      @Nullable Path recording,
      InetSocketAddress address)
      throws IOException {
    Runner runner = startRunner(device, ClockKind.VIRTUAL, eepromFile, recording);
    try {
      return new DeviceServer(runner, Bridge.open(runner, address, clockKind));
    } catch (IOException e) {
      runner.close();
      throw e;
    }
  }

  private static Runner startRunner(
      Device device, ClockKind clockKind, @Nullable Path eepromFile, @Nullable Path recording)
      throws IOException {
    device.keepJournal(JOURNAL_ENTRIES);
    Runner runner = new Runner(device, clockKind, Storage.open(device, eepromFile, recording));
    runner.start();
    return runner;
  }

  /** Opens one that is raw, or cooked as a newly plugged port is. */
  public PtyPort openPty(@Nullable Path link, boolean cooked) throws IOException {
    runner.run(this::requireSerial);
    PtyPort port = PtyPort.open(runner, target.read(Device::baud), cooked, link);
    add(port);
    port.start();
    return port;
  }

  public int openTcp(InetSocketAddress address) throws IOException {
    return network().listen(address, false);
  }

  public int openRfc2217(InetSocketAddress address) throws IOException {
    return network().listen(address, true);
  }

  public InputStream inputStream() {
    return streams().input();
  }

  public OutputStream outputStream() {
    return streams().output();
  }

  public LiveI2cBus i2c() {
    peek(Device::i2c);
    return new BusPort(target());
  }

  public void run(String steps) {
    run(Script.of(steps));
  }

  /** Returns how many expectations held. */
  public int run(Script script) {
    return run(script, () -> false);
  }

  /** The same, where a wait that only a host could end gives up once no host is left. */
  public int run(Script script, BooleanSupplier hostsGone) {
    try {
      return script.runOn(hosts().until(hostsGone), false);
    } finally {
      runner.run(engine -> engine.storage().confirm());
    }
  }

  /**
   * Asks once all that the hosts have written so far has been handled, and its saves are stored.
   */
  public <T> T look(Function<Device, T> question) {
    // A look from outside must not move a simulator's time.
    if (bridge == null) {
      target.await(Progress.WRITTEN);
    }
    return runner.call(
        engine -> {
          engine.storage().confirm();
          return question.apply(engine.device());
        });
  }

  /** Asks about this moment, with bytes perhaps still on their way: for views and waits. */
  public <T> T peek(Function<Device, T> question) {
    return target.read(question);
  }

  public DeviceState state() {
    return look(Device::state);
  }

  /** Waits for a user's condition, which is tested outside the lock. */
  public boolean await(BooleanSupplier condition, Duration limit) {
    return hosts().watch(condition, limit);
  }

  /** For when the hosts have finished: plays all that they wrote at once, and ends the input. */
  public void drain() {
    hosts().end(Ending.EXITED);
  }

  /** How many bytes have ever reached the device, on either bus. */
  public long bytesReceived() {
    return runner.call(Engine::bytesReceived);
  }

  /** The report of a failed test, under a heading of whole lines. */
  public Failure failure(String heading) {
    return Failure.of(heading, hosts());
  }

  public Runner runner() {
    return runner;
  }

  /** What steps run on, whoever the hosts are. */
  public HostedTarget hosts() {
    return bridge == null ? target : bridge;
  }

  public boolean hasBridge() {
    return bridge != null;
  }

  public Bridge bridge() {
    if (bridge == null) {
      throw new IllegalStateException("this device has no bridge");
    }
    return bridge;
  }

  /** For hosts on ports, which a device with a bridge cannot have. */
  public LiveTarget target() {
    if (bridge != null) {
      throw new IllegalStateException(
          "under a bridge the simulator is the only host, so no other port can be opened");
    }
    return target;
  }

  @Override
  public void close() throws IOException {
    if (bridge != null) {
      bridge.close();
    }
    runner.close();
  }

  private synchronized NetworkPort network() throws IOException {
    if (network == null) {
      runner.run(this::requireSerial);
      NetworkPort port = new NetworkPort(runner);
      add(port);
      port.start();
      network = port;
    }
    return network;
  }

  private synchronized StreamPort streams() {
    if (streams == null) {
      runner.run(this::requireSerial);
      StreamPort port = new StreamPort(runner);
      add(port);
      streams = port;
    }
    return streams;
  }

  private void requireSerial(Engine engine) {
    target();
    LiveTarget.requireSerial(engine);
  }

  private void add(Port port) {
    try {
      runner.run(engine -> engine.add(port));
    } catch (IllegalStateException e) {
      port.close();
      throw e;
    }
  }
}
