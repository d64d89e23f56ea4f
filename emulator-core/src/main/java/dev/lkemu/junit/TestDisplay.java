package dev.lkemu.junit;

import dev.lkemu.Device;
import dev.lkemu.JournalEntry;
import dev.lkemu.inside.Inside;
import dev.lkemu.journal.CommandHistory;
import dev.lkemu.journal.Item;
import dev.lkemu.journal.Journal;
import dev.lkemu.live.ClockKind;
import dev.lkemu.scenario.steps.CommandChecks;
import dev.lkemu.scenario.steps.Ending;
import dev.lkemu.scenario.steps.Expectation;
import dev.lkemu.scenario.steps.Expectation.Check;
import dev.lkemu.scenario.steps.Expectation.Result;
import dev.lkemu.scenario.steps.Failure;
import dev.lkemu.text.Printable;
import dev.lkemu.transport.DeviceServer;
import dev.lkemu.verdict.Referee;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.opentest4j.TestAbortedException;

/** One test's live device: the ports that it has asked for, its waits and its verdict. */
final class TestDisplay {
  private static final int JOURNAL_ENTRIES = 10_000;

  private interface Opener {
    Object open() throws IOException;
  }

  private final Setup setup;
  private final DeviceServer live;
  private final Set<Thread> adoptable;
  private final Map<String, Object> ports = new HashMap<>();
  private final Referee referee;

  /** The threads are those of earlier tests that may work for this one. */
  TestDisplay(Setup setup, Set<Thread> adoptable) throws IOException {
    this.setup = setup;
    this.adoptable = adoptable;
    this.referee = new Referee(setup.strictness());
    Device device = setup.device().build();
    device.keepJournal(JOURNAL_ENTRIES);
    live = DeviceServer.start(device, ClockKind.valueOf(setup.clock().name()), null, null);
  }

  DeviceServer live() {
    return live;
  }

  boolean adopts(Thread thread) {
    return adoptable.contains(thread);
  }

  String ptyPath() {
    return port("pty", () -> live.openPty(null, setup.cooked()).path()).toString();
  }

  int tcpPort() {
    return (Integer) port("tcp", () -> live.openTcp(anyLoopbackPort()));
  }

  int rfc2217Port() {
    return (Integer) port("rfc2217", () -> live.openRfc2217(anyLoopbackPort()));
  }

  /** Waits for what a step would. */
  void await(String what, Check check) {
    AtomicReference<String> actual = new AtomicReference<>("");
    await(
        what,
        () -> {
          Result result = live.peek(device -> check.evaluate().apply(live.hosts()));
          actual.set(result.actual());
          return Optional.of(result).filter(Result::holds);
        },
        () -> Expectation.comparison(check.expected(), String.valueOf(actual)));
  }

  /**
   * Waits until a search, which runs outside the device's lock, finds something.
   *
   * @param instead whole lines about what it found in its place
   */
  <T> T await(String what, Supplier<Optional<T>> search, Supplier<String> instead) {
    List<T> found = new ArrayList<>();
    if (!live.await(() -> search.get().map(found::add).isPresent(), setup.timeout())) {
      throw live.failure(
          "Waited "
              + setup.timeout().toMillis()
              + " ms for "
              + Printable.of(what)
              + ".\n"
              + instead.get());
    }
    return found.get(0);
  }

  /** The first of a name, or with {@code next} the first since the one that was taken last. */
  JournalEntry awaitCommand(String typed, boolean next) {
    String name = commandName(typed);
    return await(
        (next ? "another command " : "the command ") + typed,
        () -> next ? takeCommand(name) : firstCommand(name),
        () ->
            Expectation.comparison(
                name, live.peek(device -> CommandChecks.noneLeft(device, name))));
  }

  byte[] awaitReply(int count) {
    String wanted = count + (count == 1 ? " byte" : " bytes");
    return await(
        wanted + " from the display",
        () -> live.peek(device -> live.target().replies().take(count)),
        () -> Expectation.comparison(wanted, live.target().replies().describeUnread()));
  }

  String commandName(String typed) {
    return live.peek(device -> CommandChecks.nameOn(device, typed));
  }

  /** The first in the journal, or else the oldest that is still known. */
  private Optional<JournalEntry> firstCommand(String name) {
    return live.peek(
        device -> {
          Journal journal = Inside.journal(device);
          if (journal.history().count(name) == 0) {
            return Optional.empty();
          }
          return device.journal().stream()
              .filter(entry -> entry.name().equals(name))
              .findFirst()
              .or(() -> Optional.of(Inside.decode(device, journal.history().kept(name).get(0))));
        });
  }

  private Optional<JournalEntry> takeCommand(String name) {
    return live.peek(
        device -> {
          CommandHistory history = Inside.journal(device).history();
          if (history.hasDroppedUntaken(name)) {
            throw new IllegalStateException(
                "the next "
                    + name
                    + " is no longer known, because more than "
                    + CommandHistory.KEPT_OF_EACH
                    + " have come since. Call forgetCommands before the part that you test");
          }
          Optional<Item> next = history.untaken(name).stream().findFirst();
          next.ifPresent(history::take);
          return next.map(item -> Inside.decode(device, item));
        });
  }

  /**
   * Adds the device's story and its picture to a failure, or else applies the strict rule to what
   * is new.
   */
  void judge(ExtensionContext test) {
    Optional<Throwable> thrown = test.getExecutionException();
    if (thrown.isPresent()) {
      explain(thrown.get(), test);
      referee.overlook(live.peek(Inside::everRaised));
    } else if (setup.strict()) {
      live.target().end(Ending.MAY_GO_ON);
      Optional<Referee.Objection> objection = live.peek(referee::judge);
      if (objection.isPresent()) {
        Failure failure = live.failure(objection.get().heading()).append(objection.get().footer());
        throw failure.append(FailurePictures.save(failure.state(), test));
      }
    }
  }

  private void explain(Throwable thrown, ExtensionContext test) {
    // With two extensions, a failed wait is about only one of the displays.
    if (thrown instanceof Failure failure && failure.isAbout(live.peek(device -> device))) {
      failure.append(FailurePictures.save(failure.state(), test));
      return;
    }
    live.runner()
        .run(
            engine -> {
              engine.collect(true);
              engine.fastForward();
            });
    Failure story = live.failure("The display when the test failed:\n");
    if (!(thrown instanceof TestAbortedException)) {
      story.append(FailurePictures.save(story.state(), test));
    }
    thrown.addSuppressed(new DisplayReport(story.getMessage()));
  }

  void close() throws IOException {
    live.close();
  }

  private synchronized Object port(String kind, Opener opener) {
    try {
      Object port = ports.get(kind);
      if (port == null) {
        port = opener.open();
        ports.put(kind, port);
      }
      return port;
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  private static InetSocketAddress anyLoopbackPort() {
    return new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
  }

  /** Carries a report into a failure's stack trace. */
  private static final class DisplayReport extends Exception {
    DisplayReport(String report) {
      super(report, null, false, false);
    }
  }
}
