package dev.lkemu.cli;

import static dev.lkemu.cli.Captured.given;
import static dev.lkemu.cli.Captured.received;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.lkemu.text.Hex;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.HexFormat;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --from auto} reads what it can account for, and refuses the rest with a cure. */
class AutoFormatTest {
  private static final String RAW = "þXHelloþG\1\2World";
  private static final String HELLO_WORLD = Hex.of(RAW.getBytes(ISO_8859_1));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "arduino-signed-char",
        "arduino-stamp",
        "certutil",
        "formathex-7",
        "termite-hexview"
      })
  void anOrdinaryListingIsRead(String name) throws IOException {
    assertThat(received(decode(file(name), "auto"))).isEqualTo(HELLO_WORLD);
  }

  /** The last is a pattern for what the refusal says to remove. */
  static Stream<Arguments> withMoreThanBytes() {
    return Stream.of(
        arguments("eltima-1252", "3: ", "keep only the host's bytes", "(?m)^\\[.*"),
        arguments("length-prefix", "1: '2' is in brackets", "no label or count", "\\[.]"),
        arguments("putty-raw", "1: '=~=", "banner: remove it", "^.*\r\n"),
        arguments("buspirate-i2ccmd", "1: this could be a Bus Pirate's", "keep only", "0x50 "));
  }

  @ParameterizedTest
  @MethodSource("withMoreThanBytes")
  void theRestIsRefusedAndItsCureWorks(String name, String cause, String cure, String extra)
      throws IOException {
    Invocation refused = decode(file(name), "auto");

    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("stdin:" + cause, cure);
    assertThat(received(decode(file(name).replaceAll(extra, ""), "auto"))).isEqualTo(HELLO_WORLD);
  }

  @Test
  void bytesBeforeAnEqualsSignAreNoDeclaration() {
    assertThat(received("FE 58 .X\n77 3D w=\n48 69 Hi", "--from auto"))
        .isEqualTo("FE 58 77 3D 48 69");
    assertThat(received("3D 62 27 41 27 =b'A'", "--from auto")).isEqualTo("3D 62 27 41 27");
    assertThat(decode("FE 58 =\n48 6C", "auto").status()).isEqualTo(2);
  }

  @Test
  void theTextBeforeARefusalIsListed() throws IOException {
    Invocation refused = given(file("text-before-refusal"), "decode --from hex");

    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.out()).contains("Hello");
    assertThat(refused.err()).contains("stdin:2:", "'zz'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2 FE 58\n3 48 69 21",
        "02 FE 58",
        "0 FE\n1 58\n2 48",
        "41 48 6C\n42 48 6C",
        "00 48 6C\n02 48 6C",
        "33 FE 58\n47 48 69",
        "02\nFE 58\n03\n48 69 21",
        "FE 58 02\n48 69 21 03",
        "50 FE 58 48 69",
        "0x50, 0x48\n0x50, 0x69",
        "[0x4E 0x48 0x69]",
        "00 01 02 03 04 05 06 07 08 09 0A 0B\nFE 58",
        "2026\nFE 58",
        "FE 58 1200",
        "FE 58 48 69 87",
        "FE 58 48 69 07\n57 6F 72 6C 64 08",
        "FE 58 48 69 F9\n57 6F 72 6C 64 F8",
        "FE 58 48 69 F8\n57 6F 72 6C 64 F7",
        "FE 58 48 69 C3\n57 6F 72 6C 64 1E\nFE 47 01 02 33\n48 65 6C 6C 6F 9A",
        "FFFE 58 48",
        "FFFFFFFE584869",
        "FE 58\n31 32  12",
        "FE 58  .X\n31 32 0A 12"
      })
  void whatCouldBeMoreThanBytesNeedsItsFormatNamed(String list) {
    Invocation named = decode(list, "hex");

    assertThat(decode(list, "auto"))
        .matches(run -> run.status() == 2 && run.err().contains("say --from hex if all are"));
    assertThat(named.status()).isZero();
    assertThat(named.err()).contains("is read as bytes, though");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "FE 47 01 03",
        "FE 99 FF\nFE 50 80\nFE 99 C8\nFE 50 A0",
        "FE 58 32 31 DF\n43 50 55 FF 03\n52 41 4D FF 01\n53 53 44 05",
        "FE 57 01\nFE 57 02\nFE 57 03",
        "48 65 6C 6C 6F\n57 6F 72 6C 64",
        "FE 58 33 33 33\n33 33 33"
      })
  void ordinaryCommandsAreNoCounts(String list) {
    assertThat(received(list, "--from auto")).isEqualTo(list.replace('\n', ' '));
  }

  /** Each CRC is known by its check value, which is that of "123456789". */
  @ParameterizedTest
  @ValueSource(strings = {"F4", "A1", "37 4B", "31 C3", "29 B1"})
  void aCrcIsNotTakenForText(String crc) {
    String line = "31 32 33 34 35 36 37 38 39 " + crc;
    // Modbus's CRC of these nine is text, so it takes a second line: that of FF FF is 00 00.
    String second = crc.equals("37 4B") ? "\nFF FF 00 00" : "";

    assertThat(decode(line + second, "hex").err()).contains("could end in a checksum");
  }

  @ParameterizedTest
  @ValueSource(ints = {64, 300, 5000, 100_000})
  void aBinaryFileOfAnUnknownKindIsRefused(int length) {
    Random random = new Random(length);
    for (int round = 0; round < 10; round++) {
      byte[] file = new byte[length];
      random.nextBytes(file);
      // Half of them are tables of small numbers.
      for (int i = 0; i < length && round % 2 == 0; i++) {
        file[i] = (byte) (i % 4 == 0 ? file[i] : 0);
      }

      assertThat(Invocation.withInput(file, "run", "--from", "auto"))
          .matches(run -> run.status() == 2 && run.err().contains("say --from raw"));
    }
  }

  @Test
  void theControlCodesOfTheNecVfdAreItsCommands() {
    byte[] raw = "\f\1\21\24Hi\33\24\26there".getBytes(ISO_8859_1);
    String[] decode = "decode --format json --from auto --model nec-vfd-20x2".split(" ");

    assertThat(received(Invocation.withInput(raw, decode))).isEqualTo(Hex.of(raw));
  }

  @ParameterizedTest
  @CsvSource({"ISO-8859-1, LATIN1", "windows-1252, CP1252"})
  void bytesThatWereSavedAsTextAreToldByTheirCodePage(String openedAs, String named) {
    String text =
        new String((RAW + "þ\u0099\u0080").getBytes(ISO_8859_1), Charset.forName(openedAs));

    assertThat(given("\uFEFF" + text, "run --from auto").err()).contains("iconv -c -t " + named);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        RAW,
        "Hello" + RAW,
        "\0" + RAW + "!",
        "\fFeed rate\n",
        "12:30:45 " + RAW,
        "2026-12-21 06:10:00\r\n" + RAW,
        "0000123 pulses" + RAW,
        "RPM\n1200\n" + RAW,
        "BMW" + RAW,
        "\f21.5ßC\r\n22.0ßC\r\n",
        "þ\1Hello",
        "\fþN\0\1\2\3\4\5\6\7\10þG\1\1\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0",
        "þX\0\1\2\3\4\5\6\7\0\1\2\3\4\5\6\7±²³",
        "þX\n28 FF 4A 01 02 03\n"
      })
  void aRawStreamStaysRaw(String raw) {
    assertThat(received(decode(raw, "auto"))).isEqualTo(Hex.of(raw.getBytes(ISO_8859_1)));
  }

  static Stream<Arguments> notOnlyRaw() {
    return Stream.of(
        arguments(
            "Script started on 2026-12-21 06:10:00\n" + RAW,
            "tail -n +2, and what was added at the end"),
        arguments("[2026-12-21 06:10:00.120] " + RAW, "log again without them"),
        arguments("Sent fe 58 (þX) to the port", "keep only the host's bytes"),
        arguments("þ 254,1\nX 88,2", "keep only the host's bytes"),
        arguments("Prófun á þessu\n48 65 6C 6C 6F", "--from hex"),
        arguments(new String(RAW.getBytes(UTF_8), ISO_8859_1), "iconv"));
  }

  @ParameterizedTest
  @MethodSource("notOnlyRaw")
  void binaryBytesInALogDoNotMakeItRaw(String log, String cure) {
    Invocation refused = decode(log, "auto");

    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains(cure);
  }

  static Stream<Arguments> containers() throws IOException {
    ByteArrayOutputStream gzip = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(gzip)) {
      out.write(RAW.getBytes(ISO_8859_1));
    }
    return Stream.of(
        arguments(HexFormat.of().parseHex("d4c3b2a1020004000000000000000000"), "pcap"),
        arguments(HexFormat.of().parseHex("0a0d0d0a1c0000004d3c2b1a01000000"), "pcapng"),
        arguments(gzip.toByteArray(), "gunzip"),
        arguments(zipOf("capture.txt"), "zip archive"),
        arguments(zipOf("digital-0.bin"), "Saleae Logic"),
        arguments(zipOf("[Content_Types].xml"), "spreadsheet"),
        arguments("%PDF-1.7\nFE 58\n".getBytes(UTF_8), "PDF"),
        arguments(image("png"), "image"),
        arguments(image("jpeg"), "image"),
        arguments(image("gif"), "image"),
        arguments(image("bmp"), "image"));
  }

  @ParameterizedTest
  @MethodSource("containers")
  void aContainerIsToldByItsFirstBytes(byte[] file, String kind) {
    Invocation refused = Invocation.withInput(file, "decode", "--from", "auto");

    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.out()).isEmpty();
    assertThat(refused.err()).hasLineCount(1).contains(kind);
    assertThat(Invocation.withInput(file, "run", "--from", "dump").err()).contains(kind);
    assertThat(Invocation.withInput(file, "run").err()).contains("was read as raw bytes", kind);
  }

  private static byte[] zipOf(String entry) throws IOException {
    ByteArrayOutputStream zip = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(zip)) {
      out.putNextEntry(new ZipEntry(entry));
      out.write(RAW.getBytes(ISO_8859_1));
    }
    return zip.toByteArray();
  }

  private static byte[] image(String format) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    ImageIO.write(new BufferedImage(2, 2, BufferedImage.TYPE_INT_RGB), format, file);
    return file.toByteArray();
  }

  /** A character for each of its bytes. */
  private static String file(String name) throws IOException {
    return Files.readString(Captured.SAMPLES.resolve(name + ".txt"), ISO_8859_1);
  }

  private static Invocation decode(String latin1, String from) {
    return Invocation.withInput(
        latin1.getBytes(ISO_8859_1), "decode", "--format", "json", "--from", from);
  }
}
