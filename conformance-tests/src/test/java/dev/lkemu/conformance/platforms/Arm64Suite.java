package dev.lkemu.conformance.platforms;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lkemu.conformance.support.Lkemu;
import dev.lkemu.conformance.support.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** For {@code -Parm64}. The machine boots once, and runs the jobs of {@code arm64/init}. */
class Arm64Suite {
  private static final Path MACHINE = Path.of("target/arm64").toAbsolutePath();

  private static String console;

  @BeforeAll
  static void boot() throws Exception {
    Needs.program("qemu-system-aarch64", "qemu-system-arm");
    Needs.program("cpio", "cpio");
    Files.createDirectories(MACHINE);
    if (!Files.exists(MACHINE.resolve("system.cpio"))) {
      Needs.program("apt-get", "apt");
      script("download.sh");
      script("unpack.sh");
    }
    console = script("boot.sh").replace("\r", "");
    Files.writeString(MACHINE.resolve("console.log"), console);
  }

  @Test
  void theMachineIsArm64() {
    assertThat(job("machine").outputAfter(0)).contains("Linux", "aarch64");
  }

  @Test
  void theScenariosPass() {
    assertThat(job("scenarios").outputAfter(0)).containsPattern("[1-9][0-9]* passed, 0 failed");
  }

  @Test
  void pyserialUsesEveryPortAndLcddShowsItsMenu() {
    assertThat(job("ports").outputAfter(0))
        .contains("PTY works", "TCP works", "RFC 2217 works", "PNG works", "LCDd works");
  }

  @Test
  void i2cToolsFindTheDisplayAndDriveIt() {
    assertThat(job("i2c-node").outputAfter(0))
        .containsPattern("i2c-1\\s+i2c\\s+lkemu")
        .contains("20: -- -- -- -- -- -- -- -- 28 -- --", "type 0x09", "│I2C ");
  }

  @Test
  void aSerialNodeWorksAndTheWrongParityFailsAStrictRun() {
    assertThat(job("serial-node").outputAfter(1))
        .contains("('/dev/ttyUSB0', 'lkemu')", "type: 09 CTS: True", "host done")
        .contains("│Serial node", "warning: framing");
  }

  private static Emulated job(String name) {
    Matcher job =
        Pattern.compile("(?s)=== begin " + name + "\n(.*?)\n=== status ([0-9]+)").matcher(console);
    assertThat(job.find()).as(console).isTrue();
    return new Emulated(Integer.parseInt(job.group(2)), job.group(1));
  }

  private static String script(String name) throws IOException, InterruptedException {
    String script = Emulated.RESOURCES.resolve("arm64").resolve(name).toString();
    return Emulated.run(MACHINE, Map.of(), List.of("sh", script, Lkemu.ROOT.toString()))
        .outputAfter(0);
  }
}
