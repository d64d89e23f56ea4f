package dev.lkemu.cli.capture;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lkemu.cli.capture.analyser.Saleae;
import dev.lkemu.cli.capture.analyser.Sigrok;
import dev.lkemu.cli.capture.analyser.Vcd;
import dev.lkemu.cli.capture.listing.Dump;
import dev.lkemu.cli.capture.listing.NumberList;
import dev.lkemu.cli.capture.listing.NumberList.Radix;
import dev.lkemu.cli.capture.listing.Stamps;
import dev.lkemu.cli.capture.listing.Strings;
import dev.lkemu.cli.capture.log.Socat;
import dev.lkemu.cli.capture.log.Spy;
import dev.lkemu.cli.capture.log.Strace;
import dev.lkemu.cli.capture.source.Refusal;
import dev.lkemu.cli.capture.source.Source;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Tells an input's format from its start. */
final class Sniffer {
  /** One line of these is proof. A line that two would take is the first one's. */
  private static final List<Map.Entry<Format, Predicate<String>>> SIGNATURES =
      List.of(
          Map.entry(Format.VCD, Vcd::recognises),
          Map.entry(Format.SALEAE, Saleae::recognises),
          Map.entry(Format.SIGROK, Sigrok::recognises),
          Map.entry(Format.SOCAT, Socat::recognises),
          Map.entry(Format.STRACE, Strace::recognises),
          Map.entry(Format.SPY, Spy::recognises));

  /** Fewer characters than this are as likely a word for the display. */
  private static final int SHORTEST_LIST = 4;

  /** The command prefix and what follows it, as a listing or a log would write them. */
  private static final Pattern SPELLED_COMMAND =
      Pattern.compile(
          "(?i)(?=[-\\\\023f])(?:\\\\(?:xfe|376)|"
              + "\\b(?:0x)?(?:f{6})?fe(?:h?\\b|[0-9]\\p{XDigit}|[a-f][0-9]|\\p{XDigit}{4})"
              + "|(?:\\b254|(?<!\\w)-2|\\b376)[ ,;/#\\[\\]]++-?[0-9])");

  /** In a log, a byte FE is the text of one that is spelled out, or now and then a letter. */
  private static final int MOST_PREFIXES_FOR_EACH_SPELLED = 4;

  private static final Pattern WRITE_AT_A_PROMPT = Pattern.compile("\\s*+>>> .*write\\(");

  /** What UTF-8 decoders, Arduino's monitor and code page 437 show for FE. */
  private static final List<String> STAND_INS = List.of("\uFFFD", "\u2E2E", "■");

  private final Head head;
  private final Optional<Container> container;
  private final boolean binary;
  private final int prefixes;
  private final RawDoubts rawDoubts = new RawDoubts();
  private Optional<Format> proven = Optional.empty();
  private final Set<Format> kinds = EnumSet.noneOf(Format.class);
  private int lineOfDigits;
  private int lineOfWords;
  private int lineOfCommand;
  private int lineOfSession;
  private long spelledCommands;
  private int listLength;
  private boolean listHasDigit;
  private boolean hasControls;
  private boolean hasStrayBytes;
  private boolean isEmpty = true;

  Sniffer(Head head) throws IOException {
    this.head = head;
    container = head.opensWithCommand() ? Optional.empty() : Container.of(head);
    binary = head.isBinary();
    prefixes = head.prefixes();
    if (head.opensWithCommand()) {
      proven = Optional.of(Format.RAW);
    } else if (container.isEmpty()) {
      Source source = new Source(new ByteArrayInputStream(head.bytes()));
      for (String line = source.next(); line != null && proven.isEmpty(); line = source.next()) {
        examine(line, source.line());
      }
    }
  }

  /** Whether to decide now, and not wait for more of the input. */
  boolean isSure() {
    return proven.isPresent() || (binary && prefixes > 0 && !isEmpty && isRaw());
  }

  /** The format that it appears to have. */
  Optional<Format> found() {
    return proven.or(this::listing).or(() -> Optional.of(Format.RAW).filter(raw -> isRaw()));
  }

  Format decide() throws IOException {
    Optional<Format> found = found();
    if (container.isPresent()) {
      throw new Refusal("this is " + container.get().advice());
    } else if (lineOfSession > 0 && proven.isEmpty() && !binary) {
      throw new Refusal(
          lineOfSession,
          "this seems to be a Python session: keep only the strings that it writes, without the"
              + " prompts and the results");
    } else if (found.orElse(Format.RAW) == Format.RAW && !listsCommands() && hasStandIn()) {
      throw new Refusal(
          "this seems to be text in which a terminal or an editor has replaced FE and other bytes:"
              + " capture again, in binary or in hex");
    } else if (lineOfWords > 0 && found.equals(Optional.of(Format.HEX))) {
      throw new Refusal(
          lineOfWords,
          "these could be words of hexdump or od, whose bytes are swapped: keep the dump's offsets"
              + (Rehearsal.refusal(Format.HEX, head).isEmpty()
                  ? ", or say --from hex if the bytes are in order"
                  : ""));
    } else if (found.isPresent()) {
      return found.get();
    } else if (isEmpty) {
      throw new Refusal("the input is empty");
    } else if (listsCommands() && (binary || lineOfDigits == 0)) {
      throw new Refusal(
          lineOfCommand,
          "this seems to list bytes among other text: keep only the host's bytes, with no label or"
              + " count, or say --from raw if it is all for the display");
    } else if ((binary || hasControls || rawDoubts.isSavedAsText())
        && rawDoubts.first().isPresent()) {
      throw rawDoubts.first().get();
    } else if (lineOfDigits > 0) {
      throw ofDigits();
    }
    throw new Refusal(
        "this text is in no format that lkemu knows: name the format with --from to learn what is"
            + " wrong with it, or say --from raw to send it as it is");
  }

  private Refusal ofDigits() throws IOException {
    Optional<Refusal> asHex = Rehearsal.refusal(Format.HEX, head);
    boolean decimal = Rehearsal.refusal(Format.DECIMAL, head).isEmpty();
    String advice;
    if (asHex.isEmpty() && decimal) {
      advice = "could be hex or decimal: say --from hex or --from decimal";
    } else if (asHex.isEmpty() || decimal) {
      Format only = decimal ? Format.DECIMAL : Format.HEX;
      advice = "could be bytes in " + only + ": say --from " + only + " if they are";
    } else if (listsCommands()) {
      return asHex.get();
    } else {
      advice =
          "are bytes in neither hex nor decimal: print each byte as two hex digits and a space";
    }
    return new Refusal(lineOfDigits, "these numbers " + advice);
  }

  /** By the bytes, since any that is not UTF-8 is decoded to the first of the stand-ins. */
  private boolean hasStandIn() {
    String bytes = new String(head.bytes(), ISO_8859_1);
    return prefixes == 0
        && STAND_INS.stream()
            .anyMatch(shown -> bytes.contains(new String(shown.getBytes(UTF_8), ISO_8859_1)));
  }

  private boolean isRaw() {
    return (binary || hasControls)
        && container.isEmpty()
        && listing().isEmpty()
        && !listsCommands()
        && rawDoubts.first().isEmpty();
  }

  private boolean listsCommands() {
    return spelledCommands > 0
        && (!binary || spelledCommands * MOST_PREFIXES_FOR_EACH_SPELLED >= prefixes);
  }

  private void examine(String stamped, int number) {
    isEmpty = false;
    boolean controls = stamped.chars().anyMatch(c -> c < ' ' && c != '\t');
    boolean hasBytes = controls || stamped.indexOf('\uFFFD') >= 0;
    hasControls |= controls;
    String line = Stamps.removed(stamped);
    rawDoubts.examine(stamped, stamped.length() - line.length(), number, hasBytes);
    spelledCommands += SPELLED_COMMAND.matcher(line).results().count();
    lineOfCommand = lineOfCommand == 0 && spelledCommands > 0 ? number : lineOfCommand;
    if (Source.isAside(line)) {
      if (lineOfSession == 0 && WRITE_AT_A_PROMPT.matcher(line).lookingAt()) {
        lineOfSession = number;
      }
      return;
    }
    boolean isDump = binary ? Dump.beginsWith(line) : Dump.recognises(line);
    proven =
        SIGNATURES.stream()
            .filter(signature -> signature.getValue().test(stamped))
            .map(Map.Entry::getKey)
            .findFirst()
            .or(() -> isDump ? Optional.of(Format.DUMP) : Optional.empty());
    Radix radix = NumberList.radixOf(line);
    if (Strings.recognises(line)) {
      kinds.add(Format.STRING);
    } else if (radix != Radix.NONE) {
      lineOfWords = lineOfWords == 0 && NumberList.isWords(line) ? number : lineOfWords;
      rawDoubts.list(line, number, radix);
      listLength += line.strip().length();
      listHasDigit |= line.chars().anyMatch(Character::isDigit);
      if (radix == Radix.EITHER) {
        lineOfDigits = lineOfDigits == 0 ? number : lineOfDigits;
      } else {
        kinds.add(radix == Radix.HEX ? Format.HEX : Format.DECIMAL);
      }
    } else {
      hasStrayBytes |= binary && hasBytes;
    }
  }

  /** Hex comes first, since an array in hex may have a line of decimals. */
  private Optional<Format> listing() {
    boolean isList = listLength >= SHORTEST_LIST && listHasDigit;
    return kinds.stream()
        .filter(kind -> !hasStrayBytes && (isList || kind == Format.STRING))
        .findFirst();
  }
}
