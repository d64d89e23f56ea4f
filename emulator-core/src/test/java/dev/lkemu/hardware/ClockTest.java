package dev.lkemu.hardware;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ClockTest {
  @Test
  void theHorizonStopsJustShortOfTheFirstDeadline() {
    Clock clock = new Clock(1000);
    clock.moveTo(100);
    clock.setHorizon(500);

    assertThat(clock.deadlineIn(900)).isEqualTo(1000);
    assertThat(clock.horizon()).isEqualTo(500);
    clock.deadlineIn(50);
    assertThat(clock.horizon()).isEqualTo(149);
  }
}
