package dev.lkemu.conformance.hosts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lkemu.conformance.support.Child;
import dev.lkemu.conformance.support.Lkemu;
import dev.lkemu.conformance.support.Needs;
import dev.lkemu.conformance.support.Served;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Debian's LCDd, on a PTY under the real clock. */
class LcdprocIT {
  @TempDir Path folder;

  @BeforeEach
  void needsLcdproc() {
    Needs.program("LCDd", "lcdproc");
  }

  @Test
  void showsAClientsScreenDeliversItsKeyAndReplaysFromARecording() throws Exception {
    try (Served display = Served.start(folder, "--pty", "--record", "lcdd.scn");
        Lcdproc lcdd =
            Lcdproc.start(
                folder, "MtxOrb", display.pty(), "Size=20x4", "Type=lkd", "KeyMap_C=Up")) {
      lcdd.say("client_add_key Up", "output 5", "widget_add s b hbar", "widget_set s b 1 2 35");
      lcdd.show(1, "Hello LCDproc");
      display.run(
          "expect row 1 \"Hello LCDproc\" within 20s",
          "expect row 2 \"███████\" within 20s",
          "expect state gpo [true,false,true,false,false,false] within 20s",
          "press C");
      assertThat(lcdd.nextKey()).isEqualTo("key Up");
      display.run("expect no diagnostics");
      assertThat(display.stop()).isZero();
    }

    String recording = Files.readString(folder.resolve("lcdd.scn"));
    assertThat(recording).contains("hold C", "expect reply 43");
    // A recording may check the screen in the middle of a word, so only one letter is certain.
    Files.writeString(
        folder.resolve("changed.scn"), recording.replaceFirst("(?m)^(queue .*\")H", "$1J"));
    try (Child replay = Lkemu.start(folder, "test", "lcdd.scn", "changed.scn")) {
      assertThat(replay.status()).isEqualTo(1);
      assertThat(replay.out())
          .contains("PASS lcdd.scn", "FAIL changed.scn", "expected: \"H", "actual:   \"J");
    }
  }

  @ParameterizedTest(name = "{0} with {1} Type={2}")
  @CsvSource({
    "lk202-25,     MtxOrb,    lkd, 20x2, 19200,",
    "vk202-25,     MtxOrb,    vkd, 20x2, 19200,",
    "lcd0821,      MtxOrb,    lcd, 8x2,  19200, legacy",
    "vk202-25,     MtxOrb,    vkd, 20x2, 19200, legacy",
    "lk204-25,     MtxOrb,    lkd, 20x4, 19200, legacy",
    "nec-vfd-20x2, serialVFD, 1,   20x2, 9600,"
  })
  void drawsOnEachModel(
      String model, String driver, String type, String size, int speed, String quirk)
      throws Exception {
    String[] flags =
        quirk == null
            ? new String[] {"--pty", "--model", model}
            : new String[] {"--pty", "--model", model, "--quirk", quirk};
    try (Served display = Served.start(folder, flags);
        Lcdproc lcdd =
            Lcdproc.start(
                folder, driver, display.pty(), "Size=" + size, "Type=" + type, "Speed=" + speed)) {
      lcdd.show(1, "Top row");
      lcdd.show(2, "Next one");
      display.run("expect row 1 \"Top row\" within 20s", "expect row 2 \"Next one\" within 20s");
      display.run("expect no diagnostics");
      assertThat(display.notesOnTheHost()).isEmpty();
    }
  }

  @Test
  void dimsALegacyModuleWithNoNote() throws Exception {
    try (Served display = Served.start(folder, "--pty", "--quirk", "legacy");
        Lcdproc lcdd =
            Lcdproc.start(folder, "MtxOrb", display.pty(), "Type=lkd", "Brightness=400")) {
      lcdd.say("screen_set s -backlight on");
      lcdd.show(1, "dimmed");
      display.run(
          "expect row 1 \"dimmed\" within 20s",
          "expect state brightness 102 within 20s",
          "expect state notes []");
    }
  }

  /** Its driver has no horizontal pieces for this display, and ends a bar with a rising one. */
  @Test
  void drawsBarsWithTheNecVfdsOwnCharacters() throws Exception {
    try (Served display = Served.start(folder, "--pty", "--model", "nec-vfd-20x2");
        Lcdproc lcdd =
            Lcdproc.start(
                folder, "serialVFD", display.pty(), "Size=20x2", "Type=0", "Speed=9600")) {
      lcdd.say("widget_add s across hbar", "widget_set s across 1 1 13");
      for (int column = 1; column <= 7; column++) {
        lcdd.say(
            "widget_add s up" + column + " vbar",
            "widget_set s up%1$d %1$d 2 %1$d".formatted(column));
      }
      display.run("expect row 1 \"██▅\" within 20s", "expect row 2 \"_▂▃▄▅▆█\" within 20s");
    }
  }
}
