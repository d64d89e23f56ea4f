package dev.lkemu.conformance.device;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lkemu.conformance.reference.Bytes;
import dev.lkemu.conformance.reference.DataSheet;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;

/**
 * A module that can be seen only through its replies. Every exchange ends with FE 37, whose answer
 * marks the end of the others, so a missing or a surplus byte shows. Closing puts the module back.
 */
final class ModuleUnderTest implements Closeable {
  static final int SETTING_LOCK = 0x10;

  private static final Duration PATIENCE = Duration.ofSeconds(3);
  private static final Duration QUIET = Duration.ofMillis(200);
  private static final List<Integer> READ_TYPE = Bytes.parse("FE 37");
  private static final int LONGEST_PARAMETERS = 80;
  private static final int LONGEST_REPLY = 1024;

  /** No reply gives these, so the factory's values stand in until the next power-up. */
  private static final String TEXT_DEFAULTS = "FE 43 FE 51 FE 4B FE 54 FE C0 00 FE 58";

  private static final String KEYPAD_DEFAULTS = "FE 55 08 FE 7E 00 FE 45 FE 41";

  private final Link link;
  private final DataSheet sheet;
  private final int type;
  private List<Integer> customerDataToRestore;
  private int lockLevel;

  /** Takes over the link, and closes it even if nothing answers. */
  ModuleUnderTest(Link link, DataSheet sheet) throws IOException {
    this.link = link;
    this.sheet = sheet;
    link.read(LONGEST_REPLY, QUIET);
    link.write(READ_TYPE);
    List<Integer> answer = link.read(1, PATIENCE);
    if (answer.isEmpty()) {
      link.close();
      throw new IOException("no answer to FE 37: check the port, the baud rate and the data lock");
    }
    type = answer.get(0);
    // With Remember on, every setting below would be saved. A key's code would pass for a reply.
    link.write(Bytes.parse(sheet.hasKeypad() ? "FE 93 00 FE 4F" : "FE 93 00"));
  }

  int type() {
    return type;
  }

  /** Sends bytes whose reply has a known length, and returns it. */
  List<Integer> ask(List<Integer> bytes, int replyLength) throws IOException {
    send(bytes);
    List<Integer> reply = take(replyLength);
    finish();
    return reply;
  }

  /** Sends bytes, and fails at the first byte of the reply that is not the expected one. */
  void expect(List<Integer> bytes, List<Integer> expected) throws IOException {
    send(bytes);
    for (int i = 0; i < expected.size(); i++) {
      assertThat(Bytes.hex(take(1)))
          .as("byte %d of the reply %s to %s", i + 1, Bytes.hex(expected), Bytes.hex(bytes))
          .isEqualTo(Bytes.hex(expected.subList(i, i + 1)));
    }
    finish();
  }

  void send(List<Integer> bytes) throws IOException {
    link.write(Bytes.join(List.of(bytes, READ_TYPE)));
  }

  List<Integer> take(int count) throws IOException {
    List<Integer> bytes = link.read(count, PATIENCE);
    assertThat(bytes.size())
        .as("reply bytes before it fell silent (%s)", Bytes.hex(bytes))
        .isEqualTo(count);
    return bytes;
  }

  void finish() throws IOException {
    assertThat(Bytes.hex(take(1)))
        .as("the answer to the FE 37 that follows")
        .isEqualTo(Bytes.hex(List.of(type)));
  }

  /** After a failure: completes any open command with spaces, and drops stray replies. */
  void recover() throws IOException {
    link.write(Collections.nCopies(LONGEST_PARAMETERS, (int) ' '));
    link.read(LONGEST_REPLY, QUIET);
  }

  /** Costs an EEPROM write on some models, so a level that is set already is not sent again. */
  void lock(int level) throws IOException {
    if (level != lockLevel) {
      lockLevel = level;
      link.write(List.of(0xFE, 0xCA, 0xF5, 0xA0, level));
    }
  }

  /** Notes the owner's data, the first time, before anything can overwrite it. */
  List<Integer> readCustomerData() throws IOException {
    List<Integer> data = ask(Bytes.parse("FE 35"), 16);
    if (customerDataToRestore == null) {
      customerDataToRestore = data;
    }
    return data;
  }

  void writeCustomerData(List<Integer> data) throws IOException {
    expect(Bytes.join(List.of(Bytes.parse("FE 34"), data)), List.of());
  }

  @Override
  public void close() throws IOException {
    try (link) {
      lock(0);
      if (customerDataToRestore != null && !readCustomerData().equals(customerDataToRestore)) {
        writeCustomerData(customerDataToRestore);
      }
      expect(
          Bytes.parse(TEXT_DEFAULTS + (sheet.hasKeypad() ? " " + KEYPAD_DEFAULTS : "")), List.of());
    }
  }
}
