package dev.lkemu.scenario.steps;

import dev.lkemu.Device;
import dev.lkemu.DeviceState;
import dev.lkemu.render.TextView;
import org.jspecify.annotations.Nullable;

/**
 * A failed test. Its message is the report, which is the same for steps, for Java and over HTTP.
 */
public final class Failure extends AssertionError {
  private final transient Device device;
  private final transient DeviceState state;
  private String report;

  private Failure(String report, Device device, DeviceState state) {
    super(report, null);
    this.report = report;
    this.device = device;
    this.state = state;
  }

  /**
   * Reports the screen, the conversation, the advice and the circumstances.
   *
   * @param heading whole lines that say what has failed
   */
  public static Failure of(String heading, StepTarget target) {
    return of(heading, target, null);
  }

  static Failure of(String heading, StepTarget target, @Nullable DeviceState earlier) {
    Failure failure =
        target.read(
            device -> {
              DeviceState now = device.state();
              return new Failure(
                  heading + TextView.report(now, device.conversationFrom(0)),
                  device,
                  earlier == null ? now : earlier);
            });
    target.circumstances().forEach(line -> failure.append(line + "\n"));
    return failure;
  }

  public boolean isAbout(Device other) {
    return device.equals(other);
  }

  /** The device at the moment of the failure, for a picture. */
  public DeviceState state() {
    return state;
  }

  /** Adds whole lines to the report. */
  public Failure append(String lines) {
    report += lines;
    return this;
  }

  @Override
  public String getMessage() {
    return report;
  }
}
