package dev.lkemu.cli.capture.analyser;

import dev.lkemu.cli.capture.source.Hints;
import dev.lkemu.cli.capture.source.Refusal;
import dev.lkemu.cli.capture.source.Traffic;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** Picks the display's two wires from a capture's signals, and decodes their levels. */
final class WireDecoders {
  static final String CUT_BYTE = "the capture ends within a byte, which is left out";

  private static final int MISSING = -1;
  private static final int MOST_LISTED = 12;

  /** Turns the levels of two wires into traffic. Times never go back. */
  interface Decoder {
    void levels(long nanos, boolean first, boolean second);

    void end(long nanos, boolean mayIdle);
  }

  /**
   * A name of a wire. A simulator's wire has one in each scope that it passes through.
   *
   * @param scope empty, or such as {@code tb.uart.}
   */
  record Signal(String scope, String name, int wire) {}

  private final int first;
  private final int second;
  private final int otherBus;
  private final Decoder decoder;
  private final Traffic traffic;
  private boolean firstHigh = true;
  private boolean secondHigh = true;
  private boolean ownBusMoved;
  private boolean otherBusMoved;
  private boolean timed;
  private long now;

  WireDecoders(List<Signal> names, Hints hints, Traffic traffic) {
    this.traffic = traffic;
    List<String> given = hints.channels();
    boolean i2c = traffic.isI2c();
    if (!given.isEmpty()) {
      first = find(names, given.get(0));
      second = given.size() == 1 ? MISSING : find(names, given.get(1));
    } else if (!i2c && onePerWire(names).size() == 1) {
      first = names.get(0).wire();
      second = MISSING;
    } else {
      first = find(names, i2c ? "scl" : "rx");
      int other = find(names, i2c ? "sda" : "tx");
      second = other == first ? MISSING : other;
    }
    otherBus = given.isEmpty() ? find(names, i2c ? "rx" : "scl") : MISSING;
    if (first == MISSING || (second == MISSING && (i2c || given.size() > 1))) {
      throw otherBus == MISSING ? unnamed(names, i2c) : Refusal.ofOtherBus(traffic);
    } else if (first == second) {
      throw new Refusal("the two names after --channel are of the same wire: give only one");
    }
    decoder = i2c ? new I2cDecoder(traffic) : new UartDecoder(traffic, second != MISSING);
  }

  /** The changes that follow happen together, at this time. */
  void moveTo(long nanos) {
    if (!timed) {
      traffic.at(nanos);
    } else if (nanos < now) {
      throw new Refusal("the time goes backwards");
    } else if (nanos > now) {
      decoder.levels(now, firstHigh, secondHigh);
    }
    timed = true;
    now = nanos;
  }

  boolean watches(int signal) {
    return signal == first || signal == second || signal == otherBus;
  }

  void set(int signal, boolean high) {
    ownBusMoved |= signal == first && !high;
    otherBusMoved |= signal == otherBus && !high;
    firstHigh = signal == first ? high : firstHigh;
    secondHigh = signal == second ? high : secondHigh;
  }

  /**
   * @param mayIdle whether the tool may write nothing after the last edge, however long the wires
   *     then idle. If not, a capture that ends at an edge was cut there.
   */
  void end(boolean mayIdle) {
    if (otherBusMoved && !ownBusMoved) {
      throw Refusal.ofOtherBus(traffic);
    } else if (timed) {
      decoder.levels(now, firstHigh, secondHigh);
      decoder.end(now, mayIdle);
      traffic.at(now);
    }
  }

  /** A whole path goes before a wire's first name, and that before its other names. */
  private static int find(List<Signal> names, String wanted) {
    List<Signal> found =
        names.stream().filter(signal -> path(signal).equalsIgnoreCase(wanted)).toList();
    found = found.isEmpty() ? endingIn(onePerWire(names), wanted) : found;
    found = onePerWire(found.isEmpty() ? endingIn(names, wanted) : found);
    if (found.size() > 1) {
      boolean differ = !path(found.get(0)).equalsIgnoreCase(path(found.get(1)));
      throw new Refusal(
          "several signals are named "
              + Refusal.quote(wanted)
              + (differ ? ": give --channel one of " + listed(found) : ": export only one"));
    }
    return found.isEmpty() ? MISSING : found.get(0).wire();
  }

  private static List<Signal> endingIn(List<Signal> names, String wanted) {
    String end = "." + wanted.toLowerCase(Locale.ROOT);
    return names.stream()
        .filter(signal -> !signal.scope().isEmpty())
        .filter(signal -> path(signal).toLowerCase(Locale.ROOT).endsWith(end))
        .toList();
  }

  private static List<Signal> onePerWire(List<Signal> names) {
    Set<Integer> seen = new HashSet<>();
    return names.stream().filter(signal -> seen.add(signal.wire())).toList();
  }

  private static String path(Signal signal) {
    return signal.scope() + signal.name();
  }

  private static Refusal unnamed(List<Signal> names, boolean i2c) {
    return new Refusal(
        "say with --channel "
            + (i2c ? "SCL,SDA" : "HOST[,DISPLAY]")
            + " which signals are the display's: the capture has "
            + (names.isEmpty() ? "none of one bit" : listed(names)));
  }

  private static String listed(List<Signal> names) {
    boolean oneScope = names.stream().map(Signal::scope).distinct().count() == 1;
    return names.stream()
        .limit(MOST_LISTED)
        .map(signal -> Refusal.quote(oneScope ? signal.name() : path(signal)))
        .collect(Collectors.joining(", ", "", names.size() > MOST_LISTED ? " and more" : ""));
  }
}
