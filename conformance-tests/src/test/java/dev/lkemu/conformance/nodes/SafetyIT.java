package dev.lkemu.conformance.nodes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lkemu.conformance.nodes.PlainUser.Run;
import dev.lkemu.conformance.support.Needs;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code --dev} refuses. Plain files in a temporary folder stand for real hardware. */
class SafetyIT {
  @TempDir Path folder;
  private PlainUser user;

  @BeforeEach
  void prepare() throws Exception {
    user = new PlainUser(folder);
  }

  @Test
  void noHostStartsWhereTheNodeExists() throws Exception {
    user.write("ttyUSB0", "untouched");

    Run run = user.exec("--dev ttyUSB0", "sh", "-c", "echo touched >ttyUSB0");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("ttyUSB0 really exists", "--hide-real").hasLineCount(1);
    assertThat(folder.resolve("ttyUSB0")).hasContent("untouched");
  }

  @Test
  void aHiddenFileIsOutOfReachByEveryName() throws Exception {
    user.write("ttyS0", "untouched");
    Files.createLink(folder.resolve("twin"), folder.resolve("ttyS0"));
    Files.createSymbolicLink(folder.resolve("link"), Path.of("ttyS0"));
    String host = "test -c ttyS0 && printf He >ttyS0 && printf llo >link && ! (printf x >twin)";

    Run run = user.exec("--dev ttyS0 --hide-real --tty raw --strict", "sh", "-c", host);

    assertThat(run.succeeded().out()).contains("Hello");
    assertThat(run.err()).contains("was refused a real device: twin leads to", "/ttyS0.");
    assertThat(folder.resolve("ttyS0")).hasContent("untouched");
  }

  @Test
  void aHiddenLinkNamesTheBusAndItsTargetIsGuarded() throws Exception {
    user.write("hardware", "untouched");
    Files.createSymbolicLink(folder.resolve("i2c-1"), Path.of("hardware"));
    String host =
        """
        import smbus2
        smbus2.SMBus("i2c-1").write_byte(0x28, ord("!"))
        try:
            open("hardware", "w")
        except PermissionError:
            print("refused")
        """;

    Run run = user.exec("--dev i2c-1 --hide-real", Needs.pythonWith("smbus2"), "-c", host);

    assertThat(run.succeeded().out()).contains("refused", "│!");
    assertThat(folder.resolve("hardware")).hasContent("untouched");
  }

  @ParameterizedTest
  @CsvSource({
    "--hide-real, add --dev",
    "--hide-real --dev tmp, is a folder",
    "--hide-real --dev dangling/tty, leads nowhere"
  })
  void onlyAFileCanBeHidden(String flags, String reason) throws Exception {
    Files.createSymbolicLink(folder.resolve("dangling"), Path.of("nothing"));

    Run run = user.exec(flags, "true");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(reason).hasLineCount(1);
  }

  @Test
  void noSpellingReachesANodeThatAppearsLater() throws Exception {
    PlainUser.openToAll(Files.createDirectory(folder.resolve("dev")));

    Run run = user.exec("--dev dev/i2c-7", user.compile("spellings")).succeeded();

    assertThat(run.err()).contains("It is not dumpable", "was refused a real device");
    assertThat(folder.resolve("dev/i2c-7")).hasContent("untouched");
  }

  @Test
  void aSecondListenerIsRefusedByName() throws Exception {
    Run run = user.exec("--dev outer", user.lkemu("--dev inner", "true").toArray(String[]::new));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("--dev inner", "already has a seccomp listener", "--pty");
  }

  @Test
  void noChildIsLeftWithAFilterThatNobodyAnswers() throws Exception {
    user.exec("--dev i2c-1", "sh", "-c", "sleep 100 & echo $! >child").succeeded();

    long child = Long.parseLong(Files.readString(folder.resolve("child")).strip());
    assertThat(ProcessHandle.of(child)).isEmpty();
  }
}
