package dev.lkemu.cli;

import static dev.lkemu.cli.Captured.given;
import static dev.lkemu.cli.Captured.sample;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What cannot be read with certainty is refused, with its line, its cause and the cure. */
class CaptureRefusalsTest {
  private static final String I2C_EXPORT = "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n";

  @TempDir Path folder;

  static Stream<Arguments> ambiguous() {
    return Stream.of(
        arguments("Title\n88 72", "auto", 2, "--from hex or --from decimal"),
        arguments("Hello", "auto", 1, "--from raw"),
        arguments("0xFE, 88", "hex", 1, "could be hex or decimal"),
        arguments("{88,\n0xFE}", "auto", 1, "say --from decimal"),
        arguments("00000000: 020199fe  ....", "dump", 1, "xxd"),
        arguments("{254, 010}", "decimal", 1, "octal or decimal"),
        arguments("\"\\x01A\"", "string", 1, "one byte in C and two in Python"),
        arguments("b'20°C'", "string", 1, "encoding"),
        arguments(" 58fe 6948", "hex", 1, "od -v -tx1"),
        arguments("58fe 6548 6c6c 006f    ", "auto", 1, "swapped"),
        arguments("694858fe 37fe2020", "auto", 1, "swapped"),
        arguments("12:30:01 FE:58\n12:30:02 48:69", "auto", 1, "could be a time"),
        arguments("FE 58\n[12:30] 48 69", "hex", 2, "could be a time"),
        arguments("1797744448 FE 58", "auto", 1, "could be a time"),
        arguments(" 20 20\n*\n 41", "hex", 2, "with -v"),
        arguments("0000000 254 101\n0000002", "dump", 2, "octal or decimal"),
        arguments("0000000  72  69\n0000002", "dump", 1, "xxd"),
        arguments("0000000" + " 4141".repeat(8) + "\n*\n0000100", "dump", 3, "hex or octal"),
        arguments("uart-1: FE\nuart-1: 37\nuart-1: 08", "sigrok", 3, "jsontrace"),
        arguments("10-90 uart-1: 41\n30-110 uart-1: 42", "sigrok", 2, "both RX and TX"),
        arguments("uart-1: 254", "sigrok", 1, "format=hex"),
        arguments("Time [s],Value\n0.1,7", "saleae", 2, "hexadecimal"),
        arguments(
            I2C_EXPORT + "0.1,0,0x50,0x41,Write,ACK\n0.2,1,0x28,0x41,Write,ACK",
            "saleae --bus i2c",
            3,
            "--address"),
        arguments(
            sample("all.vcd").replace(" rx ", " D0 ").replace(" scl ", " D2 "),
            "vcd",
            9,
            "--channel"),
        arguments(sample("socat-x.txt").replace("> ", "< "), "socat", 2, "swapped"));
  }

  static Stream<Arguments> cutShort() {
    return Stream.of(
        arguments(sample("strace-default.txt"), "strace", 1, "-s 65536"),
        arguments(sample("strace-x.txt"), "auto", 1, "-s 65536"),
        arguments(firstLines("strace-dump.txt", 3), "strace", 1, "left out"),
        arguments("write(3, \"AB", "strace", 1, "cut short"),
        arguments("7 write(3, \"AB\", 2 <unfinished ...>", "strace", 1, "cut short"),
        arguments("FE 58 4", "hex", 1, "half a byte"),
        arguments("FE 58\nFE 4G\n41", "hex", 2, "'4G'"),
        arguments("FE 58\nand then\n41", "hex", 2, "'and'"),
        arguments("TX: FE 58\n41", "hex", 1, "'TX:'"),
        arguments("{0xFE, 0x58,", "hex", 1, "never closed"),
        arguments("254,,88", "decimal", 1, "',,'"),
        arguments("#DIV/0!,88\n254,88", "decimal", 1, "'#DIV'"),
        arguments(I2C_EXPORT + "0.1,0,0x28,,Write,ACK", "saleae --bus i2c", 2, "as data"),
        arguments("254 888", "decimal", 1, "0 to 255"),
        arguments("b'\\xfeXHel", "string", 1, "whole strings"),
        arguments(firstLines("hexdump-C.txt", 4), "dump", 4, "cut short"),
        arguments("00000000: fe58 48", "dump", 1, "cut short"),
        arguments("00000010: fe58  .X", "dump", 1, "offset 0"),
        arguments("00000000: fe58  .X\n00000004: 4141  AA", "dump", 2, "rows are missing"),
        arguments(firstLines("socat-xv.txt", 3), "socat", 3, "2 of its bytes are missing"),
        arguments("000000.001 TX   0000  FE 58 4", "spy", 1, "cut short"),
        arguments(firstLines("all.vcd", 5), "vcd", 5, "cut short"),
        arguments(I2C_EXPORT + "0.1,0,0x28,0x4", "saleae --bus i2c", 2, "cut short"));
  }

  static Stream<Arguments> mixedOrEmpty() {
    return Stream.of(
        arguments("write(3, \"A\", 1) = 1\nwrite(1, \"B\", 1) = 1", "strace", 2, "-P PORT"),
        arguments("b'\\xfeX'\nser.write(bytes([254, 71, 0, 0]))", "auto", 2, "whole strings"),
        arguments("ser.write(CLEAR)\nb'Hi'", "auto", 1, "whole strings"),
        arguments("b'Hi'\nFE 58", "string", 2, "whole strings"),
        arguments("FE 58\nser.write(b'Hi')", "auto", 2, "expected bytes"),
        arguments("uart-1: 41\nuart-2: 42", "sigrok", 2, "--channel"),
        arguments(sample("strace-i2c-ioctl.txt"), "auto --bus i2c", 3, "I2C_SMBUS"),
        arguments("write(3, 0x7ffe7e8f, 2) = 2", "strace", 1, "no payload"),
        arguments("read(3, \"A\", 1) = 1", "strace", 1, "no bytes from the host"),
        arguments("> 2026/12/20 03:34:05.1  length=2 from=0 to=1\n.X", "socat", 2, "socat -x"),
        arguments(sample("saleae-serial.csv"), "saleae", 3, "baud rate"),
        arguments(sample("sigrok-i2c.txt"), "sigrok", 21, "add --bus i2c"),
        arguments(sample("pyserial-spy.txt"), "spy --bus i2c", 1, "leave out --bus i2c"),
        arguments(I2C_EXPORT + "0.1,0,0x3C,0x41,Write,ACK", "saleae --bus i2c", 2, "which of 3C"),
        arguments(sample("xxd.txt"), "hex", 1, "--from dump"),
        arguments(sample("xxd.txt"), "vcd", 5, "looks like --from dump"),
        arguments("", "hex", 1, "found no hex data"));
  }

  @ParameterizedTest
  @MethodSource({"ambiguous", "cutShort", "mixedOrEmpty"})
  void isRefusedInOneLine(String capture, String from, int line, String words) {
    Invocation refused = given(capture, "run --from " + from);

    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.out()).isEmpty();
    assertThat(refused.err().lines().reduce((first, last) -> last).orElseThrow())
        .startsWith("lkemu: stdin:" + line + ": ")
        .contains(words);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"88, 72", "0xFE, 88", "254088", "254 47 01 01", "{0xFE", "\"a \"AB\" b\""})
  void sendTakesNothingThatHasTwoMeanings(String bytes) {
    assertThat(Invocation.of("run", "--send", bytes).status()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--channel 3", "--from hex --channel 3", "--from hex --address 28"})
  void aHintThatWouldChangeNothingIsRefused(String flags) {
    assertThat(given("FE 58", "run " + flags).status()).isEqualTo(2);
  }

  @Test
  void aRefusedCaptureSavesNothing() throws IOException {
    Path image = folder.resolve("lcd.eeprom");
    given("", "run --eeprom " + image);
    byte[] before = Files.readAllBytes(image);

    String locks = "FE CB F5 A0 40" + " 20".repeat(100) + "\n4G";

    assertThat(given(locks, "run --from hex --eeprom " + image).status()).isEqualTo(2);
    assertThat(image).hasBinaryContent(before);
  }

  @Test
  void aWaveformNeverReplacesTheInput() throws IOException {
    Path capture = Files.writeString(folder.resolve("a.vcd"), sample("all.vcd"));

    Invocation run = given("", "run --from vcd " + capture + " --vcd " + folder + "/./a.vcd");

    assertThat(run.err()).contains("give --vcd another file");
    assertThat(capture).hasContent(sample("all.vcd"));
  }

  private static String firstLines(String name, int count) {
    return sample(name).lines().limit(count).collect(Collectors.joining("\n"));
  }
}
