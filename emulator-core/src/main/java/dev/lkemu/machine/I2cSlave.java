package dev.lkemu.machine;

import dev.lkemu.advice.AddressWatch;
import dev.lkemu.advice.AdviceLog;
import dev.lkemu.advice.DiagnosticKind;
import dev.lkemu.advice.NoteKind;
import dev.lkemu.firmware.Firmware;
import dev.lkemu.firmware.Replies;
import dev.lkemu.firmware.Settings;
import dev.lkemu.hardware.ByteQueue;
import dev.lkemu.hardware.Clock;
import dev.lkemu.hardware.line.Cable;
import dev.lkemu.hardware.line.SerialLine;
import dev.lkemu.protocol.ModelSpec;
import dev.lkemu.protocol.Trait;
import java.util.function.BooleanSupplier;

/** The device's side of an I²C transaction (§4.1.1). The bus calls it as each part ends. */
public final class I2cSlave {
  public static final long BYTE_GAP_MICROS = 625;
  public static final long TRANSACTION_GAP_MICROS = 375;
  public static final long READ_GAP_MICROS = 3000;

  /** Room for a divider that cannot hit the rate, and for an analyser's coarse samples. */
  private static final double CLOCK_MARGIN = 1.1;

  private static final long LONG_AGO = Long.MIN_VALUE / 2;
  private static final String BUSY_WORDS =
      "A byte got NAK and was lost, because the display was saving to EEPROM. After a command that"
          + " saves, wait 10 ms for each byte saved; or check the result of each write, and send"
          + " again from the byte that was refused.";

  private final boolean wantsGaps;
  private final long ratedHertz;
  private final Cable cable;
  private final BooleanSupplier powered;
  private final Settings settings;
  private final AdviceLog advice;
  private final AddressWatch addresses;
  private final Clock clock;
  private final InputBuffer input;
  private final ByteQueue output;
  private final Firmware firmware;

  private boolean selected;
  private boolean reading;
  private boolean repeated;
  private boolean masterIsHardware;
  private int periodsPerByte = 9;
  private long startedAt;
  private long lastByteEnd = LONG_AGO;
  private long lastStop = LONG_AGO;
  private long lastReadStop = LONG_AGO;

  I2cSlave(
      ModelSpec model,
      Clock clock,
      Cable cable,
      BooleanSupplier powered,
      Settings settings,
      InputBuffer input,
      Replies replies,
      Firmware firmware,
      AdviceLog advice) {
    this.wantsGaps = !model.has(Trait.NO_I2C_GAPS);
    this.ratedHertz = model.i2cHertz();
    this.clock = clock;
    this.cable = cable;
    this.powered = powered;
    this.settings = settings;
    this.input = input;
    this.output = replies.i2cBuffer();
    this.firmware = firmware;
    this.advice = advice;
    this.addresses = new AddressWatch(advice);
  }

  /** Whether the master is a controller that its host cannot slow within a transaction. */
  public void setMasterIsHardware(boolean hardware) {
    masterIsHardware = hardware;
  }

  /** Says that bytes are timed from their first clock to their ninth, as an analyser does. */
  public void timeBytesBetweenClocks() {
    periodsPerByte = 8;
  }

  public boolean wantsGaps() {
    return wantsGaps;
  }

  public AddressWatch addresses() {
    return addresses;
  }

  /** Whether it would acknowledge a 7-bit address. It never answers the general call. */
  public boolean answersTo(int address) {
    return isListening() && address != 0 && address == ownAddress();
  }

  /**
   * Says that the master has paused for no longer than this since the last transaction. Any more
   * time that has passed was an emulated adapter's delay, and counts towards no gap.
   */
  public void limitGap(long nanos) {
    long since = clock.now() - clock.cyclesIn(nanos);
    if (lastStop != LONG_AGO && since > lastStop) {
      lastReadStop = lastReadStop == lastStop ? since : lastReadStop;
      lastStop = since;
    }
  }

  /** A start condition. Before a repeated one, the bus calls {@link #stop}. */
  public void start(boolean isRepeated) {
    repeated = isRepeated;
    startedAt = clock.now();
    lastByteEnd = LONG_AGO;
  }

  /** Returns whether it acknowledges a 7-bit address. */
  public boolean address(int address, boolean read) {
    selected = answersTo(address);
    reading = read;
    addresses.call(address, ownAddress());
    if (selected) {
      checkGap(startedAt - lastStop, TRANSACTION_GAP_MICROS, "transactions", repeated);
    }
    if (selected && read) {
      checkGap(startedAt - lastReadStop, READ_GAP_MICROS, "reads", repeated);
    }
    return selected;
  }

  /** Judges the master's clock by how long the address has taken. */
  public void checkClock(long byteNanos) {
    double hertz = periodsPerByte * 1e9 / byteNanos;
    if (selected && hertz > ratedHertz * CLOCK_MARGIN) {
      advice.raiseAside(
          DiagnosticKind.I2C_TOO_FAST,
          input.nextOffset(),
          () ->
              "The host's I²C clock runs at "
                  + Math.round(hertz / 1000)
                  + " kHz, and this model's manual gives "
                  + ratedHertz / 1000
                  + " kHz. It worked here, but a real module may miss bits: lower the clock.");
    }
  }

  /** Nobody on the bus answered. The wires do not show whether the master had data to write. */
  public void noteUnanswered(boolean isKnownToHaveData) {
    if (isListening()) {
      addresses.noteUnanswered(
          ownAddress(), masterIsHardware, isKnownToHaveData, input.nextOffset());
    }
  }

  /** The first clock of a data byte. */
  public void beginByte() {
    if (selected) {
      checkGap(clock.now() - lastByteEnd, BYTE_GAP_MICROS, "data bytes", true);
    }
  }

  /** Returns whether it acknowledges a data byte. */
  public boolean write(int value) {
    lastByteEnd = clock.now();
    if (!selected) {
      return false;
    }
    int carried = cable.carry(value);
    if (carried != SerialLine.NOTHING && input.isSaving()) {
      advice.raiseAside(NoteKind.I2C_BUSY, input.nextOffset(), () -> BUSY_WORDS);
    }
    if (carried == SerialLine.NOTHING || input.isSaving() || input.isSmallBufferFull()) {
      return false;
    }
    addresses.noteByteTaken();
    input.add(carried, false);
    return true;
  }

  /** Returns what it drives onto the bus: all ones, unless it is addressed. */
  public int read() {
    lastByteEnd = clock.now();
    if (!selected || !isListening()) {
      return 0xFF;
    }
    addresses.noteByteRead();
    if (!output.isEmpty()) {
      return output.take();
    }
    return firmware.takeUnaskedByte();
  }

  public void stop() {
    if (selected) {
      lastStop = clock.now();
      lastReadStop = reading ? lastStop : lastReadStop;
    }
    selected = false;
  }

  private boolean isListening() {
    return powered.getAsBoolean() && cable.isPlugged();
  }

  private int ownAddress() {
    return settings.i2cAddress >> 1;
  }

  private void checkGap(long cycles, long leastMicros, String between, boolean withinOneRequest) {
    if (!wantsGaps || cycles >= clock.micros(leastMicros)) {
      return;
    }
    boolean excused = masterIsHardware && withinOneRequest;
    advice.raiseAside(
        excused ? NoteKind.I2C_UNPACED : DiagnosticKind.I2C_TOO_FAST,
        (int) leastMicros,
        input.nextOffset(),
        () ->
            (excused ? "The host's I²C controller left " : "The host left ")
                + clock.nanosFor(cycles) / 1000
                + " µs between I²C "
                + between
                + ", and the LK204-25's manual asks for "
                + leastMicros
                + " µs. It worked here, but a real module may drop bytes: "
                + (excused
                    ? "if yours does, send one byte to a transaction, with a pause between them."
                    : "add that delay. The manual's gaps are cautious, and the vendor's own sketches"
                        + " leave shorter ones: if your module keeps up, use --allow i2c-too-fast."));
  }
}
