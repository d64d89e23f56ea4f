package dev.lkemu.hardware;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class KeyMatrixTest {
  @Test
  void nothingCountsBeforeItIsScanned() {
    KeyMatrix matrix = new KeyMatrix(new Clock(1000));

    matrix.hold(0);

    assertThat(matrix.release(0)).isFalse();
    assertThat(matrix.nextCount()).isEqualTo(Clock.NEVER);
  }
}
