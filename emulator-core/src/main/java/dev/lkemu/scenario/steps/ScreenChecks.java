package dev.lkemu.scenario.steps;

import dev.lkemu.Device;
import dev.lkemu.Screen;
import dev.lkemu.inside.Inside;
import dev.lkemu.scenario.steps.Expectation.Check;
import dev.lkemu.scenario.steps.Expectation.Result;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Expectations about the glass. The steps and the JUnit extension both use these. */
public final class ScreenChecks {
  private ScreenChecks() {}

  public static Check row(int row, Quoted text) {
    return onRow(row, text.toString(), screen -> text.isRow(screen, row));
  }

  public static Check rowContaining(int row, Quoted text) {
    return onRow(
        row, text.nonEmpty() + " somewhere in the row", screen -> text.isInRow(screen, row));
  }

  public static Check rowMatching(int row, String pattern) {
    RowPattern compiled = new RowPattern(pattern);
    return onRow(
        row,
        "a whole row that matches \"" + pattern + "\"",
        screen -> compiled.matches(screen.row(row)));
  }

  public static Check screen(List<Quoted> rows) {
    return new Check(
        rows.stream().map(Quoted::toString).collect(Collectors.joining(" ")),
        target -> {
          Screen screen = target.read(Device::screen);
          if (rows.size() != screen.rows().size()) {
            throw new IllegalArgumentException(
                "expected "
                    + screen.rows().size()
                    + " rows, as this display has, but found "
                    + rows.size()
                    + ": write \"\" for an empty one");
          }
          boolean holds = true;
          StringJoiner actual = new StringJoiner(" ");
          for (int row = 1; row <= rows.size(); row++) {
            holds &= rows.get(row - 1).isRow(screen, row);
            actual.add(Quoted.quote(screen.row(row)));
          }
          return new Result(holds, actual.toString());
        });
  }

  public static Check text(Quoted text) {
    return new Check(
        text + " somewhere in a row",
        target -> new Result(Quoted.anyRow(target.read(Device::screen), text::isIn), "in no row"));
  }

  static Check noText(Quoted text) {
    return new Check(
            text + " in no row",
            true,
            target ->
                new Result(
                    !Quoted.anyRow(target.read(Device::screen), target.read(text::writtenOrSent)),
                    "it is on the screen"))
        .withWarning(text::whyUnprintable);
  }

  public static Check shown(Quoted text) {
    ShownText search = new ShownText(text);
    return new Check(
        text + " in a row at some time",
        target ->
            target.read(
                device -> {
                  boolean found = search.isFound(device);
                  String gap = search.gap(device);
                  return new Result(found, gap.isEmpty() ? "never shown" : "not found, but " + gap);
                }));
  }

  static Check neverShown(Quoted text) {
    ShownText search = new ShownText(text);
    return new Check(
        text + " in no row at any time",
        true,
        target ->
            new Result(
                !target.read(search::wasShown),
                "it was shown, in the row " + Quoted.quote(search.foundRow())));
  }

  public static Check backlight(boolean on) {
    return new Check(
        on ? "on" : "off",
        target -> {
          // Without a snapshot, since a watch asks after every event.
          boolean actual = target.read(device -> Inside.machine(device).isLit());
          return new Result(actual == on, actual ? "on" : "off");
        });
  }

  static Check onRow(int row, String expected, Predicate<Screen> test) {
    return new Check(
        expected,
        target -> {
          Screen screen = target.read(Device::screen);
          String actual = Quoted.quote(screen.row(row));
          return new Result(test.test(screen), actual);
        });
  }
}
