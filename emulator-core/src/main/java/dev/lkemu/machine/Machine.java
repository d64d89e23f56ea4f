package dev.lkemu.machine;

import dev.lkemu.advice.AdviceLog;
import dev.lkemu.advice.DiagnosticKind;
import dev.lkemu.advice.Finding;
import dev.lkemu.firmware.Firmware;
import dev.lkemu.firmware.Replies;
import dev.lkemu.firmware.Settings;
import dev.lkemu.hardware.ByteQueue;
import dev.lkemu.hardware.Clock;
import dev.lkemu.hardware.Probes;
import dev.lkemu.hardware.board.Board;
import dev.lkemu.hardware.display.CharacterRom;
import dev.lkemu.hardware.display.DisplayController;
import dev.lkemu.hardware.line.LineRate;
import dev.lkemu.hardware.line.SerialLine;
import dev.lkemu.protocol.ModelSpec;
import dev.lkemu.protocol.Parser;
import dev.lkemu.protocol.Trace;
import dev.lkemu.protocol.Trait;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A board with its firmware, run from one event to the next, so that idle time costs nothing.
 *
 * <p>Events on the same cycle happen in this order: timers, the line to the host, the firmware, the
 * line from the host. So a command that changes the baud rate is obeyed before the next frame
 * starts.
 */
public final class Machine {
  /** Hears of bytes as the firmware gives them to the line. */
  public interface ReplyCounter {
    void given(int bytes, boolean isAnswer);
  }

  private static final long NO_LIMIT = Clock.NEVER - 1;

  private final Settings settings = new Settings();
  private final AdviceLog advice;
  private final Board board;
  private final Clock clock;
  private final Replies replies;

  private final Firmware firmware;

  private final Parser parser;
  private final InputBuffer input;
  private final FastPath fastPath;
  private final SerialPort serial;
  private final I2cSlave i2c;
  private final Timing timing;
  private final List<Runnable> observers = new ArrayList<>(0);
  private @Nullable Trace trace;
  private @Nullable ReplyCounter counter;
  private boolean obeying;
  private long poweredAt;

  /** A factory-new machine, not yet powered. */
  public Machine(ModelSpec model, CharacterRom rom, boolean onI2c, int endurance, Probes probes) {
    byte[] factory = Firmwares.factoryEeprom(model, rom);
    board = new Board(model.crystalHertz(), model.gpos(), factory, endurance, probes);
    clock = board.clock;
    advice = new AdviceLog(clock, this::inputRests);
    if (onI2c && model.has(Trait.LEGACY)) {
      advice.addCaveat(
          DiagnosticKind.REPLY_ON_OTHER_BUS,
          "A first-generation module may lack FE A0, and then answers queries only on serial.");
    }
    replies = new Replies(clock, board.uart.outbound(), settings, onI2c, advice);
    firmware = Firmwares.of(model, board, rom, onI2c, settings, replies, advice);
    replies.tell(this::replyGiven);
    parser = new Parser(model, clock, rom, firmware, advice);
    FlowControl flow = new FlowControl(settings, replies);
    input = new InputBuffer(model, board.input, parser, board.eeprom, flow, advice);
    fastPath =
        new FastPath(
            clock, board.processor, board.uart, board.input, parser, firmware.characterCycles());
    serial =
        new SerialPort(
            model, clock, board.uart, board.cable, probes, board::isPowered, input, advice);
    i2c =
        new I2cSlave(
            model,
            clock,
            board.cable,
            board::isPowered,
            settings,
            input,
            replies,
            firmware,
            advice);
    timing = new Timing(this, parser);
  }

  public void setTrace(Trace listener) {
    trace = listener;
    parser.setTrace(listener);
    advice.tell(listener::advice);
  }

  /**
   * Runs it after each byte, timer and change from outside, for which the fast paths are left out.
   * It may only look.
   */
  public void addObserver(Runnable observer) {
    observers.add(observer);
  }

  public boolean removeObserver(Runnable observer) {
    return observers.remove(observer);
  }

  public void inheritObservers(Machine replaced) {
    observers.addAll(replaced.observers);
    observe();
  }

  public Board board() {
    return board;
  }

  public Timing timing() {
    return timing;
  }

  public Settings settings() {
    return settings;
  }

  public AdviceLog advice() {
    return advice;
  }

  public DisplayController display() {
    return firmware.display();
  }

  public SerialPort serial() {
    return serial;
  }

  public I2cSlave i2c() {
    return i2c;
  }

  /** How many bytes have reached it, on either bus. */
  public long bytesReceived() {
    return input.nextOffset();
  }

  /** How many of them the firmware has taken. */
  public long bytesHandled() {
    return parser.offset();
  }

  /** Raises what only someone outside the device can see, such as a port's settings. */
  public void raise(Finding finding, String message) {
    raise(finding, bytesReceived(), message);
  }

  public void raise(Finding finding, long offset, String message) {
    advice.raiseAside(finding, message.hashCode(), offset, () -> message);
  }

  /** How many will have reached it when the frame that is on the line has. */
  public long bytesOnTheLine() {
    return bytesReceived() + (board.uart.inbound().nextArrival() == Clock.NEVER ? 0 : 1);
  }

  /** How many have been sent to it and wait, on the line or in its buffer. */
  public long bytesUnhandled() {
    return bytesOnTheLine() + board.uart.inbound().queued().size() - parser.offset();
  }

  /** How many were in its buffer when the latest had come, with that one. */
  public int bytesWaitingAtLastArrival() {
    return input.waitingAtLastArrival();
  }

  /**
   * The cycles from one character to the next if the line rests until the first is drawn. Frames
   * that follow one another take fewer, so no run of text on the fast path holds such a pause.
   */
  public long shortestPause() {
    return Math.max(1, firmware.characterCycles()) + board.uart.hostRate().frameCycles();
  }

  /** Whether a byte between commands is a character, and not a command or the start of one. */
  public boolean isCharacter(int code) {
    return parser.isCharacter(code);
  }

  public boolean isLit() {
    return board.lighting.isLit();
  }

  public boolean isSaving() {
    return board.eeprom.isWriting();
  }

  public void countRepliesWith(ReplyCounter listener) {
    counter = listener;
  }

  /** Whether a fault is holding a reply back. */
  public boolean hasDelayedReplies() {
    return replies.nextDue() != Clock.NEVER;
  }

  /** Whether a command waits for more bytes, and has not been reported for it. */
  public boolean isInMidCommand() {
    return parser.stallsAt() != Clock.NEVER;
  }

  /** Whether a read on the I²C bus would get a byte of a reply. */
  public boolean hasI2cReply() {
    return !replies.i2cBuffer().isEmpty();
  }

  public int keysBuffered() {
    return firmware.keysBuffered();
  }

  public boolean isBlinkOn() {
    return (clock.now() - poweredAt) / clock.micros(DisplayController.BLINK_MICROS) % 2 == 0;
  }

  public void powerOn() {
    if (!board.isPowered()) {
      board.powerUp();
      firmware.powerUp();
      serial.powerUp();
      poweredAt = clock.now();
      // No start-up time is documented, so a host may talk at once.
      board.processor.beginAt(poweredAt);
    }
  }

  /** Programs the EEPROM as if a rate had been saved. It counts as no write. */
  public void presetBaud(int baud) {
    Firmwares.presetBaud(board.eeprom, LineRate.nearestDivisor(clock.hertz(), baud));
  }

  /** The same for a 7-bit I²C address. */
  public void presetI2cAddress(int address) {
    Firmwares.presetI2cAddress(board.eeprom, address << 1);
    i2c.addresses().notePreset(address);
  }

  public void powerOff() {
    parser.reset();
    if (trace != null) {
      trace.inputPauses();
    }
    board.powerDown();
    firmware.powerDown();
    input.powerDown();
    replies.clear();
    i2c.stop();
    board.processor.beginAt(clock.now());
  }

  public void holdKey(int key) {
    traceKey(key, true);
    board.keys.hold(key);
  }

  public void releaseKey(int key) {
    traceKey(key, false);
    firmware.keyReleased(key, parser.offset());
  }

  public void setSlack(Duration span) {
    serial.setSlack(clock.micros(span.toNanos() / 1000));
  }

  public void delayReplies(long cycles) {
    replies.setDelay(cycles);
  }

  public void endInput() {
    advice.endInput();
    parser.reportStall();
    observe();
  }

  /** Whether every byte sent has been obeyed, saved and answered. The LCD may still be busy. */
  public boolean hasHandledAll() {
    return hasObeyedAll() && !replies.isOwing();
  }

  /** The same, but for replies that a fault holds back. */
  public boolean hasObeyedAll() {
    SerialLine outbound = board.uart.outbound();
    return inputRests()
        && !board.eeprom.isWriting()

        // A host at a far slower rate may never finish listening to a repeating key.
        && (firmware.sendsWithoutEnd() ? outbound.hasSentAll() : outbound.isQuiet());
  }

  public boolean isIdle() {
    return hasHandledAll() && board.processor.freeAt() <= clock.now();
  }

  /** The next cycle on which anything changes, or {@link Clock#NEVER}. */
  public long nextEvent() {
    long freeAt = board.processor.freeAt();
    return Math.min(nextAction(), freeAt > clock.now() ? freeAt : Clock.NEVER);
  }

  /** The same, but for the firmware's coming to the end of its work, from which nothing follows. */
  long nextAction() {
    long lines = Math.min(serial.nextInbound(), serial.nextOutbound());
    return Math.min(Math.min(nextTimer(), lines), nextByteHandled());
  }

  /** Does what is due on the present cycle. */
  public void catchUp() {
    runUntil(clock.now());
  }

  public void runUntil(long cycle) {
    observe();
    boolean more = true;
    while (more) {
      more = step(cycle);
    }
    clock.moveTo(cycle);
  }

  /** Runs until the last queued frame has started, so that more can follow it without a gap. */
  public void runUntilLineWantsMore() {
    ByteQueue queued = board.uart.inbound().queued();
    while (!queued.isEmpty()) {
      step(NO_LIMIT);
    }
  }

  public void runUntilObeyed() {
    runUntilLineWantsMore();
    while (!hasObeyedAll()) {
      runUntil(nextEvent());
    }
    // A virtual clock stops here, however long the host then waits.
    if (trace != null) {
      trace.inputPauses();
    }
  }

  public void runUntilHandled() {
    runUntilObeyed();
    while (!hasHandledAll()) {
      runUntil(nextEvent());
    }
  }

  public void runUntilIdle() {
    runUntilHandled();
    while (!isIdle()) {
      runUntil(nextEvent());
    }
  }

  private void replyGiven(byte[] bytes, int key) {
    if (trace != null) {
      trace.reply(parser.offset(), bytes, key);
    }
    if (counter != null) {
      counter.given(bytes.length, obeying);
    }
  }

  private void traceKey(int key, boolean down) {
    if (trace != null && board.keys.isDown(key) != down) {
      trace.key(parser.offset(), key, down);
    }
  }

  /** Does the next event, unless it lies past the limit. */
  private boolean step(long limit) {
    long timer = nextTimer();
    long outbound = serial.nextOutbound();
    long handled = nextByteHandled();
    long next = Math.min(Math.min(timer, outbound), Math.min(handled, serial.nextInbound()));
    if (next > limit) {
      return false;
    }
    clock.moveTo(next);
    if (timer == next) {
      fireTimer();
    } else if (outbound == next) {
      serial.stepOutbound();
    } else if (handled == next) {
      board.processor.beginAt(next);
      obeying = true;
      input.handleNext();
      obeying = false;
    } else if (!runFastPath(Math.min(limit, Math.min(timer, outbound) - 1))) {
      serial.stepInbound();
    }
    observe();
    return true;
  }

  private void observe() {
    for (int i = 0; i < observers.size(); i++) {
      observers.get(i).run();
    }
  }

  public boolean inputRests() {
    return board.uart.hasReceivedAll() && board.input.isEmpty();
  }

  /** Takes the last cycle on which nothing else is due. */
  private boolean runFastPath(long horizon) {
    if (!serial.isClear() || settings.flowControl || replies.isBackedUp() || !observers.isEmpty()) {
      return false;
    }
    obeying = true;
    boolean ran = fastPath.runUntil(horizon);
    obeying = false;
    return ran;
  }

  private long nextByteHandled() {
    boolean ready = !board.input.isEmpty() && !replies.isBackedUp();
    return ready ? Math.max(clock.now(), board.processor.freeAt()) : Clock.NEVER;
  }

  private long nextTimer() {
    long parts = Math.min(board.eeprom.nextLanding(), board.lighting.timerEnd());
    return Math.min(
        Math.min(parts, firmware.nextTimer()), Math.min(replies.nextDue(), nextStall()));
  }

  /** A command is not stalled while the rest of it is waiting for a busy firmware. */
  private long nextStall() {
    return board.input.isEmpty() ? parser.stallsAt() : Clock.NEVER;
  }

  private void fireTimer() {
    long now = clock.now();
    if (board.eeprom.nextLanding() == now) {
      // A command may answer only once its save has landed.
      obeying = true;
      board.eeprom.land();
      obeying = false;
    } else if (board.lighting.timerEnd() == now) {
      board.lighting.expireTimer();
    } else if (replies.nextDue() == now) {
      replies.releaseDue();
    } else if (firmware.nextTimer() == now) {
      firmware.fireTimer(parser.offset());
    } else {
      parser.reportStall();
    }
  }
}
