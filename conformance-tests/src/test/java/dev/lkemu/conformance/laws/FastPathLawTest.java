package dev.lkemu.conformance.laws;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lkemu.Bus;
import dev.lkemu.Device;
import dev.lkemu.Feature;
import dev.lkemu.Key;
import dev.lkemu.Model;
import dev.lkemu.conformance.reference.Bytes;
import dev.lkemu.conformance.reference.DataSheet;
import dev.lkemu.conformance.reference.Setup;
import dev.lkemu.conformance.reference.Traffic;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Consumer;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.Tag;
import net.jqwik.api.Tuple;
import net.jqwik.api.lifecycle.AddLifecycleHook;

/** Text takes a bulk path unless a journal is kept. Both paths must agree, to the cycle. */
@AddLifecycleHook(Seeded.class)
@PropertyDefaults(edgeCases = EdgeCasesMode.NONE)
class FastPathLawTest {
  /**
   * What else goes on while the text arrives. A scenario would start a journal, so none is used.
   */
  enum Meanwhile {
    NOTHING(device -> {}),
    NO_SCROLL(device -> device.send(0xFE, 0x52)),
    NO_WRAP(device -> device.send(0xFE, 0x44)),
    DISPLAY_LOCK(device -> device.send(0xFE, 0xCA, 0xF5, 0xA0, 0x80)),
    SAVE(device -> device.queue(Bytes.array(Bytes.parse("FE 98 01")))),
    BACKLIGHT_TIMES_OUT(
        device -> {
          device.send(0xFE, 0x42, 1);
          device.advance(Duration.ofMillis(59_900));
        }),
    LATE_REPLY(
        device -> {
          device.faults().delayReplies(Duration.ofMillis(50));
          device.queue(Bytes.array(Bytes.parse("FE 37 FE 36")));
        }),
    KEY_HELD(
        device -> {
          if (device.model().has(Feature.KEYPAD)) {
            device.keypad().hold(Key.A);
          }
        }),
    BYTES_DROPPED(device -> device.faults().drop(70)),
    BYTES_CORRUPTED(device -> device.faults().corrupt(70)),
    UNPLUGGED(device -> device.faults().unplug()),
    NO_POWER(Device::powerOff),
    HOST_A_LITTLE_FAST(device -> device.setHostBaud(device.baud() * 102 / 100)),
    HOST_TOO_FAST(device -> device.setHostBaud(device.baud() * 105 / 100));

    private final Consumer<Device> start;

    Meanwhile(Consumer<Device> start) {
      this.start = start;
    }
  }

  @Property(tries = 500)
  void aJournalChangesNothing(
      @ForAll("setups") Setup setup,
      @ForAll("divisors") int divisor,
      @ForAll("meanwhile") Meanwhile meanwhile,
      @ForAll("text") List<List<Integer>> text,
      @ForAll("peeks") List<Integer> framesBetweenPeeks) {
    Device bulk = setup.build();
    Device journalled = setup.build();
    journalled.keepJournal(1);
    for (Device device : List.of(bulk, journalled)) {
      device.send(0xFE, 0xA4, divisor % 256, divisor / 256);
      meanwhile.start.accept(device);
      device.queue(Bytes.array(Bytes.join(text)));
    }

    for (int frames : framesBetweenPeeks) {
      Duration span = Duration.ofNanos(frames * 10_000_000_000L / bulk.baud());
      bulk.advance(span);
      journalled.advance(span);
      assertThat(Hosts.observe(bulk)).isEqualTo(Hosts.observe(journalled));
    }
    bulk.advanceUntilIdle();
    journalled.advanceUntilIdle();

    assertThat(Hosts.observe(bulk)).isEqualTo(Hosts.observe(journalled));
  }

  /** How far the firmware lags shows in when it ends, so these end soon after each piece. */
  @Property(generation = GenerationMode.EXHAUSTIVE)
  void everyShortRunEndsOnTheSameCycle(
      @ForAll("fastDivisors") int divisor,
      @ForAll("pieces") String first,
      @ForAll("pieces") String second) {
    byte[] bytes = Bytes.array(Bytes.parse("FE 47 13 04 " + first + " " + second + " 0D"));
    Device bulk = Device.of(Model.LK204_25);
    Device journalled = Device.of(Model.LK204_25);
    journalled.keepJournal(1);

    for (Device device : List.of(bulk, journalled)) {
      device.send(0xFE, 0xA4, divisor, 0);
      device.send(bytes);
    }

    assertThat(Hosts.observe(bulk)).isEqualTo(Hosts.observe(journalled));
  }

  @Provide
  Arbitrary<Integer> fastDivisors() {
    return Arbitraries.of(6, 7, 16);
  }

  @Provide
  Arbitrary<String> pieces() {
    return Arbitraries.of(
        "61", "61 62 63", "0A", "0D", "FE 47 01 01", "FE 47 14 04", "FE 47 15 01", "FE 47 01");
  }

  /** Longer than any block that the device reads at once, and at every listed rate. */
  @Property
  @Tag("slow")
  void aLongLogAgreesAtEveryRate(@ForAll("codes") int code) {
    byte[] log =
        "12:00:00 pump on\r\nflow 3.5 l/min, head 2.25 m\n"
            .repeat(1600)
            .getBytes(StandardCharsets.US_ASCII);
    Device bulk = Device.of(Model.LK204_25);
    Device journalled = Device.of(Model.LK204_25);
    journalled.keepJournal(1);

    for (Device device : List.of(bulk, journalled)) {
      device.send(0xFE, 0x39, code);
      device.send(log);
    }

    assertThat(Hosts.observe(bulk)).isEqualTo(Hosts.observe(journalled));
  }

  @Provide
  Arbitrary<Integer> codes() {
    return Arbitraries.of(new TreeSet<>(DataSheet.of("lk204-25").baudCodes().keySet()));
  }

  @Provide
  Arbitrary<Setup> setups() {
    return Traffic.setups(Bus.SERIAL);
  }

  /** Mostly the fast ones, at which the firmware falls behind the line. */
  @Provide
  Arbitrary<Integer> divisors() {
    return Arbitraries.oneOf(Traffic.range(0, 20), Traffic.range(7, 110), Traffic.range(0, 4095));
  }

  @Provide
  Arbitrary<Meanwhile> meanwhile() {
    return Arbitraries.oneOf(Arbitraries.just(Meanwhile.NOTHING), Arbitraries.of(Meanwhile.class));
  }

  @Provide
  Arbitrary<List<List<Integer>>> text() {
    Arbitrary<List<Integer>> moves =
        Combinators.combine(Traffic.range(0, 21), Traffic.range(0, 5))
            .as((column, row) -> List.of(0xFE, 0x47, column, row));
    Arbitrary<List<Integer>> others =
        Arbitraries.of(
                "0A", "0D", "0D 0A", "0A 0A 0A", "20", "FE 58", "FE 48", "FE 37", "FE 68", "C3")
            .map(Bytes::parse);
    return Arbitraries.frequencyOf(
            Tuple.of(4, Traffic.range(1, 90).map(Traffic::alphabet)),
            Tuple.of(1, Traffic.text()),
            Tuple.of(2, moves),
            Tuple.of(3, others))
        .list()
        .ofMaxSize(120)
        .withSizeDistribution(RandomDistribution.uniform());
  }

  @Provide
  Arbitrary<List<Integer>> peeks() {
    return Traffic.range(0, 600).list().ofMaxSize(6);
  }
}
