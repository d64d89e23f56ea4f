package dev.lkemu.cli;

import static dev.lkemu.cli.Captured.given;
import static dev.lkemu.cli.Captured.received;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What could be read, but may then not be the host's bytes, is refused with a cure that works. */
class DoubtfulCapturesTest {
  private static final String RUN = "run --from auto";
  private static final String START = "execve(\"./host\", [\"host\"], 0x7ffc /* 5 vars */) = 0\n";
  private static final String OPEN = "openat(AT_FDCWD, \"lcd\", O_RDWR|O_NOCTTY) = 3\n";
  private static final String MISS = OPEN.replace("= 3", "= -1 ENOENT (No such file or directory)");
  private static final String SET =
      "ioctl(3, TCSETS, {c_iflag=, c_oflag=, c_cflag=B19200|CS8, c_lflag=, ...}) = 0\n";
  private static final String OPEN_LOG = "openat(AT_FDCWD, \"log\", O_WRONLY|O_CREAT, 0666) = 4\n";

  static Stream<Arguments> writesElsewhere() {
    return Stream.of(
        arguments(hi("4<pipe:[77]>"), 4, "a pipe"),
        arguments("pipe2([3, 4], 0) = 0\n" + hi("4"), 4, "a pipe"),
        arguments(START + hi("1"), 1, "standard output"),
        arguments(START + hi("1</dev/pts/3>"), 1, "standard output"),
        arguments(hi("4</home/me/log>"), 4, "an ordinary file"),
        arguments(OPEN_LOG + "ioctl(4, TCGETS, 0x7ffc) = -1 ENOTTY\n" + hi("4"), 4, "ordinary"),
        arguments(OPEN_LOG + hi("4") + OPEN + SET, 4, "set up the terminal 'lcd'"),
        arguments(MISS + OPEN_LOG + hi("4"), 4, "failed to open 'lcd'"));
  }

  @ParameterizedTest
  @MethodSource("writesElsewhere")
  void theOnlyFileWrittenNeedNotBeTheDisplay(String log, int number, String cause) {
    assertThat(refusalOf(log)).contains(cause, "--channel " + number).doesNotContain("add -y");
    assertThat(received(log, "--from auto --channel " + number)).isEqualTo("48 69");
  }

  static Stream<String> writesToAPort() {
    return Stream.of(
        START + MISS + OPEN + hi("3"),
        START + MISS + OPEN.replace("lcd", "lcd2") + SET + hi("3"),
        START + hi("1</dev/ttyUSB0>"),
        START + SET.replace("(3", "(0</dev/pts/3>") + hi("3</dev/pts/4>"),
        hi("1"));
  }

  @ParameterizedTest
  @MethodSource("writesToAPort")
  void aPortNeedsNoChannel(String log) {
    assertThat(given(log, RUN)).matches(run -> run.out().contains("│Hi ") && run.err().isEmpty());
  }

  @Test
  void writesToWhatMayBeAnotherNameOfThePortAreNamed() {
    String log = OPEN + hi("3") + OPEN_LOG.replace("log", "/dev/pts/0") + hi("4");
    assertThat(given(log, RUN + " --channel lcd").err())
        .contains("skipped the writes to '/dev/pts/0'", "-y -P");
    assertThat(refusalOf(log)).containsSubsequence("-y and -P", "--channel");
  }

  @Test
  void aThreadThatWasNotTracedIsUnchecked() {
    String log = OPEN + hi("3") + "clone(flags=CLONE_VM|CLONE_FILES) = 8\n";
    String run = RUN + " --fail-on unchecked";
    assertThat(given(log, run)).matches(it -> it.status() == 1 && it.err().contains("strace -f"));
    assertThat(given(log + "[pid 8] +++ exited with 0 +++\n", run).status()).isZero();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "FE 58\nFE 47 01 02\n\"Hello\"\n",
        "\"Hello\"\nFE 47 01 02\n48 69\n",
        "FE,58\n48,69\n3.00E+01\n",
        "FE 58 48 69\n...\n",
        "b'\\xfeX'\n[...]\n",
        "00000000: fe58  .X\n...\n",
        "#254 #88\n72 105 254 71 1 2\n"
      })
  void aLineThatMayBeDataIsNoHeading(String listing) {
    assertThat(refusalOf(listing)).contains("could stand for bytes too");
  }

  @ParameterizedTest
  @ValueSource(strings = {"#if 0", "#ifdef BIG", "#ifndef BIG", "#  if defined(BIG)", "#else"})
  void aBranchInAnArrayIsNoComment(String directive) {
    String array = "byte b[] = {0xFE, 0x58,\n" + directive + "\n0xFE, 0x46,\n#endif\n0x48};";
    assertThat(refusalOf(array)).contains("stdin:2:", "preprocessor");
    assertThat(given(array, "run --from hex").status()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "#ifndef LCD_H\n#include <stdint.h>\nbyte b[] = {0xFE, 0x58};\n#endif",
        "[0xFE,\n# if it is on\n0x58]"
      })
  void aHeadersGuardAndACommentAreNoBranches(String source) {
    assertThat(received(source, "--from auto")).isEqualTo("FE 58");
  }

  @ParameterizedTest
  @ValueSource(strings = {"const char *s = %s;", "Serial.write(%s);", "char s[] =\n%s\n"})
  void aHexEscapeOfCTakesEveryDigit(String code) {
    assertThat(refusalOf(code.formatted("\"\\xFE\\x58Face\""))).contains("as one escape");
    assertThat(received(code.formatted("\"\\xFE\\x58\" \"Face\""), "--from auto"))
        .isEqualTo("FE 58 46 61 63 65");
  }

  @Test
  void paddedTriplesMayBeOctal() {
    assertThat(refusalOf(" 110 151 015 012")).contains("octal", "--from decimal");
    assertThat(received(" 110 151 015 012", "--from decimal")).isEqualTo("6E 97 0F 0C");
    assertThat(received("254 070 110", "--from auto")).isEqualTo("FE 46 6E");
  }

  @Test
  void wordsMayBeBigEndian() {
    assertThat(refusalOf("0000000 fe58 4869\n0000004")).contains("big-endian", "--from dump");
    assertThat(received("0000000 fe58 5848\n0000004", "--from dump")).isEqualTo("58 FE 48 58");
    assertThat(received("0000000 fe0c 4858\n0000004", "--from auto")).isEqualTo("0C FE 58 48");
  }

  static Stream<Arguments> inNoFormat() {
    return Stream.of(
        arguments(">>> ser.write(b'\\xfeXHi')\n4\n", "Python session"),
        arguments(">>> ser.write(screen)\n120\n>>> ser.write(screen)\n120\n", "Python session"),
        arguments(" 58fe 6548 6c6c\n", "keep the dump's offsets"),
        arguments("2548872101108\n", "neither hex nor decimal"),
        arguments("11111110 1011000 1001000\n", "neither hex nor decimal"),
        arguments("254 FE 58\n", "expected bytes"),
        arguments("00000000  fe 37  .7\n    00000000  09  .\n00000002  21  !\n", "host's rows"),
        arguments("\uFFFDXHello\uFFFDG\1\2", "replaced FE"),
        arguments("\u2E2EXHello", "replaced FE"),
        arguments("■XHello, a longer line of text■G\1\2", "replaced FE"));
  }

  @ParameterizedTest
  @MethodSource("inNoFormat")
  void noFormatIsOfferedThatWouldNotReadIt(String capture, String cause) {
    assertThat(refusalOf(capture)).contains(cause).doesNotContain("--from");
  }

  @Test
  void theOneFormatThatReadsItIsOffered() {
    assertThat(refusalOf("48656565")).contains("--from hex").doesNotContain("decimal");
    assertThat(refusalOf("72 88 72\n".repeat(8000))).contains("--from hex or --from decimal");
  }

  private static String hi(String descriptor) {
    return "write(" + descriptor + ", \"Hi\", 2) = 2\n";
  }

  private static String refusalOf(String capture) {
    Invocation run = given(capture, RUN);
    assertThat(run.status()).as(run.err()).isEqualTo(2);
    return run.err();
  }
}
