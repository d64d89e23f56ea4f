package dev.lkemu.conformance.ports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lkemu.Bus;
import dev.lkemu.Device;
import dev.lkemu.Model;
import dev.lkemu.port.ClockMode;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The bridge's protocol, with the simulator's lines written out. At the display's 19231 baud a
 * frame lasts 520 µs, and at 100 kHz an I²C byte lasts 90 µs.
 */
class BridgeTest extends BridgeFixture {
  @ParameterizedTest
  @ValueSource(strings = {"serial", "i2c"})
  void theManualsConversationsAreAsPrinted(String bus) throws IOException {
    List<String> lines =
        Pattern.compile("```\n(← lkemu-bridge 1 " + bus + "\n.*?)```", Pattern.DOTALL)
            .matcher(Files.readString(Path.of("../docs/reference/bridge.md")))
            .results()
            .flatMap(match -> match.group(1).lines())
            .map(line -> line.replaceFirst(" {2,}.*", ""))
            .toList();
    start(Bus.of(bus), ClockMode.VIRTUAL);
    Socket simulator = connect(String.join("\n", marked(lines, "→ ")) + "\n");
    simulator.shutdownOutput();

    assertThatThrownBy(() -> live.run("wait 1s")).hasMessageContaining("simulator has gone");

    assertThat(heardBy(simulator)).hasSizeGreaterThan(5).isEqualTo(marked(lines, "← "));
    assertRecordingReplays();
  }

  @Test
  void aWaitHoldsTheSimulatorAtItsEndAndAWithinAtItsMoment() throws IOException {
    start(Bus.SERIAL, ClockMode.VIRTUAL);
    connect(
        GREETING
            + "0 rate 19231\n1000000 serial FE\n2000000 serial 58\n9000000 serial 41\n"
            + "9520000 serial 42\n20000000 time\n");

    live.run("wait 5ms\nexpect row 1 \"\"\nexpect state cycles 80000");
    live.run("expect text \"A\" within 1s");

    assertThat(live.state().cycles()).isEqualTo(9520 * 16);
    assertThat(live.state().screen().row(1)).isEqualTo("A");
  }

  @Test
  void aKeysFrameIsAnnouncedAsItStartsAndNoAnswerLetsTheSimulatorPastIt() throws IOException {
    start(Bus.SERIAL, ClockMode.VIRTUAL);
    // The factory's debounce time is 8 steps of 6.554 ms.
    Socket simulator = connect(GREETING + "0 time\n52432000 time\n900000000 time\n");

    live.run("press A");
    live.drain();

    assertThat(heardBy(simulator))
        .containsExactly(
            "lkemu-bridge 1 serial",
            "baud 19231",
            "ok 52432000",
            "frame 52432000 19231 41",
            "ok 52952000",
            "end");
  }

  @Test
  void aSketchThatNeverPausesHoldsUpNoPressAndNoLook() throws IOException {
    start(Bus.SERIAL, ClockMode.VIRTUAL);
    StringBuilder lines = new StringBuilder(GREETING + "0 rate 19231\n");
    for (int frame = 0; frame < 400; frame++) {
      lines.append(frame * 520_000L).append(" serial 2E\n");
    }
    connect(lines.toString());

    live.run("press A\nexpect reply \"A\"");
    assertThat(live.state().cycles()).isBetween(102_432 * 16L, 105_000 * 16L);

    live.run("expect no diagnostics");
    assertThat(live.state().cycles()).isBetween(202_432 * 16L, 207_000 * 16L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "sync", "finish"})
  void aMistakeThatIsStillInTheSketchsBufferIsSeen(String step) throws IOException {
    start(Bus.SERIAL, ClockMode.VIRTUAL);
    StringBuilder lines = new StringBuilder(GREETING + "0 rate 19231\n");
    String[] burst = ("48 69 " + "2E ".repeat(60) + "FE 88").split(" ");
    for (int frame = 0; frame < burst.length; frame++) {
      lines.append(frame * 520_000L).append(" serial ").append(burst[frame]).append('\n');
    }
    connect(lines + "900000000 time\n");
    live.run("expect text \"Hi\" within 1s");

    if (step.isEmpty()) {
      assertThatThrownBy(() -> live.run("expect no diagnostics"))
          .hasMessageContaining("unknown-command");
    } else {
      live.run(step + "\nexpect diagnostic unknown-command");
    }
  }

  @ParameterizedTest
  @CsvSource({"600us, 0", "100ms, 0", "101ms, 1"})
  void aSimulatorThatEndsJustAfterAByteHasCutItsProgramShort(String ends, int diagnostics)
      throws IOException {
    start(Bus.SERIAL, ClockMode.VIRTUAL);
    connect(GREETING + "0 rate 19231\n0 serial FE\n900000000 time\n");
    live.run("wait " + ends);

    live.drain();

    assertThat(live.state().diagnostics()).hasSize(diagnostics);
    assertRecordingReplays();
  }

  @Test
  void aLookWaitsForBytesThatABusyDisplayHasYetToObey() throws IOException {
    start(Bus.SERIAL, ClockMode.VIRTUAL);
    // FE 98 saves for 10 ms, and FE 88 behind it is no command.
    connect(
        GREETING
            + "0 rate 19231\n0 serial FE\n600000 serial 98\n1200000 serial 10\n"
            + "1800000 serial FE\n2400000 serial 88\n900000000 time\n");

    assertThatThrownBy(() -> live.run("wait 3ms\nexpect no diagnostics"))
        .hasMessageContaining("unknown-command");
  }

  @ParameterizedTest
  @CsvSource({"38461, double", "9615, half", "57600, ", "4800, "})
  void onlyARateThatIsDoubleOrHalfHintsAtTheCrystal(int baud, String ratio) throws IOException {
    start(Bus.SERIAL, ClockMode.VIRTUAL);
    connect(GREETING + "0 rate " + baud + "\n0 serial 41\n900000000 time\n");

    live.run("expect diagnostic baud-mismatch within 5ms");

    String message = live.state().diagnostics().get(0).message();
    if (ratio == null) {
      assertThat(message).doesNotContain("crystal");
    } else {
      assertThat(message).contains("just " + ratio, "crystal");
    }
  }

  @Test
  void anotherFrameFormatIsAMistake() throws IOException {
    start(Bus.SERIAL, ClockMode.VIRTUAL);
    connect(GREETING + "0 rate 19231 7E1\n0 serial 43\n900000000 time\n");

    // 43 has three ones, so its parity bit is read as bit 7.
    live.run("expect diagnostic framing within 1ms\nwait 1ms\nexpect state codes.0.0 195");

    assertRecordingReplays();
  }

  /** The stop bit begins at 468 µs. At half the rate, bits slip by as long as there is left. */
  @ParameterizedTest
  @CsvSource({
    "200000, 9615, true",
    "440000, 9615, true",
    "444000, 9615, false",
    "470000, 1200, false",
    "200000, 38462, true",
    "200000, 19200, false"
  })
  void aNewRateInTheMiddleOfAFrameIsAMistakeIfItMovesABit(long at, int baud, boolean garbles)
      throws IOException {
    start(Bus.SERIAL, ClockMode.VIRTUAL);
    connect(GREETING + "0 rate 19231\n0 serial 41\n" + at + " rate " + baud + "\n900000000 time\n");

    live.run("wait 2ms\nexpect " + (garbles ? "diagnostic baud-mismatch" : "no diagnostics"));

    assertRecordingReplays();
  }

  @Test
  void aSimulatorIsNotStoppedForTheEndOfTheDisplaysBusyTime() throws IOException {
    start(Bus.SERIAL, ClockMode.VIRTUAL);
    Socket simulator =
        connect(GREETING + "0 rate 19231\n0 serial 41\n520000 time\n900000000 time\n");

    live.run("wait 50ms");
    live.drain();

    assertThat(heardBy(simulator)).endsWith("ok 50000000", "end");
  }

  @Test
  void aResetEndsTheTransactionAndKeepsTheMastersRateAndTime() throws IOException {
    start(Bus.I2C, ClockMode.VIRTUAL);
    Socket simulator =
        connect(
            GREETING
                + "0 rate 1000\n0 start 28 write\n10000000 write 41\n20000000 stop\n"
                + "30000000 start 28 write\n40000000 write 42\n900000000 time\n");

    live.run("wait 9.5ms\nreset\nexpect text \"B\" within 1s");

    assertThat(live.state().cycles()).isEqualTo((49_000 - 9500) * 16);
    live.drain();
    assertThat(heardBy(simulator)).anyMatch(line -> line.startsWith("nak "));
    assertRecordingReplays();
  }

  @Test
  void aFrameThatIsCutOffWithItsSimulatorIsNoMistake() throws IOException {
    start(Bus.SERIAL, ClockMode.VIRTUAL);
    connect(GREETING + "0 rx low\n900000000 time\n");

    live.run("wait 100us");
    live.drain();

    assertThat(live.state().diagnostics()).isEmpty();
    assertRecordingReplays();
  }

  @Test
  void norIsOneThatAResetFallsInto() throws IOException {
    start(Bus.SERIAL, ClockMode.VIRTUAL);
    // The edges of 41.
    connect(
        GREETING
            + "0 rx low\n52000 rx high\n104000 rx low\n364000 rx high\n416000 rx low\n"
            + "468000 rx high\n900000000 time\n");

    live.run("wait 80us\nreset\nwait 10ms\nexpect no diagnostics");

    assertThat(live.state().screen().rows()).isEqualTo(Device.of(Model.LK204_25).screen().rows());
  }

  @Test
  void underTheFastClockAWaitTakesNoWallTime() throws IOException {
    start(Bus.I2C, ClockMode.FAST);
    StringBuilder lines = new StringBuilder(GREETING);
    for (long seconds = 0; seconds <= 200; seconds += 10) {
      lines.append(seconds * 1_000_000_000).append(" time\n");
    }
    connect(lines.toString());

    live.run("wait 2min");

    assertThat(live.state().cycles()).isGreaterThanOrEqualTo(120 * 16_000_000L);
  }

  @Test
  void aLastLineWithoutItsEndIsNotLostInSilence() throws IOException {
    start(Bus.SERIAL, ClockMode.VIRTUAL);
    connect(GREETING + "0 rate 19231\n0 serial 41").shutdownOutput();

    assertThatThrownBy(() -> live.run("wait 1s")).hasMessageContainingAll("line 3", "LF");
  }

  @Test
  void aWaitEndsWhenTheSimulatorDiesButSeesItsLastBytes() throws IOException {
    start(Bus.SERIAL, ClockMode.VIRTUAL);
    connect(GREETING + "0 rate 19231\n0 serial FE\n600000 serial 58\n1200000 serial 41\n").close();

    assertThatThrownBy(() -> live.run("expect text \"never\" within 60min"))
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll("the simulator has gone", "A   ");
  }

  @Test
  void aPressThatIsCutShortLeavesNoKeyDown() throws IOException {
    start(Bus.SERIAL, ClockMode.VIRTUAL);
    connect(GREETING + "1000 time\n").close();

    assertThatThrownBy(() -> live.run("press A")).hasMessageContaining("the simulator has gone");

    live.run("expect state keysHeld []");
  }

  @Test
  void closingTheDeviceEndsAWaitAndTellsTheSimulator() throws IOException {
    start(Bus.SERIAL, ClockMode.VIRTUAL);
    Socket simulator = connect(GREETING + "0 time\n");
    BufferedReader heard = reader(simulator);
    CompletableFuture<Void> wait = CompletableFuture.runAsync(() -> live.run("wait 1s"));
    assertThat(heard.lines().anyMatch(line -> line.startsWith("ok "))).isTrue();

    live.close();

    assertThat(wait).failsWithin(Duration.ofSeconds(5));
    assertThat(heard.readLine()).isEqualTo("end");
  }

  @Test
  void oneSimulatorAtATimeAndEachCountsFromZero() throws IOException {
    start(Bus.SERIAL, ClockMode.VIRTUAL);
    Socket first = connect(GREETING + "7000000 time\n");
    live.run("wait 7ms");

    assertThat(heardBy(connect(""))).containsExactly("error another simulator is attached");

    first.close();
    connect(GREETING + "0 rate 19231\n0 serial 5A\n900000000 time\n");
    live.run("expect text \"Z\" within 1s");
    assertThat(live.state().cycles()).isEqualTo(7520 * 16);
  }

  @Test
  void underTheRealClockTimeNeverRunsAheadOfTheWall() throws IOException {
    long start = System.nanoTime();
    start(Bus.SERIAL, ClockMode.REAL);
    BufferedReader heard = reader(connect(GREETING + "200000000 time\n"));

    assertThat(heard.lines().anyMatch(line -> line.startsWith("ok "))).isTrue();

    assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThan(Duration.ofMillis(180));
  }

  @Test
  void drainingReadsASimulatorThatHasLeftToItsEnd() throws IOException {
    start(Bus.SERIAL, ClockMode.REAL);
    connect(GREETING + "0 rate 19231\n9000000000 serial 5A\n").shutdownOutput();

    live.drain();

    assertThat(live.state().screen().toString()).contains("Z");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          serial | 5 time;4 time                  | line 3, '4 time': time runs backward
          serial | 10000000001 time               | at most 10 s a line
          serial | -1 time                        | a time in nanoseconds from 0 to
          serial | 99999999999999999999 time      | a time in nanoseconds from 0 to
          serial | ;                              | but the line ends
          serial | 0 time now                     | expected the end of the line
          serial | 0 pin low                      | one of ack, nak
          i2c    | 0 pin nak                      | needs a reason
          serial | 0 serial 41                    | needs a 'rate'
          serial | 0 rate 99                      | from 100 to 4000000
          serial | 0 rate 9600 8X1                | a frame format such as 8N1
          serial | 0 rate 9600;0 serial 100       | a byte in two hex digits
          serial | 0 rate 9600;0 serial 41;9 rx low | still on the wire
          serial | 0 rate 9600;0 rx low;9 serial 41 | rx is held low
          serial | 0 start 28 write               | on a serial display, but found 'start'
          i2c    | 0 serial 41                    | on an I2C display, but found 'serial'
          i2c    | 0 rate 100000;0 start A0 write | a 7-bit address
          i2c    | 0 rate 100000;0 write 41       | needs a 'start ADDRESS write'
          i2c    | 0 rate 100000;0 start 28 write;90000 read ack | needs a 'start ADDRESS read'
          i2c    | 0 rate 100000;0 start 28 write;79999 stop     | last bit begins at 80000
          """)
  void aBadLineIsRefusedToBothSides(String bus, String lines, String reason) throws IOException {
    start(Bus.of(bus), ClockMode.VIRTUAL);

    assertRefused(GREETING + lines.replace(';', '\n') + "\n", reason);
  }

  @Test
  void soIsAnotherProtocolOrVersionOrALineWithoutEnd() throws IOException {
    start(Bus.SERIAL, ClockMode.VIRTUAL);

    assertRefused("GET / HTTP/1.1\r\n", "begins with 'lkemu-bridge 1'");
    assertRefused("lkemu-bridge 2\n", "only version 1");
    assertRefused("\033[2J\n", "\\x1B[2J");
    assertRefused(GREETING + "0".repeat(5000), "at most 80 bytes");
  }

  @Test
  void aRefusalThatNoWaitSawFailsTheDrain() throws IOException {
    start(Bus.SERIAL, ClockMode.REAL);
    assertThat(heardBy(connect(GREETING + "soon time\n"))).last().asString().startsWith("error ");

    assertThatIllegalStateException().isThrownBy(live::drain).withMessageContaining("soon");
  }

  @Test
  void theSimulatorIsTheOnlyHost() throws IOException {
    start(Bus.SERIAL, ClockMode.VIRTUAL);

    assertThatIllegalStateException()
        .isThrownBy(() -> live.openTcp(ANY_PORT))
        .withMessageContaining("bridge");
    assertThatThrownBy(() -> live.run("host-baud 9600")).hasMessageContaining("simulator sets");
  }

  private void assertRefused(String said, String reason) throws IOException {
    Socket simulator = connect(said);

    assertThatThrownBy(() -> live.run("wait 1min")).hasMessageContaining(reason);
    assertThat(heardBy(simulator)).last().asString().startsWith("error line ").contains(reason);
  }

  private static List<String> marked(List<String> lines, String arrow) {
    return lines.stream()
        .filter(line -> line.startsWith(arrow))
        .map(line -> line.substring(arrow.length()))
        .toList();
  }
}
