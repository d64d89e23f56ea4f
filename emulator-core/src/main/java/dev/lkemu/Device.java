package dev.lkemu;

import dev.lkemu.hardware.ByteQueue;
import dev.lkemu.hardware.Clock;
import dev.lkemu.hardware.Probes;
import dev.lkemu.hardware.line.LineRate;
import dev.lkemu.inside.Inside;
import dev.lkemu.journal.Journal;
import dev.lkemu.journal.ShownRows;
import dev.lkemu.machine.Machine;
import dev.lkemu.protocol.ModelSpec;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One emulated display. It has no thread and no wall clock: time moves only in the calls that say
 * so, and the same calls give the same result to the cycle. It is for one thread at a time.
 *
 * <pre>{@code
 * Device lcd = Device.of(Model.LK204_25);
 * lcd.send(0xFE, 0x58);
 * lcd.send("Hello");
 * lcd.keypad().press(Key.A);
 * lcd.screen().row(1);   // "Hello"
 * lcd.takeReply();       // {'A'}
 * }</pre>
 *
 * <p>For a device behind a port, see {@link dev.lkemu.port.LiveDevice}.
 */
public final class Device {
  private static final int CHUNK_BYTES = 1 << 16;
  private static final int MOST_QUEUED = 32 << 20;

  static {
    Inside.install(new DeviceAccess());
  }

  private final DeviceConfig config;
  private final Model model;
  private final Probes probes = new Probes();
  private final Timeline time;
  private Machine machine;
  private @Nullable I2cBus i2c;
  private @Nullable Journal journal;
  private long resets;

  Device(DeviceConfig config) {
    this.config = config;
    this.model = config.model();
    this.machine = config.newMachine(probes);
    this.time = new Timeline(machine);
    this.i2c = config.bus() == Bus.I2C ? new I2cBus(model, time) : null;
  }

  /** A factory-new, powered device on its serial line. */
  public static Device of(Model model) {
    return builder(model).build();
  }

  /** For a device with options. */
  public static DeviceBuilder builder(Model model) {
    return new DeviceBuilder(model);
  }

  public Model model() {
    return model;
  }

  public Bus bus() {
    return config.bus();
  }

  // The serial line

  /** Sends bytes back to back, then waits until the device is idle and its replies are out. */
  public void send(byte[] bytes) {
    requireSerial();
    for (int from = 0; from < bytes.length; from += CHUNK_BYTES) {
      feed(bytes, from, Math.min(CHUNK_BYTES, bytes.length - from));
    }
    advanceUntilIdle();
  }

  /** As {@link #send(byte[])}, for literals: {@code send(0xFE, 0x58)}. */
  public void send(int... values) {
    byte[] bytes = new byte[values.length];
    for (int i = 0; i < values.length; i++) {
      if (values[i] < Byte.MIN_VALUE || values[i] > 0xFF) {
        throw new IllegalArgumentException(values[i] + " does not fit in a byte");
      }
      bytes[i] = (byte) values[i];
    }
    send(bytes);
  }

  /** As {@link #send(byte[])}, for text in the codes that {@link #encode} gives. */
  public void send(String text) {
    send(encode(text));
  }

  /** As {@link #send(byte[])}, for all that a stream holds, in constant memory. */
  public void send(InputStream bytes) throws IOException {
    requireSerial();
    byte[] chunk = new byte[CHUNK_BYTES];
    try {
      for (int length = bytes.read(chunk); length >= 0; length = bytes.read(chunk)) {
        feed(chunk, 0, length);
      }
    } finally {
      advanceUntilIdle();
    }
  }

  /**
   * Starts sending bytes, after any that are still on their way. No time passes.
   *
   * @throws IllegalStateException if more than 32 MiB would be waiting for the line
   */
  public void queue(byte[] bytes) {
    requireSerial();
    if (bytes.length > MOST_QUEUED - line().size()) {
      throw new IllegalStateException("more than 32 MiB would be queued: let some time pass first");
    }
    line().add(bytes, 0, bytes.length);
    machine.catchUp();
  }

  /** The queued bytes whose frames have not started. */
  public int queued() {
    return line().size();
  }

  /** What the device has sent on the serial line since the last call. The first 1 MiB is kept. */
  public byte[] takeReply() {
    return machine.serial().unread().takeAll();
  }

  /** Says that no more bytes will come, so that an unfinished command is reported now. */
  public void endInput() {
    machine.endInput();
    if (journal != null) {
      journal.closeEntry();
    }
  }

  /**
   * The codes that show a text. ASCII stays as it is; any other character is looked up in the ROM.
   *
   * @throws IllegalArgumentException if the ROM lacks a character
   */
  public byte[] encode(String text) {
    return config.rom().encode(text);
  }

  /** The true rate of the device's end, rounded. */
  public int baud() {
    return (int) Math.round(machine.board().uart.deviceRate().baud());
  }

  /**
   * Fixes the rate of the host's end, for sending and for listening.
   *
   * @param baud up to 4,000,000, or 0 for a host that follows the device, as it does at first
   */
  public void setHostBaud(int baud) {
    requireSerial();
    if (baud < 0 || baud > LineRate.FASTEST_HOST) {
      throw new IllegalArgumentException("a host's rate is up to 4000000 baud, not " + baud);
    }
    machine
        .board()
        .uart
        .setHostRate(baud == 0 ? null : LineRate.ofBaud(machine.board().clock, baud));
  }

  /** Whether a host at this rate is within the 3 % that it takes to be understood. */
  public boolean understands(int hostBaud) {
    LineRate host = LineRate.ofBaud(machine.board().clock, hostBaud);
    return hostBaud > 0 && machine.board().uart.deviceRate().fitWith(host) == LineRate.Fit.GOOD;
  }

  // Time

  /** Lets time pass. Idle time costs nothing, however long. */
  public void advance(Duration span) {
    time.advance(Timeline.checkSpan(span));
  }

  /** Lets time pass until {@link #isIdle}. */
  public void advanceUntilIdle() {
    machine.runUntilIdle();
    time.followMachine();
  }

  /**
   * Lets time pass until every queued byte has been obeyed, saved and answered. Unlike {@link
   * #advanceUntilIdle}, it does not wait out the LCD's last busy time.
   */
  public void advanceUntilHandled() {
    machine.runUntilHandled();
    time.followMachine();
  }

  /** Whether it has handled all its input, is no longer busy, and has sent all its replies. */
  public boolean isIdle() {
    return machine.isIdle();
  }

  /** How long until anything next happens by itself, the cursor's blink aside. */
  public Optional<Duration> untilNextEvent() {
    long cycle = machine.nextEvent();
    return cycle == Clock.NEVER
        ? Optional.empty()
        : Optional.of(Duration.ofNanos(machine.board().clock.nanosFor(cycle) - time.nanos()));
  }

  /** Crystal cycles since it was made. */
  public long cycles() {
    return machine.board().clock.now();
  }

  /** Device time since it was made. */
  public Duration elapsed() {
    return Duration.ofNanos(time.nanos());
  }

  // The rest of the board

  /** Applies power, unless it is on. Settings come from the EEPROM, and the jumper is read. */
  public void powerOn() {
    machine.powerOn();
    machine.catchUp();
  }

  /** Cuts the power. EEPROM bytes that have not landed are lost. */
  public void powerOff() {
    machine.powerOff();
    machine.catchUp();
  }

  public void powerCycle() {
    powerOff();
    powerOn();
  }

  /**
   * Makes it again as it was built: EEPROM, sensors, faults, diagnostics, notes, journal and clock.
   * Bytes on their way, in either direction, are dropped. It keeps its place on an I²C bus.
   */
  public void reset() {
    if (i2c != null) {
      i2c.restart();
    }
    Machine old = machine;
    old.powerOff();
    probes.carryOver(time.nanos());
    machine = config.newMachine(probes);
    machine.advice().inherit(old.advice());
    time.restart(machine);
    resets++;
    if (journal != null) {
      journal.restart(machine.board().clock);
      machine.setTrace(journal);
      if (journal.shown() != null) {
        journal.keepShown(newShownRows());
      }
    }
    machine.inheritObservers(old);
  }

  /** Fits or removes the manual override jumper, which is read at power-up. */
  public void setOverride(boolean fitted) {
    model.require(Feature.EEPROM);
    machine.board().setOverrideJumper(fitted);
  }

  public Keypad keypad() {
    model.require(Feature.KEYPAD);
    return new Keypad(this);
  }

  /**
   * Puts a sensor on the 1-Wire bus or, if its ROM is there already, sets its temperature.
   *
   * @throws IllegalStateException if it would be the 33rd
   */
  public void attach(Sensor sensor) {
    model.require(Feature.ONE_WIRE);
    sensor.attachTo(machine.board().oneWire);
  }

  /**
   * The bus that it is on.
   *
   * @throws IllegalStateException if it is wired for serial
   */
  public I2cBus i2c() {
    model.require(Feature.I2C);
    if (i2c == null) {
      throw new IllegalStateException("this device is wired for serial: make it with bus=i2c");
    }
    return i2c;
  }

  public EepromChip eeprom() {
    model.require(Feature.EEPROM);
    return new EepromChip(model, time);
  }

  public Faults faults() {
    return new Faults(time);
  }

  // Looking at it

  public Screen screen() {
    return new Screen(model, machine.display(), machine.isBlinkOn());
  }

  public DeviceState state() {
    return new DeviceState(this, machine);
  }

  /** One for each code, in the order in which they first happened. */
  public List<Diagnostic> diagnostics() {
    return Occurrences.diagnostics(Occurrences.allOf(machine.advice().tallies()));
  }

  /** One for each code, in the order in which they first happened. */
  public List<Note> notes() {
    return Occurrences.notes(Occurrences.allOf(machine.advice().tallies()));
  }

  /** Starts {@link #diagnostics} and {@link #notes} afresh. */
  public void forgetDiagnostics() {
    machine.advice().forget();
  }

  /**
   * Keeps at least this many of the latest commands from now on, and the rows that are shown. Plain
   * text gets slower.
   */
  public void keepJournal(int entries) {
    Journal kept = openJournal();
    kept.keepAtLeast(entries);
    if (kept.shown() == null) {
      kept.keepShown(newShownRows());
    }
  }

  /** The entries that are kept, oldest first. None without {@link #keepJournal}. */
  public List<JournalEntry> journal() {
    return journalFrom(0);
  }

  /** Those of {@link #journal} whose index is this or higher. */
  public List<JournalEntry> journalFrom(long index) {
    return journal == null
        ? List.of()
        : journal.entriesFrom(index).stream().map(reader()::entry).toList();
  }

  /**
   * The journal with the other side in it too: replies, and keys going down and up. Its entries are
   * numbered among themselves, and these are those whose index is this or higher.
   */
  public List<JournalEntry> conversationFrom(long index) {
    return journal == null
        ? List.of()
        : journal.turnsFrom(index).stream().map(reader()::turn).toList();
  }

  /**
   * Hands each entry to a listener, in place of any before, once the next has begun or the input
   * has ended. The listener must not call the device.
   */
  public void onJournalEntry(Consumer<JournalEntry> listener) {
    openJournal().tellEntries(pieces -> listener.accept(reader().entry(pieces)));
  }

  /** The model and options, as the {@code device} step writes them. */
  @Override
  public String toString() {
    return config.description();
  }

  void moveTo(I2cBus shared) {
    i2c = shared;
  }

  private void feed(byte[] bytes, int from, int length) {
    line().add(bytes, from, length);
    machine.runUntilLineWantsMore();
  }

  void advanceUntilObeyed() {
    machine.runUntilObeyed();
    time.followMachine();
  }

  ModelSpec spec() {
    return config.spec();
  }

  Machine machine() {
    return machine;
  }

  long resets() {
    return resets;
  }

  JournalReader reader() {
    return new JournalReader(config.spec(), config.rom());
  }

  Journal openJournal() {
    if (journal == null) {
      journal = new Journal(machine.board().clock);
      machine.setTrace(journal);
      if (machine.bytesReceived() > 0) {
        journal.history().startedLate();
      }
    }
    return journal;
  }

  private ShownRows newShownRows() {
    return new ShownRows(
        machine.display(),
        config.rom(),
        model.columns(),
        model.rows(),
        machine::shortestPause,
        machine.bytesReceived() > 0);
  }

  private ByteQueue line() {
    return machine.board().uart.inbound().queued();
  }

  private void requireSerial() {
    if (bus() != Bus.SERIAL) {
      throw new IllegalStateException(
          "this device is wired for I²C, so it has no serial line: use 'i2c write'");
    }
  }
}
