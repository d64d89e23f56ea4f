package dev.lkemu.protocol;

import dev.lkemu.hardware.Board;
import dev.lkemu.hardware.ByteQueue;
import dev.lkemu.hardware.Clock;
import dev.lkemu.hardware.LineRate;
import dev.lkemu.hardware.SerialLine;
import dev.lkemu.hardware.Uart;

/** Moves frames between the host and the firmware, through the cable and at both ends' rates. */
public final class SerialPort {
  /** What the host's side keeps of replies that nobody reads. */
  private static final int MOST_UNREAD = 1 << 20;

  private final Wiring wiring;
  private final Board board;
  private final Uart uart;
  private final SerialLine inbound;
  private final SerialLine outbound;
  private final InputBuffer input;
  private final ByteQueue unread = new ByteQueue();

  SerialPort(Wiring wiring, InputBuffer input) {
    this.wiring = wiring;
    this.board = wiring.board();
    this.uart = board.uart;
    this.inbound = uart.inbound();
    this.outbound = uart.outbound();
    this.input = input;
  }

  /** What has reached the host and has not been read. */
  public ByteQueue unread() {
    return unread;
  }

  long nextInbound() {
    boolean starts = inbound.isReadyToStart() && !input.pausesLine();
    return starts ? board.clock.now() : inbound.nextArrival();
  }

  long nextOutbound() {
    return outbound.isReadyToStart() ? board.clock.now() : outbound.nextArrival();
  }

  /** Whether frames that start now will arrive as they were sent, with nothing ahead of them. */
  boolean isClear() {
    return inbound.nextArrival() == Clock.NEVER
        && board.input.isEmpty()
        && board.isPowered()
        && board.cable.isSound()
        && uart.fit() == LineRate.Fit.GOOD;
  }

  void stepInbound() {
    if (inbound.nextArrival() == board.clock.now()) {
      int value = inbound.arrive();
      if (value != SerialLine.NOTHING && isConnected()) {
        input.add(value);
      }
    } else {
      int value = board.cable.carry(inbound.queued().take());
      inbound.start(value, uart.hostRate(), uart.deviceRate(), checkedFit());
    }
  }

  void stepOutbound() {
    if (outbound.nextArrival() == board.clock.now()) {
      int value = outbound.arrive();
      if (value != SerialLine.NOTHING && isConnected() && unread.size() < MOST_UNREAD) {
        unread.add(value);
      }
    } else {
      outbound.start(outbound.queued().take(), uart.deviceRate(), uart.hostRate(), checkedFit());
    }
  }

  private boolean isConnected() {
    return board.isPowered() && board.cable.isPlugged();
  }

  private LineRate.Fit checkedFit() {
    LineRate.Fit fit = uart.fit();
    if (fit != LineRate.Fit.GOOD && isConnected()) {
      wiring.mistakes().raiseAside(Mistake.BAUD_MISMATCH, input.nextOffset(), () -> explain(fit));
    }
    return fit;
  }

  private String explain(LineRate.Fit fit) {
    long device = Math.round(uart.deviceRate().baud());
    return "The host is at "
        + Math.round(uart.hostRate().baud())
        + " baud and the display at "
        + device
        + ", so "
        + (fit == LineRate.Fit.LOST ? "bytes are lost" : "each reads garbage")
        + ". Set the host's port to within 3 % of "
        + device
        + (wiring.model().has(Trait.MATRIX_ORBITAL)
            ? ", or power up with the manual override jumper fitted to get 19200."
            : ".");
  }
}
