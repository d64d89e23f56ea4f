package dev.lkemu.hardware.onewire;

import dev.lkemu.hardware.Clock;
import dev.lkemu.hardware.Probes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * The 1-Wire bus as its master sees it: a wired AND, driven a bit at a time, low bit first. Slots
 * take no device time.
 */
public final class OneWireBus {
  public static final int MOST_SENSORS = 32;

  private static final int NO_FORK = -1;

  private final Clock clock;
  private final Probes probes;
  private final List<OneWireSensor> sensors = new ArrayList<>();

  public OneWireBus(Clock clock, Probes probes) {
    this.probes = probes;
    this.clock = clock;
  }

  public List<OneWireSensor> sensors() {
    return Collections.unmodifiableList(sensors);
  }

  /** The sensor with this ROM, which is attached if it is new. */
  public OneWireSensor attach(byte[] rom) {
    for (OneWireSensor sensor : sensors) {
      if (Arrays.equals(sensor.rom(), rom)) {
        return sensor;
      }
    }
    if (sensors.size() == MOST_SENSORS) {
      throw new IllegalStateException(
          "the 1-Wire bus already carries " + MOST_SENSORS + " sensors, which is its limit");
    }
    OneWireSensor sensor = new OneWireSensor(clock, rom);
    sensors.add(sensor);
    return sensor;
  }

  public void powerUp() {
    for (OneWireSensor sensor : sensors) {
      sensor.powerUp();
    }
  }

  /** Sends the reset pulse, and returns whether anyone answered it. */
  public boolean reset() {
    for (OneWireSensor sensor : sensors) {
      sensor.reset();
    }
    probes.oneWireReset(!sensors.isEmpty());
    return !sensors.isEmpty();
  }

  public void write(byte[] bytes, int bits) {
    for (int i = 0; i < bits; i++) {
      slot(bit(bytes, i));
    }
  }

  public void writeByte(int value) {
    write(new byte[] {(byte) value}, 8);
  }

  public byte[] read(int bits) {
    byte[] bytes = new byte[(bits + 7) / 8];
    for (int i = 0; i < bits; i++) {
      setBit(bytes, i, slot(true));
    }
    return bytes;
  }

  /** Maxim's search: at each fork the 0 branch first, and the 1 branch on a later pass. */
  public List<byte[]> search() {
    List<byte[]> found = new ArrayList<>();
    byte[] previous = new byte[8];
    int forkToTake = NO_FORK;
    while (reset()) {
      writeByte(OneWireSensor.SEARCH_ROM);
      byte[] rom = new byte[8];
      int lastForkLeft = NO_FORK;
      for (int i = 0; i < OneWireSensor.ROM_BITS; i++) {
        boolean allOnes = slot(true);
        boolean allZeros = slot(true);
        boolean fork = !allOnes && !allZeros;
        boolean choice = fork ? i == forkToTake || (i < forkToTake && bit(previous, i)) : allOnes;
        lastForkLeft = fork && !choice ? i : lastForkLeft;
        setBit(rom, i, choice);
        slot(choice);
      }
      found.add(rom);
      if (lastForkLeft == NO_FORK) {
        break;
      }
      previous = rom;
      forkToTake = lastForkLeft;
    }
    return found;
  }

  /** One time slot. To read, the master writes a 1 and sees whether anyone pulls the wire low. */
  private boolean slot(boolean masterReleases) {
    boolean high = masterReleases;
    for (OneWireSensor sensor : sensors) {
      high &= sensor.releases();
    }
    for (OneWireSensor sensor : sensors) {
      sensor.hear(high);
    }
    probes.oneWireSlot(high);
    return high;
  }

  static boolean bit(byte[] bytes, int index) {
    return ((bytes[index / 8] >> (index % 8)) & 1) != 0;
  }

  private static void setBit(byte[] bytes, int index, boolean high) {
    bytes[index / 8] |= (byte) (high ? 1 << (index % 8) : 0);
  }
}
