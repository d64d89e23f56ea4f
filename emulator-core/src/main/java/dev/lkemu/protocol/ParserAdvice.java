package dev.lkemu.protocol;

import dev.lkemu.text.Hex;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;

/** The words for input that the parser cannot make a command of. */
final class ParserAdvice {
  private ParserAdvice() {}

  static String unknown(ModelSpec model, int opcode) {
    String listing = " 'lkemu models " + model.id() + "' lists its commands.";
    if (!model.has(Trait.MATRIX_ORBITAL)) {
      return Hex.of(opcode)
          + " is not a control code of the "
          + model.id()
          + ", so it was ignored. Is the host's driver the one for this display?"
          + listing;
    }
    String effect = " Both bytes vanished, and any parameters after them were printed as text.";
    List<Command> others = Command.withOpcode(opcode);
    if (!others.isEmpty()) {
      return ofOtherFirmware(model, others.get(0), effect) + listing;
    }
    Optional<ForeignCommand> foreign = ForeignCommand.withOpcode(opcode);
    if (foreign.isPresent()) {
      return foreign.get()
          + " belongs to "
          + foreign.get().owner()
          + ", not to the "
          + model.id()
          + "."
          + effect
          + " Leave it out, or set the host's model to match the display. lkemu does not emulate"
          + " the display that has it: if yours is one, --allow unknown-command lets a strict run"
          + " go on."
          + listing;
    }
    return "FE "
        + Hex.of(opcode)
        + " is not a command of the "
        + model.id()
        + "."
        + effect
        + guessAtOpcode(model, opcode)
        + listing;
  }

  /** Why a parameter is out of its range, as far as its value shows. */
  static String outOfRange(ModelSpec model, ParsedCommand call, int index, int least, int most) {
    Command command = call.command();
    String name = command.parameters().get(index).name();
    int value = call.get(index);
    if (value == Command.PREFIX && (command == Command.GPO_ON || command == Command.GPO_OFF)) {
      return command + " took the next command's FE as its GPO number. " + bareGpo(model);
    } else if (value == Command.PREFIX && command.isPrefixed()) {
      return command
          + " took the next command's FE as its "
          + name
          + ". Send all of its parameters.";
    }
    String range = least == most ? "only " + least : least + " to " + most;
    return command
        + " got "
        + name
        + " "
        + value
        + ", but the "
        + model.id()
        + " takes "
        + range
        + ": "
        + guessAtValue(call, index, least, most);
  }

  static String swallowed(Command command, Command meant) {
    return command
        + " got FE as its last byte, and then came the opcode of "
        + meant
        + ", as text. If that command was meant, a byte is missing before it: send all of the parameters.";
  }

  static String swallowedText(Command command, int letter, int next) {
    Parameter last = command.parameters().get(command.parameters().size() - 1);
    return command
        + " took '"
        + (char) letter
        + "' ("
        + letter
        + (last.bytes() > 1 ? ") as the last of its " : ") as its ")
        + last.name()
        + ", and text went on with '"
        + (char) next
        + "'. If that letter belongs to the text, a byte is missing before it: send "
        + (command == Command.BACKLIGHT_ON
            ? "FE 42 00 to turn the backlight on for good."
            : "all of the parameters.")
        + " If the number is meant, place the cursor before the text.";
  }

  static String lonePrefix() {
    return "The input stopped after an FE, which opens a command. The next byte will be taken as"
        + " its opcode, however late it comes. Send each command whole; FE cannot be printed.";
  }

  static String unfinished(ModelSpec model, ParsedCommand call) {
    StringJoiner wanted = new StringJoiner(", ");
    for (Parameter parameter : call.command().parameters()) {
      int length = parameter.hasKnownLength() ? parameter.length(model, call.copy(0, 0)) : 1;
      wanted.add(length == 1 ? parameter.name() : parameter.name() + " (" + length + " bytes)");
    }
    return call.command()
        + " takes "
        + wanted
        + ", but the input stopped after "
        + call.length()
        + (call.length() == 1 ? " parameter byte." : " parameter bytes.")
        + " The display waits for ever, and will swallow whatever comes next. "
        + cure(model, call.command());
  }

  private static String ofOtherFirmware(ModelSpec model, Command command, String effect) {
    if (command.needs(Trait.LEGACY)) {
      return command
          + " belongs to the legacy firmware, not to today's "
          + model.id()
          + "."
          + effect
          + " Leave it out, or for such a module use --quirk legacy.";
    }
    return command
        + " belongs to other models, those with "
        + part(command)
        + ", not to the "
        + model.id()
        + "."
        + effect
        + " Set the host's model to match the display, or lkemu's with --model ID"
        + (command.needs(Trait.CUSTOMER_DATA)
            ? "; or for a serial number use --quirk legacy."
            : ".");
  }

  private static String part(Command command) {
    if (command.needs(Trait.VFD)) {
      return "a VFD";
    } else if (command.needs(Trait.LARGE_DIGITS)) {
      return "four rows";
    } else if (command.needs(Trait.CUSTOMER_DATA)) {
      return "customer data";
    }
    return command.needs(Trait.KEYPAD) ? "a keypad" : "a 1-Wire bus";
  }

  /** A quirk is named only where it would make the command shorter. */
  private static String cure(ModelSpec model, Command command) {
    boolean fitsScreen = model.startupBytes() == model.columns() * model.rows();
    return switch (command) {
      case SET_STARTUP_SCREEN ->
          "Pad the text with spaces"
              + (fitsScreen
                  ? "."
                  : "; for firmware that takes only a screenful, try --quirk legacy, or --quirk startup-fits-screen alone.");
      case WRITE_CUSTOMER_DATA ->
          "Pad the data"
              + (model.has(Trait.SERIAL_NUMBER)
                  ? "."
                  : "; for firmware that takes 2 bytes, try --quirk legacy, or --quirk serial-number alone.");
      case GPO_ON, GPO_OFF -> bareGpo(model);
      default -> "Send all of its parameters, and flush the port.";
    };
  }

  private static String bareGpo(ModelSpec model) {
    return model.gpos() == 1
        ? "Send the number; for the firmware that takes none, try --quirk legacy, or --quirk"
            + " gpo-without-number alone."
        : "Send the number: only one-GPO models go without, even under --quirk legacy. To run such"
            + " a host here all the same, try --quirk gpo-without-number.";
  }

  /** The manuals give each opcode in decimal and in hex, and hosts mix the two up. */
  private static String guessAtOpcode(ModelSpec model, int opcode) {
    if (opcode == Command.PREFIX) {
      return " FE does not escape itself: send it once, before an opcode.";
    }
    int high = opcode >> 4;
    int low = opcode & 0x0F;
    Command meant = high < 10 && low < 10 ? Opcodes.of(model).prefixed(high * 10 + low) : null;
    String asText =
        opcode >= '0' && opcode <= '9'
            ? " It is the digit '"
                + (char) opcode
                + "', so a number was probably sent as text. An opcode such as 153 must be one"
                + " byte: Serial.write(153) and not Serial.print(153), or bytes([153]) in Python."
            : "";
    if (meant != null) {
      return asText + " If the manual's " + Hex.of(opcode) + " was decimal, send " + meant + ".";
    }
    return asText.isEmpty() ? " Check the opcode." : asText;
  }

  private static String guessAtValue(ParsedCommand call, int index, int least, int most) {
    int value = call.get(index);
    int before = index == 0 ? call.command().opcode() : call.get(index - 1);
    if (value == 0 && least == 1) {
      return "count from 1, not from 0.";
    } else if (value >= '0' + least && value <= '0' + Math.min(9, most)) {
      return "send the number as a byte, not as the digit '" + (char) value + "'.";
    } else if (value == '\n' && before == '\r') {
      return "if the host wrote only the 10, its terminal put the 13 before it. Set the port to raw mode.";
    } else if (index == 0 && (before == 0xC2 || before == 0xC3) && value >> 6 == 0b10) {
      return "these are the two bytes that UTF-8 makes of the opcode "
          + Hex.of((before << 6) | (value & 0x3F))
          + ". Send bytes, not a string.";
    } else if (SwallowedText.isLetter(value)) {
      return "if that is the '"
          + (char) value
          + "' of a text, a parameter is missing before it. If not, keep it in that range.";
    }
    return "keep it in that range"
        + (call.length() > 1 ? ", and check the order of the parameters." : ".");
  }
}
