package dev.lkemu.conformance.hosts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lkemu.conformance.support.Child;
import dev.lkemu.conformance.support.Lkemu;
import dev.lkemu.conformance.support.Uno;
import dev.lkemu.conformance.support.Uno.Connection;
import dev.lkemu.scenario.Scenario;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Sketches, compiled with Arduino's own core and libraries, on the simulated Uno. */
class ArduinoIT {
  private static final String MENU_SCRIPT = Uno.EXAMPLE.resolve("menu.scn").toString();
  private static final Path LIBRARIES =
      Path.of("src/test/resources/sketches/libraries").toAbsolutePath();

  private record Result(int status, String out, String err) {}

  @TempDir Path folder;

  @BeforeEach
  void needTheTools() {
    Uno.need();
  }

  /** The script presses keys, and expects the module type that the sketch has read back. */
  @ParameterizedTest
  @EnumSource
  void theMenuWorksAndEachRunRecordsTheSameBytesWhichReplay(Connection connection)
      throws Exception {
    Path hex = Uno.compile(folder, Uno.MENU, connection.define);

    for (String recording : List.of("first.scn", "second.scn")) {
      Result result =
          run(connection.exec(hex, "--strict", "--script", MENU_SCRIPT, "--record", recording));

      assertThat(result.status()).as(result.toString()).isZero();
      assertThat(result.err()).isEmpty();
      assertThat(result.out()).contains("│Relays on type 9    │", "│> Fan   on          │");
      assertThat(result.out().contains("Fan   on\r\n"))
          .as("the sketch's own Serial is shown")
          .isEqualTo(connection != Connection.SERIAL);
    }
    Path recording = folder.resolve("first.scn");
    assertThat(recording).hasSameBinaryContentAs(folder.resolve("second.scn"));
    assertThat(Scenario.run(Files.readString(recording)).screen().row(3)).isEqualTo("> Fan   on");
  }

  @ParameterizedTest
  @CsvSource({
    "SERIAL, -DBAUD=9600, baud-mismatch, The host is at 9615 baud",
    "SOFTWARE_SERIAL, -DBAUD=9600, baud-mismatch, lasted 104 µs",
    "SERIAL, -UF_CPU -DF_CPU=8000000L, baud-mismatch, such as 8 MHz on a 16 MHz board",
    "SOFTWARE_SERIAL, -UF_CPU -DF_CPU=8000000L, baud-mismatch, such as 8 MHz on a 16 MHz board",
    "WIRE, -DADDRESS=0x50, i2c-address, call this display 28"
  })
  void aWrongSketchIsToldWhatIsWrong(Connection connection, String fault, String code, String words)
      throws Exception {
    Path hex = Uno.compile(folder, Uno.MENU, connection.define, fault);

    Result result = runFor("0.3", connection.exec(hex, "--strict", "--clock", "virtual"));

    assertThat(result.status()).as(result.toString()).isEqualTo(1);
    assertThat(result.err()).contains(code, words).doesNotContain("unknown-command", "utf8-text");
    assertThat(result.out()).doesNotContain("Relays");
  }

  @Test
  void wireGetsItsOwnStatusCodesAndWholeTransactionsOnlyANote() throws Exception {
    Path hex = Uno.compile(folder, sketch("burst"));

    Result result = runFor("0.1", Connection.WIRE.exec(hex, "--strict"));

    assertThat(result.status()).as(result.toString()).isZero();
    assertThat(result.out()).contains("read 2 type 9 busy 3 absent 2", "│Burst   ");
    assertThat(result.err()).contains("i2c-unpaced");
  }

  @Test
  void aSketchFollowsTheDisplayToANewRateAndIsCaughtLeavingItUnflushed() throws Exception {
    Path hex = Uno.compile(folder, sketch("rates"));

    Result result = runFor("0.3", Connection.SERIAL.exec(hex, "--strict", "--clock", "virtual"));

    assertThat(result.out()).contains("│one two type 9 ");
    assertThat(result.status()).as(result.toString()).isEqualTo(1);
    assertThat(result.err()).contains("baud-mismatch", "is at 4796 baud", "Serial.flush()");
  }

  /** The sketch prints the line of each check against the datasheet that fails. */
  @ParameterizedTest
  @EnumSource(names = {"WIRE", "SERIAL"})
  void theRegistersBehaveAsTheDatasheetSays(Connection connection) throws Exception {
    Path hex = Uno.compile(folder, sketch("registers"), connection.define);

    Result result = runFor("0.3", connection.exec(hex, "--clock", "virtual"));

    assertThat(result.out()).as(result.toString()).contains("Failed: none");
  }

  @Test
  void aWatchdogResetPutsEveryRegisterAtItsInitialValueAndKeepsTheInputs() throws Exception {
    Path hex = Uno.compile(folder, sketch("watchdog"));

    Result result = runSteps("pin 7 low\npin A0 700\nwait 300ms\n", hex);

    assertThat(result.out())
        .as(result.toString())
        .contains("Wrong:; interrupts 0; EEPROM 42; knob 700\r\n");
    assertThat(result.err()).containsOnlyOnce("uno.js: the watchdog reset the Uno at 0.");
  }

  /** The script also expects each press to last as long in the sketch as it has waited. */
  @ParameterizedTest
  @EnumSource(names = {"WIRE", "SERIAL"})
  void aSketchWithALibraryHasItsButtonPressedAndItsKnobTurnedAlikeOnEachRun(Connection connection)
      throws Exception {
    Path hex = Uno.compile(folder, sketch("dimmer"), "-L", LIBRARIES.toString(), connection.define);
    String script = sketch("dimmer").resolveSibling("dimmer.scn").toString();

    for (String recording : List.of("first.scn", "second.scn")) {
      Result result =
          run(connection.exec(hex, "--strict", "--script", script, "--record", recording));

      assertThat(result.status()).as(result.toString()).isZero();
    }
    Path recording = folder.resolve("first.scn");
    assertThat(recording).hasSameBinaryContentAs(folder.resolve("second.scn"));
    assertThat(Scenario.run(Files.readString(recording)).screen().row(3)).isEqualTo("Presses 2");
  }

  @ParameterizedTest
  @CsvSource({
    "pin A6 1, the Uno has pins 0 to 13 and A0 to A5",
    "pin 2 1, write low or high",
    "pin A0 1024, reads from 0 to 1023",
    "pin A4 low, the display is wired to that pin"
  })
  void theUnoRefusesAPinThatItCannotSet(String step, String reason) throws Exception {
    Result result = runSteps(step, emptyProgramFor("atmega328p"));

    assertThat(result.status()).as(result.toString()).isEqualTo(2);
    assertThat(result.err()).contains("steps.scn:1: the simulator refuses '" + step, reason);
  }

  @Test
  void theReleasedUnoPassesTheExampleAndIsToldThatItCannotSetPins() throws Exception {
    Path hex = Uno.compile(folder, Uno.MENU);
    Files.writeString(folder.resolve("pin.scn"), "pin 2 low\n");

    Result example = runReleasedUno(MENU_SCRIPT, hex);
    Result pin = runReleasedUno("pin.scn", hex);

    assertThat(example.status()).as(example.toString()).isZero();
    assertThat(example.out()).contains("│> Fan   on          │");
    assertThat(pin.status()).as(pin.toString()).isEqualTo(2);
    assertThat(pin.err()).contains("pin.scn:1: this simulator cannot set pins", "uno.js");
  }

  @ParameterizedTest
  @CsvSource({
    "atmega2560, an Arduino Mega",
    "atmega32u4, an Arduino Leonardo",
    "atmega1284p, a board with more RAM"
  })
  void aProgramForAnotherBoardIsRefusedByName(String chip, String board) throws Exception {
    Result result = run(Connection.SERIAL.exec(emptyProgramFor(chip)));

    assertThat(result.status()).isNotZero();
    assertThat(result.err()).contains("was compiled for " + board, "compile it for the Uno");
  }

  @Test
  void aSketchbookIsFoundByItsSettingsAndAFolderThatIsGivenComesFirst() throws Exception {
    Path book = Files.createDirectory(folder.resolve("my sketches"));
    Path other = Files.createDirectories(book.resolve("libraries/Gauge"));
    Files.writeString(other.resolve("Gauge.h"), "#error from the sketchbook\n");

    Result missing = compileDimmerAtHome("-L", LIBRARIES.resolve("Gauge").toString());
    Files.writeString(
        Files.createDirectory(folder.resolve(".arduino15")).resolve("preferences.txt"),
        "sketchbook.path=" + book + "\n");
    Result found = compileDimmerAtHome();
    Result given = compileDimmerAtHome("-L", LIBRARIES.toString(), "-L", ".arduino15");

    assertThat(missing.status()).isNotZero();
    assertThat(missing.err())
        .contains(
            "Gauge.h", folder + "/Arduino/libraries", "add -L", "Gauge' is a library's own folder");
    assertThat(found.err()).contains("#error from the sketchbook");
    assertThat(given.status()).as(given.toString()).isZero();
    assertThat(compileDimmerAtHome("-L", "absent").err()).contains("'absent' is no folder");
    assertThat(compileDimmerAtHome("-L").err()).contains("-L takes a folder");
  }

  @Test
  void aLibraryInTheUsualSketchbookNeedsNoFlag() throws Exception {
    Files.createSymbolicLink(
        Files.createDirectory(folder.resolve("Arduino")).resolve("libraries"), LIBRARIES);

    Result result = compileDimmerAtHome();

    assertThat(result.status()).as(result.toString()).isZero();
    assertThat(folder.resolve("out/dimmer.ino.hex")).isNotEmptyFile();
  }

  @Test
  void aSimulatorThatFailsToStartEndsTheScriptAtOnce() throws Exception {
    Result result = run(Connection.WIRE.exec(Uno.MENU, "--script", MENU_SCRIPT));

    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err()).contains("is not a whole Intel HEX file");
    assertThat(result.out()).contains("no simulator has connected");
  }

  @Test
  void aWaitThatTheSimulatorsFailureEndsIsBlamedOnItAndSoIsTheReplay() throws Exception {
    Files.writeString(folder.resolve("wait.scn"), "wait 1s\n");

    Result result =
        run(Connection.WIRE.exec(Uno.MENU, "--script", "wait.scn", "--record", "run.scn"));
    Result replay = run(List.of("test", "--strict", "run.scn"));

    assertThat(result.status()).isNotZero();
    assertThat(result.err()).contains("no simulator has connected", "host-failed", "no-input");
    assertThat(replay.status()).as(replay.toString()).isEqualTo(1);
    assertThat(replay.out() + replay.err()).contains("host-failed");
  }

  /** Both count between two reads, so the first comes with bit 7 set. */
  @Test
  void theMenuTakesTwoKeysThatWaitTogetherOnWire() throws Exception {
    Path hex = Uno.compile(folder, Uno.MENU, Connection.WIRE.define);
    Files.writeString(
        folder.resolve("keys.scn"),
        """
        expect row 4 "  Light off" within 1s
        hold H
        hold M
        expect row 3 "> Fan   off" within 1s
        expect gpo 1 on
        expect state notes []
        """);

    Result result = run(Connection.WIRE.exec(hex, "--strict", "--script", "keys.scn"));

    assertThat(result.status()).as(result.toString()).isZero();
  }

  /** At this rate, the query is still in the sketch's buffer 20 ms after it was written. */
  @Test
  void theMenuReadsTheModuleTypeOnASlowerLine() throws Exception {
    Path hex = Uno.compile(folder, Uno.MENU, Connection.SERIAL.define, "-DBAUD=9600");

    Result result =
        run(Connection.SERIAL.exec(hex, "--strict", "--baud", "9600", "--script", MENU_SCRIPT));

    assertThat(result.status()).as(result.toString()).isZero();
  }

  /** arduino-builder empties the folder that it builds in whenever its options change. */
  @Test
  void compilingTouchesOnlyItsOwnProductsAndAFailureLeavesNoOldProgram() throws Exception {
    Path notes = Files.writeString(folder.resolve("notes.txt"), "mine");
    Path source = Files.createDirectory(folder.resolve("blink")).resolve("blink.ino");
    Files.writeString(source, "void setup() { delay(PAUSE); }\nvoid loop() {}\n");
    Path hex = folder.resolve("blink.ino.hex");

    assertThat(compileBlinkHere("-DPAUSE=1")).isZero();
    String first = Files.readString(hex);
    assertThat(compileBlinkHere("-DPAUSE=2000")).isZero();
    assertThat(hex).content().isNotEqualTo(first);
    assertThat(compileBlinkHere("-DPAUSE=undeclared")).isNotZero();

    assertThat(hex).doesNotExist();
    assertThat(notes).hasContent("mine");
    assertThat(source).isNotEmptyFile();
  }

  private int compileBlinkHere(String define) throws Exception {
    String script = Uno.EXAMPLE.resolve("compile.sh").toString();
    try (Child compiler = Child.start(folder, List.of(script, "blink/blink.ino", ".", define))) {
      return compiler.status();
    }
  }

  private Result compileDimmerAtHome(String... flags) throws Exception {
    String script = Uno.EXAMPLE.resolve("compile.sh").toString();
    List<String> command = new ArrayList<>(List.of(script, sketch("dimmer").toString(), "out"));
    command.addAll(List.of(flags));
    Map<String, String> home = Map.of("HOME", folder.toString(), "ARDUINO_DIRECTORIES_USER", "");
    return resultOf(Child.start(folder, home, command));
  }

  /** It has the start-up code of a sketch for that chip, and is much quicker to compile. */
  private Path emptyProgramFor(String chip) throws Exception {
    Files.writeString(folder.resolve("empty.c"), "int main(void) { for (;;); }\n");
    String build = "avr-gcc -mmcu=" + chip + " empty.c && avr-objcopy -O ihex a.out empty.hex";
    Result result = resultOf(Child.start(folder, List.of("sh", "-c", build)));
    assertThat(result.status()).as(result.toString()).isZero();
    return folder.resolve("empty.hex");
  }

  private Result runSteps(String steps, Path hex) throws Exception {
    Files.writeString(folder.resolve("steps.scn"), steps);
    return run(Connection.WIRE.exec(hex, "--script", "steps.scn"));
  }

  /** Users have copies of this one, which is as release 1.1.0 had it. */
  private Result runReleasedUno(String script, Path hex) throws Exception {
    Path released = Path.of("src/test/resources/released-uno/uno.js").toAbsolutePath();
    List<String> words = new ArrayList<>(Connection.WIRE.exec(hex, "--strict", "--script", script));
    words.set(words.indexOf("node") + 1, released.toString());
    Map<String, String> modules =
        Map.of("NODE_PATH", Uno.EXAMPLE.resolve("node_modules").toString());
    return resultOf(Child.start(folder, modules, Lkemu.command(words.toArray(String[]::new))));
  }

  private static Path sketch(String name) {
    return Path.of("src/test/resources/sketches", name, name + ".ino").toAbsolutePath();
  }

  private Result runFor(String seconds, List<String> exec) throws Exception {
    List<String> words = new ArrayList<>(exec);
    words.addAll(List.of("--seconds", seconds));
    return run(words);
  }

  private Result run(List<String> arguments) throws Exception {
    return resultOf(Lkemu.start(folder, arguments.toArray(String[]::new)));
  }

  private static Result resultOf(Child child) throws InterruptedException {
    try (child) {
      return new Result(child.status(), child.out(), child.err());
    }
  }
}
