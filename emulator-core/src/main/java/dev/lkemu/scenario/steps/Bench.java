package dev.lkemu.scenario.steps;

import dev.lkemu.Device;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;

/** What steps run on: a device in virtual time, or a live one with hosts attached. */
public interface Bench {
  /**
   * Something done to the device.
   *
   * @param step the words that a recording replays it by
   */
  record Action(String step, Consumer<Device> effect) {}

  /** Looks at the device without changing it. */
  <T> T read(Function<Device, T> question);

  void act(Action action);

  void queue(byte[] bytes);

  /** The rate of what {@link #queue} sends, or 0 to follow the device. */
  void setHostBaud(int baud);

  void pass(Duration span);

  /** Lets exactly this much device time pass between two actions. */
  void actApart(Action first, Duration span, Action second);

  /** Waits until the device is idle. */
  void settle();

  /** Waits until a condition holds, for a time at most, and returns whether it does. */
  boolean await(BooleanSupplier condition, Duration limit);

  /** Waits until all that hosts have written so far has been handled. Every look begins with it. */
  default void awaitHosts() {}

  /** The same, for a look at what must not have happened, to which no byte may be left unseen. */
  default void awaitHostsToTheLast() {
    awaitHosts();
  }

  /** The same, for what steps have queued too. */
  void sync();

  /**
   * For when a host may still be writing. A command that it is in the middle of is its mistake only
   * if nothing more comes for as long as the device itself would wait.
   */
  void finishUnlessWriting();

  /** Makes the device again as it was built, and forgets its answers. */
  void reset();

  /** What may explain a failure, beyond the device's own state. */
  default List<String> circumstances() {
    return List.of();
  }

  void replace(Device device);

  /** Up to date with what the device has sent. */
  Answers answers();
}
