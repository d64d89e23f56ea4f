package dev.lkemu.scenario.steps;

/** One line of a scenario, read and ready to run. */
interface Step {
  /** A step that found the device other than it expected. */
  final class Unmet extends RuntimeException {
    Unmet(String lines) {
      super(lines);
    }
  }

  void runOn(StepTarget target);
}
