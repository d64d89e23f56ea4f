package dev.lkemu.conformance.ports;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lkemu.conformance.support.Child;
import dev.lkemu.conformance.support.Lkemu;
import dev.lkemu.conformance.support.Served;
import java.io.IOException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** SIGKILL in a stream of saves loses nothing that the host saw confirmed. */
class KilledWhileSavingIT {
  private static final int KILLS = 6;
  private static final int SAVES = 200;

  @TempDir Path folder;

  /** The saved brightness counts up, and a query after each save confirms it. */
  @Test
  void theImageAlwaysOpensWithEverythingConfirmed() throws Exception {
    Random random = new Random(2026);
    int confirmed = 0;
    for (int kill = 0; kill <= KILLS; kill++) {
      String clock = kill % 2 == 0 ? "virtual" : "real";
      try (Served display = Served.start(folder, "--tcp", "0", "--eeprom", "e", "--clock", clock);
          Socket host = display.connect()) {
        assertThat((Integer) display.state().get("brightness")).isGreaterThanOrEqualTo(confirmed);
        display.run("send FE 98 00");
        confirmed = 1 + random.nextInt(40);
        saveAndConfirm(host, confirmed);
        display.child().process().destroyForcibly();
      }
    }
  }

  @Test
  void anotherProcessCannotUseTheFileMeanwhile() throws Exception {
    try (Served first = Served.start(folder, "--eeprom", "e");
        Child second = Lkemu.start(folder, "run", "--eeprom", "e", "--send", "FE 98 01")) {
      assertThat(second.status()).isEqualTo(2);
      assertThat(second.err()).contains("e: it is in use by another lkemu");
      assertThat(first.stop()).isZero();
    }
  }

  /** Leaves many more saves on their way, so that the kill falls among them. */
  private static void saveAndConfirm(Socket host, int confirmations) throws IOException {
    for (int level = 1; level <= SAVES; level++) {
      ByteBuffer save = ByteBuffer.allocate(5).putShort((short) 0xFE98).put((byte) level);
      host.getOutputStream().write(save.putShort((short) 0xFE37).array());
      if (level <= confirmations) {
        assertThat(host.getInputStream().read()).isEqualTo(0x09);
      }
    }
  }
}
