package dev.lkemu;

import dev.lkemu.machine.I2cSlave;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * An I²C bus, as its master drives it. Every device made with {@link Bus#I2C} starts on a bus of
 * its own ({@link Device#i2c}), to which others can be attached. They then share one clock: time
 * that passes for one passes for all.
 *
 * <p>Addresses are 7-bit, as in Linux and Arduino: a new display is at {@code 0x28}, which the
 * manuals write as 0x50. A byte takes nine bit times at the slowest device's rate.
 */
public final class I2cBus {
  private static final int MOST_DEVICES = 127;
  private static final int FASTEST_CLOCK = 5_000_000;
  private static final int HIGHEST_ADDRESS = 0x7F;
  private static final long NANOS_PER_BYTE_AT_1_HZ = 9_000_000_000L;
  private static final long LONG_AGO = Long.MIN_VALUE / 2;

  private enum Phase {
    STOPPED,
    WRITING,
    READING,
    READ_ENDED
  }

  private final List<Timeline> timelines = new ArrayList<>();
  private final Timeline time;
  private long slowestByteNanos;
  private int clockHertz;
  private Phase phase = Phase.STOPPED;
  private boolean paced = true;
  private long lastStop = LONG_AGO;
  private long lastReadStop = LONG_AGO;

  I2cBus(Model model, Timeline timeline) {
    time = timeline;
    add(model, timeline);
  }

  /**
   * Moves a device from its own bus to this one. Give it an address of its own first, with FE 33.
   *
   * @throws IllegalArgumentException if it shares a bus already
   * @throws IllegalStateException if this bus carries 127 devices
   */
  public void attach(Device device) {
    I2cBus own = device.i2c();
    if (own == this || own.timelines.size() > 1) {
      throw new IllegalArgumentException("the device is already on this bus, or shares another");
    }
    if (timelines.size() == MOST_DEVICES) {
      throw new IllegalStateException("an I²C bus carries " + MOST_DEVICES + " devices at most");
    }
    own.stop();
    add(device.model(), own.time);
    device.moveTo(this);
  }

  /** Whether {@link #write} and {@link #read} leave the manual's gaps. They do at first. */
  public void setPaced(boolean paced) {
    this.paced = paced;
  }

  /**
   * Sets the rate of the master's clock.
   *
   * @param hertz up to 5,000,000, or 0 for the slowest device's rate, as it is at first
   */
  public void setClockHertz(int hertz) {
    if (hertz < 0 || hertz > FASTEST_CLOCK) {
      throw new IllegalArgumentException("an I²C clock runs at up to 5000000 Hz, not " + hertz);
    }
    clockHertz = hertz;
  }

  /** Lets time pass for every device on the bus. */
  public void advance(Duration span) {
    time.advance(Timeline.checkSpan(span));
  }

  /**
   * One write transaction, which stops at the first NAK. It does not wait for the device.
   *
   * @return whether the address and every byte were acknowledged
   */
  public boolean write(int address, byte... bytes) {
    leaveGap(lastStop, I2cSlave.TRANSACTION_GAP_MICROS);
    boolean acknowledged = start(address, Phase.WRITING, bytes.length > 0);
    for (int i = 0; i < bytes.length && acknowledged; i++) {
      leaveGap(i == 0 ? LONG_AGO : time.nanos(), I2cSlave.BYTE_GAP_MICROS);
      acknowledged = writeByte(bytes[i]);
    }
    stop();
    return acknowledged;
  }

  /**
   * One read transaction.
   *
   * @return the bytes, or none if the address was not acknowledged
   */
  public byte[] read(int address, int count) {
    if (count < 1) {
      throw new IllegalArgumentException("a read takes at least 1 byte, not " + count);
    }
    leaveGap(lastStop, I2cSlave.TRANSACTION_GAP_MICROS);
    leaveGap(lastReadStop, I2cSlave.READ_GAP_MICROS);
    byte[] bytes = new byte[startRead(address) ? count : 0];
    for (int i = 0; i < bytes.length; i++) {
      leaveGap(i == 0 ? LONG_AGO : time.nanos(), I2cSlave.BYTE_GAP_MICROS);
      bytes[i] = (byte) readByte(i < count - 1);
    }
    stop();
    return bytes;
  }

  /** A start, or repeated start, and an address to write to. Returns whether it got an ACK. */
  public boolean startWrite(int address) {
    return start(address, Phase.WRITING, false);
  }

  /** A start, or repeated start, and an address to read from. Returns whether it got an ACK. */
  public boolean startRead(int address) {
    return start(address, Phase.READING, false);
  }

  /** Clocks out a byte. Returns whether it got an ACK; one that did not is lost. */
  public boolean writeByte(int value) {
    if (phase != Phase.WRITING) {
      throw new IllegalStateException("call startWrite before writeByte");
    }
    clockDataByte();
    boolean acknowledged = false;
    for (Timeline each : timelines) {
      acknowledged |= each.machine().i2c().write(value & 0xFF);
      each.machine().catchUp();
    }
    showByte(value & 0xFF, acknowledged);
    return acknowledged;
  }

  /**
   * Clocks in a byte. Where nobody drives the bus it reads FF.
   *
   * @param acknowledge true to ask for more; after a NAK the device sends nothing
   */
  public int readByte(boolean acknowledge) {
    if (!isReading()) {
      throw new IllegalStateException("call startRead before readByte");
    }
    clockDataByte();
    int value = 0xFF;
    if (phase == Phase.READING) {
      for (Timeline each : timelines) {
        value &= each.machine().i2c().read();
      }
      phase = acknowledge ? Phase.READING : Phase.READ_ENDED;
    }
    showByte(value, acknowledge);
    return value;
  }

  /** A stop condition. */
  public void stop() {
    if (phase != Phase.STOPPED) {
      for (Timeline each : timelines) {
        each.machine().board().probes.i2cStop();
      }
    }
    endTransaction();
  }

  boolean isPaced() {
    return paced;
  }

  /** Forgets its master's habits, when one of its devices is reset. */
  void restart() {
    stop();
    paced = true;
    clockHertz = 0;
    lastStop = LONG_AGO;
    lastReadStop = LONG_AGO;
  }

  private long byteNanos() {
    return clockHertz == 0 ? slowestByteNanos : NANOS_PER_BYTE_AT_1_HZ / clockHertz;
  }

  private void showByte(int value, boolean acknowledged) {
    for (Timeline each : timelines) {
      each.machine().board().probes.i2cByte(byteNanos(), value, acknowledged);
    }
  }

  private void endTransaction() {
    if (phase == Phase.STOPPED) {
      return;
    }
    for (Timeline each : timelines) {
      each.machine().i2c().stop();
    }
    lastStop = time.nanos();
    lastReadStop = isReading() ? lastStop : lastReadStop;
    phase = Phase.STOPPED;
  }

  private void add(Model model, Timeline timeline) {
    timelines.add(timeline);
    timeline.join(timelines);
    slowestByteNanos = Math.max(slowestByteNanos, NANOS_PER_BYTE_AT_1_HZ / model.spec().i2cHertz());
  }

  private boolean isReading() {
    return phase == Phase.READING || phase == Phase.READ_ENDED;
  }

  private boolean start(int address, Phase next, boolean hasData) {
    if (address < 0 || address > HIGHEST_ADDRESS) {
      throw new IllegalArgumentException(
          "an I²C address has 7 bits, from 00 to 7F: halve the manual's 8-bit address");
    }
    boolean repeated = phase != Phase.STOPPED;
    endTransaction();
    phase = next;
    for (Timeline each : timelines) {
      each.machine().i2c().start(repeated);
      each.machine().board().probes.i2cStart();
    }
    time.advance(byteNanos());
    boolean acknowledged = false;
    for (Timeline each : timelines) {
      acknowledged |= each.machine().i2c().address(address, next == Phase.READING);
      each.machine().i2c().checkClock(byteNanos());
    }
    showByte((address << 1) | (next == Phase.READING ? 1 : 0), acknowledged);
    if (!acknowledged) {
      for (Timeline each : timelines) {
        each.machine().i2c().noteUnanswered(hasData);
      }
    }
    return acknowledged;
  }

  private void clockDataByte() {
    for (Timeline each : timelines) {
      each.machine().i2c().beginByte();
    }
    time.advance(byteNanos());
  }

  private void leaveGap(long since, long micros) {
    if (paced) {
      time.advance(Math.max(0, since + micros * 1000 - time.nanos()));
    }
  }
}
