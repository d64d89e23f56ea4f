package dev.lkemu.hardware;

/**
 * Hears the wires of a board. Times are nanoseconds since the device was made, and run on through a
 * reset. A probe must not call the device.
 */
public interface Probe {
  /** A serial frame starts. One from the host is as the cable delivers it. */
  default void frame(long nanos, boolean toDevice, int value, double baud) {}

  /** A host that makes its own edges sets the device's receive pin. These come as no frame. */
  default void rxLevel(long nanos, boolean high) {}

  /** A start condition, or a repeated one. */
  default void i2cStart(long nanos) {}

  /** Nine clocks have ended: an address with its direction bit, or data. */
  default void i2cByte(long startNanos, long endNanos, int value, boolean acknowledged) {}

  default void i2cStop(long nanos) {}

  /** 1-Wire traffic takes no device time, so a whole exchange has one moment. */
  default void oneWireReset(long nanos, boolean answered) {}

  default void oneWireSlot(long nanos, boolean high) {}

  /** An output is set, perhaps to what it was. */
  default void output(long nanos, int number, boolean on) {}

  default void backlight(long nanos, boolean on) {}
}
