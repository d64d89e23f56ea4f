package dev.lkemu.cli.capture.analyser;

import dev.lkemu.cli.capture.analyser.WireDecoders.Signal;
import dev.lkemu.cli.capture.source.Hints;
import dev.lkemu.cli.capture.source.Refusal;
import dev.lkemu.cli.capture.source.Seconds;
import dev.lkemu.cli.capture.source.Traffic;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipException;

/**
 * A session that PulseView or sigrok-cli saved: a zip archive with a file of metadata, and the
 * samples in numbered files. Each sample has a bit for each channel, low byte first.
 */
public final class SigrokSession {
  private static final long MOST_UNPACKED = 8L << 30;
  private static final int LONGEST_METADATA = 1 << 16;

  /** Early releases put the metadata last, so this much of the archive may be read twice. */
  private static final int MOST_BEFORE_METADATA = 8 << 20;

  private static final int START_LENGTH = 36;
  private static final int SAMPLES_AT_ONCE = 8192;
  private static final Pattern FIRST_ENTRY =
      Pattern.compile("(?s)\\x03\\x04.{22}(?:\\x07.{3}version|\\x08.{3}metadata|.{4}logic-1)");
  private static final Pattern OTHER_ENTRY = Pattern.compile("version|metadata|analog-1-[-0-9]++");
  private static final Pattern RATE =
      Pattern.compile(
          "(?m)^samplerate *= *([1-9][0-9]{0,9}(?:\\.[0-9]{1,9})?) *([kMG]?)(?:Hz)? *$");
  private static final Pattern UNIT_SIZE = Pattern.compile("(?m)^unitsize *= *([1-8]) *$");
  private static final Pattern PROBE = Pattern.compile("(?m)^probe([1-9][0-9]?) *= *(.*)$");
  private static final String SAVE_AGAIN = ": save it again, with sigrok-cli -i OLD.sr -o NEW.sr";

  private final WireDecoders wires;
  private final int unitSize;
  private final long rate;
  private long samples;
  private long lastLevels;

  private SigrokSession(String metadata, Traffic traffic, Hints hints) {
    Matcher size = UNIT_SIZE.matcher(metadata);
    if (!size.find()) {
      throw new Refusal("the session has no logic channels, or over 64: save the display's alone");
    }
    unitSize = Integer.parseInt(size.group(1));
    rate = hints.sampleRate() == 0 ? rateIn(metadata) : hints.sampleRate();
    List<Signal> signals =
        PROBE
            .matcher(metadata)
            .results()
            .map(probe -> new Signal("", probe.group(2).strip(), Integer.parseInt(probe.group(1))))
            .filter(signal -> signal.wire() <= Byte.SIZE * unitSize)
            .toList();
    wires = new WireDecoders(signals, hints, traffic);
  }

  /**
   * Whether a stream with a mark has a session next. It waits for no more of a pipe than it must.
   */
  public static boolean isNext(InputStream in) throws IOException {
    in.mark(START_LENGTH + 2);
    byte[] rest = in.readNBytes(in.read() == 'P' && in.read() == 'K' ? START_LENGTH : 0);
    in.reset();
    return FIRST_ENTRY.matcher(new String(rest, StandardCharsets.ISO_8859_1)).lookingAt();
  }

  public static void read(InputStream archive, Traffic traffic, Hints hints) throws IOException {
    read(archive, traffic, hints, MOST_UNPACKED);
  }

  static void read(InputStream archive, Traffic traffic, Hints hints, long mostUnpacked)
      throws IOException {
    InputStream in = new BufferedInputStream(archive);
    try {
      in.mark(MOST_BEFORE_METADATA);
      String metadata = metadata(new ZipEntries(in, mostUnpacked));
      rewind(in);
      new SigrokSession(metadata, traffic, hints).readChunks(new ZipEntries(in, mostUnpacked));
    } catch (ZipException | EOFException e) {
      throw new Refusal("the session is damaged or cut short: copy or save it again");
    }
  }

  private static String metadata(ZipEntries entries) throws IOException {
    try (entries) {
      for (String name = entries.next(); name != null; name = entries.next()) {
        if (name.equals("metadata")) {
          byte[] text = new byte[LONGEST_METADATA];
          return new String(text, 0, entries.fill(text), StandardCharsets.UTF_8);
        }
      }
    }
    throw new Refusal("this zip archive has no metadata, so it is no sigrok session: unpack it");
  }

  private static void rewind(InputStream in) {
    try {
      in.reset();
    } catch (IOException tooFar) {
      throw new Refusal("the session's metadata comes after its first 8 MiB" + SAVE_AGAIN);
    }
  }

  private static long rateIn(String metadata) {
    Matcher rate = RATE.matcher(metadata);
    if (!rate.find()) {
      throw new Refusal("the session has no sample rate: give it with --sample-rate");
    }
    int thousands = rate.group(2).isEmpty() ? 0 : 1 + "kMG".indexOf(rate.group(2));
    return (long) new BigDecimal(rate.group(1)).movePointRight(3 * thousands).doubleValue();
  }

  private void readChunks(ZipEntries entries) throws IOException {
    byte[] block = new byte[SAMPLES_AT_ONCE * unitSize];
    int chunk = 1;
    try (entries) {
      for (String name = entries.next(); name != null; name = entries.next()) {
        if (name.equals("logic-1-" + chunk) || (name.equals("logic-1") && chunk == 1)) {
          chunk++;
          for (int length = entries.fill(block); length > 0; length = entries.fill(block)) {
            readSamples(block, length);
          }
        } else if (!OTHER_ENTRY.matcher(name).matches()) {
          throw Refusal.expected("logic-1-" + chunk, name, SAVE_AGAIN);
        }
      }
    }
    wires.moveTo(timeOf(samples));
    wires.end(false);
  }

  private void readSamples(byte[] block, int length) {
    if (length % unitSize != 0) {
      throw new Refusal("a file of the session ends within a sample" + SAVE_AGAIN);
    }
    int at = 0;
    while (at < length) {
      readSample(block, at);
      // Most samples equal the one before, which the block shifted by one sample shows at once.
      int same = Arrays.mismatch(block, at, length - unitSize, block, at + unitSize, length);
      at = same < 0 ? length : at + (same / unitSize + 1) * unitSize;
    }
    samples += length / unitSize;
  }

  private void readSample(byte[] block, int at) {
    long levels = 0;
    for (int i = 0; i < unitSize; i++) {
      levels |= (block[at + i] & 0xFFL) << (Byte.SIZE * i);
    }
    long sample = samples + at / unitSize;
    long changed = sample == 0 ? -1 : levels ^ lastLevels;
    lastLevels = levels;
    for (; changed != 0; changed &= changed - 1) {
      int bit = Long.numberOfTrailingZeros(changed);
      if (wires.watches(bit + 1)) {
        wires.moveTo(timeOf(sample));
        wires.set(bit + 1, ((levels >> bit) & 1) != 0);
      }
    }
  }

  private long timeOf(long sample) {
    return Math.round((double) sample * Seconds.NANOS / rate);
  }
}
