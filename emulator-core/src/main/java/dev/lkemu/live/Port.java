package dev.lkemu.live;

import java.util.OptionalInt;

/** A way for a host to reach the line. */
public interface Port {
  /** The rate of a host that has none, and so always matches. */
  int ANY_BAUD = 0;

  /** Stands for a connection: a key code was asked for by nobody, and is for whoever is there. */
  long ANYONE = Long.MAX_VALUE;

  /**
   * How often a port is read although nothing wakes its thread. A byte was written after the last
   * read that found none, so this bounds what lkemu does not know of its time.
   */
  int POLL_MILLIS = 40;

  /**
   * Hands the engine what the host has written, without blocking.
   *
   * @param everything whether to read on although the line has enough to do
   */
  void collect(Engine engine, boolean everything);

  /**
   * Passes bytes to the host, without blocking. With no host, or no room, they are lost.
   *
   * @param askedIn they are only for a host whose {@link Feed#beginConnection} gave this or less
   */
  void deliver(Engine engine, byte[] bytes, long askedIn);

  /** The attached host's rate, or nothing if no host is attached. */
  OptionalInt hostBaud(Engine engine);

  /** What was waiting for the line has been played at once, so a host need wait no longer. */
  default void lineFastForwarded(Engine engine) {}

  /**
   * The device has been reset: drops the replies that it still holds, and what a host has left set.
   * Returns whether a program, which could have closed it, still has it open.
   */
  boolean reset(Engine engine);

  void close();
}
