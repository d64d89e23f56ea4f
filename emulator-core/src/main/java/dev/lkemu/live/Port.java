package dev.lkemu.live;

import java.util.OptionalInt;

/** A way for a host to reach the line. Every call but {@link #close} holds the runner's lock. */
public interface Port {
  /** The rate of a host that has none, and so always matches. */
  int ANY_BAUD = 0;

  /**
   * Hands the runner what the host has written, without blocking.
   *
   * @param everything whether to read on although the line has enough to do
   */
  void collect(boolean everything);

  /**
   * Passes bytes to the host, without blocking. With no host, or no room, they are lost.
   *
   * @param askedIn they are only for a host whose {@link Runner#hostArrives} gave this or less
   */
  void deliver(byte[] bytes, long askedIn);

  /** The attached host's rate, or nothing if no host is attached. */
  OptionalInt hostBaud();

  /** What was waiting for the line has been played at once, so a host need wait no longer. */
  default void lineHurried() {}

  /**
   * The device has been reset: drops the replies that it still holds, and what a host has left set.
   */
  void reset();

  void close();
}
