package dev.lkemu.conformance.platforms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.jr.ob.JSON;
import dev.lkemu.conformance.support.Child;
import dev.lkemu.conformance.support.Lkemu;
import dev.lkemu.conformance.support.Needs;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Java is told that it is on another system, or a call is taken from it. */
class NoPtyIT {
  /** Told of macOS or Windows, a Java for Linux would look for classes that it lacks. */
  private static final String BSD = "-Dos.name=FreeBSD";

  private static final String HOST =
      """
      import os, serial, sys
      assert "LKEMU_PTY" not in os.environ
      with serial.serial_for_url(sys.argv[1], 19200, timeout=30) as port:
          port.write(b"\\xfeXHello\\xfe7")
          assert port.read() == b"\\x09"
      """;

  @TempDir Path folder;

  @Test
  void plainServeOpensTheNetworkPortsAndSaysSo() throws Exception {
    Path ready = folder.resolve("ready.json");
    try (Child serve = startWith(BSD, "serve", "--ready-file", ready.toString())) {
      await()
          .atMost(Duration.ofSeconds(60))
          .until(() -> Files.exists(ready) || !serve.process().isAlive());
      assertThat(ready).as(serve::err).exists();
      Map<String, Object> ports = JSON.std.mapFrom(ready.toFile());

      assertThat(ports).containsOnlyKeys("tcp", "rfc2217", "http");
      assertThat(serve.err())
          .contains("FreeBSD", "rfc2217://127.0.0.1:" + ports.get("rfc2217"))
          .hasLineCount(1);
      try (Socket host = new Socket(InetAddress.getLoopbackAddress(), (int) ports.get("tcp"))) {
        host.setSoTimeout(60_000);
        host.getOutputStream().write(new byte[] {(byte) 0xFE, 0x37});
        assertThat(host.getInputStream().read()).isEqualTo(0x09);
      }
    }
  }

  @Test
  void execGivesPyserialAUrlOn32BitArm() throws Exception {
    try (Child exec = startWith("-Dos.arch=arm", execPyserial())) {
      assertGreetedThroughAUrl(exec, "64-bit Linux");
    }
  }

  @Test
  void execGivesPyserialAUrlWhereAPtysSettingsCannotBeRead() throws Exception {
    Needs.pty();
    String library = folder.resolve("no_termios2.so").toString();
    String source =
        Path.of("src/test/resources/platforms/no_termios2.c").toAbsolutePath().toString();
    List<String> gcc =
        List.of(Needs.program("gcc", "gcc"), "-shared", "-fPIC", "-o", library, source);
    try (Child compiler = Child.start(folder, gcc)) {
      assertThat(compiler.status()).as(compiler::err).isZero();
    }

    Map<String, String> environment = Map.of("LD_PRELOAD", library);
    try (Child exec = Child.start(folder, environment, Lkemu.command(execPyserial()))) {
      assertGreetedThroughAUrl(exec, "cannot read a PTY's settings");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"serve --pty lcd", "exec --tty cooked -- true"})
  void aPtyThatWasAskedForIsRefused(String arguments) throws Exception {
    try (Child lkemu = startWith(BSD, arguments.split(" "))) {
      assertThat(lkemu.status()).isEqualTo(2);
      assertThat(lkemu.err()).contains("64-bit Linux", "--rfc2217").hasLineCount(1);
    }
  }

  private static String[] execPyserial() {
    return new String[] {"exec", "--strict", "--", Needs.pythonWithSerial(), "-c", HOST, "{pty}"};
  }

  private static void assertGreetedThroughAUrl(Child exec, String reason) throws Exception {
    assertThat(exec.status()).as(exec::err).isZero();
    assertThat(exec.out()).contains("│Hello ");
    assertThat(exec.err()).contains(reason, "rfc2217://127.0.0.1:");
  }

  private Child startWith(String property, String... arguments) throws IOException {
    List<String> command = Lkemu.command(arguments);
    command.add(1, property);
    return Child.start(folder, command);
  }
}
