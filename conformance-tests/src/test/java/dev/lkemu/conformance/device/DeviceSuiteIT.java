package dev.lkemu.conformance.device;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lkemu.conformance.support.Needs;
import dev.lkemu.conformance.support.Served;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The device suite against {@code lkemu serve}: it passes a sound module and catches a quirk. */
class DeviceSuiteIT {
  @TempDir Path folder;

  @Test
  void passesOverTcpAndOverAPty() throws IOException {
    Needs.pty();
    try (Served served =
        Served.start(folder, "--tcp", "0", "--pty", "--sensor", "ds18b20:28010203040506:20")) {
      for (String target : List.of(tcp(served), served.pty())) {
        Report report = Report.of(target, 19_200, "lk204-25");

        assertThat(report.with(Report.Verdict.PASS)).as("%s", report).hasSameSizeAs(report.lines());
      }
    }
  }

  @Test
  void failsWhereAQuirkChangesALength() throws IOException {
    try (Served served = Served.start(folder, "--tcp", "0", "--quirk", "gpo-without-number")) {
      assertThat(Report.of(tcp(served), 0, "lk204-25").with(Report.Verdict.FAIL))
          .containsExactly("7.2 FE 56 has parameter length 1", "7.3 FE 57 has parameter length 1");
    }
  }

  private static String tcp(Served served) {
    return "tcp://127.0.0.1:" + served.port("tcp");
  }
}
