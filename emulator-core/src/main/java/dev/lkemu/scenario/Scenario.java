package dev.lkemu.scenario;

import dev.lkemu.Device;
import dev.lkemu.scenario.steps.Script;
import dev.lkemu.scenario.steps.VirtualTarget;
import java.nio.file.Path;

/**
 * Runs the scenario language in virtual time, as {@code lkemu test} does.
 *
 * <p>A failed expectation throws an {@link AssertionError} with the line, the screen and the last
 * commands. A mistake in the text throws an {@link IllegalArgumentException} with the line and what
 * was expected there.
 */
public final class Scenario {
  private Scenario() {}

  /**
   * Runs a file, and returns its last device.
   *
   * @throws java.io.UncheckedIOException if it cannot be read
   */
  public static Device run(Path file) {
    return run(Script.of(file));
  }

  /** Runs steps, one a line, and returns their last device. */
  public static Device run(String steps) {
    return run(Script.of(steps));
  }

  /** Runs steps on a device. Replies that they look at are taken from it. */
  public static void run(String steps, Device device) {
    Script.of(steps).runOn(new VirtualTarget(device), false);
  }

  private static Device run(Script script) {
    VirtualTarget target = VirtualTarget.ofScenario();
    script.runOn(target, true);
    return target.device();
  }
}
