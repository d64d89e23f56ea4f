package dev.lkemu.cli.serving;

import dev.lkemu.Device;
import dev.lkemu.DeviceState;
import dev.lkemu.advice.AddressWatch;
import dev.lkemu.advice.DiagnosticKind;
import dev.lkemu.cli.console.Console;
import dev.lkemu.cli.console.Exit;
import dev.lkemu.cli.host.HostProcess;
import dev.lkemu.cli.report.Outcome;
import dev.lkemu.inside.Findings;
import dev.lkemu.inside.Inside;
import dev.lkemu.live.Engine;
import dev.lkemu.scenario.steps.Ending;
import dev.lkemu.scenario.steps.Failure;
import dev.lkemu.scenario.steps.Script;
import dev.lkemu.text.Hex;
import dev.lkemu.transport.DeviceServer;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.TimeoutException;

/** Sees a host through to its end under {@code exec}, and raises what only it can see. */
public final class Supervisor {
  /** A host that crashes just after its last write is still on its way out when the script ends. */
  public static final Duration GRACE = Duration.ofMillis(200);

  private final Console console;
  private final Console reports;
  private final DeviceServer live;
  private final HostProcess host;
  private final Server server;

  /** Failures are printed on {@code reports}. */
  public Supervisor(Console console, Console reports, Server server, HostProcess host) {
    this.console = console;
    this.reports = reports;
    this.live = server.live();
    this.server = server;
    this.host = host;
  }

  /**
   * Ends with the host's status. What it has left running is its own affair, as in a shell, unless
   * that has a device node, and so could open no file once lkemu has gone.
   */
  public RunEnd followHost(boolean hasNode, Duration limit)
      throws IOException, InterruptedException {
    OptionalInt ended = host.statusWithin(limit);
    if (ended.isEmpty()) {
      return timeOut("The host was still running when --timeout ran out.");
    }
    if (hasNode && host.stop()) {
      console.note(
          "--dev: what the host left running was stopped. Keep a daemon in the foreground.");
    }
    live.drain();
    checkHost(OptionalInt.empty());
    checkInput();
    int status = ended.getAsInt();
    String report =
        status == Exit.DONE
            ? ""
            : live.failure("The host ended with status " + status + ".\n").getMessage();
    return new RunEnd(status, report, live.peek(Device::state), false);
  }

  /** Ends with the script's status, once the host has been stopped. */
  public RunEnd followScript(Path steps, Duration limit) throws IOException, InterruptedException {
    Optional<Failure> failure;
    try {
      failure = run(steps, limit);
    } catch (TimeoutException e) {
      return timeOut(String.valueOf(e.getMessage()));
    }
    DeviceState seenByScript = failure.map(Failure::state).orElse(live.peek(Device::state));
    // A simulator that is held waits for its answer, and so is not about to end.
    boolean held = live.hasBridge() && live.bridge().holdsASimulator();
    host.statusWithin(held ? Duration.ZERO : GRACE);
    live.hosts().end(Ending.MAY_GO_ON);
    OptionalInt ownStatus = host.statusWithin(Duration.ZERO);
    boolean cutOff = stopHost();
    if (failure.isPresent() && ownStatus.isPresent()) {
      String line = "The host had ended, with status " + ownStatus.getAsInt() + ".\n";
      reports.print(line);
      failure.get().append(line);
    }
    checkHost(ownStatus);
    checkInput();
    return failure.isPresent()
        ? new RunEnd(Exit.EXPECTATION_FAILED, failure.get().getMessage(), seenByScript, true)
        : new RunEnd(Exit.DONE, "", cutOff ? seenByScript : live.peek(Device::state), false);
  }

  /** Ends all that still runs, and plays its backlog at once. Returns whether anything did run. */
  public boolean stopHost() {
    if (!host.isGone()) {
      // First, since a command that the stop cuts short may time out while the host is ending.
      live.runner().run(engine -> engine.act(Ending.CUT_OFF));
    }
    boolean cutOff = host.stop();
    live.hosts().end(cutOff ? Ending.STOPPED : Ending.EXITED);
    checkHost(OptionalInt.empty());
    return cutOff;
  }

  /** All of the run. */
  public Findings findings() {
    return live.peek(Inside::everRaised);
  }

  private RunEnd timeOut(String heading) throws IOException {
    // A look, so that the screen has what the host wrote in time.
    live.state();
    Failure failure = live.failure(heading + "\n");
    reports.print("TIMEOUT " + failure.getMessage());
    stopHost();
    checkInput();
    return new RunEnd(Exit.TIMED_OUT, failure.getMessage(), failure.state(), true);
  }

  private Optional<Failure> run(Path steps, Duration limit)
      throws IOException, InterruptedException, TimeoutException {
    try {
      if (TimedScript.run(() -> live.run(Script.of(steps), this::isNoHostLeft), limit) == 0) {
        console.note(Outcome.NO_EXPECTATION);
      }
      return Optional.empty();
    } catch (Failure failure) {
      reports.print("FAIL " + failure.getMessage());
      return Optional.of(failure);
    } catch (RuntimeException brokenOff) {
      // The host's end may be why a step could not run, and a recording must hold that.
      OptionalInt ownStatus = host.statusWithin(GRACE);
      // Ctrl-C interrupts the script and ends the host too, through no fault of its own.
      if (ownStatus.isPresent() && !Thread.currentThread().isInterrupted()) {
        checkHost(ownStatus);
        checkInput();
      }
      throw brokenOff;
    }
  }

  /** One that succeeded without touching the device may have asked another process to do so. */
  private boolean isNoHostLeft() {
    if (!host.isGone()) {
      return false;
    }
    return live.hasBridge()
        || live.runner()
            .call(
                engine -> {
                  boolean attached = engine.hasHost();
                  engine.collect(true);
                  return !attached && (host.hasFailed() || engine.hasMetAHost());
                });
  }

  private void checkHost(OptionalInt ownStatus) {
    host.newFailures(ownStatus).forEach(how -> raise(live, DiagnosticKind.HOST_FAILED, how));
  }

  private void checkInput() {
    if (!live.runner().call(Engine::hasMetAHost)) {
      raiseNoInput(server);
    }
  }

  public static void raiseNoInput(Server server) {
    raise(
        server.live(),
        DiagnosticKind.NO_INPUT,
        "Not one byte reached the device. "
            + server.live().<String>peek(device -> likeliestCause(server, device)));
  }

  private static String likeliestCause(Server server, Device device) {
    AddressWatch calls = Inside.machine(device).i2c().addresses();
    if (!calls.hasSeenACall()) {
      return server.wayToTheDevice();
    }
    String own = Hex.of(device.state().i2cAddress() >> 1);
    if (!calls.wasCalled()) {
      return "The host used the I²C bus, but never called the display's address, " + own + ".";
    }
    return calls.hasMissed()
        ? "The host only probed the display's address, "
            + own
            + ", and called another, where nothing answered."
        : "The host called the display's address, but wrote nothing there. For a host that only scans the bus, use --allow no-input.";
  }

  private static void raise(DeviceServer live, DiagnosticKind mistake, String message) {
    live.runner().run(engine -> Inside.raise(engine.device(), mistake, message));
  }
}
