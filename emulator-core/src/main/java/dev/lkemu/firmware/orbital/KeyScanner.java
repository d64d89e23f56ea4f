package dev.lkemu.firmware.orbital;

import dev.lkemu.advice.AdviceLog;
import dev.lkemu.advice.DiagnosticKind;
import dev.lkemu.firmware.Replies;
import dev.lkemu.hardware.Clock;
import dev.lkemu.hardware.KeyMatrix;
import dev.lkemu.protocol.Command;
import dev.lkemu.protocol.ModelSpec;
import dev.lkemu.protocol.Trace;
import dev.lkemu.protocol.Trait;
import java.util.ArrayDeque;
import java.util.Deque;

/** What becomes of a key that has counted: it is sent, repeated or buffered (chapter 9). */
final class KeyScanner {
  private static final int BUFFER_KEYS = 10;

  private static final int MORE_KEYS = 0x80;
  private static final byte USE_FACTORY_CODE = (byte) 0xFF;

  private static final long NEXT_REPEAT_MILLIS = 200;

  enum Repeat {
    RESEND,
    UP_DOWN,
    OFF
  }

  private record Unread(int key, int code) {}

  private final boolean onI2c;
  private final boolean flagsMoreKeysInBit0;
  private final long firstRepeatCycles;
  private final AdviceLog advice;
  private final Clock clock;
  private final KeyMatrix matrix;
  private final Replies replies;
  private final Deque<Unread> buffer = new ArrayDeque<>(0);

  /** The 25 key-down codes, then the 25 key-up codes. */
  private byte[] codes = {};

  private boolean autoTransmit;
  private Repeat repeat = Repeat.OFF;
  private int repeatingKey;
  private long repeatsAt = Clock.NEVER;

  KeyScanner(
      ModelSpec model,
      Clock clock,
      KeyMatrix matrix,
      Replies replies,
      boolean onI2c,
      AdviceLog advice) {
    this.flagsMoreKeysInBit0 = onI2c && model.has(Trait.I2C_MORE_KEYS_BIT_0);
    this.firstRepeatCycles = clock.millis(model.has(Trait.REPEAT_AFTER_1S) ? 1000 : 500);
    this.clock = clock;
    this.matrix = matrix;
    this.replies = replies;
    this.onI2c = onI2c;
    this.advice = advice;
  }

  void powerUp() {
    matrix.setScanning(true);
  }

  void powerDown() {
    buffer.clear();
    repeatsAt = Clock.NEVER;
  }

  void setCodes(byte[] downThenUp) {
    codes = downThenUp;
  }

  void setDebounce(int steps) {
    matrix.setDebounce(steps);
  }

  void setAutoTransmit(boolean on) {
    autoTransmit = on;
    stopUnlessResending();
  }

  void setRepeat(Repeat mode) {
    repeat = mode;
    stopUnlessResending();
  }

  void clearBuffer() {
    buffer.clear();
  }

  int keysBuffered() {
    return buffer.size();
  }

  void answerPoll(Command poll) {
    int key = buffer.isEmpty() ? Trace.NO_KEY : buffer.element().key();
    replies.answerWithKey(poll, key, (byte) takeCode());
  }

  int answerI2cRead() {
    Unread oldest = buffer.peek();
    int code = takeCode();
    if (oldest != null) {
      replies.report(oldest.key(), (byte) code);
    }
    return code;
  }

  /** The oldest unread code, with a bit that says whether more wait (§9.4), or 00. */
  private int takeCode() {
    int code = buffer.isEmpty() ? 0 : buffer.remove().code() & 0xFF;
    if (flagsMoreKeysInBit0) {
      return buffer.isEmpty() ? code : code | 1;
    }
    return buffer.isEmpty() ? code & ~MORE_KEYS : code | MORE_KEYS;
  }

  boolean isRepeating() {
    return repeatsAt != Clock.NEVER;
  }

  long nextEvent() {
    return Math.min(matrix.nextCount(), repeatsAt);
  }

  /** As on a PC's keyboard (§9.7), only the key that counted last repeats. */
  void fire(long inputOffset) {
    if (matrix.nextCount() == clock.now()) {
      repeatingKey = matrix.count();
      repeatsAt = resends() ? clock.now() + firstRepeatCycles : Clock.NEVER;
      report(repeatingKey, code(repeatingKey), inputOffset);
    } else {
      repeatsAt += clock.millis(NEXT_REPEAT_MILLIS);
      replies.sendKey(repeatingKey, code(repeatingKey), true, inputOffset);
    }
  }

  void release(int key, long inputOffset) {
    if (key == repeatingKey) {
      repeatsAt = Clock.NEVER;
    }
    if (matrix.release(key) && repeat == Repeat.UP_DOWN) {
      report(key, code(KeyMatrix.KEYS + key), inputOffset);
    }
  }

  private byte code(int index) {
    return codes[index] == USE_FACTORY_CODE ? EepromMap.factoryKeyCode(index) : codes[index];
  }

  private void report(int key, int code, long inputOffset) {
    if (transmits()) {
      replies.sendKey(key, code, false, inputOffset);
    } else if (buffer.size() < BUFFER_KEYS) {
      buffer.add(new Unread(key, code));
    } else {
      advice.raiseAside(DiagnosticKind.KEY_OVERFLOW, inputOffset, this::explainOverflow);
    }
  }

  private boolean transmits() {
    return autoTransmit && !onI2c;
  }

  private boolean resends() {
    return repeat == Repeat.RESEND && transmits();
  }

  private void stopUnlessResending() {
    if (!resends()) {
      repeatsAt = Clock.NEVER;
    }
  }

  private String explainOverflow() {
    return "A key was lost: the key buffer already held "
        + BUFFER_KEYS
        + " codes that the host had not read. "
        + (onI2c
            ? "Read from the display more often, until it answers 00."
            : "Poll with FE 26 more often, and again while bit 7 is set, or have keys sent at once"
                + " with FE 41.");
  }
}
