package dev.lkemu.firmware;

import dev.lkemu.advice.AdviceLog;
import dev.lkemu.advice.DiagnosticKind;
import dev.lkemu.hardware.ByteQueue;
import dev.lkemu.hardware.Clock;
import dev.lkemu.hardware.line.SerialLine;
import dev.lkemu.protocol.Command;
import dev.lkemu.protocol.Trace;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/** The way out: to the serial line or to the I²C output buffer, as FE A0 has chosen (§4.1.1). */
public final class Replies {
  private static final int I2C_BUFFER_BYTES = 16;

  /** With more than this unsent, the firmware waits, as one that blocks on its UART would. */
  private static final int MOST_UNSENT = 4096;

  private record Delayed(long due, int value) {}

  private final Settings settings;
  private final boolean onI2c;
  private final AdviceLog advice;
  private final Clock clock;
  private final SerialLine line;
  private final ByteQueue i2cBuffer = new ByteQueue();
  private final Deque<Delayed> delayed = new ArrayDeque<>(0);
  private @Nullable ObjIntConsumer<byte[]> listener;
  private long delay;
  private long lastDue;
  private long owedUntil;

  public Replies(Clock clock, SerialLine line, Settings settings, boolean onI2c, AdviceLog advice) {
    this.clock = clock;
    this.line = line;
    this.settings = settings;
    this.onI2c = onI2c;
    this.advice = advice;
  }

  /**
   * Tells a listener of all that is given for the wired bus, and of the key that each is the code
   * of.
   */
  public void tell(ObjIntConsumer<byte[]> newListener) {
    listener = newListener;
  }

  /** Reports what the host is given. */
  public void report(int key, byte... bytes) {
    if (listener != null) {
      listener.accept(bytes, key);
    }
  }

  public void answer(Command query, byte... bytes) {
    answerWithKey(query, Trace.NO_KEY, bytes);
  }

  public void answerWithKey(Command query, int key, byte... bytes) {
    if (!isOnWiredBus()) {
      advice.raise(
          DiagnosticKind.REPLY_ON_OTHER_BUS, () -> explainOtherBus("The reply to " + query));
      return;
    }
    report(key, bytes);
    int room = onI2c ? I2C_BUFFER_BYTES - i2cBuffer.size() - delayed.size() : bytes.length;
    for (int i = 0; i < Math.min(room, bytes.length); i++) {
      send(bytes[i]);
    }
    owedUntil = lastDue;
    if (room < bytes.length) {
      advice.raise(DiagnosticKind.REPLY_OVERFLOW, () -> explainOverflow(query, bytes, room));
    }
  }

  /**
   * Sends a key code down the serial line.
   *
   * @param repeat a held key repeats without end, so nobody waits for these to get out
   */
  public void sendKey(int key, int code, boolean repeat, long inputOffset) {
    if (!isOnWiredBus()) {
      advice.raiseAside(
          DiagnosticKind.REPLY_ON_OTHER_BUS, inputOffset, () -> explainOtherBus("A key code"));
    } else if (!repeat) {
      report(key, (byte) code);
      send(code);
      owedUntil = lastDue;
    } else if (unsent() < MOST_UNSENT) {
      report(key, (byte) code);
      send(code);
    }
  }

  /** Sends a byte of flow control, which belongs to the serial line and overtakes late replies. */
  public void signal(int value) {
    if (!onI2c) {
      report(Trace.NO_KEY, (byte) value);
      line.queued().add(value);
    }
  }

  public ByteQueue i2cBuffer() {
    return i2cBuffer;
  }

  public boolean isBackedUp() {
    return unsent() > MOST_UNSENT;
  }

  /** Whether a delayed reply has yet to start. */
  public boolean isOwing() {
    return owedUntil > clock.now();
  }

  public void setDelay(long cycles) {
    delay = cycles;
  }

  public long nextDue() {
    Delayed next = delayed.peek();
    return next == null ? Clock.NEVER : next.due();
  }

  public void releaseDue() {
    exit().add(delayed.remove().value());
  }

  public void clear() {
    i2cBuffer.clear();
    delayed.clear();
    lastDue = 0;
    owedUntil = 0;
  }

  private void send(int value) {
    // Too many late replies hold the firmware up at once, however far off they are.
    lastDue = Math.max(lastDue, clock.deadlineIn(0) + delay);
    if (delay == 0 && delayed.isEmpty()) {
      exit().add(value);
    } else {
      delayed.add(new Delayed(lastDue, value));
    }
  }

  private ByteQueue exit() {
    return onI2c ? i2cBuffer : line.queued();
  }

  private int unsent() {
    return line.queued().size() + delayed.size();
  }

  private boolean isOnWiredBus() {
    return settings.repliesOnSerial != onI2c;
  }

  private String explainOtherBus(String subject) {
    return onI2c
        ? subject
            + " went to the serial port, which is not wired, and was lost. Send FE A0 00 once, at"
            + " the start, to get replies over I²C."
        : subject
            + " went to the I²C buffer, but the display is wired for serial, so it was lost. Send"
            + " FE A0 01 to get replies on the serial line again.";
  }

  private static String explainOverflow(Command query, byte[] reply, int room) {
    return "The I²C output buffer holds "
        + I2C_BUFFER_BYTES
        + " bytes, so "
        + (reply.length - room)
        + " of the "
        + reply.length
        + " in the reply to "
        + query
        + " did not fit and were lost. Read each reply before the next query; a longer one can"
        + " only be read on the serial line.";
  }
}
