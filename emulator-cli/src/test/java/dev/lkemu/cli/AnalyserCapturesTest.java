package dev.lkemu.cli;

import static dev.lkemu.cli.Captured.given;
import static dev.lkemu.cli.Captured.received;
import static dev.lkemu.cli.Captured.sample;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What analysers and simulators save is read, or refused as what it is. */
class AnalyserCapturesTest {
  private static final String HELLO = "FE 58 48 65 6C 6C 6F FE 47 01 02 57 6F 72 6C 64";
  private static final String STRICTLY = "run --from auto --strict --fail-on reply-differs ";

  @ParameterizedTest
  @CsvSource({
    "hello.sr, ''," + HELLO,
    "hi-i2c.sr, --bus i2c, FE 58 48 69",
    "pulseview-uart.txt, ''," + HELLO,
    "pulseview-uart.txt, --sample-rate 1M," + HELLO,
    "pulseview-i2c.txt, --bus i2c, FE 58 48 69",
    "sigrok-development.json, '', FE 58 48 69 FE 37",
    "vcd-115200-at-500k.vcd, --baud 115200," + HELLO,
    "vcd-two-scopes.vcd, --channel tb.tx," + HELLO,
    "vcd-two-names.vcd, --channel txd, FE 58 48 69",
    "vcd-two-names.vcd, --channel u.txd, FE 58 48 69",
    "saleae1-asciihex.txt, ''," + HELLO,
    "saleae1-decoded-protocols.txt, ''," + HELLO
  })
  void isReadWithoutAWord(String name, String flags, String bytes) throws IOException {
    byte[] piped = Files.readAllBytes(Captured.SAMPLES.resolve(name));
    String[] decode = ("decode --format json --from auto " + flags).split(" ");

    assertThat(received(Invocation.withInput(piped, decode))).isEqualTo(bytes);
    assertThat(given("", STRICTLY + Captured.SAMPLES.resolve(name) + " " + flags).err()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "vcd-stops-mid-byte.vcd, ''," + HELLO + ", ends within a byte",
    "vcd-ends-at-last-edge.vcd, ''," + HELLO + " FE 99 FF, that is FF",
    "vcd-reset-pulse.vcd, '', 00 " + HELLO + ", there was one break",
    "saleae-missing-ack.csv, --bus i2c," + HELLO + ", '''0.030000'' has no ACK'"
  })
  void isReadWithARemark(String name, String flags, String bytes, String remark) {
    Invocation run = given(sample(name), STRICTLY + flags);

    assertThat(received(sample(name), "--from auto " + flags)).isEqualTo(bytes);
    assertThat(run.status()).isZero();
    assertThat(run.err()).hasLineCount(1).contains(remark);
  }

  @ParameterizedTest
  @CsvSource({
    "sigrok.csv, '', sigrok's CSV, -O vcd",
    "saleae-spi-table.csv, '', export of SPI, the analyser on its wires",
    "saleae-spi-table.csv, --bus i2c, export of SPI, the analyser on its wires",
    "vcd-inverted.vcd, '', the levels are inverted, invert_rx=yes",
    "vcd-two-scopes.vcd, --channel tx, several signals, tb.uart.tx",
    "pulseview-i2c.txt, '', I²C bus, add --bus i2c",
    "hi-i2c.sr, '', I²C bus, add --bus i2c"
  })
  void isRefusedWithItsCauseAndCure(String name, String flags, String cause, String cure) {
    Invocation run = given("", STRICTLY + Captured.SAMPLES.resolve(name) + " " + flags);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).hasLineCount(1).contains(cause, cure);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1-9 SPI: MOSI data: FE | the decoder 'spi'",
        "libsigrok 0.5.2~Acquisition with 1/8 channels at 1 MHz~rx:ff ff 00 | text of samples",
        "1-9 UART: RX: FE~1-9 UART: RX: FE | overlaps",
        "{~  \"traceEvents\": [~    {~ | formatted anew",
        "{\"traceEvents\": [{\"ph\": \"B\"}]} | formatted anew",
        "1-9 UART: RX: 254 | format=hex",
        "1-9 UART: RX: [FE]~11-19 UART: RX: [ | cut short",
        "1-9 UART: RX: FE~11-19 UART: RX: 5 | expected a byte in hex",
        "1-9 UART: RX: FE~11-19 UART: R | expected an annotation",
        "1-9 UART: RX: FE~9-10 UART: RX warnings: Frame error | frame error",
        "Time [s],Packet ID,MOSI,MISO~0.1,0,0xFE,0x00 | export of SPI",
        "Time [s], Analyzer Name, Decoded Protocol Result~0.1,I2C,0x20 + ACK | I2C analyser's own",
        "name,type,start_time,duration,data~A,data,1,1,0xFE~A,dat,2,1,0x58 | 'dat'"
      })
  void soAreOthersOfTheirKinds(String lines, String words) {
    Invocation run = given(lines.replace('~', '\n'), "run --from auto");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(words);
  }

  @ParameterizedTest
  @ValueSource(strings = {"libsigrok 0.5.2", "lkemu"})
  void aFileThatLacksItsToolsClosingTimeWasCut(String tool) {
    String cut = "$version " + tool + " $end\n" + sample("vcd-ends-at-last-edge.vcd");

    assertThat(received(cut, "--from auto")).isEqualTo(HELLO + " FE 99");
    assertThat(given(cut, "run --from auto").err()).contains("within a byte, which is left out");
  }

  @Test
  void pulseViewsRowsArePutInOrder() {
    String export =
        """
        100-180 UART: RX: [FE]
        200-280 UART: RX: 7
        500-580 UART: RX: A
        300-380 UART: TX: [08]
        """;

    assertThat(given(export, "decode --from auto").out())
        .containsSubsequence("read-module-type", "replied 08 where lkemu replies 09");
    assertThat(received(export, "--from auto")).isEqualTo("FE 37 41");
  }

  @Test
  void bytesThatCouldBeDecimalAreSaidToBeTakenAsHex() {
    assertThat(given("1-9 UART: RX: 72\n11-19 UART: RX: 73", "run --from auto").err())
        .contains("could be decimal");
  }

  @Test
  void aWiresFirstNameGoesBeforeAnothersSecond() {
    String vcd =
        sample("all.vcd")
            .replace(
                "$upscope",
                "$scope module host $end $var wire 1 \" rx $end $upscope $end $upscope");

    assertThat(received(vcd, "--from vcd")).isEqualTo("FE 58 48 69 FE 37");
  }

  @Test
  void samplesThatAreTooCoarseAreNotBlamedOnTheHost() {
    String coarse =
        sample("vcd-115200-at-500k.vcd")
            .lines()
            .map(line -> line.startsWith("#") ? "#" + toGrid(line.substring(1)) : line)
            .collect(Collectors.joining("\n"));

    assertThat(given(coarse, "run --from vcd --baud 115200").err())
        .contains("too coarse")
        .doesNotContain("baud-mismatch");
  }

  private static long toGrid(String nanos) {
    return Long.parseLong(nanos) / 4000 * 4000;
  }
}
