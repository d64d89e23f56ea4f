package dev.lkemu.protocol;

import dev.lkemu.hardware.Clock;
import dev.lkemu.hardware.Eeprom;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** Warns of saves that will wear a cell out, and of those that a worn cell no longer takes. */
final class WearWatch {
  private static final int SUSPICIOUS_WRITES = 100;
  private static final long HOUR_MILLIS = 3_600_000;

  private final Wiring wiring;
  private final Eeprom eeprom;
  private final Clock clock;

  /** By a save's first address: saves cover the same cells each time, so one history serves all. */
  private final Map<Integer, History> histories = new HashMap<>();

  WearWatch(Wiring wiring) {
    this.wiring = wiring;
    this.eeprom = wiring.board().eeprom;
    this.clock = wiring.board().clock;
  }

  void noteSave(Command command, int address, int length) {
    long span = histories.computeIfAbsent(address, key -> new History()).add(clock.now());
    for (int cell = address; cell < address + length; cell++) {
      if (eeprom.isWorn(cell)) {
        wiring.mistakes().raise(Mistake.EEPROM_WORN, () -> explainWorn(command, address));
        break;
      }
    }
    if (span <= clock.millis(HOUR_MILLIS)) {
      wiring.mistakes().raise(Mistake.EEPROM_WEAR, () -> explainWear(command, address, span));
    }
  }

  private String explainWorn(Command command, int address) {
    return command
        + " could not save the "
        + EepromMap.describe(address)
        + ": the EEPROM cell is worn out after "
        + eeprom.endurance()
        + " writes, and the old value will be back at power-up. A real module would need"
        + " replacing. "
        + cure(command);
  }

  private String explainWear(Command command, int address, long span) {
    double secondsEach = (double) span / clock.hertz() / (SUSPICIOUS_WRITES - 1);
    int writesLeft = Math.max(0, eeprom.endurance() - eeprom.writes(address) - 1);
    return command
        + " has saved the "
        + EepromMap.describe(address)
        + " "
        + SUSPICIOUS_WRITES
        + " times in "
        + inWords((double) span / clock.hertz())
        + ". A cell takes "
        + eeprom.endurance()
        + " writes: at this rate it wears out in "
        + inWords(writesLeft * secondsEach)
        + ". "
        + cure(command);
  }

  private String cure(Command command) {
    if (command.saved(wiring.model()) == Saved.WHILE_REMEMBERING) {
      return "Remember is on: turn it off with FE 93 00 once the settings are saved.";
    }
    return switch (command) {
      case SAVE_BRIGHTNESS -> unsaved(Command.SET_BRIGHTNESS);
      case SAVE_CONTRAST -> unsaved(Command.SET_CONTRAST);
      case SAVE_VFD_BRIGHTNESS -> unsaved(Command.SET_VFD_BRIGHTNESS);
      case SAVE_GLYPH, SAVE_STARTUP_GLYPH -> unsaved(Command.DEFINE_GLYPH);
      default -> "This command always saves: send it only when the value changes.";
    };
  }

  private static String unsaved(Command alternative) {
    return "Use " + alternative + ", which does not save, and save once at the end.";
  }

  private static String inWords(double seconds) {
    if (seconds < 120) {
      return String.format(Locale.ROOT, "%.1f seconds", seconds);
    } else if (seconds < 7200) {
      return String.format(Locale.ROOT, "%.0f minutes", seconds / 60);
    } else if (seconds < 172_800) {
      return String.format(Locale.ROOT, "%.1f hours", seconds / 3600);
    }
    return String.format(Locale.ROOT, "%.0f days", seconds / 86_400);
  }

  /** The times of a cell's latest writes. */
  private static final class History {
    private final long[] cycles = new long[SUSPICIOUS_WRITES];
    private int oldest;

    History() {
      Arrays.fill(cycles, Clock.NEVER);
    }

    /** Returns the time that the latest hundred took, or NEVER before the hundredth. */
    long add(long now) {
      cycles[oldest] = now;
      oldest = (oldest + 1) % cycles.length;
      return cycles[oldest] == Clock.NEVER ? Clock.NEVER : now - cycles[oldest];
    }
  }
}
