package dev.lkemu.hardware.line;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lkemu.hardware.Clock;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class WaveformSamplerTest {
  /**
   * FD is low, high and low for 19 cycles each. A receiver with 4 cycles a bit reads F0 from the
   * first two, and looks for its stop bit on cycle 38, just as the line falls again.
   */
  @Test
  void anEdgeOnTheCycleOfTheLastLookStartsNoFrame() {
    WaveformSampler sampler = new WaveformSampler();
    sampler.watch(0, 0xFD, new LineRate(1, 19, 190), new LineRate(1, 4, 40));
    List<Integer> heard = new ArrayList<>();

    while (sampler.nextSample() != Clock.NEVER) {
      heard.add(sampler.sample(sampler.nextSample()));
    }

    assertThat(heard).filteredOn(value -> value != SerialLine.NOTHING).containsExactly(0xF0);
  }
}
