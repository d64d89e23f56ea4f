package dev.lkemu.conformance.manual;

import static dev.lkemu.conformance.manual.Steps.assertHolds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lkemu.CommandInfo;
import dev.lkemu.Device;
import dev.lkemu.JournalEntry;
import dev.lkemu.Model;
import dev.lkemu.conformance.reference.DataSheet;
import dev.lkemu.conformance.reference.Grammar;
import dev.lkemu.conformance.reference.Setup;
import java.util.List;
import org.junit.jupiter.api.DisplayName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The Syntax, Parameters and Remembered entries that head each section. */
@DisplayName("4 to 12 Syntax")
class SyntaxTest {
  /**
   * Sections 5.5, 6.3, 6.5 and 10.7 say "Yes" and 11.5 says "No" of commands whose only purpose is
   * to save. They are ALWAYS here.
   */
  @ParameterizedTest(name = "{0}: 254 {1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          4.1.1 | 160 | 01          | WHILE_REMEMBERING
          4.2   |  51 | 52          | ALWAYS
          4.3   |  57 | 67          | ALWAYS
          4.4   | 164 | 93 00       | ALWAYS
          5.2   |  81 | ''          | WHILE_REMEMBERING
          5.3   |  82 | ''          | WHILE_REMEMBERING
          5.4   |  88 | ''          | NEVER
          5.5   |  64 | 20*80       | ALWAYS
          5.6   |  67 | ''          | WHILE_REMEMBERING
          5.7   |  68 | ''          | WHILE_REMEMBERING
          5.8   |  71 | 01 01       | NEVER
          5.9   |  72 | ''          | NEVER
          5.10  |  76 | ''          | NEVER
          5.11  |  77 | ''          | NEVER
          5.12  |  74 | ''          | WHILE_REMEMBERING
          5.13  |  75 | ''          | WHILE_REMEMBERING
          5.14  |  83 | ''          | WHILE_REMEMBERING
          5.15  |  84 | ''          | WHILE_REMEMBERING
          6.2   |  78 | 01*9        | NEVER
          6.3   | 193 | 01*10       | ALWAYS
          6.4   | 192 | 01          | NEVER
          6.5   | 194 | 01*9        | ALWAYS
          6.6   | 109 | ''          | NEVER
          6.7   | 111 | 01 01 01    | NEVER
          6.8   | 110 | ''          | NEVER
          6.9   |  35 | 01 01       | NEVER
          6.10  | 104 | ''          | NEVER
          6.11  | 124 | 01 01 00 01 | NEVER
          6.12  | 115 | ''          | NEVER
          6.13  | 118 | ''          | NEVER
          6.14  |  61 | 01 01       | NEVER
          7.2   |  86 | 01          | WHILE_REMEMBERING
          7.3   |  87 | 01          | WHILE_REMEMBERING
          7.4   | 195 | 01 01       | ALWAYS
          8.2   | 200 | 02          | NEVER
          8.3   | 200 | 01 00 09 00 00 00 | NEVER
          9.2   |  65 | ''          | WHILE_REMEMBERING
          9.3   |  79 | ''          | WHILE_REMEMBERING
          9.4   |  38 | ''          | NEVER
          9.5   |  69 | ''          | NEVER
          9.6   |  85 | 08          | WHILE_REMEMBERING
          9.7   | 126 | 01          | WHILE_REMEMBERING
          9.8   |  96 | ''          | NEVER
          9.9   | 213 | 41*50       | ALWAYS
          10.2  |  66 | 00          | WHILE_REMEMBERING
          10.3  |  70 | ''          | WHILE_REMEMBERING
          10.4  | 153 | 01          | WHILE_REMEMBERING
          10.5  | 152 | 01          | ALWAYS
          10.6  |  80 | 01          | WHILE_REMEMBERING
          10.7  | 145 | 01          | ALWAYS
          11.2  | 147 | 00          | NEVER
          11.3  | 202 | F5 A0 00    | ALWAYS
          11.4  | 203 | F5 A0 00    | ALWAYS
          11.5  |  52 | 20*16       | ALWAYS
          11.6  |  53 | ''          | NEVER
          12.2  |  54 | ''          | NEVER
          12.3  |  55 | ''          | NEVER
          """)
  void takesItsParametersAndSavesWhenItShould(
      String section, int opcode, String parameters, CommandInfo.Saved saved) {
    Device plain = assertHolds("send /254/ /%d/ %s FE 48", opcode, parameters);
    Device remembering = assertHolds("send FE 93 01 /254/ /%d/ %s", opcode, parameters);
    CommandInfo listed =
        Model.LK204_25.commands().stream()
            .filter(command -> command.code().equals("FE %02X".formatted(opcode)))
            .findFirst()
            .orElseThrow();

    assertThat(plain.journal())
        .extracting(JournalEntry::name)
        .containsExactly(listed.name(), "go-home");
    assertThat(plain.state().eepromWrites() > 0).isEqualTo(saved == CommandInfo.Saved.ALWAYS);
    assertThat(remembering.state().eepromWrites() > 0).isEqualTo(saved != CommandInfo.Saved.NEVER);
    assertThat(listed.saved()).isEqualTo(saved);
    assertThat(listed.section().split(", ")).contains(section);
  }

  @Test
  @DisplayName("8.3 The listing marks the parameters that only a transaction has")
  void variableParameters() {
    assertThat(Model.LK204_25.commands())
        .filteredOn(command -> command.code().equals("FE C8"))
        .flatExtracting(CommandInfo::parameters)
        .hasSize(5)
        .contains("[flags]", "[data]");
  }

  static List<DataSheet> sheets() {
    return DataSheet.ALL;
  }

  @ParameterizedTest
  @MethodSource("sheets")
  @DisplayName("Each model lists the opcodes of its manual, and no others")
  void commandList(DataSheet sheet) {
    assertThat(Model.of(sheet.id()).commands())
        .extracting(CommandInfo::code)
        .filteredOn(code -> code.startsWith("FE"))
        .containsExactlyInAnyOrderElementsOf(
            Grammar.opcodes(Setup.of(sheet)).stream().map("FE %02X"::formatted).toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          lk204-25 | FE 39 | 1  | 72  | true  | false
          lk204-25 | FE 50 | 1  | 80  | false | false
          vk204-25 | FE 50 | 1  | 80  | false | true
          lk204-25 | FE 7C | 4  | 192 | false | false
          lk204-25 | FE 47 | 2  | 64  | false | false
          lk204-25 | FE CA | 2  | 0   | false | false
          """)
  @DisplayName("11.3 The listing says which locks, buses and models stop a command")
  void listing(
      String model, String code, int parameters, int lockBits, boolean serial, boolean ignored) {
    assertThat(Model.of(model).commands())
        .filteredOn(command -> command.code().equals(code))
        .singleElement()
        .returns(parameters, command -> command.parameters().size())
        .returns(lockBits, CommandInfo::lockBits)
        .returns(serial, CommandInfo::isSerialOnly)
        .returns(ignored, CommandInfo::isIgnored);
  }
}
