package dev.lkemu.live;

import dev.lkemu.Device;
import dev.lkemu.advice.NoteKind;
import dev.lkemu.inside.Inside;
import dev.lkemu.machine.Timing;
import dev.lkemu.protocol.Command;

/** Notices where the virtual clock's standing still has changed what a host or a test sees. */
final class VirtualClockWatch {
  private static final String CURE = " Use --clock fast, under which wall time counts.";

  /** A deadline in device time, and the wall time for which it has been waiting. */
  private final class Wait {
    private long deadline = Timing.NEVER;
    private long since;
    private boolean told;

    void follow(long moment) {
      if (moment != deadline) {
        deadline = moment;
        since = System.nanoTime();
        told = false;
      }
    }

    boolean isOverdue() {

      return deadline != Timing.NEVER
          && !told
          && System.nanoTime() - since >= deadline - Inside.timing(device).now();
    }
  }

  private final Device device;
  private final Wait timer = new Wait();
  private final Wait conversion = new Wait();
  private long oneWireCommands = -1;

  VirtualClockWatch(Device device) {
    this.device = device;
  }

  /** Call it whenever the device may have started a timer. */
  void follow() {
    timer.follow(Inside.timing(device).nextTimer());
    conversion.follow(Inside.timing(device).nextConversionEnd());
  }

  boolean hasTimer() {
    return timer.deadline != Timing.NEVER;
  }

  void beforeLook() {
    if (timer.isOverdue()) {
      timer.told = true;
      note(
          "A timer of the display, such as a held key's or the backlight's, would have run out by now, but the virtual clock stands still between bytes and steps.");
    }
  }

  void beforeHostInput() {
    beforeLook();
    oneWireCommands = conversion.isOverdue() ? countOneWireCommands() : -1;
  }

  /** Call it when the input has been obeyed, and before delayed replies are sent early. */
  void afterHostInput() {
    if (oneWireCommands >= 0 && countOneWireCommands() > oneWireCommands) {
      conversion.told = true;
      note(
          "The host waited for a 1-Wire conversion, but the virtual clock stood still meanwhile, so the sensor had not finished.");
    }
    if (Inside.machine(device).hasDelayedReplies()) {
      note(
          "A reply that 'fault reply-delay' holds back reached the host at once, because the virtual clock skips the delay.");
    }
  }

  private long countOneWireCommands() {
    return Inside.journal(device).history().count(Command.ONE_WIRE.label());
  }

  private void note(String message) {
    Inside.raise(device, NoteKind.CLOCK_STOOD_STILL, message + CURE);
  }
}
