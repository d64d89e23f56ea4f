package dev.lkemu.protocol;

import dev.lkemu.hardware.ByteQueue;

/** The firmware's receive buffer, which the manuals call "fully buffered" (§1.3). */
final class InputBuffer {
  /** The size of the buffer in older firmware, and of the I²C one. */
  static final int SMALL_BUFFER = 80;

  /** With this much waiting the host's line pauses, which keeps memory bounded. */
  private static final int MOST_WAITING = 65_536;

  private final Wiring wiring;
  private final ByteQueue waiting;
  private final Parser parser;

  InputBuffer(Wiring wiring, Parser parser) {
    this.wiring = wiring;
    this.waiting = wiring.board().input;
    this.parser = parser;
  }

  /** The offset that the next byte to arrive will have. */
  long nextOffset() {
    return parser.offset() + waiting.size();
  }

  boolean pausesLine() {
    return waiting.size() >= MOST_WAITING;
  }

  boolean isSmallBufferFull() {
    return waiting.size() >= SMALL_BUFFER;
  }

  void add(int value) {
    if (waiting.size() == SMALL_BUFFER) {
      boolean lost = wiring.model().has(Trait.RX_BUFFER_80);
      wiring.mistakes().raiseAside(Mistake.BACKLOG, nextOffset(), () -> explain(lost));
      if (lost) {
        return;
      }
    }
    waiting.add(value);
  }

  private String explain(boolean lost) {
    return "More than "
        + SMALL_BUFFER
        + " bytes were waiting while the display was busy "
        + (wiring.board().eeprom.isWriting()
            ? "saving to EEPROM, which takes 10 ms a byte. "
            : "drawing or answering. ")
        + (lost
            ? "Those that did not fit were lost. "
            : "The screen lags, and older firmware loses such bytes (--quirk rx-buffer-80). ")
        + "Pause after slow commands, or send a query such as FE 37 and wait for its reply.";
  }
}
