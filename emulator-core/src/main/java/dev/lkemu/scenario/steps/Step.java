package dev.lkemu.scenario.steps;

import dev.lkemu.DeviceState;
import org.jspecify.annotations.Nullable;

/** One line of a scenario, read and ready to run. */
interface Step {
  /** A step that found the device other than it expected. */
  final class Unmet extends RuntimeException {
    /** The device when it did so, if that was some time ago. */
    final transient @Nullable DeviceState state;

    Unmet(String lines, @Nullable DeviceState state) {
      super(lines);
      this.state = state;
    }
  }

  void runOn(StepTarget target);
}
