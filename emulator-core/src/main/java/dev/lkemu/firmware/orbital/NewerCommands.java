package dev.lkemu.firmware.orbital;

import dev.lkemu.advice.AdviceLog;
import dev.lkemu.advice.Alibi;
import dev.lkemu.advice.NoteKind;
import dev.lkemu.hardware.display.Lighting;
import dev.lkemu.protocol.Command;
import dev.lkemu.protocol.ParsedCommand;

/**
 * The commands that the legacy firmware obeys here, though some real units are known to lack them.
 */
final class NewerCommands {
  private final AdviceLog advice;
  private boolean typeWasRead;

  NewerCommands(AdviceLog advice) {
    this.advice = advice;
  }

  void note(ParsedCommand call) {
    Command command = call.command();
    switch (command) {
      case READ_MODULE_TYPE -> typeWasRead = true;
      case SET_BRIGHTNESS -> noteBrightness(call.get(0));
      case SELECT_REPLY_BUS ->
          raise(
              command,
              "leave it out: such a module answers queries only on serial, and gives only keys on I²C.");
      case INIT_MEDIUM_DIGITS, PLACE_MEDIUM_DIGIT, INIT_LARGE_DIGITS, PLACE_LARGE_DIGIT ->
          raise(command, "draw the digits from glyphs of your own, which FE 4E defines.");
      default -> {}
    }
  }

  /**
   * LCDd runs on many such units, and has a setting of its own for those that lack this command. It
   * reads the module's type just after its first FE 99, and by default sends only the extremes.
   */
  private void noteBrightness(int brightness) {
    if (!typeWasRead && brightness != 0 && brightness != Lighting.FULL_BRIGHTNESS) {
      advice.suspect(
          NoteKind.NEWER_COMMAND,
          Alibi.TYPE_QUERY,
          () ->
              explain(
                  Command.SET_BRIGHTNESS,
                  "do without dimming, and switch the backlight with FE 42 00 and FE 46."));
    }
  }

  private void raise(Command command, String cure) {
    advice.raise(NoteKind.NEWER_COMMAND, () -> explain(command, cure));
  }

  private static String explain(Command command, String cure) {
    return command
        + " works here, but some first-generation modules lack it, and would print any parameters"
        + " as text. If yours does, "
        + cure;
  }
}
