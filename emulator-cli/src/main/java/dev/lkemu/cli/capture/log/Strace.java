package dev.lkemu.cli.capture.log;

import dev.lkemu.cli.capture.source.HexRow;
import dev.lkemu.cli.capture.source.Hints;
import dev.lkemu.cli.capture.source.LineReader;
import dev.lkemu.cli.capture.source.Refusal;
import dev.lkemu.cli.capture.source.Seconds;
import dev.lkemu.cli.capture.source.Source;
import dev.lkemu.cli.capture.source.Traffic;
import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Takes strace's log apart into whole calls and their times, for {@link TracedPort}. The host's own
 * output may stand between its lines.
 */
public final class Strace implements LineReader {
  static final String BETTER = ": capture with strace -f -ttt -xx -s 65536 -P PORT -o FILE";

  /** The process, the time of day or in seconds, and what -r, -n and -i add. */
  private static final Pattern PREFIX =
      Pattern.compile(
          "(?i)\\s*+(?:\\[pid\\s++([0-9]++)[^]]{0,40}]\\s++|([0-9]++)(?:<[^>]{0,40}>)?\\s++)?"
              + "(?:(?:([0-9]{2}):([0-9]{2}):)?([0-9]{1,10}([.,][0-9]{1,9})?)\\s++)?"
              + "(?:\\(\\+[ 0-9.]++\\)\\s++)?(?:\\[[ ?\\p{XDigit}]++]\\s++){0,2}");

  private static final Pattern CALL = Pattern.compile("(\\w{1,40})\\(");
  private static final Pattern TRANSFER =
      Pattern.compile("(?i)(writev?|readv?|sendto|recvfrom)\\((?=[0-9]{1,9}[,<])");
  private static final Pattern RESUMED = Pattern.compile("(?i)<\\.\\.\\. (\\w{1,40}) resumed> ?");
  private static final Pattern UNFINISHED = Pattern.compile("(?i) ?<unfinished \\.\\.\\.>\\s*+$");
  private static final Pattern DUMP_ROW =
      Pattern.compile("\\s*+\\| \\p{XDigit}{5,8}\\s(.*)\\|\\s*+");
  private static final Pattern DUMP_HEADING = Pattern.compile("(?i)\\s*+\\* [0-9]++ bytes in ");
  private static final Pattern CUT_CALL =
      Pattern.compile("(?i)(?:w|wr|wri|writ|write|writev)?\\s*+");
  private static final long NANOS_PER_DAY = Duration.ofDays(1).toNanos();

  /** A number of seconds below this is no date, but the time since the line before, from -r. */
  private static final long EARLIEST_DATE = Duration.ofDays(365).toNanos();

  private static final int MOST_UNFINISHED_CHARACTERS = 8 << 20;
  private static final int COST_OF_AN_ENTRY = 100;

  private final Source source;
  private final Traffic traffic;
  private final Processes processes = new Processes();
  private final TracedPort port;
  private final Map<String, SystemCall> unfinished = new HashMap<>();
  private int unfinishedCharacters;
  private long clock;
  private boolean numbersProcesses;

  public Strace(Source source, Traffic traffic, Hints hints) {
    this.source = source;
    this.traffic = traffic;
    this.port = new TracedPort(source, traffic, hints, processes);
  }

  public static boolean recognises(String line) {
    Matcher matcher = PREFIX.matcher(line);
    int start = matcher.lookingAt() ? matcher.end() : 0;
    return matcher.usePattern(TRANSFER).region(start, line.length()).lookingAt()
        || (matcher.usePattern(CALL).lookingAt()
            && new SystemCall("", line.substring(matcher.end())).result().isPresent());
  }

  @Override
  public void read(String line) {
    Matcher row = DUMP_ROW.matcher(line);
    if (row.matches()) {
      HexRow.withText(row.group(1)).ifPresent(port::dumped);
      return;
    } else if (DUMP_HEADING.matcher(line).lookingAt()) {
      return;
    }
    port.endDump();
    Matcher prefix = PREFIX.matcher(line);
    if (!prefix.lookingAt()) {
      return;
    }
    String process = prefix.group(1) == null ? prefix.group(2) : prefix.group(1);
    readEvent(process == null ? Processes.ALONE : process, prefix, line.substring(prefix.end()));
  }

  @Override
  public void end() {
    port.endDump();
    // A call that never returned matters only if it was a write to the display.
    unfinished.forEach(port::handle);
    if (source.hasData()) {
      port.checkUsed(numbersProcesses);
    }
  }

  private void readEvent(String process, Matcher prefix, String event) {
    Matcher matcher = RESUMED.matcher(event);
    if (matcher.lookingAt()) {
      keepTime(prefix);
      resume(process, matcher.group(1), event.substring(matcher.end()));
    } else if (event.startsWith("+++") || event.startsWith("---")) {
      keepTime(prefix);
      numbersProcesses |= !process.isEmpty();
      if (event.startsWith("+++")) {
        processes.ended(process);
      }
    } else if (findsCall(matcher, event)) {
      keepTime(prefix);
      call(process, matcher.group(1), event.substring(matcher.end()));
    } else if (source.hasData() && !event.isBlank() && CUT_CALL.matcher(event).matches()) {
      throw new Refusal("the line is cut short: remove it to read the rest");
    }
  }

  /** Where the host has printed part of a line, strace goes on from there. */
  private static boolean findsCall(Matcher matcher, String event) {
    int string = event.indexOf('"');
    boolean startsWithCall = matcher.usePattern(CALL).lookingAt();
    matcher.usePattern(TRANSFER).region(0, startsWithCall && string > 0 ? string : event.length());
    return (!Source.isAside(event) && matcher.find())
        || matcher.usePattern(CALL).reset().lookingAt();
  }

  private void call(String process, String name, String rest) {
    source.wasData();
    Matcher cut = UNFINISHED.matcher(rest);
    boolean waits = cut.find();
    SystemCall call =
        new SystemCall(
            name.toLowerCase(Locale.ROOT), waits ? rest.substring(0, cut.start()) : rest);
    numbersProcesses |= !process.isEmpty();
    processes.follow(process, call);
    if (!waits) {
      port.handle(process, call);
      return;
    }
    unfinishedCharacters += cost(process, call);
    if (unfinished.put(process, call) != null) {
      throw new Refusal("the line that resumes this process's last call is missing" + BETTER);
    } else if (unfinishedCharacters > MOST_UNFINISHED_CHARACTERS) {
      throw new Refusal("too many calls are unfinished at once" + BETTER);
    }
  }

  private void resume(String process, String name, String rest) {
    // The number of a process is not printed while it is the only one.
    boolean alone = process.isEmpty() && unfinished.size() == 1;
    String key = alone ? unfinished.keySet().iterator().next() : process;
    key = unfinished.containsKey(key) ? key : "";
    SystemCall begun = unfinished.remove(key);
    if (begun != null) {
      unfinishedCharacters -= cost(key, begun);
      SystemCall whole = new SystemCall(begun.name(), begun.rest() + rest);
      processes.follow(process, whole);
      port.handle(process, whole);
    } else if (name.toLowerCase(Locale.ROOT).startsWith("write")) {
      throw new Refusal("the line that began this write is missing" + BETTER);
    }
  }

  private static int cost(String process, SystemCall call) {
    return COST_OF_AN_ENTRY + process.length() + call.rest().length();
  }

  /** Whole seconds are too coarse: they would tear commands apart that came at once. */
  private void keepTime(Matcher prefix) {
    if (prefix.group(6) == null) {
      return;
    }
    long nanos = Seconds.parse(prefix.group(5));
    if (prefix.group(3) != null) {
      long minutes = Long.parseLong(prefix.group(3)) * 60 + Long.parseLong(prefix.group(4));
      long time = clock - clock % NANOS_PER_DAY + minutes * 60 * Seconds.NANOS + nanos;
      boolean pastMidnight = time < clock - NANOS_PER_DAY / 2;
      clock = pastMidnight ? time + NANOS_PER_DAY : time;
    } else {
      clock = nanos < EARLIEST_DATE ? clock + nanos : nanos;
    }
    traffic.at(clock);
  }
}
