package dev.lkemu.hardware.line;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lkemu.hardware.Clock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A bit takes 100 cycles. */
class EdgeReceiverTest {
  private final Clock clock = new Clock(1_000_000);
  private final EdgeReceiver pin = new EdgeReceiver(clock);

  @Test
  void theShortestPulseMayBeAnyOfTheLatest() {
    edgesAt(5000);
    assertThat(pin.shortestPulse()).isZero();

    edgesAt(5300, 5400, 5600);
    assertThat(pin.shortestPulse()).isEqualTo(100);
  }

  @ParameterizedTest
  @CsvSource({"149, 0xFF", "150, 0xFE"})
  void aLookOnTheCycleOfAnEdgeSeesTheOldLevel(int rise, int value) {
    edgesAt(0, rise);

    clock.moveTo(pin.nextArrival());

    assertThat(pin.arrive()).isEqualTo(value);
  }

  /** An edge may be off by an eighth of a bit, and by 3 % of the time since the frame's start. */
  @ParameterizedTest
  @CsvSource({"115, true", "117, false", "837, true", "838, false"})
  void anEdgeMustBeNearTheEndOfABit(int rise, boolean wellFormed) {
    edgesAt(0, rise);

    assertThat(pin.wasWellFormed()).isEqualTo(wellFormed);
  }

  /** With 776 cycles a bit, cycle 3300 is 196 past the fourth bit: 97, and 3 % of 3300. */
  @Test
  void anEdgeExactlyOnThatLimitIsGood() {
    LineRate rate = LineRate.ofDivisor(clock, 96);
    pin.drive(false, rate);
    clock.moveTo(3300);
    pin.drive(true, rate);

    assertThat(pin.wasWellFormed()).isTrue();
  }

  private void edgesAt(int... cycles) {
    for (int cycle : cycles) {
      clock.moveTo(cycle);
      pin.drive(!pin.isHigh(), LineRate.ofBaud(clock, 10_000));
    }
  }
}
