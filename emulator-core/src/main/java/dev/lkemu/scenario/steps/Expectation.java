package dev.lkemu.scenario.steps;

import dev.lkemu.text.Printable;
import java.time.Duration;
import java.util.function.Function;

/**
 * A step that looks at the device. Without a limit it is a look, which sees all that hosts have
 * written. With one it waits for the first moment at which it holds; but that something is absent
 * is never taken from a device that is behind.
 */
record Expectation(Check check, Duration limit) implements Step {
  /** One look at the device. */
  record Look(boolean holds, String actual, Runnable whenDone) {
    Look(boolean holds, String actual) {
      this(holds, actual, () -> {});
    }
  }

  record Check(String expected, boolean negative, Function<Bench, Look> look) {
    Check(String expected, Function<Bench, Look> look) {
      this(expected, false, look);
    }

    /** Holds where this does not. */
    Check negated(String opposite) {
      return new Check(
          opposite,
          true,
          bench -> {
            Look found = look.apply(bench);
            return new Look(!found.holds(), found.actual());
          });
    }
  }

  @Override
  public void runOn(Bench bench) {
    if (check.negative()) {
      bench.awaitHostsToTheLast();
    } else if (limit.isZero()) {
      bench.awaitHosts();
    }
    // The look that ended the wait counts: a live device may have moved on since.
    Look[] last = new Look[1];
    bench.await(
        () -> {
          last[0] = check.look().apply(bench);
          return last[0].holds();
        },
        limit);
    Look look = last[0];
    look.whenDone().run();
    if (!look.holds()) {
      throw new Step.Unmet(Printable.brief(check.expected()), Printable.brief(look.actual()));
    }
  }
}
