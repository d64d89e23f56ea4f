package dev.lkemu.cli.capture.log;

import dev.lkemu.cli.capture.source.HexRow;
import dev.lkemu.cli.capture.source.LineReader;
import dev.lkemu.cli.capture.source.Refusal;
import dev.lkemu.cli.capture.source.Seconds;
import dev.lkemu.cli.capture.source.Source;
import dev.lkemu.cli.capture.source.Traffic;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The log of pyserial's {@code spy://}. The host's own output may stand between its lines. */
public final class Spy implements LineReader {
  private static final Pattern ENTRY =
      Pattern.compile(
          "(?i)([0-9]{6,9}[.,][0-9]{3})\\s++(Q-[TR]X|[TR]X|RTS|DTR|BRK|CTS|DSR|RI|CD)\\b\\s*+(.*+)");
  private static final Pattern ROW = Pattern.compile("(\\p{XDigit}{4,7})\\s(.*+)");
  private static final Pattern CUT_ENTRY =
      Pattern.compile("(?i)\\s*+000[0-9]{0,3}(?:\\.[0-9]{0,3}\\s*+\\w?)?$|.{0,12}\\b[TR]X +0");

  private final Source source;
  private final Traffic traffic;

  /** Of a write and of a read, as a reader thread's row may fall between a write's rows. */
  private final long[] nextOffset = new long[2];

  public Spy(Source source, Traffic traffic) {
    this.source = source;
    this.traffic = traffic;
  }

  public static boolean recognises(String line) {
    return ENTRY.matcher(line).find();
  }

  @Override
  public void read(String line) {
    Matcher entry = ENTRY.matcher(line);
    if (!entry.find()) {
      if (CUT_ENTRY.matcher(line).lookingAt()) {
        throw damaged(line);
      }
      return;
    }
    source.wasData();
    traffic.at(Seconds.parse(entry.group(1)));
    String label = entry.group(2).toUpperCase(Locale.ROOT);
    String rest = entry.group(3).strip();
    if (label.equals("TX") || (label.equals("RX") && !rest.equalsIgnoreCase("<empty>"))) {
      readRow(label.equals("TX"), rest);
    } else if (rest.equalsIgnoreCase("reset_input_buffer")) {
      traffic.serial().repliesDiscarded();
    }
  }

  private void readRow(boolean sent, String text) {
    Matcher row = ROW.matcher(text);
    if (!row.matches()) {
      throw damaged(text);
    }
    byte[] bytes = HexRow.withText(row.group(2)).orElseThrow(() -> damaged(text));
    long offset = Long.parseLong(row.group(1), 16);
    int side = sent ? 0 : 1;
    if (offset != 0 && offset != nextOffset[side]) {
      throw new Refusal("the rows before offset " + row.group(1) + " are missing");
    }
    if (sent && offset == 0) {
      // The log shows neither a close nor an open, and an open flushes.
      traffic.serial().repliesPerhapsDiscarded();
    }
    nextOffset[side] = offset + bytes.length;
    for (byte value : bytes) {
      if (sent) {
        traffic.serial().sent(value & 0xFF);
      } else {
        traffic.serial().replied(value & 0xFF);
      }
    }
  }

  private static Refusal damaged(String text) {
    return new Refusal(
        "the row "
            + Refusal.quote(text)
            + " is cut short, or disagrees with its text: log to a file, with spy://PORT?file=FILE");
  }
}
