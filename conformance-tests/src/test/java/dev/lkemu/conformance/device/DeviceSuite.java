package dev.lkemu.conformance.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** What {@code mvn verify -Pdevice} runs. Its name keeps it out of the normal build. */
class DeviceSuite {
  @TestFactory
  Stream<DynamicTest> theModuleFollowsTheManual() throws IOException {
    String target = System.getProperty("lkemu.device", "");
    assertThat(target).as("-Dlkemu.device=TARGET: tcp://HOST:PORT or a serial port").isNotEmpty();
    Report report =
        Report.of(
            target,
            Integer.getInteger("lkemu.baud", 19_200),
            System.getProperty("lkemu.model", "lk204-25"));
    System.out.print(report);
    Files.writeString(Path.of("target", "device-report.txt"), report.toString());
    return report.lines().stream()
        .map(
            line ->
                DynamicTest.dynamicTest(
                    line.check().toString(),
                    () -> {
                      assumeTrue(line.verdict() != Report.Verdict.SKIP, line.reason());
                      assertThat(line.verdict())
                          .withFailMessage(line::toString)
                          .isEqualTo(Report.Verdict.PASS);
                    }));
  }
}
