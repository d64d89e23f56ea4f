package dev.lkemu.conformance.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.lkemu.conformance.reference.Bytes;
import dev.lkemu.conformance.reference.DataSheet;
import dev.lkemu.conformance.reference.Grammar;
import dev.lkemu.conformance.reference.OneWire;
import dev.lkemu.conformance.reference.Setup;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** All that a module's replies can show. The order keeps the EEPROM writes within the budget. */
final class Checks {
  /** Customer data written and put back, 32; the lock's cell, 8 at most. */
  static final int EEPROM_WRITE_BUDGET = 40;

  private static final List<Integer> NO_REPLY = List.of();

  private final ModuleUnderTest module;
  private final DataSheet sheet;
  private boolean savesAreBlocked;

  private Checks(ModuleUnderTest module, DataSheet sheet) {
    this.module = module;
    this.sheet = sheet;
  }

  static List<Check> of(ModuleUnderTest module, DataSheet sheet) {
    return new Checks(module, sheet).all();
  }

  private List<Check> all() {
    List<Check> checks = new ArrayList<>();
    checks.add(new Check("12.3", "FE 37 gives the module type", this::moduleType));
    checks.add(new Check("12.2", "FE 36 gives one byte, the same each time", this::version));
    if (sheet.hasKeypad()) {
      checks.add(new Check("9.4", "FE 26 gives 00 when no key waits", this::emptyPoll));
      checks.add(new Check("8.2", "a search gives well-formed packets", this::search));
      checks.add(new Check("8.3", "a transaction counts bits", this::transaction));
      checks.add(new Check("8.3", "an unknown sub-command gives error 01", this::unknownAction));
    }
    if (sheet.hasCustomerData()) {
      checks.add(new Check("11.5", "FE 35 returns the 16 bytes of FE 34", this::customerData));
    }
    checks.add(new Check("11.3", "a lock with the wrong key is ignored", this::wrongKey));
    checks.add(new Check("11.3", "the command lock silences a query", this::commandLock));
    checks.add(new Check("11.4", "FE CB unlocks what FE CA locked", this::savedUnlock));
    if (sheet.hasCustomerData()) {
      checks.add(new Check("11.3", "the setting lock blocks a save", this::settingLock));
    }
    List<Integer> opcodes = Grammar.opcodes(Setup.of(sheet));
    for (Probe probe : Probe.ALL) {
      if (opcodes.contains(probe.opcode())) {
        int length = Grammar.length(Setup.of(sheet), probe.opcode(), List.of());
        String promise = "FE %02X has parameter length %d".formatted(probe.opcode(), length);
        checks.add(new Check(probe.section(), promise, () -> parameterLength(probe, length)));
      }
    }
    return checks;
  }

  private void moduleType() {
    assertThat(Bytes.hex(List.of(module.type()))).isEqualTo(Bytes.hex(List.of(sheet.type())));
  }

  private void version() throws IOException {
    module.expect(Bytes.parse("FE 36"), readVersion());
  }

  private void emptyPoll() throws IOException {
    module.expect(Bytes.parse("FE 45 FE 26"), List.of(0));
  }

  private void search() throws IOException {
    module.send(Bytes.parse("FE C8 02"));
    List<Integer> packet;
    int packets = 0;
    do {
      packet = module.take(14);
      assertThat(Bytes.hex(packet)).matches("23 2A ([08]A 31 00 .*|0A 31 02 .*) 00");
      assertThat(packet.get(4) == 2 || OneWire.crc(packet.subList(5, 13)) == 0)
          .as("the address in %s has its CRC", Bytes.hex(packet))
          .isTrue();
      assertThat(++packets).as("devices found").isLessThanOrEqualTo(32);
    } while (packet.get(2) == 0x8A);
    module.finish();
  }

  /** With no reset no device listens, so the nine bits read are the idle bus's ones. */
  private void transaction() throws IOException {
    module.expect(Bytes.parse("FE C8 01 00 09 09 00 FE"), Bytes.parse("23 2A 04 31 00 FF 01 00"));
  }

  private void unknownAction() throws IOException {
    module.expect(Bytes.parse("FE C8 07"), Bytes.parse("23 2A 02 31 01 00"));
  }

  private void customerData() throws IOException {
    List<Integer> other = textOtherThan(module.readCustomerData());
    module.writeCustomerData(other);
    module.expect(Bytes.parse("FE 35"), other);
  }

  /** This and the next two end by unlocking, so that a module that fails is not left locked. */
  private void wrongKey() throws IOException {
    List<Integer> version = readVersion();
    module.expect(Bytes.parse("FE CA A0 F5 40 FE 36 FE CA F5 A0 00"), version);
  }

  private void commandLock() throws IOException {
    module.expect(Bytes.parse("FE CA F5 A0 40 FE 36 FE CA F5 A0 00"), NO_REPLY);
  }

  private void savedUnlock() throws IOException {
    List<Integer> version = readVersion();
    module.expect(Bytes.parse("FE CA F5 A0 40 FE CB F5 A0 00 FE 36 FE CA F5 A0 00"), version);
  }

  private void settingLock() throws IOException {
    List<Integer> before = module.readCustomerData();
    module.lock(ModuleUnderTest.SETTING_LOCK);
    module.writeCustomerData(textOtherThan(before));
    module.expect(Bytes.parse("FE 35"), before);
    savesAreBlocked = true;
  }

  /**
   * The last parameter is FE, and FE 36 follows. A command that takes fewer bytes leaves FE FE, and
   * one that takes more swallows the query's FE: only the right length gets the answer.
   */
  private void parameterLength(Probe probe, int length) throws IOException {
    assumeTrue(
        savesAreBlocked || !probe.saves(),
        "it would overwrite what cannot be read back, and the setting lock was not seen to work");
    List<Integer> version = readVersion();
    module.lock(ModuleUnderTest.SETTING_LOCK);
    List<Integer> bytes = new ArrayList<>(List.of(0xFE, probe.opcode()));
    for (int i = 1; i <= length; i++) {
      bytes.add(i == length ? 0xFE : 1);
    }
    bytes.addAll(Bytes.parse("FE 36" + probe.afterwards()));
    module.expect(bytes, version);
  }

  private List<Integer> readVersion() throws IOException {
    return module.ask(Bytes.parse("FE 36"), 1);
  }

  /** Plain text, which does no harm if the module takes fewer bytes than it should. */
  private static List<Integer> textOtherThan(List<Integer> data) {
    String text = data.get(0) == 'l' ? "LKEMU CONFORMITY" : "lkemu conformity";
    return Bytes.list(text.getBytes(StandardCharsets.US_ASCII));
  }
}
