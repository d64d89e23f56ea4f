package dev.lkemu.conformance.device;

import java.util.List;

/**
 * A command whose parameter length is measured. FE 33, 39 and A4 are left out, since they could cut
 * the line; the queries and the locks have checks of their own.
 *
 * @param saves whether it writes the EEPROM even with Remember off
 * @param afterwards the hex that undoes what a module might make of FE as the parameter
 */
record Probe(String section, int opcode, boolean saves, String afterwards) {
  static final List<Probe> ALL =
      List.of(
          new Probe("4.1.1", 0xA0, false, " FE A0 01"),
          plain("5.2", 0x51),
          plain("5.3", 0x52),
          plain("5.4", 0x58),
          saving("5.5", 0x40),
          plain("5.6", 0x43),
          plain("5.7", 0x44),
          plain("5.8", 0x47),
          plain("5.9", 0x48),
          plain("5.10", 0x4C),
          plain("5.11", 0x4D),
          plain("5.12", 0x4A),
          plain("5.13", 0x4B),
          plain("5.14", 0x53),
          plain("5.15", 0x54),
          plain("6.2", 0x4E),
          saving("6.3", 0xC1),
          plain("6.4", 0xC0),
          saving("6.5", 0xC2),
          plain("6.6", 0x6D),
          plain("6.7", 0x6F),
          plain("6.8", 0x6E),
          plain("6.9", 0x23),
          plain("6.10", 0x68),
          plain("6.11", 0x7C),
          plain("6.12", 0x73),
          plain("6.13", 0x76),
          plain("6.14", 0x3D),
          plain("7.2", 0x56),
          plain("7.3", 0x57),
          saving("7.4", 0xC3),
          new Probe("9.2", 0x41, false, " FE 4F"),
          plain("9.3", 0x4F),
          plain("9.5", 0x45),
          plain("9.6", 0x55),
          plain("9.7", 0x7E),
          plain("9.8", 0x60),
          saving("9.9", 0xD5),
          plain("10.2", 0x42),
          plain("10.3", 0x46),
          plain("10.4", 0x99),
          plain("10.4", 0x59),
          saving("10.5", 0x98),
          plain("10.6", 0x50),
          saving("10.7", 0x91),
          new Probe("11.2", 0x93, false, " FE 93 00"),
          saving("11.5", 0x34));

  private static Probe plain(String section, int opcode) {
    return new Probe(section, opcode, false, "");
  }

  private static Probe saving(String section, int opcode) {
    return new Probe(section, opcode, true, "");
  }
}
