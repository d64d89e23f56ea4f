package dev.lkemu.cli.capture;

import dev.lkemu.cli.capture.analyser.Saleae;
import dev.lkemu.cli.capture.analyser.Sigrok;
import dev.lkemu.cli.capture.analyser.Vcd;
import dev.lkemu.cli.capture.listing.Dump;
import dev.lkemu.cli.capture.listing.NumberList;
import dev.lkemu.cli.capture.listing.Stamps;
import dev.lkemu.cli.capture.listing.Strings;
import dev.lkemu.cli.capture.log.Socat;
import dev.lkemu.cli.capture.log.Spy;
import dev.lkemu.cli.capture.log.Strace;
import dev.lkemu.cli.capture.source.Hints;
import dev.lkemu.cli.capture.source.LineReader;
import dev.lkemu.cli.capture.source.Source;
import dev.lkemu.cli.capture.source.Traffic;
import java.util.EnumSet;
import java.util.Set;

/** The reader of each format, and the hints that it can use. */
final class Readers {
  private static final Set<Format> WITH_I2C =
      EnumSet.of(Format.STRACE, Format.SIGROK, Format.SALEAE, Format.VCD);

  private Readers() {}

  static LineReader of(
      Format format, Source source, Traffic traffic, Hints hints, boolean guessed) {
    return switch (format) {
      case HEX, DECIMAL ->
          new Stamps(new NumberList(source, traffic, format == Format.HEX, guessed), traffic);
      case STRING -> new Stamps(new Strings(source, traffic, guessed), traffic);
      case DUMP -> new Stamps(new Dump(source, traffic, guessed), traffic);
      case STRACE -> new Strace(source, traffic, hints);
      case SOCAT -> new Socat(source, traffic, hints);
      case SPY -> new Spy(source, traffic);
      case SIGROK -> new Sigrok(source, traffic, hints);
      case SALEAE -> new Saleae(source, traffic, hints);
      case VCD -> new Vcd(source, traffic, hints);
      case RAW, AUTO -> throw new IllegalStateException(format + " has no reader");
    };
  }

  static String adviceOnSilence(Format format, Hints hints) {
    return switch (format) {
      case STRACE -> "none of its writes to the port succeeded";
      case SOCAT, SIGROK, SALEAE, VCD ->
          hints.channels().isEmpty()
              ? "name the host's channel with --channel"
              : "the channel that --channel names first is silent or absent";
      default -> "capture while the host writes";
    };
  }

  /** A hint that changed nothing would let the user think that it had. */
  static void checkUse(Hints hints, Format format, boolean onI2c) {
    boolean hasChannels = WITH_I2C.contains(format) || format == Format.SOCAT;
    if (!hints.channels().isEmpty() && !hasChannels) {
      throw new IllegalArgumentException("--channel has no meaning for " + format + " input");
    } else if (hints.address().isPresent() && !(WITH_I2C.contains(format) && onI2c)) {
      throw new IllegalArgumentException(
          "--address is for a capture of an I²C bus, with --bus i2c");
    } else if (hints.sampleRate() != 0 && format != Format.SIGROK) {
      throw new IllegalArgumentException("--sample-rate is for sigrok's sample numbers");
    }
  }
}
