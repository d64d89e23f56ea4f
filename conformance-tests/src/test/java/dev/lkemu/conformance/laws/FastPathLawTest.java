package dev.lkemu.conformance.laws;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lkemu.Bus;
import dev.lkemu.Device;
import dev.lkemu.Diagnostic;
import dev.lkemu.Feature;
import dev.lkemu.Key;
import dev.lkemu.Model;
import dev.lkemu.conformance.reference.Bytes;
import dev.lkemu.conformance.reference.DataSheet;
import dev.lkemu.conformance.reference.Setup;
import dev.lkemu.conformance.reference.Traffic;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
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
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AddLifecycleHook;

/**
 * A device that is given time takes whole commands and runs of text at once. One that is advanced
 * from each event to the next cannot. Both must agree, to the cycle, and so must their journals.
 */
@AddLifecycleHook(Seeded.class)
@PropertyDefaults(edgeCases = EdgeCasesMode.NONE)
class FastPathLawTest {
  private static final Setup LK204 = Setup.of(DataSheet.of("lk204-25"));

  /** What else goes on while the bytes arrive. */
  enum Meanwhile {
    NOTHING(device -> {}),
    NO_SCROLL(device -> device.send(0xFE, 0x52)),
    NO_WRAP(device -> device.send(0xFE, 0x44)),
    DISPLAY_LOCK(device -> device.send(0xFE, 0xCA, 0xF5, 0xA0, 0x80)),
    COMMAND_LOCK(device -> device.send(0xFE, 0xCA, 0xF5, 0xA0, 0x40)),
    FLOW_CONTROL(device -> device.send(0xFE, 0x3A, 70, 2)),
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

  /** A device on the plain path, and one on the fast path with a journal and one without. */
  private record Triplets(Device plain, Device journalled, Device bare) {
    private static final int ENTRIES = 300;

    static Triplets of(Setup setup, Consumer<Device> start) {
      Triplets all = new Triplets(setup.build(), setup.build(), setup.build());
      all.plain.keepJournal(ENTRIES);
      all.journalled.keepJournal(ENTRIES);
      List.of(all.plain, all.journalled, all.bare).forEach(start);
      return all;
    }

    void agreeAfter(Duration span) {
      Duration end = plain.elapsed().plus(span);
      while (plain.elapsed().compareTo(end) < 0) {
        Duration left = end.minus(plain.elapsed());
        plain.advance(plain.untilNextEvent().filter(next -> next.compareTo(left) < 0).orElse(left));
      }
      journalled.advance(span);
      bare.advance(span);
      agree();
    }

    void agreeOnSending(byte[] bytes) {
      plain.queue(bytes);
      while (!plain.isIdle()) {
        plain.advance(plain.untilNextEvent().orElseThrow());
      }
      journalled.send(bytes);
      bare.send(bytes);
      agree();
    }

    private void agree() {
      assertThat(causes(bare)).isEqualTo(causes(plain));
      Map<String, Object> expected = Hosts.observe(plain);
      assertThat(Hosts.observe(bare)).isEqualTo(expected);
      assertThat(Hosts.observe(journalled)).isEqualTo(expected);
      assertThat(bare.queued()).isEqualTo(plain.queued());
      assertThat(bare.untilNextEvent()).isEqualTo(plain.untilNextEvent());
      assertThat(Hosts.inFull(journalled.conversationFrom(0)))
          .isEqualTo(Hosts.inFull(plain.conversationFrom(0)));
    }

    private static List<List<Diagnostic>> causes(Device device) {
      return device.diagnostics().stream().map(Diagnostic::causes).toList();
    }
  }

  @Property(tries = 500)
  void thePathsAgreeWheneverOneLooks(
      @ForAll("setups") Setup setup,
      @ForAll("divisors") int divisor,
      @ForAll("meanwhile") Meanwhile meanwhile,
      @ForAll("traffic") List<List<Integer>> traffic,
      @ForAll("peeks") List<Integer> framesBetweenPeeks) {
    Triplets devices =
        Triplets.of(
            setup,
            device -> {
              device.send(0xFE, 0xA4, divisor % 256, divisor / 256);
              meanwhile.start.accept(device);
              device.queue(Bytes.array(Bytes.join(traffic)));
            });

    for (int frames : framesBetweenPeeks) {
      devices.agreeAfter(Duration.ofNanos(frames * 10_000_000_000L / devices.plain.baud()));
    }
    devices.agreeOnSending(new byte[0]);
  }

  /**
   * The bulk path needs text before it and many bytes after it. Only a finding's first case has a
   * time and a place, so they are forgotten at each look.
   */
  @Property(tries = 400)
  void screensOfTextAgree(
      @ForAll("setups") Setup setup,
      @ForAll("screenDivisors") int divisor,
      @ForAll("screens") List<List<Integer>> screens) {
    Triplets devices =
        Triplets.of(
            setup,
            device -> {
              device.send(0xFE, 0xA4, divisor, 0);
              device.queue(Bytes.array(Bytes.join(screens)));
            });

    while (!devices.plain.isIdle()) {
      devices.agreeAfter(Duration.ofNanos(200 * 10_000_000_000L / devices.plain.baud()));
      List.of(devices.plain, devices.journalled, devices.bare).forEach(Device::forgetDiagnostics);
    }
  }

  @Property(tries = 100)
  void aStreamAgreesHoweverItIsRead(
      @ForAll("screens") List<List<Integer>> screens,
      @ForAll @IntRange(min = 1, max = 9) int piecesARead)
      throws IOException {
    List<InputStream> reads = new ArrayList<>();
    for (int from = 0; from < screens.size(); from += piecesARead) {
      int to = Math.min(screens.size(), from + piecesARead);
      reads.add(new ByteArrayInputStream(Bytes.array(Bytes.join(screens.subList(from, to)))));
    }
    Device whole = LK204.build();
    Device inPieces = LK204.build();

    whole.send(Bytes.array(Bytes.join(screens)));
    inPieces.send(new SequenceInputStream(Collections.enumeration(reads)));

    assertThat(Hosts.observe(inPieces)).isEqualTo(Hosts.observe(whole));
  }

  /** How far the firmware lags shows in when it ends, so these end soon after each piece. */
  @Property(generation = GenerationMode.EXHAUSTIVE)
  void everyShortRunEndsOnTheSameCycle(
      @ForAll("fastDivisors") int divisor,
      @ForAll("pieces") String first,
      @ForAll("pieces") String second) {
    Triplets.of(LK204, device -> device.send(0xFE, 0xA4, divisor, 0))
        .agreeOnSending(
            Bytes.array(
                Bytes.parse("FE 58 FE 47 13 04 " + first + " " + second + " 0D".repeat(60))));
  }

  /** Longer than any block that the device reads at once. */
  @Property
  @Tag("slow")
  void realTrafficAgreesAtEveryRate(@ForAll("codes") int code) throws IOException {
    List<Integer> lcdd =
        Bytes.list(Files.readAllBytes(Path.of("src/test/resources/traffic/lcdd.bin")));
    List<Integer> log =
        Bytes.list(
            "\u00FEQ12:00:00 pump on\r\nflow 3.5 l/min, head 2.25 m\n"
                .repeat(1000)
                .getBytes(StandardCharsets.ISO_8859_1));

    Triplets.of(LK204, device -> device.send(0xFE, 0x39, code))
        .agreeOnSending(Bytes.array(Bytes.join(List.of(lcdd, log))));
  }

  @Provide
  Arbitrary<Integer> screenDivisors() {
    return Arbitraries.of(6, 7, 16, 34, 103, 103);
  }

  @Provide
  Arbitrary<List<List<Integer>>> screens() {
    Arbitrary<List<Integer>> moves =
        Combinators.combine(Arbitraries.of(1, 1, 1, 8, 20, 21), Traffic.range(1, 4))
            .as((column, row) -> List.of(0xFE, 0x47, column, row));
    return Arbitraries.frequencyOf(
            Tuple.of(8, Arbitraries.of(1, 8, 19, 20, 20, 20, 40).map(Traffic::alphabet)),
            Tuple.of(8, moves),
            Tuple.of(3, Arbitraries.of("0A", "0D", "08", "FE 57 09").map(Bytes::parse)))
        .list()
        .ofSize(100);
  }

  @Provide
  Arbitrary<Integer> fastDivisors() {
    return Arbitraries.of(6, 7, 16, 36);
  }

  @Provide
  Arbitrary<String> pieces() {
    return Arbitraries.of(
        "61",
        "61 62 63",
        "0A",
        "0D",
        "FE 47 01 01",
        "FE 47 14 04",
        "FE 47 15 01",
        "FE 47 01",
        "FE 37",
        "FE 39 67");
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
  Arbitrary<List<List<Integer>>> traffic() {
    Arbitrary<List<Integer>> moves =
        Combinators.combine(Traffic.range(0, 21), Traffic.range(0, 5))
            .as((column, row) -> List.of(0xFE, 0x47, column, row));
    Arbitrary<List<Integer>> others =
        Arbitraries.of(
                "0A",
                "0D",
                "0D 0A",
                "0A 0A 0A",
                "20",
                "FE 58",
                "FE 48",
                "FE 37",
                "FE 68",
                "C3",
                "FE 3D 01 FE",
                "FE 99 48",
                "FE 50 54 65",
                "FE 47 14 02",
                "FE 47 14 04")
            .map(Bytes::parse);
    return Arbitraries.frequencyOf(
            Tuple.of(4, Traffic.range(1, 90).map(Traffic::alphabet)),
            Tuple.of(1, Traffic.text()),
            Tuple.of(2, moves),
            Tuple.of(3, Traffic.commands(LK204)),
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
