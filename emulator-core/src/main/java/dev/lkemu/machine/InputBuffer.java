package dev.lkemu.machine;

import dev.lkemu.advice.AdviceLog;
import dev.lkemu.advice.DiagnosticKind;
import dev.lkemu.firmware.Settings;
import dev.lkemu.hardware.ByteQueue;
import dev.lkemu.hardware.Eeprom;
import dev.lkemu.protocol.ModelSpec;
import dev.lkemu.protocol.Parser;
import dev.lkemu.protocol.Trait;

/** The firmware's receive buffer, which the manuals call "fully buffered" (§1.3). */
final class InputBuffer {
  /** With this much waiting the host's line pauses, which keeps memory bounded. */
  private static final int MOST_WAITING = 65_536;

  private final ModelSpec model;
  private final Eeprom eeprom;
  private final FlowControl flow;
  private final AdviceLog advice;
  private final ByteQueue waiting;
  private final Parser parser;

  /** The offsets from the first garbled byte that may still be waiting to the latest. */
  private long firstGarbled;

  private long lastGarbled = -1;

  private int waitingAtLastArrival;

  InputBuffer(
      ModelSpec model,
      ByteQueue waiting,
      Parser parser,
      Eeprom eeprom,
      FlowControl flow,
      AdviceLog advice) {
    this.model = model;
    this.waiting = waiting;
    this.parser = parser;
    this.eeprom = eeprom;
    this.flow = flow;
    this.advice = advice;
  }

  /** The offset that the next byte to arrive will have. */
  long nextOffset() {
    return parser.offset() + waiting.size();
  }

  int waitingAtLastArrival() {
    return waitingAtLastArrival;
  }

  boolean isEmpty() {
    return waiting.isEmpty();
  }

  boolean isSaving() {
    return eeprom.isWriting();
  }

  boolean pausesLine() {
    return waiting.size() >= MOST_WAITING;
  }

  boolean isSmallBufferFull() {
    return waiting.size() >= Settings.SMALL_BUFFER;
  }

  /**
   * Takes a byte from either bus.
   *
   * @param garbled it is not what the host sent, so the host is not blamed for what it does
   */
  void add(int value, boolean garbled) {
    boolean overruns = waiting.size() == Settings.SMALL_BUFFER;
    if (overruns && !garbled) {
      advice.raiseAside(DiagnosticKind.BACKLOG, nextOffset(), this::explain);
    }
    if (overruns && model.has(Trait.RX_BUFFER_80)) {
      // The command that the loss cuts into is no longer the one that the host sent.
      markGarbled(nextOffset() - 1);
    } else {
      if (garbled) {
        markGarbled(nextOffset());
      }
      waiting.add(value);
    }
    waitingAtLastArrival = waiting.size();
    flow.afterArrival(waiting.size());
  }

  /** Hands the oldest byte to the parser. */
  void handleNext() {
    int value = waiting.take();
    flow.afterTaking(waiting.size());
    if (parser.offset() >= firstGarbled && parser.offset() <= lastGarbled) {
      advice.excuse(parser.offset());
    }
    parser.accept(value);
  }

  void powerDown() {
    flow.powerDown();
    lastGarbled = -1;
  }

  private void markGarbled(long offset) {
    firstGarbled = lastGarbled < parser.offset() ? offset : firstGarbled;
    lastGarbled = offset;
  }

  private String explain() {
    return "More than "
        + Settings.SMALL_BUFFER
        + " bytes were waiting while the display was busy "
        + (eeprom.isWriting()
            ? "saving to EEPROM, which takes 10 ms a byte. "
            : "drawing or answering. ")
        + (model.has(Trait.RX_BUFFER_80)
            ? "Those that did not fit were lost, and a command that lost some swallows what follows. "
            : "The screen lags, and older firmware loses such bytes, as --quirk rx-buffer-80 shows. ")
        + "Pause after slow commands, or send a query such as FE 37 and wait for its reply."
        + (model.has(Trait.LEGACY)
            ? " Or start flow control with FE 3A, and stop sending from each FE until the FF."
            : "");
  }
}
