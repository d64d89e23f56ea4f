package dev.lkemu.protocol;

import dev.lkemu.hardware.ByteQueue;
import dev.lkemu.hardware.Clock;
import dev.lkemu.hardware.Eeprom;
import dev.lkemu.hardware.KeyMatrix;

/** Chapter 9: what becomes of a key that has counted, and the commands that decide it. */
final class KeypadCommands {
  private static final int BUFFER_KEYS = 10;
  private static final int MORE_KEYS = 0x80;
  private static final long FIRST_REPEAT_MILLIS = 500;
  private static final long NEXT_REPEAT_MILLIS = 200;

  private enum Repeat {
    RESEND,
    UP_DOWN,
    OFF
  }

  private final Wiring wiring;
  private final Clock clock;
  private final KeyMatrix matrix;
  private final Saver saver;
  private final Replies replies;
  private final ByteQueue buffer = new ByteQueue();

  /** The 25 key-down codes, then the 25 key-up codes. */
  private byte[] codes = {};

  private boolean autoTransmit;
  private Repeat repeat = Repeat.OFF;
  private int repeatingKey;
  private long repeatsAt = Clock.NEVER;

  KeypadCommands(Wiring wiring, Saver saver, Replies replies) {
    this.wiring = wiring;
    this.clock = wiring.board().clock;
    this.matrix = wiring.board().keys;
    this.saver = saver;
    this.replies = replies;
  }

  void powerUp() {
    Eeprom eeprom = wiring.board().eeprom;
    codes = eeprom.read(EepromMap.KEY_CODES, 2 * KeyMatrix.KEYS);
    autoTransmit = eeprom.read(EepromMap.AUTO_TRANSMIT_KEYS) != 0;
    repeat = repeatMode(eeprom.read(EepromMap.KEY_REPEAT));
    matrix.setDebounce(eeprom.read(EepromMap.DEBOUNCE));
    matrix.setScanning(true);
  }

  void powerDown() {
    buffer.clear();
    repeatsAt = Clock.NEVER;
  }

  void execute(Call call) {
    switch (call.command()) {
      case AUTO_TRANSMIT_KEYS_ON, AUTO_TRANSMIT_KEYS_OFF -> {
        autoTransmit = call.command() == Command.AUTO_TRANSMIT_KEYS_ON;
        saver.save(call, EepromMap.AUTO_TRANSMIT_KEYS, autoTransmit);
      }
      case POLL_KEY -> {
        int code = takeKey() & ~MORE_KEYS;
        replies.answer(call.command(), (byte) (buffer.isEmpty() ? code : code | MORE_KEYS));
      }
      case CLEAR_KEY_BUFFER -> buffer.clear();
      case SET_DEBOUNCE -> {
        matrix.setDebounce(call.get(0));
        saver.save(call, EepromMap.DEBOUNCE, call.get(0));
      }
      case SET_KEY_REPEAT -> {
        if (call.check(0, 0, 1)) {
          repeat = repeatMode(call.get(0));
          saver.save(call, EepromMap.KEY_REPEAT, call.get(0));
        }
      }
      case KEY_REPEAT_OFF -> repeat = Repeat.OFF;
      default -> {
        codes = call.copy(0, call.length());
        saver.saveParameters(call, EepromMap.KEY_CODES, 0);
      }
    }
    if (!resends()) {
      repeatsAt = Clock.NEVER;
    }
  }

  int keysBuffered() {
    return buffer.size();
  }

  /** The oldest unread code, or 00. */
  int takeKey() {
    return buffer.isEmpty() ? 0 : buffer.take();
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
      repeatsAt = resends() ? clock.now() + clock.millis(FIRST_REPEAT_MILLIS) : Clock.NEVER;
      report(codes[repeatingKey], inputOffset);
    } else {
      repeatsAt += clock.millis(NEXT_REPEAT_MILLIS);
      replies.sendKey(codes[repeatingKey], true, inputOffset);
    }
  }

  void release(int key, long inputOffset) {
    if (key == repeatingKey) {
      repeatsAt = Clock.NEVER;
    }
    if (matrix.release(key) && repeat == Repeat.UP_DOWN) {
      report(codes[KeyMatrix.KEYS + key], inputOffset);
    }
  }

  private void report(int code, long inputOffset) {
    if (transmits()) {
      replies.sendKey(code, false, inputOffset);
    } else if (buffer.size() < BUFFER_KEYS) {
      buffer.add(code);
    } else {
      wiring.mistakes().raiseAside(Mistake.KEY_OVERFLOW, inputOffset, this::explainOverflow);
    }
  }

  private boolean transmits() {
    return autoTransmit && !wiring.onI2c();
  }

  private boolean resends() {
    return repeat == Repeat.RESEND && transmits();
  }

  private static Repeat repeatMode(int parameter) {
    return parameter == 0 ? Repeat.RESEND : Repeat.UP_DOWN;
  }

  private String explainOverflow() {
    return "A key was lost: the key buffer already held "
        + BUFFER_KEYS
        + " codes that the host had not read. "
        + (wiring.onI2c()
            ? "Read from the display more often, until it answers 00."
            : "Poll with FE 26 more often, and again while bit 7 is set, or have keys sent at once"
                + " with FE 41.");
  }
}
