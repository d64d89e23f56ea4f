package dev.lkemu.advice;

import dev.lkemu.hardware.Clock;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What has been found about the host: each kind, with its causes and their counts. Cases have one
 * cause when they are about the same opcode, or all about text, and have the same detail.
 */
public final class AdviceLog {
  /** In place of an opcode. */
  public static final int TEXT = -1;

  private final Clock clock;
  private final BooleanSupplier inputRests;
  private final Map<Finding, Tally> tallies = new LinkedHashMap<>();
  private final Map<Finding, Tally> forgotten = new LinkedHashMap<>();
  private final Map<Finding, Case> news = new LinkedHashMap<>();
  private final Map<Finding, Case> held = new LinkedHashMap<>();
  private final Map<Finding, String> caveats = new HashMap<>();
  private @Nullable Consumer<Case> listener;
  private Wording wording = Wording.JAVA;

  /** A host repeats its mistakes, so most cases need no look-up. */
  private @Nullable Tally lastTally;

  private @Nullable Finding lastFound;

  private long offset;
  private int opcode = TEXT;
  private long lastExcused = -1;
  private boolean hostIsCutOff;
  private boolean muted;
  private @Nullable Finding suspected;
  private Supplier<String> suspicion = String::new;
  private Alibi alibi = Alibi.ANY_TEXT;
  private long suspectedOffset;
  private long suspectedAt;

  /** Takes whether the host's bytes so far have all been handled, and no more are on their way. */
  public AdviceLog(Clock clock, BooleanSupplier inputRests) {
    this.inputRests = inputRests;
    this.clock = clock;
  }

  /** Tells a journal of each case that belongs to a command or to text. */
  public void tell(Consumer<Case> journal) {
    listener = journal;
  }

  /** Since the last {@link #forget}, in the order in which they first happened. */
  public Collection<Tally> tallies() {
    return withSuspicion().values();
  }

  /** With what has been forgotten or inherited. A verdict on a whole run goes by these. */
  public Collection<Tally> ever() {
    Map<Finding, Tally> all = new LinkedHashMap<>();
    merge(forgotten, all);
    merge(withSuspicion(), all);
    return all.values();
  }

  public void forget() {
    endInput();
    merge(tallies, forgotten);
    tallies.clear();
    lastTally = null;
  }

  /** Carries on the run of a machine that this one replaces. */
  public void inherit(AdviceLog earlier) {
    merge(earlier.forgotten, forgotten);
    earlier.confirmHeld();
    merge(earlier.tallies, forgotten);
    news.putAll(earlier.news);
    caveats.putAll(earlier.caveats);
    wording = earlier.wording;
  }

  public void setWording(Wording users) {
    wording = users;
  }

  public Wording wording() {
    return wording;
  }

  /** Nothing is news from now on. It is for a scratch device, whose host is lkemu itself. */
  public void mute() {
    muted = true;
  }

  /** Adds to each message of a kind what only someone outside the device knows. */
  public void addCaveat(Finding finding, String caveat) {
    caveats.put(finding, " " + caveat);
  }

  /** The first case of each kind that has appeared since the last call. */
  public List<Case> takeNews() {
    if (news.isEmpty()) {
      return List.of();
    }
    List<Case> taken = List.copyOf(news.values());
    news.clear();
    return taken;
  }

  /** Says that the coming cases are about text, from this byte of the input on. */
  public void blame(long inputOffset) {
    offset = inputOffset;
    opcode = TEXT;
  }

  /** Says that they are about a command after all. */
  public void blameOpcode(int value) {
    opcode = value;
  }

  /**
   * Says that a byte is not what the host sent, so nothing is raised about the item that has it.
   */
  public void excuse(long inputOffset) {
    lastExcused = inputOffset;
  }

  /** Says that the host is being stopped, so a command left unfinished is no longer its mistake. */
  public void cutHostOff() {
    hostIsCutOff = true;
  }

  public boolean isHostCutOff() {
    return hostIsCutOff;
  }

  /**
   * A case at the present place in the input, which what follows may yet explain. It is in the
   * tallies while the input rests, but is no news until it is confirmed. One is held at a time, so
   * behind another kind it is raised at once.
   */
  public void suspect(Finding finding, Alibi harmlessAfter, Supplier<String> message) {
    if (suspected != null && suspected != finding) {
      raise(finding, message);
    } else if (offset > lastExcused) {
      suspected = finding;
      suspicion = message;
      alibi = harmlessAfter;
      suspectedOffset = offset;
      suspectedAt = clock.now();
    }
  }

  /** Tells it what begins on a cycle. Call it before the journal hears of that. */
  public void weighSuspicion(NextInput next, long cycle) {
    if (suspected == null) {
      return;
    }
    boolean isExplained =
        switch (alibi) {
          case ANY_TEXT -> next == NextInput.TEXT || next == NextInput.CONTROL;
          case PROMPT_TEXT -> next == NextInput.TEXT && cycle - suspectedAt < clock.hertz();
          case TYPE_QUERY -> next == NextInput.TYPE_QUERY;
        };
    if (isExplained) {
      suspected = null;
    } else if (alibi != Alibi.ANY_TEXT || next == NextInput.PLACEMENT) {
      confirmSuspicion();
    }
  }

  /**
   * Holds one case of a kind that no input can explain, but the host's later conduct may; null
   * withdraws it. It is in the tallies at once, and is news when the input ends.
   */
  void hold(Finding finding, @Nullable Case doubt) {
    held.compute(finding, (kind, earlier) -> doubt);
  }

  Case describeNow(Finding finding, long inputOffset, Supplier<String> message) {
    return describe(finding, inputOffset, clock.now(), message);
  }

  /** No byte will come but those that are on their way. */
  public void endInput() {
    confirmHeld();
    if (inputRests.getAsBoolean()) {
      confirmSuspicion();
    }
  }

  public void confirmSuspicion() {
    if (suspected != null) {
      Finding finding = suspected;
      suspected = null;
      record(finding, TEXT, suspectedOffset, suspectedAt, suspicion);
    }
  }

  /** A case in the command or character that is being handled. */
  public void raise(Finding finding, Supplier<String> message) {
    raise(finding, 0, message);
  }

  /** The same, with a detail that tells its causes apart, such as which parameter is wrong. */
  public void raise(Finding finding, int detail, Supplier<String> message) {
    if (offset > lastExcused && !(hostIsCutOff && finding == DiagnosticKind.INCOMPLETE_COMMAND)) {
      record(finding, ((long) detail << Integer.SIZE) + opcode, offset, clock.now(), message);
    }
  }

  /** A case on the line or the keypad, which belongs to no command. */
  public void raiseAside(Finding finding, long inputOffset, Supplier<String> message) {
    raiseAside(finding, 0, inputOffset, message);
  }

  public void raiseAside(Finding finding, int detail, long inputOffset, Supplier<String> message) {
    count(finding, detail, inputOffset, clock.now(), message);
  }

  private void record(
      Finding finding, long cause, long inputOffset, long cycle, Supplier<String> message) {
    count(finding, cause, inputOffset, cycle, message);
    if (listener != null) {
      listener.accept(describe(finding, inputOffset, cycle, message));
    }
  }

  private void confirmHeld() {
    for (Case doubt : held.values()) {
      if (!tallies.containsKey(doubt.finding()) && !muted) {
        news.put(doubt.finding(), doubt);
      }
      add(doubt, tallies);
    }
    held.clear();
  }

  private Map<Finding, Tally> withSuspicion() {
    Finding standing = suspected != null && inputRests.getAsBoolean() ? suspected : null;
    if (standing == null && held.isEmpty()) {
      return tallies;
    }
    Map<Finding, Tally> all = new LinkedHashMap<>();
    merge(tallies, all);
    held.values().forEach(doubt -> add(doubt, all));
    if (standing != null) {
      add(describe(standing, suspectedOffset, suspectedAt, suspicion), all);
    }
    return all;
  }

  private static void add(Case found, Map<Finding, Tally> into) {
    Tally tally = into.computeIfAbsent(found.finding(), kind -> new Tally());
    if (tally.add(TEXT, 1)) {
      tally.describe(found);
    }
  }

  /** A repeat is only counted: its words are never made. */
  private void count(
      Finding finding, long cause, long inputOffset, long cycle, Supplier<String> message) {
    Tally tally = lastTally;
    if (tally == null || finding != lastFound) {
      tally = tallies.computeIfAbsent(finding, kind -> new Tally());
      lastFound = finding;
      lastTally = tally;
    }
    if (tally.add(cause, 1)) {
      tally.describe(describe(finding, inputOffset, cycle, message));
      if (tally.count() == 1 && !muted) {
        news.put(finding, tally.first());
      }
    }
  }

  private Case describe(Finding finding, long inputOffset, long cycle, Supplier<String> message) {
    return new Case(
        finding,
        inputOffset,
        clock.nanosFor(cycle),
        wording.apply(message.get() + caveats.getOrDefault(finding, "")));
  }

  private static void merge(Map<Finding, Tally> from, Map<Finding, Tally> into) {
    from.forEach(
        (finding, tally) -> into.computeIfAbsent(finding, kind -> new Tally()).addAll(tally));
  }
}
