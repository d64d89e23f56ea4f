package dev.lkemu.scenario.steps;

import dev.lkemu.Device;
import dev.lkemu.scenario.steps.StepTarget.Progress;
import dev.lkemu.text.Printable;
import java.time.Duration;
import java.util.function.Function;

/**
 * A step that looks at the device. Without a limit it is a look, which sees all that hosts have
 * written. With one it waits for the first moment at which it holds; but that something is absent
 * is never taken from a device that is behind.
 *
 * @param limit what follows {@code within}, or zero
 * @param span what follows {@code for}, or zero: how long it must go on holding from that moment
 */
public record Expectation(Check check, Duration limit, Duration span) implements Step {
  /** One look at the device. */
  public record Result(boolean holds, String actual, Runnable whenDone) {
    Result(boolean holds, String actual) {
      this(holds, actual, () -> {});
    }
  }

  /** Looks again at something that has held. */
  public interface Recheck {
    Result evaluate(boolean isLast);
  }

  /**
   * What is expected, and how to tell.
   *
   * @param recheck is applied at the moment when the look first holds
   * @param warning why it proves nothing on a device, or ""
   */
  public record Check(
      String expected,
      boolean negative,
      Function<StepTarget, Result> evaluate,
      Function<StepTarget, Recheck> recheck,
      Function<Device, String> warning) {
    Check(String expected, boolean negative, Function<StepTarget, Result> evaluate) {
      this(expected, negative, evaluate, target -> isLast -> evaluate.apply(target), device -> "");
    }

    Check(String expected, Function<StepTarget, Result> evaluate) {
      this(expected, false, evaluate);
    }

    /** For a look that cannot simply be taken again and again. */
    Check recheckedBy(Function<StepTarget, Recheck> other) {
      return new Check(expected, negative, evaluate, other, warning);
    }

    Check withWarning(Function<Device, String> other) {
      return new Check(expected, negative, evaluate, recheck, other);
    }

    /** Holds where this does not. */
    Check negated(String opposite) {
      return new Check(
          opposite,
          true,
          target -> {
            Result found = evaluate.apply(target);
            return new Result(!found.holds(), found.actual());
          });
    }
  }

  /** The two lines that follow the first in the report of a failure. */
  public static String comparison(String expected, String actual) {
    return "  expected: "
        + Printable.brief(expected)
        + "\n  actual:   "
        + Printable.brief(actual)
        + "\n";
  }

  @Override
  public void runOn(StepTarget target) {
    verify(target);
  }

  /** Runs it, and returns whether it held at the first look. */
  boolean verify(StepTarget target) {
    if (check.negative()) {
      target.await(Progress.BUFFERED);
    } else if (limit.isZero()) {
      target.await(Progress.WRITTEN);
    }
    // The look that ended the wait counts: a live device may have moved on since.
    Result[] last = new Result[1];
    boolean[] waited = new boolean[1];
    try (Watch watch = new Watch(target, check, span)) {
      target.await(
          () -> {
            last[0] = check.evaluate().apply(target);
            waited[0] |= !last[0].holds();
            if (last[0].holds() && !span.isZero()) {
              watch.begin();
            }
            return last[0].holds();
          },
          limit);
      if (!last[0].holds()) {
        throw new Step.Unmet(comparison(check.expected(), last[0].actual()), null);
      } else if (!span.isZero()) {
        watch.keep();
      }
    } finally {
      if (last[0] != null) {
        last[0].whenDone().run();
      }
    }
    return !waited[0];
  }

  /** Whether it reads like "not for this long", and means "gone by then". */
  boolean awaitsAnAbsence() {
    return check.negative() && !limit.isZero() && span.isZero();
  }

  /** Whether it needs something to have happened, and gives it no time to. */
  boolean givesNoTime() {
    return !check.negative() && limit.isZero() && span.isZero();
  }
}
