package dev.lkemu.cli.report;

import dev.lkemu.CommandInfo;
import dev.lkemu.Feature;
import dev.lkemu.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;

/**
 * The command table in words: for one model in a terminal, and for all as
 * docs/reference/commands.md.
 */
public final class CommandReference {
  private static final String INTRODUCTION =
      """
      # Commands

      Generated from the command table by `./lkemu models --markdown > docs/reference/commands.md`.

      The name is the one that `decode`, the panel and the journal use. A parameter is one byte; `rows[8]` is
      eight, and `[flags]` is there only for some actions. The lock column gives the bits of the data lock that block
      the command. Sections are those of the LK204-25 Technical Manual, revision 2.1. [Fidelity](fidelity.md) has the
      rules that the manuals leave open, the codes of FE 39, and the two commands that only the
      [legacy firmware](fidelity.md#legacy-firmware) has.

      | In a model's column | Means |
      | --- | --- |
      | yes | It works, and saves nothing. |
      | remember | It works, and is saved while Remember is on. |
      | saved | It works, and is always saved. |
      | ignored | It is consumed and does nothing: `not-available`. |
      | - | The model lacks it: `unknown-command`. |
      """;

  private CommandReference() {}

  public static String forTerminal(Model model) {
    Table table =
        new Table(List.of("BYTES", "NAME", "PARAMETERS", "SAVED", "LOCK BITS", "SECTION"));
    for (CommandInfo command : model.commands()) {
      String support = support(command);
      table.add(
          List.of(
              command.code(),
              command.name(),
              String.join(" ", command.parameters()),
              support.equals("yes") ? "" : support,
              lockBits(command),
              command.section()));
    }
    return table.aligned();
  }

  public static String markdown() {
    return INTRODUCTION
        + "\n## Matrix Orbital\n\n"
        + familyTable(true)
        + "\n## NEC FIPC8367\n\n"
        + familyTable(false);
  }

  private static String familyTable(boolean matrixOrbital) {
    List<Model> models =
        Arrays.stream(Model.values()).filter(m -> m.has(Feature.EEPROM) == matrixOrbital).toList();
    List<String> heading = new ArrayList<>(List.of("Bytes", "Name", "Parameters"));
    heading.addAll(matrixOrbital ? List.of("Lock", "Section") : List.of());
    Map<String, CommandInfo> all = new TreeMap<>(Comparator.naturalOrder());
    for (Model model : models) {
      heading.add(model.id());
      model.commands().forEach(command -> all.putIfAbsent(command.toString(), command));
    }
    Table table = new Table(heading);
    for (CommandInfo command : all.values()) {
      List<String> row = new ArrayList<>();
      row.add("`" + command.code() + "`");
      row.add("`" + command.name() + "`" + (command.isSerialOnly() ? " (not on I²C)" : ""));
      row.add(String.join(" ", command.parameters()));
      row.addAll(matrixOrbital ? List.of(lockBits(command), command.section()) : List.of());
      models.forEach(model -> row.add(cell(model, command)));
      table.add(row);
    }
    return table.markdown();
  }

  private static String cell(Model model, CommandInfo first) {
    Optional<CommandInfo> own =
        model.commands().stream()
            .filter(command -> command.name().equals(first.name()))
            .findFirst();
    if (own.isEmpty()) {
      return "-";
    }
    List<String> parameters = own.get().parameters();
    boolean differs = !parameters.equals(first.parameters());
    return support(own.get()) + (differs ? ", " + String.join(" ", parameters) : "");
  }

  private static String support(CommandInfo command) {
    return switch (command.saved()) {
      case ALWAYS -> "saved";
      case WHILE_REMEMBERING -> "remember";
      case NEVER -> command.isIgnored() ? "ignored" : "yes";
    };
  }

  private static String lockBits(CommandInfo command) {
    StringJoiner bits = new StringJoiner(", ");
    for (int bit = 0; bit < Byte.SIZE; bit++) {
      if ((command.lockBits() & (1 << bit)) != 0) {
        bits.add(Integer.toString(bit));
      }
    }
    return bits.toString();
  }
}
