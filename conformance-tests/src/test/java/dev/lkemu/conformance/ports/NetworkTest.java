package dev.lkemu.conformance.ports;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lkemu.Device;
import dev.lkemu.Model;
import dev.lkemu.port.ClockMode;
import dev.lkemu.port.LiveDevice;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** TCP and RFC 2217 clients, under both clocks. */
@ParameterizedClass
@EnumSource(ClockMode.class)
class NetworkTest {
  private static final InetSocketAddress ANY_PORT =
      new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

  @Parameter ClockMode clock;
  private LiveDevice live;
  private int tcp;

  @BeforeEach
  void open() throws IOException {
    live = LiveDevice.of(Device.of(Model.LK204_25)).clock(clock).start();
    tcp = live.openTcp(ANY_PORT);
  }

  @AfterEach
  void close() throws IOException {
    live.close();
  }

  @Test
  void aSecondClientOfEitherKindIsTurnedAway() throws IOException {
    int rfc2217 = live.openRfc2217(ANY_PORT);
    try (Socket first = connect(tcp)) {
      assertThat(ask(first, "\u00FE7")).isEqualTo(0x09);
      try (Socket second = connect(tcp);
          Socket third = connect(rfc2217)) {
        assertThat(second.getInputStream().read()).isEqualTo(-1);
        assertThat(third.getInputStream().read()).isEqualTo(-1);
      }
      assertThat(ask(first, "\u00FE6")).isEqualTo(0x73);
    }
  }

  @Test
  void aClientThatClosesAndAtOnceReconnectsIsAlwaysServed() throws IOException {
    for (int i = 0; i < 200; i++) {
      try (Socket host = connect(tcp)) {
        assertThat(ask(host, "\u00FE7")).isEqualTo(0x09);
      }
    }
  }

  @Test
  void soIsOneWhoseLastBytesAreStillOnTheirWay() throws IOException {
    live.run("send FE 39 08");
    try (Socket host = connect(tcp)) {
      send(host, "\u00FEH".repeat(2000) + "\u00FEXfirst");
    }
    try (Socket host = connect(tcp)) {
      assertThat(ask(host, " second\u00FE7")).isEqualTo(0x09);
    }
    assertThat(live.state().screen().row(1)).isEqualTo("first second");
  }

  @Test
  void aClientThatHasShutItsSendingSideStillGetsItsReplies() throws IOException {
    try (Socket host = connect(tcp)) {
      send(host, "\u00FE7\u00FE6");
      host.shutdownOutput();

      assertThat(host.getInputStream().readAllBytes()).containsExactly(0x09, 0x73);
    }
  }

  @Test
  void theNextHostFinishesACommandThatTheLastOneLeft() throws IOException {
    live.run("press A");
    try (Socket vanishing = connect(tcp)) {
      vanishing.setSoLinger(true, 0);
      assertThat(ask(vanishing, "\u00FE6\u00FE")).isEqualTo(0x73);
    }
    try (Socket host = connect(tcp)) {
      assertThat(ask(host, "7")).isEqualTo(0x09);
    }
  }

  @Test
  void aPressIsTimedByTheDeviceAndNotByTheThreadThatWaits() throws IOException {
    try (Socket host = connect(tcp)) {
      // The debounce time is 8 x 6.554 = 52.432 ms.
      live.run("press A for 52431us\npress B for 52432us");

      assertThat(host.getInputStream().read()).isEqualTo('B');
    }
  }

  private static int ask(Socket host, String query) throws IOException {
    send(host, query);
    return host.getInputStream().read();
  }

  private static void send(Socket host, String bytes) throws IOException {
    host.getOutputStream().write(bytes.getBytes(ISO_8859_1));
  }

  private static Socket connect(int port) throws IOException {
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), port);
    socket.setSoTimeout(30_000);
    return socket;
  }
}
