package dev.lkemu.conformance.laws;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lkemu.Device;
import dev.lkemu.Model;
import dev.lkemu.conformance.reference.Bytes;
import dev.lkemu.conformance.reference.Traffic;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.Tuple;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AddLifecycleHook;

/** The result depends on the bytes and on when they are sent, and on nothing else. */
@AddLifecycleHook(Seeded.class)
@PropertyDefaults(edgeCases = EdgeCasesMode.NONE)
class TimeLawsTest {
  @Property(tries = 200)
  void theSameInputGivesTheSameCycleCount(@ForAll("streams") Hosts.Input stream) {
    Device first = stream.setup().build();
    Device second = stream.setup().build();

    first.send(stream.array());
    second.send(stream.array());

    assertThat(Hosts.observe(second)).isEqualTo(Hosts.observe(first));
    assertThat(second.eeprom().image()).isEqualTo(first.eeprom().image());
  }

  @Property(tries = 300)
  void chunkingTheBytesChangesNothing(
      @ForAll("streams") Hosts.Input stream, @ForAll @IntRange(min = 1, max = 30) int chunk) {
    Device whole = stream.setup().build();
    Device chunked = stream.setup().build();
    byte[] bytes = stream.array();

    whole.send(bytes);
    for (int from = 0; from < bytes.length; from += chunk) {
      chunked.queue(Arrays.copyOfRange(bytes, from, Math.min(bytes.length, from + chunk)));
    }
    chunked.advanceUntilIdle();

    assertThat(Hosts.observe(chunked)).isEqualTo(Hosts.observe(whole));
  }

  @Property(tries = 300)
  void chunkingTimeChangesNothing(
      @ForAll("streams") Hosts.Input stream, @ForAll("spans") List<Integer> spans) {
    Device whole = stream.setup().build();
    Device chunked = stream.setup().build();
    whole.queue(stream.array());
    chunked.queue(stream.array());

    whole.advance(Duration.ofNanos(spans.stream().mapToLong(nanos -> nanos).sum()));
    spans.forEach(nanos -> chunked.advance(Duration.ofNanos(nanos)));

    assertThat(Hosts.observe(chunked)).isEqualTo(Hosts.observe(whole));
  }

  @Property(tries = 100)
  void nothingHappensBeforeTheNextEvent(@ForAll("streams") Hosts.Input stream) {
    Device device = stream.setup().build();
    device.queue(stream.array());

    for (int events = 0; events < 30 && device.untilNextEvent().isPresent(); events++) {
      Map<String, Object> before = Hosts.observe(device);
      device.advance(device.untilNextEvent().orElseThrow().minusNanos(1));
      before.putAll(Map.of("cycles", device.cycles(), "reply", ""));
      assertThat(Hosts.observe(device)).isEqualTo(before);
      device.advance(Duration.ofNanos(1));
    }
  }

  @Property(tries = 400)
  void noByteStreamThrowsOrLeavesTheDeviceBusy(
      @ForAll Model model, @ForAll("noise") List<Integer> noise) {
    Device device = Device.of(model);
    device.keepJournal(noise.size() + 1);

    device.send(Bytes.array(noise));
    device.endInput();

    assertThat(device.isIdle()).isTrue();
    assertThat(device.screen().rows())
        .hasSize(model.rows())
        .allMatch(row -> row.length() == model.columns());
    assertThat(
            Bytes.join(device.journal().stream().map(entry -> Bytes.list(entry.bytes())).toList()))
        .as("the journal accounts for every byte")
        .isEqualTo(noise);
  }

  @Provide
  Arbitrary<Hosts.Input> streams() {
    return Hosts.inputs(
        setup ->
            Traffic.pieces(setup)
                .list()
                .ofMaxSize(40)
                .withSizeDistribution(RandomDistribution.uniform()));
  }

  /** In nanoseconds, some of them shorter than a cycle. */
  @Provide
  Arbitrary<List<Integer>> spans() {
    return Arbitraries.oneOf(Traffic.range(0, 100), Traffic.range(0, 30_000_000))
        .list()
        .ofMaxSize(50);
  }

  /** With FE often enough to open commands. */
  @Provide
  Arbitrary<List<Integer>> noise() {
    return Arbitraries.frequencyOf(
            Tuple.of(5, Traffic.range(0, 255)), Tuple.of(1, Arbitraries.just(0xFE)))
        .list()
        .ofMaxSize(400)
        .withSizeDistribution(RandomDistribution.uniform());
  }
}
