package dev.lkemu.cli.capture.analyser;

import dev.lkemu.cli.capture.analyser.WireDecoders.Signal;
import dev.lkemu.cli.capture.source.Hints;
import dev.lkemu.cli.capture.source.LineReader;
import dev.lkemu.cli.capture.source.Refusal;
import dev.lkemu.cli.capture.source.Seconds;
import dev.lkemu.cli.capture.source.Source;
import dev.lkemu.cli.capture.source.Traffic;
import dev.lkemu.text.ByteNotation;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringTokenizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A value change dump (IEEE 1364). A wire that nobody drives is high. */
public final class Vcd implements LineReader {
  private static final Pattern OPENING =
      Pattern.compile("(?i)\\s*+\\$(?:date|version|comment|timescale|scope|var)\\b");
  private static final Pattern TIMESCALE = Pattern.compile("([0-9]{1,9})([munpf]?)s");
  private static final Pattern OTHER_WORD =
      Pattern.compile("#[0-9].*+|\\$\\w++|[bB][01xzXZ]++|[rR][-+.0-9][-+.0-9eE]*+");
  private static final Set<String> AROUND_CHANGES =
      Set.of("$dumpvars", "$dumpall", "$dumpon", "$dumpoff", "$end");

  /** Tools that end a whole file with a time, as they name themselves in $version or $scope. */
  private static final List<String> CLOSING_TOOLS = List.of("libsigrok", "lkemu");

  private static final int MOST_SIGNALS = 10_000;
  private static final int MOST_NAMES = 40_000;
  private static final int LONGEST_SCOPE = 512;
  private static final int MOST_WORDS = 8;
  private static final int LONGEST_WORD = 256;
  private static final int NOT_ONE_BIT = -1;

  private final Source source;
  private final Traffic traffic;
  private final Hints hints;
  private final List<Signal> names = new ArrayList<>();
  private final Map<String, Integer> signals = new HashMap<>();
  private final List<String> words = new ArrayList<>();
  private String scope = "";
  private boolean hasClosingTime;
  private @Nullable String section;
  private @Nullable String vector;
  private @Nullable BigDecimal secondsPerTick;
  private @Nullable WireDecoders wires;

  public Vcd(Source source, Traffic traffic, Hints hints) {
    this.source = source;
    this.traffic = traffic;
    this.hints = hints;
  }

  public static boolean recognises(String line) {
    return OPENING.matcher(line).lookingAt();
  }

  @Override
  public void read(String line) {
    StringTokenizer tokens = new StringTokenizer(line);
    if (!tokens.hasMoreTokens() || (!source.hasData() && !recognises(line))) {
      return;
    }
    String first = tokens.nextToken();
    if (wires != null && section == null && vector == null && !isValid(first)) {
      source.wasOther(line, first.length() <= 2, notAChange(first));
      return;
    }
    source.wasData();
    take(first);
    while (tokens.hasMoreTokens()) {
      take(tokens.nextToken());
    }
  }

  @Override
  public void end() {
    if (wires != null && section == null && vector == null) {
      wires.end(!hasClosingTime);
    } else if (source.hasData()) {
      throw new Refusal("the file is cut short: $end or $enddefinitions is missing");
    }
  }

  private boolean isValid(String word) {
    return isChange(word) || OTHER_WORD.matcher(word).matches();
  }

  private boolean isChange(String word) {
    return "01xzXZ".indexOf(word.charAt(0)) >= 0 && signals.containsKey(word.substring(1));
  }

  private void take(String word) {
    String keyword = word.charAt(0) == '$' ? word.toLowerCase(Locale.ROOT) : "";
    if (section != null && keyword.equals("$end")) {
      close(section);
      section = null;
      words.clear();
    } else if (section != null) {
      if (words.size() < MOST_WORDS) {
        words.add(word.substring(0, Math.min(word.length(), LONGEST_WORD)));
      }
    } else if (!keyword.isEmpty() && vector == null) {
      section = AROUND_CHANGES.contains(keyword) ? null : keyword;
    } else if (wires != null && secondsPerTick != null) {
      change(word, wires, secondsPerTick);
    } else {
      throw Refusal.expected("a definition such as $var", word, "");
    }
  }

  private void close(String keyword) {
    boolean namesTool = keyword.equals("$version") || keyword.equals("$scope");
    hasClosingTime |= namesTool && !Collections.disjoint(words, CLOSING_TOOLS);
    if (keyword.equals("$timescale")) {
      Matcher scale = TIMESCALE.matcher(String.join("", words).toLowerCase(Locale.ROOT));
      if (!scale.matches()) {
        throw new Refusal("expected a time scale such as 1 us");
      }
      int thousands = scale.group(2).isEmpty() ? 0 : 1 + "munpf".indexOf(scale.group(2));
      secondsPerTick = new BigDecimal(scale.group(1)).movePointLeft(3 * thousands);
    } else if (keyword.equals("$scope")) {
      // Its words are the type and the name. A dot within that would count as two scopes.
      scope += (words.size() < 2 ? "" : words.get(1).replace('.', '_')) + ".";
      if (scope.length() > LONGEST_SCOPE) {
        throw new Refusal("the scopes are nested too deeply: export only the display's signals");
      }
    } else if (keyword.equals("$upscope")) {
      scope = scope.substring(0, scope.lastIndexOf('.', scope.length() - 2) + 1);
    } else if (keyword.equals("$var")) {
      define();
    } else if (keyword.equals("$enddefinitions")) {
      if (secondsPerTick == null || wires != null) {
        throw new Refusal("expected one set of definitions, with a $timescale");
      }
      wires = new WireDecoders(names, hints, traffic);
    }
  }

  /** Its words are the type, the width, the code and the name. */
  private void define() {
    if (words.size() < 4) {
      throw new Refusal("expected a type, a width, a code and a name after $var");
    } else if (signals.size() == MOST_SIGNALS || names.size() == MOST_NAMES) {
      throw new Refusal("there are more than " + MOST_SIGNALS + " signals: export fewer");
    } else if (!words.get(1).equals("1")) {
      signals.put(words.get(2), NOT_ONE_BIT);
    } else {
      int wire = signals.computeIfAbsent(words.get(2), code -> names.size());
      names.add(new Signal(scope, String.join(" ", words.subList(3, words.size())), wire));
    }
  }

  private void change(String word, WireDecoders levels, BigDecimal tick) {
    char kind = word.charAt(0);
    if (vector != null) {
      set(levels, word, !vector.endsWith("0"));
      vector = null;
    } else if (kind == '#' && word.length() < 30 && ByteNotation.isDigits(word.substring(1))) {
      levels.moveTo(Seconds.toNanos(new BigDecimal(word.substring(1)).multiply(tick)));
    } else if ("bBrR".indexOf(kind) >= 0) {
      vector = word;
    } else if (isChange(word)) {
      set(levels, word.substring(1), kind != '0');
    } else {
      throw new Refusal(notAChange(word));
    }
  }

  private void set(WireDecoders levels, String code, boolean high) {
    Integer signal = signals.get(code);
    if (signal == null) {
      throw new Refusal(notAChange(code));
    } else if (signal != NOT_ONE_BIT) {
      levels.set(signal, high);
    }
  }

  private static String notAChange(String word) {
    return "expected a time or the change of a defined signal, but found " + Refusal.quote(word);
  }
}
