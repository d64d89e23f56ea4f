package dev.lkemu.cli.serving;

import dev.lkemu.Bus;
import dev.lkemu.Device;
import dev.lkemu.cli.console.Logging;
import dev.lkemu.cli.http.ApiServer;
import dev.lkemu.cli.http.Verdict;
import dev.lkemu.cli.node.DeviceNode;
import dev.lkemu.cli.options.DistinctFiles;
import dev.lkemu.live.ClockKind;
import dev.lkemu.live.Runner;
import dev.lkemu.text.Printable;
import dev.lkemu.transport.DeviceServer;
import dev.lkemu.transport.pty.NoPtyException;
import dev.lkemu.transport.pty.PtyPort;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** A device behind the ports that the flags ask for. Close it even if it fails to start. */
public final class Server implements Closeable {
  public static final int HIGHEST_PORT = 65_535;

  private final ServeOptions options;
  private final Map<String, Object> ports = new LinkedHashMap<>();
  private final @Nullable ReadyFile readyFile;
  private @Nullable DeviceServer live;
  private @Nullable ApiServer api;
  private @Nullable DeviceNode node;
  private String nodeName = "";
  private @Nullable String whyNoPty;

  /**
   * Make it first of all: until then a script may be reading a dead run's ready file.
   *
   * @param files the command's other files, which no output may replace
   */
  public Server(ServeOptions options, DistinctFiles files) throws IOException {
    files
        .write(options.record, "--record")
        .write(options.readyFile, "--ready-file")
        .write(options.waveform.file(), "--vcd");
    this.options = options;
    this.readyFile = options.readyFile == null ? null : new ReadyFile(options.readyFile);
  }

  /** Adds a device node for a host. Call it before the device is made: it chooses the bus. */
  public void addNode(Path path, boolean hideReal) throws IOException {
    if (options.bridge != null) {
      throw new IllegalArgumentException("give --dev or --bridge: each is the display's host");
    }
    node = new DeviceNode(path, hideReal);
    nodeName = Printable.brief(path.toString());
    options.device.implyBus(node.bus(), "--dev " + nodeName);
  }

  /** Runs the call that starts a host, so that the host sees the node if there is one. */
  public Executor hostStarter() {
    return node == null ? Runnable::run : node;
  }

  /** Has the node, if there is one, say all that it has seen of the host. */
  public void catchUpWithNode() {
    if (node != null) {
      node.catchUp();
    }
  }

  /** Opens everything, and writes the ready file last. */
  public void start(Device device) throws IOException {
    if (node != null && node.bus() == Bus.SERIAL) {
      options.pty = Objects.requireNonNullElse(options.pty, ServeOptions.NO_LINK);
      options.tty = Objects.requireNonNullElse(options.tty, ServeOptions.Tty.COOKED);
    }
    if (options.tty == ServeOptions.Tty.COOKED && options.pty == null) {
      throw new IllegalArgumentException("--tty is for the PTY, which is not open: add --pty");
    }
    // On another thread, but done before any host comes: it would compete with the first query.
    CompletableFuture<Void> logging = CompletableFuture.runAsync(Logging::load);
    live = startDevice(device);
    drawWires(live.runner());
    PtyPort pty = options.pty == null ? null : openPty(options.pty);
    if (node != null) {
      node.connect(live.runner(), pty);
    }
    if (options.tcp != null) {
      ports.put("tcp", live.openTcp(address(options.tcp)));
    }
    if (options.rfc2217 != null) {
      ports.put("rfc2217", live.openRfc2217(address(options.rfc2217)));
    }
    if (options.http != null) {
      Verdict verdict =
          new Verdict(options.strict.allowedDiagnostics(), options.strict.failingNotes());
      api =
          ApiServer.start(
              live, address(options.http), options.clock, options.device.camera(), verdict);
      ports.put("http", api.port());
    }
    SerialWarmUp.run(options.clock, pty != null);
    logging.join();
    if (whyNoPty != null) {
      LoggerFactory.getLogger(Server.class)
          .info(
              "{}. In its place are {}, which pyserial's serial_for_url opens, and TCP port {}.",
              whyNoPty,
              ptyStandIn().orElseThrow(),
              ports.get("tcp"));
    }
    if (readyFile != null) {
      readyFile.write(ports);
    }
  }

  /** Adds a route to the HTTP port, if that is open: see {@link ApiServer#addRoute}. */
  public void addRoute(String path, UnaryOperator<String> answer) {
    if (api != null) {
      api.addRoute(path, answer);
    }
  }

  public DeviceServer live() {
    return Objects.requireNonNull(live);
  }

  /** As in the ready file: a path for the PTY, and a number for each of the others. */
  public Map<String, Object> ports() {
    return Collections.unmodifiableMap(ports);
  }

  /** The address at which a program on this machine reaches the ports. */
  public String host() throws IOException {
    InetAddress bound = address(0).getAddress();
    if (bound.isAnyLocalAddress()) {
      return bound instanceof Inet6Address ? "::1" : "127.0.0.1";
    }
    return options.bind.replaceAll("[\\[\\]]", "");
  }

  /** The URL of the RFC 2217 port, if that was opened for want of a PTY. */
  public Optional<String> ptyStandIn() throws IOException {
    return whyNoPty == null
        ? Optional.empty()
        : Optional.of("rfc2217://" + bracketed(host()) + ":" + ports.get("rfc2217"));
  }

  /** Each port as a person would type it, by its name. */
  public Map<String, String> addresses() {
    String host = bracketed(options.bind);
    Map<String, String> addresses = new LinkedHashMap<>();
    ports.forEach(
        (name, port) -> {
          switch (name) {
            case "pty" -> addresses.put(name, port.toString());
            case "http" -> addresses.put("panel", "http://" + host + ":" + port + "/");
            default -> addresses.put(name, host + ":" + port);
          }
        });
    return addresses;
  }

  /** What to check when a host has not found the device, given the ports that are open. */
  String wayToTheDevice() {
    if (live().hasBridge()) {
      return "Check that the simulator connects, that time passes, and that its program uses the bus, the address and the pins that the display is on."
          + (live().peek(Device::bus) == Bus.I2C
              ? " The display is on I²C: for a sketch that writes to Serial, leave out --bus i2c."
              : "");
    } else if (node != null) {
      return "Check that the host opens "
          + nodeName
          + ", and that it does not hide a failure to. If it opens another path, give that one to --dev.";
    } else if (live().peek(Device::bus) == Bus.I2C) {
      return "The display is on I²C, and the host has no way to that bus. Give it one with --dev /dev/i2c-1, or with --bridge for a simulator.";
    }
    List<String> open =
        Stream.of("pty", "tcp", "rfc2217")
            .filter(ports::containsKey)
            .map(name -> "{" + name + "}")
            .toList();
    return (open.isEmpty()
            ? "No serial port is open: add --pty, --tcp or --rfc2217."
            : "Check that the host opens the port that it is given as "
                + String.join(" or ", open)
                + " in its arguments, and that it does not hide a failure to.")
        + " If it has a path built in, name that with --dev, as in --dev /dev/ttyUSB0.";
  }

  @Override
  public void close() throws IOException {
    try {
      if (api != null) {
        api.close();
      }
      if (readyFile != null) {
        readyFile.remove();
      }
      if (node != null) {
        node.close();
      }
    } finally {
      if (live != null) {
        live.close();
      }
    }
  }

  /** An IPv6 address, as it is written before a port. */
  private static String bracketed(String host) {
    return host.matches("[^\\[]*:.*") ? "[" + host + "]" : host;
  }

  private @Nullable PtyPort openPty(String link) throws IOException {
    try {
      Path path = link.isEmpty() ? null : Path.of(link).toAbsolutePath();
      PtyPort pty = live().openPty(path, options.tty == ServeOptions.Tty.COOKED);
      ports.put("pty", pty.path().toString());
      return pty;
    } catch (NoPtyException e) {
      if (!options.ptyIsOptional || node != null) {
        throw e;
      }
      whyNoPty = e.finding();
      options.tcp = 0;
      options.rfc2217 = 0;
      return null;
    }
  }

  private void drawWires(Runner runner) throws IOException {
    Path file = options.waveform.file();
    if (file != null) {
      runner.run(
          engine -> {
            try {
              engine.storage().drawWires(file);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    }
  }

  private DeviceServer startDevice(Device device) throws IOException {
    ClockKind clockKind = ClockKind.valueOf(options.clock.name());
    Path eeprom = options.device.eepromFile().orElse(null);
    if (options.bridge == null) {
      return DeviceServer.start(device, clockKind, eeprom, options.record);
    }
    DeviceServer bridged =
        DeviceServer.startBridged(
            device, clockKind, eeprom, options.record, address(options.bridge));
    ports.put("bridge", bridged.bridge().port());
    return bridged;
  }

  private InetSocketAddress address(int port) throws IOException {
    if (port < 0 || port > HIGHEST_PORT) {
      throw new IllegalArgumentException("a port is from 0 to " + HIGHEST_PORT + ", not " + port);
    }
    InetSocketAddress address = new InetSocketAddress(options.bind, port);
    if (address.isUnresolved()) {
      throw new IOException("--bind " + options.bind + " is not an address or a known host");
    }
    return address;
  }
}
