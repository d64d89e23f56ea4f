package dev.lkemu.conformance.manual;

import dev.lkemu.Device;
import dev.lkemu.scenario.Scenario;
import java.util.Locale;

/** Lets a test be written as the scenario that a user would write. */
public final class Steps {
  private Steps() {}

  /** Runs steps, whose {@code expect} lines are the assertions. Values fill in as for format. */
  public static Device assertHolds(String steps, Object... values) {
    return Scenario.run(String.format(Locale.ROOT, steps, values));
  }
}
