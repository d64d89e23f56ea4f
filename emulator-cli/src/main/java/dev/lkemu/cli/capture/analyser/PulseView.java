package dev.lkemu.cli.capture.analyser;

import dev.lkemu.cli.capture.source.Refusal;
import dev.lkemu.text.Hex;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The annotations that PulseView exports, put in the order of their samples: it may write one row
 * or one class of them after another.
 */
final class PulseView {
  /** Its groups are the samples, the decoder, the row and the text. */
  static final Pattern LINE =
      Pattern.compile(
          "\\s*+([0-9]{1,18})-([0-9]{1,18})\\s++(?!\\w++-[0-9]++:)([^:]{1,40}+):\\s++"
              + "([^:]{1,40}+): (.{1,80}+).*+");

  private static final int MOST_HELD = 50_000;
  private static final Pattern I2C = Pattern.compile("(?i)I.{1,4}C");
  private static final Pattern BITS = Pattern.compile("(?i)(?:[RT]X )?(?:data )?bits?");
  private static final Pattern FRAMING = Pattern.compile("(?i)(?:start|stop|parity) bit");
  private static final Pattern BYTE = Pattern.compile("(?i)(?:.*: )?\\p{XDigit}{2}");
  private static final Pattern UNPRINTABLE = Pattern.compile("\\[\\p{XDigit}{2}]");
  private static final Pattern ONLY_TEXT = Pattern.compile("[^0-9]|" + UNPRINTABLE.pattern());
  private static final String BETTER = ": save the session as a .sr file, and read that";

  record Entry(int line, long start, long end, String decoder, String row, String text) {}

  private final Consumer<Entry> next;
  private final Queue<Entry> held =
      new PriorityQueue<>(Comparator.comparingLong(Entry::start).thenComparingInt(Entry::line));
  private final Map<String, Long> busyUntil = new HashMap<>();
  private @Nullable Entry last;
  private long released;
  private boolean showsText;

  PulseView(Consumer<Entry> next) {
    this.next = next;
  }

  void add(Matcher line, int number) {
    String name = line.group(3).strip();
    String decoder = I2C.matcher(name).matches() ? "i2c" : name.toLowerCase(Locale.ROOT);
    String row = line.group(4).strip();
    String text = line.group(5).isBlank() ? " " : line.group(5).strip();
    if (BITS.matcher(row).matches() || FRAMING.matcher(text).matches()) {
      return;
    } else if (last != null && last.decoder().equals("uart-1")) {
      // Not the last line, which may have been cut. A digit may be a number.
      showsText |= ONLY_TEXT.matcher(last.text()).matches();
    }
    long start = Long.parseLong(line.group(1));
    if (start < released) {
      throw new Refusal("this annotation is too far out of order" + BETTER);
    }
    last = new Entry(number, start, Long.parseLong(line.group(2)), decoder + "-1", row, text);
    held.add(last);
    if (held.size() > MOST_HELD) {
      release();
    }
  }

  void end() {
    if (last != null && last.decoder().equals("uart-1") && last.text().matches("[\\[S ]")) {
      throw new Refusal(last.line(), "the last line may be cut short" + BETTER);
    }
    while (!held.isEmpty()) {
      release();
    }
  }

  private void release() {
    Entry entry = held.remove();
    released = entry.start();
    try {
      next.accept(checked(entry));
    } catch (Refusal refusal) {
      throw new Refusal(entry.line(), String.valueOf(refusal.getMessage()));
    }
  }

  private Entry checked(Entry entry) {
    boolean isUart =
        entry.decoder().equals("uart-1") && Sigrok.DATA_ROW.matcher(entry.row()).matches();
    String text = isUart ? inHex(entry.text()) : entry.text();
    if ((isUart || entry.decoder().equals("i2c-1")) && BYTE.matcher(text).matches()) {
      String wire = isUart ? entry.row().substring(0, 2).toUpperCase(Locale.ROOT) : "SDA";
      if (entry.start() < busyUntil.getOrDefault(wire, 0L)) {
        throw new Refusal("this byte overlaps another, as when two exports are joined" + BETTER);
      }
      busyUntil.put(wire, (entry.start() + entry.end()) / 2);
    }
    return new Entry(entry.line(), entry.start(), entry.end(), entry.decoder(), entry.row(), text);
  }

  /** With the data format ascii, a byte is its character, or else its hex in brackets. */
  private String inHex(String text) {
    if (UNPRINTABLE.matcher(text).matches()) {
      return text.substring(1, 3);
    } else if (showsText && text.length() == 1 && text.charAt(0) >= ' ' && text.charAt(0) <= '~') {
      return Hex.of(text.charAt(0));
    } else if (showsText && text.length() == 2) {
      throw new Refusal("the bytes are partly in hex and partly text" + BETTER);
    }
    return text;
  }
}
