package dev.lkemu.cli.fuzz;

import dev.lkemu.Bus;
import dev.lkemu.Device;
import dev.lkemu.Model;
import dev.lkemu.cli.capture.Capture;
import dev.lkemu.cli.capture.Format;
import dev.lkemu.cli.capture.analyser.Saleae;
import dev.lkemu.cli.capture.analyser.Sigrok;
import dev.lkemu.cli.capture.analyser.Vcd;
import dev.lkemu.cli.capture.log.Socat;
import dev.lkemu.cli.capture.log.Spy;
import dev.lkemu.cli.capture.log.Strace;
import dev.lkemu.cli.capture.source.Hints;
import dev.lkemu.cli.capture.source.Refusal;
import dev.lkemu.fuzz.Finding;
import dev.lkemu.hardware.Probe;
import dev.lkemu.inside.Inside;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * The readers of captures, in three targets. Any text plays, or is refused in one printable line
 * that gives its place; and saving it again as Windows would changes neither.
 */
public final class CaptureFuzzer {
  /** A dump's star stands for megabytes, which are valid and would use up the fuzzer's time. */
  private static final int MOST_BYTES = 2000;

  private static final List<List<String>> CHANNELS =
      List.of(List.of(), List.of(), List.of("3"), List.of("rx", "tx"), List.of("uart-1"));

  private static final Pattern PLACE = Pattern.compile("fuzz:[1-9]");

  private record Reader(Format format, Predicate<String> recognises) {}

  private CaptureFuzzer() {}

  /** Lists, strings and dumps, and the guessing of any format. */
  public static final class Listings {
    private static final List<Format> NAMED =
        List.of(Format.HEX, Format.DECIMAL, Format.STRING, Format.DUMP);

    public static void fuzzerTestOneInput(byte[] text) throws IOException {
      SplittableRandom dice = diceFor(text);
      play(text, Format.AUTO, Bus.SERIAL, Hints.NONE);
      if (dice.nextInt(3) == 0) {
        check(text, oneOf(NAMED, dice), Bus.SERIAL, Hints.NONE, dice);
      }
    }
  }

  /** What the host's side logs. */
  public static final class Logs {
    private static final List<Reader> READERS =
        List.of(
            new Reader(Format.STRACE, Strace::recognises),
            new Reader(Format.SOCAT, Socat::recognises),
            new Reader(Format.SPY, Spy::recognises));

    public static void fuzzerTestOneInput(byte[] text) throws IOException {
      checkWithHints(text, READERS);
    }
  }

  /** What logic analysers export. */
  public static final class Analysers {
    private static final List<Reader> READERS =
        List.of(
            new Reader(Format.VCD, Vcd::recognises),
            new Reader(Format.SALEAE, Saleae::recognises),
            new Reader(Format.SIGROK, line -> line.startsWith("PK") || Sigrok.recognises(line)));

    public static void fuzzerTestOneInput(byte[] text) throws IOException {
      checkWithHints(text, READERS);
    }
  }

  /**
   * An input is played in one or two ways, as all would take ten times as long. The same input
   * always gets the same ways, and needs no bytes to choose them, so that any capture serves as a
   * seed.
   */
  private static SplittableRandom diceFor(byte[] text) {
    return new SplittableRandom(Arrays.hashCode(text));
  }

  private static <T> T oneOf(List<T> choices, SplittableRandom dice) {
    return choices.get(dice.nextInt(choices.size()));
  }

  /**
   * The reader that knows one of its first lines, which is quicker to tell than among all formats.
   */
  private static Format formatOf(byte[] text, List<Reader> readers, SplittableRandom dice) {
    for (String line : new String(text, StandardCharsets.ISO_8859_1).lines().limit(3).toList()) {
      for (Reader reader : readers) {
        if (reader.recognises().test(line)) {
          return reader.format();
        }
      }
    }
    return oneOf(readers, dice).format();
  }

  private static void checkWithHints(byte[] text, List<Reader> readers) throws IOException {
    SplittableRandom dice = diceFor(text);
    Format format = formatOf(text, readers, dice);
    boolean serialOnly = format == Format.SOCAT || format == Format.SPY;
    Bus bus = serialOnly || dice.nextBoolean() ? Bus.SERIAL : Bus.I2C;
    Hints hints =
        new Hints(
            format == Format.SPY ? List.of() : oneOf(CHANNELS, dice),
            bus == Bus.I2C && dice.nextInt(3) == 0 ? OptionalInt.of(0x28) : OptionalInt.empty(),
            format == Format.SIGROK && dice.nextBoolean() ? 1_000_000 : 0);
    check(text, format, bus, hints, dice);
  }

  private static void check(byte[] text, Format format, Bus bus, Hints hints, SplittableRandom dice)
      throws IOException {
    String outcome = play(text, format, bus, hints);
    String ascii = new String(text, StandardCharsets.US_ASCII);
    if (format != Format.AUTO
        && dice.nextInt(8) == 0
        && ascii.chars().allMatch(c -> c == '\n' || (c >= ' ' && c <= '~'))) {
      byte[] saved = ascii.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_16);
      String again = play(saved, format, bus, hints);
      Finding.unless(again.equals(outcome), "UTF-16 and CRLF change nothing");
    }
  }

  private static String play(byte[] text, Format format, Bus bus, Hints hints) throws IOException {
    Device device = Device.builder(Model.LK204_25).bus(bus).build();
    Inside.attach(device, new Limit());
    try {
      new Capture("fuzz", format, hints, CaptureFuzzer::checkPrintable)
          .play(new ByteArrayInputStream(text), device);
      return device.cycles() + " " + device.screen().rows();
    } catch (Enough e) {
      return "long";
    } catch (IllegalArgumentException refusal) {
      if (!(refusal.getCause() instanceof Refusal)) {
        throw refusal;
      }
      Finding.unless(PLACE.matcher(refusal.getMessage()).lookingAt(), "a refusal gives its line");
      checkPrintable(refusal.getMessage());
      return refusal.getCause().getMessage();
    }
  }

  private static void checkPrintable(String message) {
    Finding.unless(
        message.chars().noneMatch(Character::isISOControl), "a message is one printable line");
  }

  private static final class Enough extends RuntimeException {}

  private static final class Limit implements Probe {
    private int bytes;

    @Override
    public void frame(long nanos, boolean toDevice, int value, double baud) {
      if (++bytes > MOST_BYTES) {
        throw new Enough();
      }
    }
  }
}
