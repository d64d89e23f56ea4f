package dev.lkemu.conformance.reference;

import dev.lkemu.Diagnostic.Code;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The NEC VFD as its notes describe it: a list of 40 cells and a place in it. */
final class ReferenceVfd implements Reference {
  private final List<Integer> cells = new ArrayList<>(Collections.nCopies(40, 0x20));
  private final List<Integer> command = new ArrayList<>();
  private final Map<Code, Integer> mistakes = new EnumMap<>(Code.class);
  private List<Integer> userGlyph;
  private int place;
  private int brightness = 255;
  private boolean scrolls;
  private boolean lastCellJustFilled;
  private boolean cursorOn;
  private boolean blockShaped;

  void accept(int value) {
    if (command.isEmpty() && value >= 0x20) {
      print(value);
      return;
    }
    command.add(value);
    int control = command.get(0);
    if (command.size() == Map.of(0x1B, 2, 0x1A, 9).getOrDefault(control, 1)) {
      obey(control);
      command.clear();
    }
  }

  @Override
  public Map<String, Object> state() {
    return Map.of(
        "codes",
        List.of(cells.subList(0, 20), cells.subList(20, 40)),
        "glyphs",
        Collections.singletonList(userGlyph),
        "brightness",
        brightness,
        "scroll",
        scrolls,
        "baud",
        9600,
        "cursor",
        Map.of(
            "column",
            place % 20 + 1,
            "row",
            place / 20 + 1,
            "underline",
            cursorOn && !blockShaped,
            "block",
            cursorOn && blockShaped));
  }

  @Override
  public List<Integer> takeReplies() {
    return List.of();
  }

  @Override
  public Map<Code, Integer> mistakes() {
    return mistakes;
  }

  private void print(int code) {
    if (lastCellJustFilled) {
      Collections.rotate(cells, -1);
    }
    cells.set(place, code);
    lastCellJustFilled = scrolls && place == 39;
    place = lastCellJustFilled ? 39 : (place + 1) % 40;
  }

  private void obey(int control) {
    switch (control) {
      case 0x01, 0x02, 0x03, 0x04 -> brightness = List.of(255, 191, 128, 64).get(control - 1);
      case 0x08 -> moveTo(Math.max(0, place - 1));
      case 0x09 -> moveTo(Math.min(39, place + 1));
      case 0x0A -> blank(place);
      case 0x0C -> blank(0);
      case 0x0D -> moveTo(0);
      case 0x11 -> {
        scrolls = false;
        lastCellJustFilled = false;
      }
      case 0x12 -> scrolls = true;
      case 0x13, 0x14, 0x15 -> cursorOn = control != 0x14;
      case 0x16, 0x17, 0x18 -> blockShaped = control != 0x16;
      case 0x1A -> inRange(command.get(1) >= 0x20, this::defineUserCharacter);
      case 0x1B -> inRange(command.get(1) <= 39, () -> moveTo(command.get(1)));
      default -> mistakes.merge(Code.UNKNOWN_COMMAND, 1, Integer::sum);
    }
  }

  private void inRange(boolean inRange, Runnable effect) {
    if (inRange) {
      effect.run();
    } else {
      mistakes.merge(Code.BAD_PARAMETER, 1, Integer::sum);
    }
  }

  /** On the wire bit 0 is leftmost; in the state bit 4 is. */
  private void defineUserCharacter() {
    userGlyph = new ArrayList<>();
    command.subList(2, 9).forEach(row -> userGlyph.add(Integer.reverse(row) >>> 27));
    userGlyph.add(0);
  }

  private void blank(int cursor) {
    Collections.fill(cells, 0x20);
    moveTo(cursor);
  }

  private void moveTo(int cell) {
    place = cell;
    lastCellJustFilled = false;
  }
}
