package dev.lkemu.scenario.steps;

import dev.lkemu.Device;
import dev.lkemu.DeviceState;
import dev.lkemu.inside.Inside;
import dev.lkemu.machine.Machine;
import dev.lkemu.scenario.steps.Expectation.Check;
import dev.lkemu.scenario.steps.Expectation.Recheck;
import dev.lkemu.scenario.steps.Expectation.Result;
import dev.lkemu.scenario.steps.StepTarget.Progress;
import dev.lkemu.verdict.ScreenReport;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sees that an expectation goes on holding for a span of time. The machine itself has it look after
 * each event, on whichever thread runs the device, so no state is too brief for it.
 *
 * <p>lkemu may be late for the end of the span. A timer that runs out after the end is then
 * ignored. A byte is not, since the host may have written it in time.
 */
final class Watch implements AutoCloseable {
  private final StepTarget target;
  private final Check check;
  private final long spanNanos;
  private final Runnable observer = this::observe;

  // All of these are used only within the target's reads and conditions, or by the machine.
  private @Nullable Recheck recheck;
  private @Nullable RuntimeException failure;
  private long deviceStart;
  private long wallStart;

  /** How far jumps have put device time ahead of the wall clock. */
  private long lead;

  private boolean spanIsOver;
  private long bytesHandledInTime;
  private boolean endedAfterTheSpan;

  Watch(StepTarget target, Check check, Duration span) {
    this.target = target;
    this.check = check;
    this.spanNanos = span.toNanos();
  }

  /** Call it within the condition that has found the expectation to hold, so as to leave no gap. */
  void begin() {
    recheck = check.recheck().apply(target);
    deviceStart = target.read(Inside::nanosSinceMade);
    wallStart = System.nanoTime();
    bytesHandledInTime = machine().bytesHandled();
    machine().addObserver(observer);
  }

  /**
   * Returns when the span is over.
   *
   * @throws Step.Unmet as soon as the expectation has failed to hold
   */
  void keep() {
    target.await(() -> evaluate(false), Duration.ofNanos(spanNanos));
    throwIfFailed();
    passTheRest();
    target.read(device -> spanIsOver = true);
    target.await(Progress.WRITTEN);
    target.read(device -> evaluate(true));
    throwIfFailed();
  }

  @Override
  public void close() {
    if (recheck != null) {
      target.read(device -> Inside.machine(device).removeObserver(observer));
    }
  }

  /**
   * A virtual clock has stood still, or the wait gave up for want of a host. Timers still count.
   */
  private void passTheRest() {
    long left = deviceStart + spanNanos - target.read(Inside::nanosSinceMade);
    if (left > 0) {
      List<String> whyTheWaitEnded = target.circumstances();
      try {
        target.pass(Duration.ofNanos(left));
      } catch (IllegalStateException e) {
        throw new IllegalStateException(
            (e.getMessage() + ". " + String.join(" ", whyTheWaitEnded)).strip(), e);
      }
    }
  }

  private void observe() {
    evaluate(false);
  }

  /** Returns whether it has failed. It must not throw into the machine. */
  private boolean evaluate(boolean isLast) {
    if (failure != null || recheck == null) {
      return failure != null;
    }
    long handled = machine().bytesHandled();
    boolean inTime = isInTime();
    bytesHandledInTime = inTime ? handled : bytesHandledInTime;
    try {
      Result evaluate = recheck.evaluate(isLast);
      if (!evaluate.holds()) {
        if (inTime || handled != bytesHandledInTime || (isLast && !endedAfterTheSpan)) {
          failure = unmet(evaluate, handled);
        }
        endedAfterTheSpan = true;
      }
    } catch (IllegalArgumentException | IllegalStateException e) {
      failure = e;
    }
    return failure != null;
  }

  private boolean isInTime() {
    // The device's own count of nanoseconds is not kept up between the events of one run.
    long passed = machine().timing().now() - deviceStart;
    lead = Math.max(lead, passed - (System.nanoTime() - wallStart));
    return !spanIsOver && passed - lead <= spanNanos;
  }

  private Step.Unmet unmet(Result evaluate, long handled) {
    DeviceState state = target.read(Device::state);
    return new Step.Unmet(
        Expectation.comparison(check.expected() + ", all the time", evaluate.actual())
            + ScreenReport.of("Screen at that moment, after " + handled + " bytes of input", state),
        state);
  }

  private void throwIfFailed() {
    target.read(
        device -> {
          if (failure != null) {
            throw failure;
          }
          return true;
        });
  }

  private Machine machine() {
    return target.read(Inside::machine);
  }
}
