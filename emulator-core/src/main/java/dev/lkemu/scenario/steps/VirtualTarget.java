package dev.lkemu.scenario.steps;

import dev.lkemu.Device;
import dev.lkemu.Model;
import dev.lkemu.advice.Wording;
import dev.lkemu.inside.Inside;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/** Runs steps straight on a device, in virtual time. */
public final class VirtualTarget implements StepTarget {
  private static final int JOURNAL_ENTRIES = 16;

  private Device device;
  private boolean replaysRecording;
  private ReplyQueue replies = new ReplyQueue(bytes -> {});

  public VirtualTarget(Device device) {
    this.device = device;
    device.keepJournal(JOURNAL_ENTRIES);
  }

  /** What a scenario runs on until its own {@code device} step. */
  public static VirtualTarget ofScenario() {
    return new VirtualTarget(Inside.worded(Device.of(Model.LK204_25), Wording.SCENARIO));
  }

  /** Says that the coming looks were taken at exact moments, so no time may pass for them. */
  void replayRecording() {
    replaysRecording = true;
  }

  public Device device() {
    return device;
  }

  @Override
  public <T> T read(Function<Device, T> question) {
    return question.apply(device);
  }

  @Override
  public void act(Action action) {
    action.effect().accept(device);
  }

  @Override
  public void queue(byte[] bytes) {
    device.queue(bytes);
  }

  @Override
  public void setHostBaud(int baud) {
    device.setHostBaud(baud);
  }

  @Override
  public void pass(Duration span) {
    device.advance(span);
  }

  @Override
  public void actApart(Action first, Duration span, Action second) {
    act(first);
    pass(span);
    act(second);
  }

  @Override
  public boolean await(BooleanSupplier condition, Duration limit) {
    Duration left = limit;
    while (!condition.getAsBoolean()) {
      if (left.isZero()) {
        return false;
      }
      Optional<Duration> next = device.untilNextEvent();
      Duration span = next.isPresent() && next.get().compareTo(left) < 0 ? next.get() : left;
      device.advance(span);
      left = left.minus(span);
    }
    return true;
  }

  @Override
  public void await(Progress progress) {
    switch (progress) {
      case WRITTEN, BUFFERED -> obeyAcknowledgedBytes();
      case QUEUED -> Inside.advanceUntilObeyed(device);
      case IDLE -> device.advanceUntilIdle();
    }
  }

  @Override
  public void end(Ending why) {
    device.advanceUntilIdle();
    why.judge(device, false, this::act);
  }

  @Override
  public void reset() {
    // With the rest still queued, it is the reset that cuts the command short.
    Ending.RESET.judge(device, !Inside.machine(device).hasObeyedAll(), this::act);
    device.reset();
    replies.clear();
  }

  @Override
  public void replace(Device newDevice) {
    end(Ending.EXITED);
    Inside.machine(newDevice).advice().inherit(Inside.machine(device).advice());
    device = newDevice;
    device.keepJournal(JOURNAL_ENTRIES);
    replies = new ReplyQueue(bytes -> {});
  }

  @Override
  public ReplyQueue replies() {
    replies.add(device.takeReply());
    return replies;
  }

  /**
   * An I²C write ends at its last acknowledgement, when its bytes may still wait behind a slow
   * command. Where the script sets the pace, more time would hide a gap that is too short.
   */
  private void obeyAcknowledgedBytes() {
    if (!replaysRecording && Inside.isOnPacedBus(device)) {
      while (!Inside.machine(device).inputRests()) {
        device.advance(device.untilNextEvent().orElseThrow());
      }
    }
  }
}
