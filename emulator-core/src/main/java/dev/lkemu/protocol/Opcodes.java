package dev.lkemu.protocol;

import dev.lkemu.hardware.display.CharacterRom;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The command table as it holds for one model, laid out for the parser's look-ups. */
final class Opcodes {
  private static final List<Command> ALL = List.of(Command.values());
  private static final byte[] NO_BYTES = {};

  private static final Map<Set<Trait>, Opcodes> BY_TRAITS =
      Collections.synchronizedMap(new HashMap<>());

  private final @Nullable Command[] prefixed = new Command[256];
  private final @Nullable Command[] controls = new Command[CharacterRom.SPACE];
  private final byte[] lengths = new byte[prefixed.length];

  Opcodes(ModelSpec model) {

    for (Command command : ALL) {
      if (command.isOn(model)) {
        (command.isPrefixed() ? prefixed : controls)[command.opcode()] = command;
      }
    }
    for (int opcode = 0; opcode < lengths.length; opcode++) {
      lengths[opcode] = (byte) measure(prefixed[opcode], model);
    }
  }

  /** A table depends on nothing but the traits, so devices share it. */
  static Opcodes of(ModelSpec model) {
    Opcodes table = BY_TRAITS.get(model.traits());
    if (table == null) {
      table = new Opcodes(model);
      BY_TRAITS.put(model.traits(), table);
    }
    return table;
  }

  @Nullable Command prefixed(int opcode) {
    return prefixed[opcode];
  }

  /** Takes a code below a space. */
  @Nullable Command control(int code) {
    return controls[code];
  }

  /** A prefixed command's bytes, FE included. 1 if the opcode and the traits do not tell. */
  int length(int opcode) {

    return lengths[opcode];
  }

  private static int measure(@Nullable Command command, ModelSpec model) {
    if (command == null) {
      return 1;
    }
    int length = 2;
    for (Parameter parameter : command.parameters()) {
      if (!parameter.hasKnownLength() || parameter.size() == Parameter.Size.STARTUP_SCREEN) {
        return 1;
      }
      length += parameter.length(model, NO_BYTES);
    }
    return length;
  }
}
