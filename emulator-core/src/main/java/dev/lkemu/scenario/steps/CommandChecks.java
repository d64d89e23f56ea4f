package dev.lkemu.scenario.steps;

import dev.lkemu.Device;
import dev.lkemu.Model;
import dev.lkemu.inside.Inside;
import dev.lkemu.journal.CommandHistory;
import dev.lkemu.journal.Item;
import dev.lkemu.protocol.Command;
import dev.lkemu.protocol.Parameter;
import dev.lkemu.scenario.steps.Expectation.Check;
import dev.lkemu.scenario.steps.Expectation.Result;
import dev.lkemu.text.Names;
import dev.lkemu.text.Printable;
import dev.lkemu.text.Unexpected;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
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

  static Check next(Words words) {
    String name = name(words.take("a command's name, such as gpo-on"));
    List<String> parameters = new ArrayList<>();
    while (words.hasMore()) {
      parameters.add(parameter(name, words));
    }
    String expected = (name + " " + String.join(" ", parameters)).strip();
    return new Check(
            expected,
            target -> target.read(device -> takeNext(device, nameOn(device, name), parameters)))
        .recheckedBy(target -> isLast -> target.read(device -> stillKnown(device, name)));
  }

  /** The command that matched has been taken, and only a reset or a 'forget' undoes its coming. */
  private static Result stillKnown(Device device, String name) {
    return new Result(Inside.journal(device).history().count(name) > 0, "it has been forgotten");
  }

  static Check none(Words words) {
    String name = name(words.take("a command's name, such as gpo-on"));
    return new Check(
        "no " + name,
        true,
        target ->
            target.read(
                device -> {
                  CommandHistory history = Inside.journal(device).history();
                  long count = history.count(nameOn(device, name));
                  if (count == 0 && !history.isWhole()) {
                    throw new IllegalStateException(
                        "the device kept no journal of its first commands: call keepJournal before you send, or 'forget commands' here");
                  }
                  return new Result(
                      count == 0,
                      count == 0
                          ? ""
                          : count
                              + ", the last at byte "
                              + last(history.kept(name)).offset()
                              + ": "
                              + Inside.decode(device, last(history.kept(name))));
                }));
  }

  private static Result takeNext(Device device, String name, List<String> parameters) {
    CommandHistory history = Inside.journal(device).history();
    Set<String> others = new LinkedHashSet<>();
    for (Item item : history.untaken(name)) {
      String words = Inside.decode(device, item).toString();
      if (parameters.stream()
          .allMatch(parameter -> (words + " ").contains(" " + parameter + " "))) {
        history.take(item);
        return new Result(true, words);
      } else if (others.size() < MOST_LISTED) {
        others.add(words);
      }
    }
    if (others.isEmpty()) {
      return new Result(
          false,
          history.count(name) == 0
              ? "none has come"
              : "none since the command that was matched last");
    }
    return new Result(
        false,
        (history.hasDroppedUntaken(name)
                ? "of the latest " + CommandHistory.KEPT_OF_EACH + ", which are all that are kept, "
                : "")
            + "only such as "
            + String.join(", ", others));
  }

  private static String name(String typed) {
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

  /**
   * In the form in which an entry prints it: a decimal byte, or several in hex between brackets.
   */
  private static String parameter(String command, Words words) {
    String expected = "PARAMETER=N, as 'lkemu decode' prints it";
    StringBuilder word = new StringBuilder(words.take(expected));
    while (word.indexOf("[") >= 0 && word.indexOf("]") < 0) {
      word.append(' ').append(words.take("a closing ]"));
    }
    String[] parts = word.toString().split("=", 2);
    String[] known =
        Command.named(command).stream()
            .flatMap(each -> each.parameters().stream())
            .map(Parameter::name)
            .toArray(String[]::new);
    if (parts.length != 2 || known.length == 0) {
      throw Unexpected.word(
          known.length == 0
              ? "the end of the line, as " + command + " has no parameters"
              : expected,
          word.toString());
    }
    String name = Names.find("parameter", known, parts[0]);
    return name
        + "="
        + (parts[1].startsWith("[")
            ? parts[1].toUpperCase(Locale.ROOT)
            : String.valueOf(Words.number(parts[1], "a decimal byte", 0, 0xFF)));
  }

  private static Item last(List<Item> items) {
    return items.get(items.size() - 1);
  }
}
