package dev.lkemu.protocol;

/** The firmware's variables that more than one chapter reads. They are in RAM. */
public final class Settings {
  boolean wrap;
  boolean scroll;
  boolean remember;
  boolean repliesOnSerial;
  boolean overridden;
  int lock;
  int i2cAddress;

  Settings() {}

  public boolean wrap() {
    return wrap;
  }

  public boolean scroll() {
    return scroll;
  }

  public boolean remember() {
    return remember;
  }

  public int lock() {
    return lock;
  }

  /** The manual's 8-bit write address. */
  public int i2cAddress() {
    return i2cAddress;
  }
}
