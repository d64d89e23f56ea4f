package dev.lkemu.transport.bridge;

import dev.lkemu.Bus;
import dev.lkemu.live.Framing;
import dev.lkemu.text.Printable;
import dev.lkemu.text.Unexpected;
import dev.lkemu.transport.bridge.Request.Kind;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads what one simulator sends, as docs/reference/bridge.md defines it. A request that it lets
 * through is in order, within the limits, and possible on the wires, so the device never refuses
 * it.
 */
final class RequestParser {
  /** A line that breaks the protocol. Its message is printable, and names the line. */
  static final class Violation extends Exception {
    Violation(String message) {
      super(message);
    }
  }

  static final String GREETING = "lkemu-bridge 1";
  static final int LONGEST_LINE = 80;
  static final int SLOWEST_RATE = 100;
  static final int FASTEST_RATE = 4_000_000;

  /** This bounds the frames that one answer can hold. */
  static final Duration LONGEST_STRIDE = Duration.ofSeconds(10);

  /** JavaScript counts nanoseconds exactly for 104 days. */
  static final Duration LONGEST_RUN = Duration.ofDays(100);

  static final long NANOS_PER_SECOND = 1_000_000_000;
  private static final Pattern FORMAT = Pattern.compile("[5-9][NOEMS][12]");

  private static final int I2C_BITS = 9;
  private static final int MOST_DIGITS = 18;

  private final Bus bus;
  private final StringBuilder line = new StringBuilder();
  private final Deque<String> words = new ArrayDeque<>();
  private long lineNumber;
  private long now;
  private long wireFreeAt;
  private int rate;
  private Framing framing = Framing.DEVICE;
  private int frameBits;

  /** The latest request that changed the wires' state: a start, a stop or a level. */
  private Kind phase = Kind.STOP;

  RequestParser(Bus bus) {
    this.bus = bus;
  }

  /**
   * Takes bytes up to the end of a line, and returns its request, or null if they run out first.
   *
   * @throws Violation after which the parser is spent
   */
  @Nullable Request next(ByteBuffer bytes) throws Violation {
    while (bytes.hasRemaining()) {
      char character = (char) (bytes.get() & 0xFF);
      if (character == '\n') {
        return endLine();
      } else if (line.length() == LONGEST_LINE) {
        throw onThisLine("a line has at most " + LONGEST_LINE + " bytes, and ends in LF");
      }
      line.append(character);
    }
    return null;
  }

  /** Says that no more bytes will come. */
  void end() throws Violation {
    if (!line.isEmpty()) {
      throw onThisLine("the connection closed before this line's LF");
    }
  }

  private Request endLine() throws Violation {
    String text = line.toString().strip();
    try {
      Request request = lineNumber == 0 ? greeting(text) : request(text);
      lineNumber++;
      line.setLength(0);
      return request;
    } catch (IllegalArgumentException e) {
      throw onThisLine(String.valueOf(e.getMessage()));
    }
  }

  private Violation onThisLine(String reason) {
    String text = Printable.of(line.toString().strip());
    return new Violation("line " + (lineNumber + 1) + ", '" + text + "': " + reason);
  }

  private static Request greeting(String text) {
    if (!text.equals(GREETING)) {
      throw new IllegalArgumentException(
          text.startsWith("lkemu-bridge ")
              ? "this lkemu speaks only version 1 of the protocol"
              : "a simulator begins with '" + GREETING + "'; for raw bytes, use --tcp");
    }
    return new Request(0, 0, Kind.GREETING, 0, Framing.DEVICE);
  }

  private Request request(String text) {
    for (String word : text.split(" ", -1)) {
      if (!word.isEmpty()) {
        words.add(word);
      }
    }
    moveTo(number("a time in nanoseconds", 0, LONGEST_RUN.toNanos()));
    Request request = bus == Bus.SERIAL ? serialOperation() : i2cOperation();
    if (!words.isEmpty()) {
      throw Unexpected.word("the end of the line", words.element());
    }
    return request;
  }

  private void moveTo(long stamp) {
    if (stamp < now) {
      throw new IllegalArgumentException("time runs backward: the line before was at " + now);
    } else if (stamp - now > LONGEST_STRIDE.toNanos()) {
      throw new IllegalArgumentException(
          "time moves at most " + LONGEST_STRIDE.toSeconds() + " s a line, and it was " + now);
    }
    now = stamp;
  }

  private Request serialOperation() {
    return switch (keyword(" on a serial display", "time", "pin", "rate", "serial", "rx")) {
      case "time" -> instant(Kind.TIME, 0);
      case "pin" -> pin();
      case "rate" -> {
        Request request = rate();
        format(words.isEmpty() ? "8N1" : words.remove());
        yield request;
      }
      case "serial" -> {
        require(phase != Kind.RX_LOW, "a frame cannot start while rx is held low");
        yield clocked(Kind.SERIAL, dataByte(), frameBits);
      }
      default -> condition(keyword("", "low", "high").equals("low") ? Kind.RX_LOW : Kind.RX_HIGH);
    };
  }

  private Request i2cOperation() {
    return switch (keyword(
        " on an I2C display", "time", "pin", "rate", "start", "write", "read", "stop")) {
      case "time" -> instant(Kind.TIME, 0);
      case "pin" -> pin();
      case "rate" -> rate();
      case "start" -> {
        int address = hex("a 7-bit address in two hex digits, 00 to 7F", 0x7F);
        phase = keyword("", "write", "read").equals("write") ? Kind.START_WRITE : Kind.START_READ;
        yield clocked(phase, address, I2C_BITS);
      }
      case "write" -> {
        require(phase == Kind.START_WRITE, "'write' needs a 'start ADDRESS write' before it");
        yield clocked(Kind.WRITE, dataByte(), I2C_BITS);
      }
      case "read" -> {
        require(phase == Kind.START_READ, "'read' needs a 'start ADDRESS read' before it");
        boolean more = keyword("", "ack", "nak").equals("ack");
        yield clocked(more ? Kind.READ_ACK : Kind.READ_NAK, 0, I2C_BITS);
      }
      default -> condition(Kind.STOP);
    };
  }

  private Request pin() {
    if (keyword("", "ack", "nak").equals("ack")) {
      return instant(Kind.PIN_ACK, 0);
    }
    require(!words.isEmpty(), "'pin nak' needs a reason after it");
    String reason = Printable.of(String.join(" ", words));
    words.clear();
    return new Request(now, now, Kind.PIN_NAK, 0, framing, reason);
  }

  private Request rate() {
    rate = (int) number("a rate in bits a second", SLOWEST_RATE, FASTEST_RATE);
    return instant(Kind.RATE, rate);
  }

  private void format(String word) {
    if (!FORMAT.matcher(word).matches()) {
      throw Unexpected.word("a frame format such as 8N1 or 7E2", word);
    }
    int dataBits = word.charAt(0) - '0';
    Framing.Parity parity =
        switch (word.charAt(1)) {
          case 'O' -> Framing.Parity.ODD;
          case 'E' -> Framing.Parity.EVEN;
          case 'M' -> Framing.Parity.MARK;
          case 'S' -> Framing.Parity.SPACE;
          default -> Framing.Parity.NONE;
        };
    framing = new Framing(dataBits, parity);
    frameBits = 1 + dataBits + (parity == Framing.Parity.NONE ? 0 : 1) + (word.charAt(2) - '0');
  }

  private Request instant(Kind kind, int value) {
    return new Request(now, now, kind, value, framing);
  }

  private Request condition(Kind kind) {
    requireFreeWire();
    phase = kind;
    return instant(kind, 0);
  }

  private Request clocked(Kind kind, int value, int bits) {
    require(rate > 0, "a byte needs a 'rate' before it");
    requireFreeWire();
    // The last bit is let off, since the rate is rounded and so is the simulator's clock.
    wireFreeAt = now + (bits - 1) * NANOS_PER_SECOND / rate;
    return new Request(now, now + bits * NANOS_PER_SECOND / rate, kind, value, framing);
  }

  private void requireFreeWire() {
    if (now < wireFreeAt) {
      throw new IllegalArgumentException(
          "the byte before is still on the wire: its last bit begins at " + wireFreeAt);
    }
  }

  private static void require(boolean met, String otherwise) {
    if (!met) {
      throw new IllegalArgumentException(otherwise);
    }
  }

  private String keyword(String where, String... choices) {
    String word = words.poll();
    if (word == null || !List.of(choices).contains(word)) {
      throw unexpected("one of " + String.join(", ", choices) + where, word);
    }
    return word;
  }

  private long number(String what, long least, long most) {
    String word = words.poll();
    if (word != null
        && word.length() <= MOST_DIGITS
        && word.chars().allMatch(digit -> digit >= '0' && digit <= '9')) {
      long number = Long.parseLong(word);
      if (number >= least && number <= most) {
        return number;
      }
    }
    throw unexpected(what + " from " + least + " to " + most, word);
  }

  private int dataByte() {
    return hex("a byte in two hex digits", 0xFF);
  }

  private int hex(String what, int most) {
    String word = words.poll();
    if (word == null
        || word.length() != 2
        || !word.chars().allMatch(HexFormat::isHexDigit)
        || HexFormat.fromHexDigits(word) > most) {
      throw unexpected(what, word);
    }
    return HexFormat.fromHexDigits(word);
  }

  private static IllegalArgumentException unexpected(String expected, @Nullable String word) {
    return word == null
        ? new IllegalArgumentException("expected " + expected + ", but the line ends")
        : Unexpected.word(expected, word);
  }
}
