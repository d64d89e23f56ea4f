package dev.lkemu.cli.capture.analyser;

import dev.lkemu.cli.capture.analyser.WireDecoders.Signal;
import dev.lkemu.cli.capture.source.Channels;
import dev.lkemu.cli.capture.source.Hints;
import dev.lkemu.cli.capture.source.Refusal;
import dev.lkemu.cli.capture.source.Seconds;
import dev.lkemu.cli.capture.source.Traffic;
import dev.lkemu.cli.capture.source.Traffic.I2c.Form;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows of one export: an analyser's own, Logic 2's data table, or the raw digital one. */
final class SaleaeTable {
  static final String BETTER = ": export again, with the analyser's radix set to hexadecimal";

  private static final String TIME = "time[s]";
  private static final String RESULT = "decoded protocol result";
  private static final Set<String> FRAME_TYPES = Set.of("start", "stop", "address", "data");
  private static final Set<String> LEVELS = Set.of("0", "1", "x", "X");

  /** Logic 1 may put the character first, as in {@code X (0x58)} and {@code '254' (0xFE)}. */
  private static final Pattern BYTE =
      Pattern.compile("(?i)(?:(?:.|'.{1,3}'|\\\\.|COMMA) (\\())?0x0*(\\p{XDigit}{2})(\\))?");

  private final List<String> header;
  private final List<String> columns;
  private final Traffic traffic;
  private final Channels analysers;
  private final Hints hints;
  private @Nullable WireDecoders wires;
  private List<String> row = List.of();
  private String transaction = "";
  private String i2cAnalyser = "";
  private @Nullable String ownAnalyser;
  private @Nullable String otherAnalyser;

  private boolean hasOtherBus;

  SaleaeTable(List<String> header, Traffic traffic, Hints hints) {
    this.header = header;
    this.hints = hints;
    this.columns = header.stream().map(SaleaeTable::plain).toList();
    this.traffic = traffic;
    this.analysers = new Channels(hints);
  }

  boolean isRow(List<String> cells) {
    return cells.size() >= columns.size()
        && cells.stream().skip(columns.size()).allMatch(String::isEmpty);
  }

  void read(List<String> cells) {
    row = cells;
    if (has("start time")) {
      readFrame();
    } else if (has("read/write")) {
      readI2cByte();
    } else if (has(RESULT)) {
      readResult();
    } else if (!has("value")) {
      readLevels();
    } else {
      checkNoError(cell("parity error") + cell("framing error"));
      traffic.at(time(cell(TIME)));
      traffic.serial().sent(value("value"));
    }
  }

  void end() {
    if (wires != null) {
      wires.end(true);
    } else if (hasOtherBus && ownAnalyser == null) {
      throw Refusal.ofOtherBus(traffic);
    } else if (otherAnalyser != null && ownAnalyser == null) {
      throw ofOtherAnalyser();
    }
  }

  private Refusal ofOtherAnalyser() {
    boolean spi = has("mosi") || has("miso") || cell(RESULT).startsWith("MOSI");
    return new Refusal(
        "this is an export of "
            + (spi ? "SPI" : "an analyser that is neither Async Serial nor I2C")
            + ", which the display does not speak: export the analyser on its wires");
  }

  /** Logic 1's list of the results of all analysers. */
  private void readResult() {
    String name = cell("analyzer name");
    String result = cell(RESULT).toLowerCase(Locale.ROOT);
    if (analysers.on(name) == Channels.Speaker.OTHER) {
      return;
    } else if (Stream.of("+ ack", "+ nak", "+ missing").anyMatch(result::contains)) {
      throw new Refusal(
          "this is Logic 1's list of decoded protocols, whose I²C is not read: export from the I2C"
              + " analyser's own menu, as text or CSV in hexadecimal");
    } else if (result.startsWith("mosi")) {
      throw ofOtherAnalyser();
    }
    checkNoError(result.contains("error") ? result : "");
    traffic.at(time(cell(TIME)));
    passSerial(name, RESULT);
  }

  private void passSerial(String analyser, String column) {
    if (analysers.hasDisplay()) {
      traffic.serial().hasEveryReply();
    }
    analysers.pass(analyser, value(column), traffic);
  }

  /** The master ended the transaction before the ninth clock, so no chip has taken the byte. */
  private boolean lacksAck(String column) {
    boolean lacks = cell(column).equalsIgnoreCase("missing ack/nak");
    if (lacks) {
      String time = cell(has(TIME) ? TIME : "start time");
      traffic.remark("the byte at " + Refusal.quote(time) + " has no ACK or NAK, and is left out");
    }
    return lacks;
  }

  private void readLevels() {
    List<Integer> signals =
        IntStream.range(0, columns.size())
            .filter(i -> !columns.get(i).equals(TIME))
            .boxed()
            .toList();
    if (has("packet id")) {
      throw ofOtherAnalyser();
    }
    for (int signal : signals) {
      if (!LEVELS.contains(row.get(signal))) {
        throw Refusal.expected(
            "the level 0 or 1",
            row.get(signal),
            ": export the digital channels alone, or an Async Serial or I2C analyser");
      }
    }
    if (wires == null) {
      List<Signal> names = signals.stream().map(i -> new Signal("", header.get(i), i)).toList();
      wires = new WireDecoders(names, hints, traffic);
    }
    wires.moveTo(time(cell(TIME)));
    for (int signal : signals) {
      wires.set(signal, !row.get(signal).equals("0"));
    }
  }

  /** These rows have no start or stop, and the address has no time of its own. */
  private void readI2cByte() {
    Traffic.I2c bus = traffic.i2c();
    if (lacksAck("ack/nak")) {
      transaction = "";
      return;
    }
    boolean read = isEither("read/write", "read", "write");
    boolean acknowledged = isEither("ack/nak", "ack", "nak");
    // Only an address that got NAK has a row of its own.
    boolean hasData = acknowledged || !cell("data").isEmpty();
    String now = cell("packet id") + " " + cell("address") + " " + read;
    traffic.at(time(cell(TIME)));
    if (!hasData || !now.equals(transaction)) {
      bus.start(Form.SEVEN_OR_EIGHT_BITS, value("address"), read, hasData);
    }
    transaction = hasData ? now : "";
    if (hasData) {
      bus.data(value("data"), acknowledged);
    }
  }

  private void readFrame() {
    String name = cell("name");
    String type = cell("type").toLowerCase(Locale.ROOT);
    if (!FRAME_TYPES.contains(type) || name.equals(otherAnalyser)) {
      otherAnalyser = name;
      checkNotOurs(name, type);
      return;
    }
    boolean i2c = !type.equals("data") || !cell("ack").isEmpty() || name.equals(i2cAnalyser);
    i2cAnalyser = i2c ? name : i2cAnalyser;
    hasOtherBus |= i2c != traffic.isI2c();
    if (i2c != traffic.isI2c()) {
      return;
    }

    ownAnalyser = name;
    Channels.Speaker speaker = analysers.on(name);
    if (speaker == Channels.Speaker.OTHER || lacksAck("error")) {
      return;
    }
    checkNoError(cell("error"));
    traffic.at(time(cell("start time")));
    if (i2c) {
      readI2cFrame(type);
    } else {
      passSerial(name, "data");
    }
  }

  /** A row with a damaged type would otherwise be skipped as another analyser's. */
  private void checkNotOurs(String name, String type) {
    if (name.equals(ownAnalyser) || type.isEmpty()) {
      throw Refusal.expected("a type such as data", type, BETTER);
    }
  }

  private void readI2cFrame(String type) {
    Traffic.I2c bus = traffic.i2c();
    if (type.equals("start") || type.equals("stop")) {
      bus.stop();
      return;
    }
    boolean isAddress = isEither("type", "address", "data");
    boolean acknowledged = isEither("ack", "true", "false");
    bus.byteTime(Seconds.parse(cell("duration")));
    if (isAddress) {
      boolean read = isEither("read", "true", "false");
      bus.start(Form.SEVEN_OR_EIGHT_BITS, value("address"), read, acknowledged);
    } else {
      bus.data(value("data"), acknowledged);
    }
  }

  private static void checkNoError(String error) {
    if (!error.isEmpty()) {
      throw new Refusal(
          "the analyser found an error in this frame, so its bytes cannot be trusted: set it to the"
              + " host's baud rate, or export the raw data to see what the display makes of them");
    }
  }

  /** Other radixes cannot be told apart: 7 is a character in one and a number in another. */
  private int value(String column) {
    String text = cell(column);
    Matcher value = BYTE.matcher(text);
    if (!value.matches() || (value.group(1) == null) != (value.group(3) == null)) {
      throw Refusal.expected("a byte such as 0xFE as " + column, text, BETTER);
    }
    return Integer.parseInt(value.group(2), 16);
  }

  private boolean isEither(String column, String yes, String no) {
    String text = cell(column);
    if (!text.equalsIgnoreCase(yes) && !text.equalsIgnoreCase(no)) {
      throw Refusal.expected(yes + " or " + no + " as " + column, text, "");
    }
    return text.equalsIgnoreCase(yes);
  }

  private static long time(String text) {
    if (!text.contains(":")) {
      return Seconds.parse(text);
    }
    try {
      Instant date = OffsetDateTime.parse(text.toUpperCase(Locale.ROOT)).toInstant();
      return Seconds.parse(Long.toString(date.getEpochSecond())) + date.getNano();
    } catch (DateTimeParseException e) {
      throw Refusal.expected("a time in seconds or by ISO 8601", text, "");
    }
  }

  private static String plain(String column) {
    return column.toLowerCase(Locale.ROOT).replace('_', ' ').replace(" [", "[");
  }

  private boolean has(String column) {
    return columns.contains(column);
  }

  private String cell(String column) {
    return has(column) ? row.get(columns.indexOf(column)) : "";
  }
}
