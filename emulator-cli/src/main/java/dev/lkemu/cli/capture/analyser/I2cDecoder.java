package dev.lkemu.cli.capture.analyser;

import dev.lkemu.cli.capture.source.Traffic;
import dev.lkemu.cli.capture.source.Traffic.I2c.Form;

/** Reads conditions and bytes off SCL and SDA. */
final class I2cDecoder implements WireDecoders.Decoder {
  private static final int BITS_WITH_ACK = 9;

  private final Traffic traffic;
  private final Traffic.I2c bus;
  private boolean started;
  private boolean sclHigh;
  private boolean sdaHigh;
  private boolean inTransaction;
  private boolean addressed;
  private long byteStart;
  private int bits;
  private int value;

  I2cDecoder(Traffic traffic) {
    this.traffic = traffic;
    this.bus = traffic.i2c();
  }

  @Override
  public void levels(long nanos, boolean scl, boolean sda) {
    if (started && sclHigh && scl && sda != sdaHigh) {
      bus.stop();
      inTransaction = !sda;
      addressed = false;
      bits = 0;
    } else if (inTransaction && scl && !sclHigh) {
      clock(nanos, sda);
    }
    started = true;
    sclHigh = scl;
    sdaHigh = sda;
  }

  @Override
  public void end(long nanos, boolean mayIdle) {
    // The one clock is that of a stop condition.
    if (inTransaction && bits > 1) {
      traffic.remark(WireDecoders.CUT_BYTE);
    }
  }

  private void clock(long nanos, boolean high) {
    if (bits == 0) {
      byteStart = nanos;
      value = 0;
    }
    if (++bits < BITS_WITH_ACK) {
      value = value << 1 | (high ? 1 : 0);
      return;
    }
    traffic.at(byteStart);
    bus.byteTime(nanos - byteStart);
    if (addressed) {
      bus.data(value, !high);
    } else {
      bus.start(Form.SEVEN_BITS, value >> 1, (value & 1) != 0, !high);
    }
    addressed = true;
    bits = 0;
  }
}
