package dev.lkemu.conformance.hosts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lkemu.conformance.support.Child;
import dev.lkemu.conformance.support.Needs;
import dev.lkemu.conformance.support.Served;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Debian's lcd4linux, on a PTY under the real clock. */
@Execution(ExecutionMode.SAME_THREAD) // It locks a port by its name, and PTYs' names are reused.
class Lcd4linuxIT {
  @TempDir Path folder;
  private String program;

  @BeforeEach
  void needsLcd4linux() {
    program = Needs.program("lcd4linux", "lcd4linux");
  }

  /**
   * It gives the display eleven sleeps of 1 ms to answer, which a busy machine can take from any
   * process. So strace stretches them here, and ServeIT shows that a first answer is not cold.
   */
  @Test
  void detectsTheModel() throws Exception {
    String[] slowSleeper = {
      Needs.program("strace", "strace"),
      "-D",
      "-o/dev/null",
      "-etrace=clock_nanosleep",
      "-einject=clock_nanosleep:delay_exit=500000"
    };
    try (Served display = Served.start(folder, "--pty");
        Child host = start(display, "", slowSleeper)) {
      display.run("expect text \"Hi you\" within 30s");
      assertThat(stop(host)).contains("display reports model 'LK204-25' (type 0x09)");
    }
  }

  @Test
  void leavesStrayCharactersOnAnLcd0821WhoseFirmwareWantsAGpoNumber() throws Exception {
    try (Served display = Served.start(folder, "--pty", "--model", "lcd0821");
        Child host = start(display, "Model 'LCD0821'")) {
      // The bare FE 56 swallows the FE of FE 47 01 02, and the rest of that is printed.
      display.run("expect row 1 \"G₁₂Hi yo\" within 20s");
      assertThat(display.state().get("diagnostics").toString()).contains("--quirk legacy");
      stop(host);
    }
  }

  /**
   * Its own table gives the LK models eight outputs, and the VK models one. Their manuals say six.
   */
  @ParameterizedTest
  @CsvSource({
    "lcd0821,  2, Hi you,",
    "lk204-25, 2, Hi you,    got number 7",
    "vk202-25, 1, G₁₂Hi you, took the next command's FE"
  })
  void runsOnTheLegacyFirmware(String model, int row, String text, String mistake)
      throws Exception {
    try (Served display = Served.start(folder, "--pty", "--model", model, "--quirk", "legacy");
        Child host = start(display, "Model '" + model.toUpperCase(Locale.ROOT) + "'")) {
      display.run("expect row %d \"%s\" within 20s".formatted(row, text));
      assertThat(display.notesOnTheHost()).isEmpty();
      assertThat((List<?>) display.state().get("diagnostics"))
          .hasSize(mistake == null ? 0 : 1)
          .allMatch(diagnostic -> diagnostic.toString().contains(mistake));
      stop(host);
    }
  }

  /** Lets it remove its lock file and flush its output, which is returned. */
  private static String stop(Child host) throws InterruptedException {
    host.process().destroy();
    host.status();
    return host.out() + host.err();
  }

  private Child start(Served display, String model, String... runner) throws IOException {
    Path configuration = folder.resolve("lcd4linux.conf");
    Files.writeString(
        configuration,
        """
        Display Emulated {
          Driver 'MatrixOrbital'
          %s
          Port '%s'
          Speed 19200
        }
        Widget Greeting {
          class 'Text'
          expression 'Hi you'
          width 6
        }
        Layout Only {
          Row2 {
            Col1 'Greeting'
          }
        }
        Display 'Emulated'
        Layout 'Only'
        """
            .formatted(model, display.pty()));
    Files.setPosixFilePermissions(configuration, PosixFilePermissions.fromString("rw-------"));
    String noBus = "unix:path=" + folder.resolve("no-bus");
    List<String> command = new ArrayList<>(List.of(runner));
    command.addAll(List.of(program, "-F", "-q", "-vv", "-f", configuration.toString()));
    return Child.start(
        folder,
        Map.of("DBUS_SYSTEM_BUS_ADDRESS", noBus, "DBUS_SESSION_BUS_ADDRESS", noBus),
        command);
  }
}
