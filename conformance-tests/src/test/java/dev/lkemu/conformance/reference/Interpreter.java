package dev.lkemu.conformance.reference;

import dev.lkemu.Diagnostic.Code;
import dev.lkemu.Note;
import dev.lkemu.Quirk;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Splits the bytes into text and commands, and refuses those that must be refused. */
final class Interpreter {
  /** What became of a command. */
  enum Outcome {
    OBEYED,
    OUT_OF_RANGE,
    LOCKED,
    UNAVAILABLE,
    UNKNOWN
  }

  record Reached(int opcode, Outcome outcome) {}

  private final ReferenceDisplay display;
  private final Setup setup;
  private final Commands commands;
  private final List<Integer> command = new ArrayList<>();
  private final List<Integer> textRun = new ArrayList<>();
  final Set<Reached> reached = new HashSet<>();
  private boolean cutShort;
  private boolean typeWasRead;

  Interpreter(ReferenceDisplay display, Commands commands) {
    this.display = display;
    this.setup = display.setup;
    this.commands = commands;
  }

  void restart() {
    command.clear();
    textRun.clear();
  }

  boolean isInCommand() {
    return !command.isEmpty();
  }

  /** Whether the latest command or character is not as the host sent it, since bytes were lost. */
  boolean isCutShort() {
    return cutShort;
  }

  void accept(int value, boolean amidLosses) {
    cutShort = amidLosses || (cutShort && isInCommand());
    display.excuse(cutShort);
    if (command.isEmpty() && value != 0xFE) {
      text(value);
      if (cutShort) {
        textRun.clear();
      }
      return;
    }
    textRun.clear();
    command.add(value);
    if (command.size() >= 2) {
      int opcode = command.get(1);
      List<Integer> parameters = List.copyOf(command.subList(2, command.size()));
      int length = Grammar.length(setup, opcode, parameters);
      if (length != Grammar.LACKING
          && Rules.isDropped(command.subList(1, command.size()), display.setting("lock"))) {
        command.clear();
        display.report(Code.LOCKED);
        reached.add(new Reached(opcode, Outcome.LOCKED));
        parameters.forEach(parameter -> accept(parameter, amidLosses));
      } else if (parameters.size() >= length) {
        command.clear();
        reached.add(new Reached(opcode, judge(opcode, length, parameters)));
      }
    }
  }

  private Outcome judge(int opcode, int length, List<Integer> parameters) {
    if (length == Grammar.LACKING) {
      display.report(Code.UNKNOWN_COMMAND);
      return Outcome.UNKNOWN;
    } else if (Rules.isLocked(opcode, display.setting("lock"))) {
      display.report(Code.LOCKED);
      return Outcome.LOCKED;
    } else if (Rules.isUnavailable(setup, opcode)) {
      if (opcode == 0x26) {
        display.note(Note.Code.I2C_POLL);
      } else {
        display.report(Code.NOT_AVAILABLE);
      }
      return Outcome.UNAVAILABLE;
    } else if (opcode == 0x39 && display.isOverridden()) {
      if (setup.sheet().isTwentyByTwo()) {
        display.met.add(RareRule.LEGACY_JUMPER_BLOCKS_BAUD);
      }
      display.report(Code.LOCKED);
      return Outcome.LOCKED;
    }
    return carryOut(opcode, parameters);
  }

  private Outcome carryOut(int opcode, List<Integer> parameters) {
    typeWasRead |= opcode == 0x37;
    if (setup.has(Quirk.LEGACY) && Rules.isNewer(opcode, parameters)) {
      if (opcode != 0x99) {
        display.note(Note.Code.NEWER_COMMAND);
      } else if (!typeWasRead) {
        // It depends on what comes next, which NotesTest covers.
        display.doubt(Note.Code.NEWER_COMMAND);
      }
    }
    boolean inRange = Rules.isInRange(setup, opcode, parameters);
    if (!inRange) {
      display.report(Code.BAD_PARAMETER);
    }
    if (inRange || Rules.actsOutOfRange(setup, opcode, parameters)) {
      commands.obey(opcode, parameters);
    }
    return inRange ? Outcome.OBEYED : Outcome.OUT_OF_RANGE;
  }

  private void text(int code) {
    Glass glass = display.glass;
    boolean onlyMoves = code == 0x0D || (code == 0x0A && !glass.lineFeedWouldScroll());
    if (!onlyMoves && (display.setting("lock") & Rules.DISPLAY_LOCK) != 0) {
      display.report(Code.LOCKED);
      return;
    }
    textRun.add(code);
    if (endsInUtf8()) {
      display.report(Code.UTF8_TEXT);
    }
    switch (code) {
      case 0x08 -> glass.backspace();
      case 0x0A -> glass.lineFeed();
      case 0x0C -> glass.clear();
      case 0x0D -> glass.moveTo(0, glass.row());
      default -> {
        if (glass.cursorIsHidden()) {
          display.report(Code.HIDDEN_TEXT);
        }
        glass.print(code);
      }
    }
  }

  /** The JDK's codec is the judge of what is well formed. */
  private boolean endsInUtf8() {
    for (int length = 2; length <= Math.min(4, textRun.size()); length++) {
      byte[] tail = Bytes.array(textRun.subList(textRun.size() - length, textRun.size()));
      String decoded = new String(tail, StandardCharsets.UTF_8);
      if (decoded.codePointCount(0, decoded.length()) == 1
          && Arrays.equals(decoded.getBytes(StandardCharsets.UTF_8), tail)) {
        return true;
      }
    }
    return false;
  }
}
