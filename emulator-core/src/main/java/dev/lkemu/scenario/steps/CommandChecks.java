package dev.lkemu.scenario.steps;

import dev.lkemu.Device;
import dev.lkemu.JournalEntry;
import dev.lkemu.Model;
import dev.lkemu.inside.Inside;
import dev.lkemu.journal.CommandHistory;
import dev.lkemu.journal.Item;
import dev.lkemu.protocol.Command;
import dev.lkemu.scenario.steps.Expectation.Check;
import dev.lkemu.scenario.steps.Expectation.Result;
import dev.lkemu.text.Names;
import dev.lkemu.text.Printable;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Expectations about which commands have come. */
public final class CommandChecks {
  private static final String[] OTHER_ENTRIES = {"text", "unknown", "incomplete"};
  private static final int MOST_LISTED = 4;

  private CommandChecks() {}

  /**
   * The journal's spelling of a name.
   *
   * @throws IllegalArgumentException if this device's journal can never hold it
   */
  public static String nameOn(Device device, String typed) {
    String name = name(typed);
    Model model = device.model();
    if (Command.named(name).filter(command -> !command.isOn(Inside.spec(device))).isPresent()) {
      throw new IllegalArgumentException(
          "the "
              + model
              + " has no command "
              + name
              + ": 'lkemu models "
              + model
              + "' lists its commands");
    }
    return name;
  }

  /** Why there is no command of this name to take. */
  public static String noneLeft(Device device, String name) {
    return Inside.journal(device).history().count(name) == 0
        ? "none has come"
        : "none since the command that was matched last";
  }

  static Check next(Words words) {
    WantedCommand wanted = WantedCommand.parse(words);
    return new Check(wanted.toString(), target -> target.read(device -> takeNext(device, wanted)))
        .recheckedBy(target -> isLast -> target.read(device -> stillKnown(device, wanted.name())));
  }

  /** The command that matched has been taken, and only a reset or a 'forget' undoes its coming. */
  private static Result stillKnown(Device device, String name) {
    return new Result(Inside.journal(device).history().count(name) > 0, "it has been forgotten");
  }

  static Check none(Words words) {
    WantedCommand wanted = WantedCommand.parse(words);
    Absence absence = new Absence(wanted);
    return new Check("no " + wanted, true, target -> target.read(absence::check));
  }

  /** Sees that a command has not come. When it is asked again, it reads only what is new. */
  private static final class Absence {
    private final WantedCommand wanted;
    private long ruledOut;

    Absence(WantedCommand wanted) {
      this.wanted = wanted;
    }

    Result check(Device device) {
      wanted.requirePossibleOn(device);
      CommandHistory history = Inside.journal(device).history();
      long count = history.count(wanted.name());
      // The count falls at a reset or a 'forget', and may since have risen as far again.
      long unread = count > ruledOut ? count - ruledOut : Math.min(count, 1);
      List<Item> items = history.latest(wanted.name(), unread);
      List<JournalEntry> found =
          items.stream().map(item -> Inside.decode(device, item)).filter(wanted::matches).toList();
      if (!found.isEmpty()) {
        JournalEntry last = found.get(found.size() - 1);
        return new Result(
            false,
            (items.size() < unread ? "at least " : "")
                + found.size()
                + ", the last at byte "
                + last.offset()
                + ": "
                + last);
      } else if (!history.isWhole()) {
        throw new IllegalStateException(
            "the device kept no journal of its first commands: call keepJournal before you send, or 'forget commands' here");
      } else if (items.size() < unread) {
        throw new IllegalStateException(
            wanted.name()
                + " came "
                + count
                + " times, and the parameters of only the last "
                + CommandHistory.KEPT_OF_EACH
                + " are known: 'forget commands' before the part that you test, or watch it with 'for'");
      }
      ruledOut = count;
      return new Result(true, "");
    }
  }

  private static Result takeNext(Device device, WantedCommand wanted) {
    wanted.requirePossibleOn(device);
    String name = wanted.name();
    CommandHistory history = Inside.journal(device).history();
    Set<String> others = new LinkedHashSet<>();
    for (Item item : history.untaken(name)) {
      JournalEntry entry = Inside.decode(device, item);
      if (wanted.matches(entry)) {
        history.take(item);
        return new Result(true, entry.toString());
      } else if (others.size() < MOST_LISTED) {
        others.add(entry.toString());
      }
    }
    if (others.isEmpty()) {
      return new Result(false, noneLeft(device, name));
    }
    return new Result(
        false,
        (history.hasDroppedUntaken(name)
                ? "of the latest " + CommandHistory.KEPT_OF_EACH + ", which are all that are kept, "
                : "")
            + "only such as "
            + String.join(", ", others));
  }

  static String name(String typed) {
    List<String> known =
        Stream.concat(Stream.of(Command.values()).map(Command::label), Stream.of(OTHER_ENTRIES))
            .toList();
    return known.stream()
        .filter(name -> Names.same(name, typed))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "unknown command '"
                        + Printable.brief(typed)
                        + "': "
                        + Names.suggestion(known, typed)
                            .map(near -> "did you mean '" + near + "'? ")
                            .orElse("")
                        + "'lkemu models ID' lists the names"));
  }
}
