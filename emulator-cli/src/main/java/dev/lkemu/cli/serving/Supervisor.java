package dev.lkemu.cli.serving;

import dev.lkemu.Device;
import dev.lkemu.Screen;
import dev.lkemu.advice.DiagnosticKind;
import dev.lkemu.cli.console.Console;
import dev.lkemu.cli.console.Exit;
import dev.lkemu.cli.host.Crash;
import dev.lkemu.cli.host.HostProcess;
import dev.lkemu.cli.report.Outcome;
import dev.lkemu.inside.Findings;
import dev.lkemu.inside.Inside;
import dev.lkemu.live.Engine;
import dev.lkemu.render.TextView;
import dev.lkemu.scenario.steps.Ending;
import dev.lkemu.scenario.steps.Script;
import dev.lkemu.text.Hex;
import dev.lkemu.transport.DeviceServer;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.OptionalInt;

/** Sees a host through to its end under {@code exec}, and raises what only it can see. */
public final class Supervisor {
  /** A host that crashes just after its last write is still on its way out when the script ends. */
  private static final Duration GRACE = Duration.ofMillis(200);

  private final Console console;
  private final DeviceServer live;
  private final HostProcess host;
  private final String wayToTheDevice;

  public Supervisor(Console console, Server server, HostProcess host) {
    this.wayToTheDevice = server.wayToTheDevice();
    this.console = console;
    this.live = server.live();
    this.host = host;
  }

  /**
   * Returns the host's status. What it has left running is its own affair, as in a shell, unless
   * that has a device node, and so could open no file once lkemu has gone.
   */
  public int followHost(boolean hasNode) throws IOException, InterruptedException {
    int status = host.waitFor();
    if (hasNode && host.stop()) {
      console.note(
          "--dev: what the host left running was stopped. Keep a daemon in the foreground.");
    }
    live.drain();
    console.print(TextView.framed(live.peek(Device::screen)));
    checkForCrash();
    checkInput();
    return status;
  }

  /** Returns the script's status, once the host has been stopped. */
  public int followScript(Path steps) throws IOException, InterruptedException {
    boolean passed = passes(steps);
    Screen seenByScript = live.peek(Device::screen);
    // A simulator that is held waits for its answer, and so is not about to end.
    boolean held = live.hasBridge() && live.bridge().holdsASimulator();
    host.statusWithin(held ? Duration.ZERO : GRACE);
    live.hosts().end(Ending.MAY_GO_ON);
    OptionalInt ownStatus = host.statusWithin(Duration.ZERO);
    boolean cutOff = stopHost();
    if (passed) {
      // Not the farewell of a host that was told to stop.
      console.print(TextView.framed(cutOff ? seenByScript : live.peek(Device::screen)));
    } else if (ownStatus.isPresent()) {
      console.print("The host had ended, with status " + ownStatus.getAsInt() + ".\n");
    }
    ownStatus.ifPresent(this::checkStatus);
    checkInput();
    return passed ? Exit.DONE : Exit.EXPECTATION_FAILED;
  }

  /** Ends all that still runs, and plays its backlog at once. Returns whether anything did run. */
  public boolean stopHost() {
    if (!host.isGone()) {
      // First, since a command that the stop cuts short may time out while the host is ending.
      live.runner().run(engine -> engine.act(Ending.CUT_OFF));
    }
    boolean cutOff = host.stop();
    live.hosts().end(cutOff ? Ending.STOPPED : Ending.EXITED);
    checkForCrash();
    return cutOff;
  }

  /** All of the run. */
  public Findings findings() {
    return live.peek(Inside::everRaised);
  }

  private boolean passes(Path steps) throws IOException, InterruptedException {
    try {
      if (live.run(Script.of(steps), this::isNoHostLeft) == 0) {
        console.note(Outcome.NO_EXPECTATION);
      }
      return true;
    } catch (AssertionError failure) {
      console.print("FAIL " + failure.getMessage());
      return false;
    } catch (RuntimeException brokenOff) {
      // The host's end may be why a step could not run, and a recording must hold that.
      OptionalInt ownStatus = host.statusWithin(GRACE);
      // Ctrl-C interrupts the script and ends the host too, through no fault of its own.
      if (ownStatus.isPresent() && !Thread.currentThread().isInterrupted()) {
        checkStatus(ownStatus.getAsInt());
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

  /** Being told to stop excuses any status but this. */
  private void checkForCrash() {
    host.crash()
        .ifPresent(
            crash -> raise(DiagnosticKind.HOST_FAILED, crash + " Its own output may say why."));
  }

  private void checkStatus(int status) {
    if (status != 0 && !Crash.isMeantBy(status)) {
      raise(
          DiagnosticKind.HOST_FAILED,
          "The host ended by itself, with status " + status + ". Its own output may say why.");
    }
  }

  private void checkInput() {
    if (!live.runner().call(Engine::hasMetAHost)) {
      raise(DiagnosticKind.NO_INPUT, "Not one byte reached the device. " + likeliestCause());
    }
  }

  private String likeliestCause() {
    if (live.peek(device -> Inside.machine(device).i2c().wasCalled())) {
      return "The host called the display's address, but wrote nothing. For a host that only scans the bus, use --allow no-input.";
    } else if (live.peek(device -> Inside.machine(device).i2c().hasSeenACall())) {
      return "The host used the I²C bus, but never called the display's address, "
          + Hex.of(live.<Integer>peek(device -> device.state().i2cAddress()) >> 1)
          + ".";
    }
    return wayToTheDevice;
  }

  private void raise(DiagnosticKind mistake, String message) {
    live.runner().run(engine -> Inside.raise(engine.device(), mistake, message));
  }
}
