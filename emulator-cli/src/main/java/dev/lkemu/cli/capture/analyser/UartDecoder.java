package dev.lkemu.cli.capture.analyser;

import dev.lkemu.cli.capture.analyser.LineFaults.Fit;
import dev.lkemu.cli.capture.source.Seconds;
import dev.lkemu.cli.capture.source.Traffic;
import dev.lkemu.text.Hex;

/**
 * Listens to the two serial wires as the display would: at its own rate, whatever the host's, and
 * keeping a byte even when its stop bit is missing.
 */
final class UartDecoder implements WireDecoders.Decoder {
  private static final int STOP_BIT = 9;

  private final Traffic traffic;
  private final Traffic.Serial serial;
  private final LineFaults faults;
  private final Receiver fromHost = new Receiver();
  private final Receiver fromDisplay = new Receiver();
  private boolean started;
  private double bitNanos;

  UartDecoder(Traffic traffic, boolean hasReplies) {
    this.traffic = traffic;
    this.serial = traffic.serial();
    this.faults = new LineFaults(traffic);
    if (hasReplies) {
      serial.hasEveryReply();
    }
  }

  @Override
  public void levels(long nanos, boolean hostHigh, boolean displayHigh) {
    if (!started) {
      started = true;
      followRate();
      fromHost.high = hostHigh;
      fromHost.lastEdge = nanos;
      fromDisplay.high = displayHigh;
      return;
    }
    sampleBefore(nanos);
    if (hostHigh != fromHost.high) {
      faults.pulse(nanos - fromHost.lastEdge, fromHost.high);
      change(fromHost, nanos, hostHigh);
    }
    if (displayHigh != fromDisplay.high) {
      change(fromDisplay, nanos, displayHigh);
    }
  }

  @Override
  public void end(long nanos, boolean mayIdle) {
    sampleBefore(nanos);
    long sinceEdge = nanos - fromHost.lastEdge;
    boolean high = fromHost.high;
    boolean lacksBits = fromHost.busy && fromHost.sampled < STOP_BIT;
    boolean finished = finish(fromHost, nanos, mayIdle);
    finish(fromDisplay, nanos, mayIdle);
    faults.end(sinceEdge, high);
    if (lacksBits) {
      traffic.remark(
          finished
              ? "the capture ends at an edge within a byte: if the line stayed high, that is "
                  + Hex.of(fromHost.value)
                  + ", as it is taken to be"
              : WireDecoders.CUT_BYTE);
    }
  }

  /** Completes a frame that lacks only its stop bit, or after whose last rise the line idles. */
  private boolean finish(Receiver receiver, long nanos, boolean mayIdle) {
    boolean idles = mayIdle && receiver.high && receiver.lastEdge == nanos;
    if (!receiver.busy || !(idles || receiver.sampled == STOP_BIT)) {
      return false;
    }
    receiver.high = true;
    sampleBefore(nanos + Seconds.NANOS, receiver);
    return receiver.sampled == STOP_BIT;
  }

  private void followRate() {
    bitNanos = (double) Seconds.NANOS / serial.displayBaud();
    faults.setBit(bitNanos);
  }

  private void change(Receiver receiver, long nanos, boolean high) {
    if (receiver.busy) {
      double bits = (nanos - receiver.start) / receiver.bit;
      receiver.skewed |= receiver.sampled > 0 && faults.isSkewed(bits);
    } else if (!high) {
      // The device is held at the start of the host's frame until that has been read.
      if (!fromHost.busy) {
        traffic.at(nanos);
        followRate();
      }
      receiver.begin(nanos, bitNanos);
    }
    receiver.high = high;
    receiver.lastEdge = nanos;
  }

  private void sampleBefore(long nanos) {
    sampleBefore(nanos, fromHost);
    sampleBefore(nanos, fromDisplay);
  }

  private void sampleBefore(long nanos, Receiver receiver) {
    if (!receiver.completesBefore(nanos)) {
      return;
    } else if (receiver == fromDisplay) {
      serial.replied(receiver.value);
      return;
    }
    serial.sent(receiver.value);
    if (receiver.high) {
      faults.frame(receiver.skewed ? Fit.BAD : Fit.GOOD);
    } else {
      faults.frame(receiver.lastEdge == receiver.start ? Fit.BREAK : Fit.BAD);
    }
  }

  /** One direction. It samples the middle of each bit. */
  private static final class Receiver {
    boolean high;
    long lastEdge;
    boolean busy;
    long start;
    double bit;
    int sampled;
    int value;
    boolean skewed;

    void begin(long nanos, double bitNanos) {
      busy = true;
      start = nanos;
      bit = bitNanos;
      sampled = 0;
      skewed = false;
    }

    boolean completesBefore(long nanos) {
      while (busy && (sampled + 0.5) * bit < nanos - start) {
        if (sampled == STOP_BIT) {
          busy = false;
          return true;
        }
        busy = sampled > 0 || !high;
        value = (value >> 1) | (high ? 0x80 : 0);
        sampled++;
      }
      return false;
    }
  }
}
