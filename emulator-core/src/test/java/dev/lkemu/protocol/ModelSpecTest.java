package dev.lkemu.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ModelSpecTest {
  @Test
  void ratesAreKeptInHertz() {
    ModelSpec spec =
        ModelSpec.of("test", 20, 4).with(Trait.LCD).crystalMegahertz(8).i2cKilohertz(400).build();

    assertThat(spec.crystalHertz()).isEqualTo(8_000_000);
    assertThat(spec.i2cHertz()).isEqualTo(400_000);
  }
}
