package dev.lkemu.hardware;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Non-volatile memory. Bytes are written one after another, each landing at the end of its own 10
 * ms. A cell that has taken its share of writes keeps its last value; real cells fail less neatly.
 */
public final class Eeprom {
  public static final int SIZE = 512;

  private static final long WRITE_MILLIS = 10;

  private final Clock clock;
  private final Processor processor;
  private final int endurance;
  private final long writeCycles;
  private final byte[] cells;

  private final ByteQueue pending = new ByteQueue();

  /** Most devices never save, and the counts are four times the size of the cells. */
  private int @Nullable [] writes;

  private int pendingAddress;
  private long nextLanding = Clock.NEVER;
  private long totalWrites;
  private @Nullable Runnable afterLanding;

  public Eeprom(Clock clock, Processor processor, byte[] contents, int endurance) {
    this.clock = clock;
    this.processor = processor;
    this.endurance = endurance;
    this.writeCycles = clock.millis(WRITE_MILLIS);
    this.cells = contents;
  }

  public int read(int address) {
    return cells[address] & 0xFF;
  }

  public byte[] read(int address, int length) {
    return Arrays.copyOfRange(cells, address, address + length);
  }

  /** Starts to write a run of cells. The processor does nothing else until the last has landed. */
  public void write(int address, byte[] values) {
    pendingAddress = address;
    pending.add(values, 0, values.length);
    nextLanding = clock.deadlineIn(writeCycles);
    processor.spend(values.length * writeCycles);
  }

  /** Does something once the run that is being written has landed, unless the power goes first. */
  public void whenWritten(Runnable action) {
    if (isWriting()) {
      afterLanding = action;
    } else {
      action.run();
    }
  }

  public boolean isWriting() {
    return nextLanding != Clock.NEVER;
  }

  public long nextLanding() {
    return nextLanding;
  }

  public void land() {
    int address = pendingAddress++;
    byte value = (byte) pending.take();
    if (!isWorn(address)) {
      cells[address] = value;
    }
    if (writes(address) < Integer.MAX_VALUE) {
      setWrites(address, writes(address) + 1);
    }
    nextLanding = pending.isEmpty() ? Clock.NEVER : nextLanding + writeCycles;
    if (pending.isEmpty() && afterLanding != null) {
      afterLanding.run();
      afterLanding = null;
    }
  }

  public void losePower() {
    pending.clear();
    afterLanding = null;
    nextLanding = Clock.NEVER;
  }

  /** Sets a cell and its history from outside, as a programmer clipped to the chip would. */
  public void program(int address, int value, int writeCount) {
    cells[address] = (byte) value;
    setWrites(address, writeCount);
  }

  public int endurance() {
    return endurance;
  }

  public int writes(int address) {
    return writes == null ? 0 : writes[address];
  }

  public int[] writeCounts() {
    return writes == null ? new int[SIZE] : writes.clone();
  }

  public long totalWrites() {
    return totalWrites;
  }

  public boolean isWorn(int address) {
    return writes(address) >= endurance;
  }

  public int wornCells() {
    int worn = 0;
    for (int address = 0; address < SIZE; address++) {
      worn += isWorn(address) ? 1 : 0;
    }
    return worn;
  }

  private void setWrites(int address, int count) {
    if (writes == null) {
      writes = new int[SIZE];
    }
    totalWrites += count - writes[address];
    writes[address] = count;
  }
}
