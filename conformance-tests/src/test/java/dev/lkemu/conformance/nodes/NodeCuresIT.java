package dev.lkemu.conformance.nodes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lkemu.conformance.nodes.PlainUser.Run;
import dev.lkemu.conformance.support.Needs;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The cures for mistakes that only a device node shows. */
class NodeCuresIT {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "19200, stty -F PORT raw -echo, 19200 raw -echo",
    "19200 raw -echo cs7 parenb, 8 data bits and no parity, 19200 raw -echo cs8 -parenb"
  })
  void thePortsSettingsAreMended(String wrong, String cure, String right) throws Exception {
    PlainUser user = new PlainUser(folder);
    String host = "stty -F tty $0 && echo Hello >tty";

    assertThat(user.exec("--dev tty", "sh", "-c", host, wrong).err()).contains(cure);

    assertThat(user.exec("--dev tty --strict", "sh", "-c", host, right).succeeded().out())
        .contains("Hello");
  }

  @Test
  void aScanDoesNotHideAWriteToTheWrongAddress() throws Exception {
    String host =
        """
        import contextlib, smbus2
        bus = smbus2.SMBus("i2c-1")
        for address in range(3, 0x78):
            with contextlib.suppress(OSError):
                bus.read_byte(address)
        with contextlib.suppress(OSError):
            bus.write_byte(0x2E, 0x41)
        """;

    Run run =
        new PlainUser(folder).exec("--dev i2c-1 --strict", Needs.pythonWith("smbus2"), "-c", host);

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("no-input", "use --i2c-address 2E").doesNotContain("--allow");
  }

  @Test
  void aHostThatOnlyProbesMayBeAllowedNoInput() throws Exception {
    PlainUser user = new PlainUser(folder);
    String[] host = {
      Needs.pythonWith("smbus2"), "-c", "import smbus2; smbus2.SMBus('i2c-1').write_quick(0x28)"
    };

    Run mistaken = user.exec("--dev i2c-1 --strict", host);
    assertThat(mistaken.status()).isEqualTo(1);
    assertThat(mistaken.err()).contains("--allow no-input");

    user.exec("--dev i2c-1 --strict --allow no-input", host).succeeded();
  }
}
