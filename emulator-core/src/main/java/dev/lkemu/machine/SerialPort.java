package dev.lkemu.machine;

import dev.lkemu.advice.AdviceLog;
import dev.lkemu.advice.DiagnosticKind;
import dev.lkemu.advice.NoteKind;
import dev.lkemu.hardware.ByteQueue;
import dev.lkemu.hardware.Clock;
import dev.lkemu.hardware.Probes;
import dev.lkemu.hardware.line.Cable;
import dev.lkemu.hardware.line.EdgeReceiver;
import dev.lkemu.hardware.line.LineRate;
import dev.lkemu.hardware.line.SerialLine;
import dev.lkemu.hardware.line.Uart;
import dev.lkemu.protocol.ModelSpec;
import dev.lkemu.protocol.Trait;
import java.util.function.BooleanSupplier;

/** Moves frames between the host and the firmware, through the cable and at both ends' rates. */
public final class SerialPort {
  /** What the host's side keeps of replies that nobody reads. */
  private static final int MOST_UNREAD = 1 << 20;

  /** Many frames look right at the wrong rate, so one that does not puts this many in doubt. */
  private static final int DOUBTFUL_FRAMES = 16;

  private static final String INVERTED_CURE =
      " TTL levels on an RS-232 input do that, and so does the reverse: set the module for the"
          + " host's levels, or put a converter such as a MAX232 between them. With SoftwareSerial,"
          + " change its inverse_logic argument.";

  /** What the edges so far say of a frame that was not well formed. */
  private enum EdgeFault {
    WRONG_RATE,
    HELD_LOW,
    INVERTED,
    NO_STOP_BIT;

    static EdgeFault of(EdgeReceiver pin) {
      if (pin.restsLow()) {
        return INVERTED;
      } else if (pin.shortestPulse() == 0) {
        return HELD_LOW;
      }
      return pin.keptTheRate() ? NO_STOP_BIT : WRONG_RATE;
    }
  }

  private final ModelSpec model;
  private final Clock clock;
  private final Cable cable;
  private final Probes probes;
  private final BooleanSupplier powered;
  private final AdviceLog advice;
  private final Uart uart;
  private final SerialLine inbound;
  private final SerialLine outbound;
  private final EdgeReceiver rxPin;
  private final InputBuffer input;
  private final ByteQueue unread = new ByteQueue();
  private int doubtfulFrames;
  private long slack;
  private long pauseEnds;
  private long baudAtPowerUp;
  private boolean hostIsAComputer;

  SerialPort(
      ModelSpec model,
      Clock clock,
      Uart uart,
      Cable cable,
      Probes probes,
      BooleanSupplier powered,
      InputBuffer input,
      AdviceLog advice) {
    this.model = model;
    this.clock = clock;
    this.uart = uart;
    this.cable = cable;
    this.probes = probes;
    this.powered = powered;
    this.advice = advice;
    this.inbound = uart.inbound();
    this.outbound = uart.outbound();
    this.rxPin = uart.rxPin();
    this.input = input;
  }

  /** What has reached the host and has not been read. */
  public ByteQueue unread() {
    return unread;
  }

  public boolean isRxHigh() {
    return rxPin.isHigh();
  }

  public boolean isPlugged() {
    return cable.isPlugged();
  }

  /** Sets the receive pin, for a host that makes its own edges. */
  public void driveRx(boolean high) {
    if (cable.isPlugged() || high) {
      probes.rxLevel(high);
    }
    rxPin.drive(high, uart.deviceRate());
    if (!isConnected()) {
      rxPin.abort();
    }
  }

  /**
   * Says that the host's bytes may have come up to so many cycles later than they do. The line then
   * pauses, for that long in all, rather than overrun the buffer.
   */
  public void setSlack(long cycles) {
    slack = cycles;
    pauseEnds = 0;
  }

  /** Says that the host's rate is the setting of a port, which no wrong crystal can explain. */
  public void noteHostIsAComputer() {
    hostIsAComputer = true;
  }

  public boolean hasSlack() {
    return slack > 0;
  }

  void powerUp() {
    baudAtPowerUp = Math.round(uart.deviceRate().baud());
  }

  long nextInbound() {
    if (inbound.isReadyToStart() && !input.pausesLine()) {
      return input.isSmallBufferFull() ? Math.max(clock.now(), pauseEnds) : clock.now();
    }
    return Math.min(inbound.nextArrival(), rxPin.nextArrival());
  }

  long nextOutbound() {
    return outbound.isReadyToStart() ? clock.now() : outbound.nextArrival();
  }

  /** Whether frames that start now will arrive as they were sent, with nothing ahead of them. */
  boolean isClear() {
    return inbound.nextArrival() == Clock.NEVER
        && rxPin.nextArrival() == Clock.NEVER
        && input.isEmpty()
        && pauseEnds == 0
        && powered.getAsBoolean()
        && cable.isSound()
        && probes.isEmpty()
        && uart.fit() == LineRate.Fit.GOOD;
  }

  void stepInbound() {
    if (rxPin.nextArrival() == clock.now()) {
      receiveFromPin();
    } else if (inbound.nextArrival() == clock.now()) {
      boolean garbled = inbound.isSampleDue();
      int value = inbound.arrive();
      if (value != SerialLine.NOTHING && isConnected()) {
        input.add(value, garbled);
      }
    } else if (pauseEnds == 0 && slack > 0 && input.isSmallBufferFull()) {
      pauseEnds = clock.now() + slack;
    } else {
      endPause();
      int value = cable.carry(inbound.queued().take());
      if (value != SerialLine.NOTHING) {
        probes.frame(true, value, uart.hostRate().baud());
      }
      inbound.start(value, uart.hostRate(), uart.deviceRate(), checkedFit());
    }
  }

  void stepOutbound() {
    if (outbound.nextArrival() == clock.now()) {
      int value = outbound.arrive();
      if (value != SerialLine.NOTHING && isConnected() && unread.size() < MOST_UNREAD) {
        unread.add(value);
      }
    } else {
      int value = outbound.queued().take();
      if (cable.isPlugged()) {
        probes.frame(false, value, uart.deviceRate().baud());
      }
      outbound.start(value, uart.deviceRate(), uart.hostRate(), checkedFit());
    }
  }

  private void endPause() {
    if (pauseEnds > 0) {
      setSlack(Math.max(0, pauseEnds - clock.now()));
      if (!input.isSmallBufferFull()) {
        advice.raiseAside(
            NoteKind.UNCHECKED,
            input.nextOffset(),
            () ->
                "The host's bytes may have overrun the display's buffer while it was busy. lkemu read them too late to tell, and took them as having come in time. Run it again on a machine that is less busy, or have the host wait for the reply to a query such as FE 37.");
      }
    }
  }

  /** Nothing can pause such a host, so what the input has no room for is lost. */
  private void receiveFromPin() {
    int sampled = rxPin.arrive();
    if (sampled == SerialLine.NOTHING || !isConnected()) {
      return;
    }
    doubtfulFrames = rxPin.wasWellFormed() ? Math.max(0, doubtfulFrames - 1) : DOUBTFUL_FRAMES;
    if (!rxPin.wasWellFormed()) {
      EdgeFault fault = EdgeFault.of(rxPin);
      advice.raiseAside(
          DiagnosticKind.BAUD_MISMATCH,
          fault.name().hashCode(),
          input.nextOffset(),
          () -> explainEdges(fault));
    }
    int value = cable.carry(sampled);
    if (value != SerialLine.NOTHING && !input.pausesLine()) {
      input.add(value, doubtfulFrames > 0);
    }
  }

  private boolean isConnected() {
    return powered.getAsBoolean() && cable.isPlugged();
  }

  private LineRate.Fit checkedFit() {
    LineRate.Fit fit = uart.fit();
    if (fit != LineRate.Fit.GOOD && isConnected()) {
      advice.raiseAside(
          DiagnosticKind.BAUD_MISMATCH,
          (int) uart.hostRate().baud(),
          input.nextOffset(),
          () -> explain(fit));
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
        + ". "
        + remedy(
            LineRate.isWithinReach(clock, (int) uart.hostRate().baud()),
            Long.toString(Math.round(uart.hostRate().baud())))
        + (hostIsAComputer ? "" : crystalHint(uart.hostRate().baud()));
  }

  private String explainEdges(EdgeFault fault) {
    return switch (fault) {
      case INVERTED ->
          "The host's line rests low, and a serial line rests high: its levels are inverted, so the"
              + " display reads garbage."
              + INVERTED_CURE;
      case HELD_LOW ->
          "The pin stayed low for a whole frame. If the host's line rests low, its levels are"
              + " inverted."
              + INVERTED_CURE
              + " If it rests high, the host sent a break, or is far slower than the display's "
              + Math.round(uart.deviceRate().baud())
              + " baud.";
      case NO_STOP_BIT ->
          "The host's bits have the right length, but a frame had no stop bit. Set 8 data bits and"
              + " no parity. If they are set, the host's levels are inverted."
              + INVERTED_CURE;
      case WRONG_RATE -> explainEdgeRate(rxPin.shortestPulse());
    };
  }

  private String explainEdgeRate(long pulse) {
    return "The host's edges do not make 8N1 frames at the display's "
        + Math.round(uart.deviceRate().baud())
        + " baud, so it reads garbage. The shortest pulse lasted "
        + Math.round(clock.nanosFor(pulse) / 1e3)
        + " µs, as one bit does at about "
        + clock.hertz() / pulse
        + " baud, or several at a multiple of that. "
        + remedy(true, "RATE")
        + crystalHint((double) clock.hertz() / pulse);
  }

  /** Boards come with 8 or 16 MHz, and a program's rates scale with the one that it runs on. */
  private String crystalHint(double hostBaud) {
    double ratio = hostBaud / uart.deviceRate().baud();
    if (Math.abs(Math.max(ratio, 1 / ratio) - 2) > 0.1) {
      return "";
    }
    return " The host's rate is just "
        + (ratio > 1 ? "double" : "half")
        + " the display's. If it is a microcontroller whose program already asks for the right rate, that was compiled for another crystal, such as "
        + (ratio > 1 ? "8 MHz on a 16 MHz" : "16 MHz on an 8 MHz")
        + " board: compile it for the board that it runs on.";
  }

  private String remedy(boolean displayCanFollow, String hostRate) {
    String onTheHost =
        "Set the host's port to within 3 % of " + Math.round(uart.deviceRate().baud());
    if (!model.has(Trait.MATRIX_ORBITAL)) {
      return onTheHost + ".";
    }
    String onTheDisplay = ".";
    if (Math.round(uart.deviceRate().baud()) != baudAtPowerUp) {
      onTheDisplay = " as soon as it has sent the FE 39 or FE A4 that changed the display's rate.";
    } else if (displayCanFollow) {
      onTheDisplay =
          "; or, if your display has been set to the host's rate, use --baud " + hostRate + ".";
    }
    boolean isAtDefault =
        uart.deviceRate().fitWith(LineRate.ofBaud(clock, LineRate.DEFAULT_BAUD))
            == LineRate.Fit.GOOD;
    return onTheHost
        + onTheDisplay
        + (isAtDefault
            ? ""
            : " A power-up with "
                + model.overrideInWords()
                + " gives "
                + LineRate.DEFAULT_BAUD
                + ".");
  }
}
