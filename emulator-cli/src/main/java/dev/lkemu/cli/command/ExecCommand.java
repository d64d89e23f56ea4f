package dev.lkemu.cli.command;

import dev.lkemu.Bus;
import dev.lkemu.Device;
import dev.lkemu.cli.console.Console;
import dev.lkemu.cli.console.Exit;
import dev.lkemu.cli.console.Signals;
import dev.lkemu.cli.fixture.Fixture;
import dev.lkemu.cli.host.HostCommand;
import dev.lkemu.cli.host.HostProcess;
import dev.lkemu.cli.options.DistinctFiles;
import dev.lkemu.cli.options.ResultOptions;
import dev.lkemu.cli.report.JunitXml;
import dev.lkemu.cli.report.Outcome;
import dev.lkemu.cli.serving.RunEnd;
import dev.lkemu.cli.serving.ServeOptions;
import dev.lkemu.cli.serving.Server;
import dev.lkemu.cli.serving.Supervisor;
import dev.lkemu.inside.Findings;
import dev.lkemu.port.ClockMode;
import dev.lkemu.scenario.steps.Script;
import dev.lkemu.scenario.steps.Words;
import dev.lkemu.text.UserFiles;
import dev.lkemu.transport.DeviceServer;
import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = {
      "Serves a device, runs a host program against it, and prints the screen.",
      "{pty}, {tcp}, {rfc2217}, {bridge} and {http} in the host's arguments are replaced, and are"
          + " also in LKEMU_PTY and so on. The status is the script's if there is one, else the host's."
    },
    footer = {
      "  lkemu exec --strict -- python3 host.py {pty}",
      "  lkemu exec --timeout 30s -o last.png --junit-xml report.xml -- ./my-host {pty}",
      "  lkemu exec --dev /dev/i2c-1 -- python3 menu.py",
      "  lkemu exec --pty lcd --script menu.scn -- LCDd -f -c LCDd.conf"
    })
public final class ExecCommand implements Callable<Integer> {
  /** A century, which still fits a count of nanoseconds. */
  private static final Duration NO_LIMIT = Duration.ofDays(36_500);

  private final Console console;

  @Option(
      names = "--script",
      paramLabel = "FILE",
      description = "Run these steps against the live host, then stop the host.")
  private @Nullable Path script;

  @Option(
      names = "--dev",
      paramLabel = "PATH",
      description =
          "Show the host an I²C adapter at /dev/i2c-N, or a serial port at any other path.")
  private @Nullable Path node;

  @Option(
      names = "--hide-real",
      description =
          "Let --dev stand in for a node that really exists, and keep the host from that.")
  private boolean hideReal;

  @Option(
      names = "--timeout",
      paramLabel = "DURATION",
      description = "Stop the host after this long, such as 30s, and exit with 124.")
  private @Nullable String timeout;

  @Option(names = "--junit-xml", paramLabel = "FILE", description = "Write a report for CI.")
  private @Nullable Path junitXml;

  @Mixin private ResultOptions result = new ResultOptions();
  @Mixin private ServeOptions options = new ServeOptions();

  @Parameters(arity = "1..*", paramLabel = "HOST", description = "The program and its arguments.")
  private List<String> command = new ArrayList<>();

  private volatile boolean stopRequested;
  private volatile boolean gaveUpOnReader;

  /** For the XML: why the run has failed, and its diagnostics and notes. */
  private String complaint = "lkemu was stopped by a signal.";

  private List<String> remarks = List.of();

  public ExecCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    HostCommand hostCommand = new HostCommand(command);
    DistinctFiles files =
        options
            .device
            .files()
            .keep(script, "the script")
            .write(result.file(), "-o")
            .write(junitXml, "--junit-xml");
    Server server = new Server(options, files);
    long start = System.nanoTime();
    int status;
    try {
      status = run(server, hostCommand, start);
    } catch (IOException | RuntimeException | Error e) {
      // Or CI would read the report of an earlier run.
      complaint = Console.messageOf(e);
      if (!gaveUpOnReader) {
        writeXml(Exit.BAD_INPUT, start);
        throw e;
      }
      console.error(complaint);
      status = Exit.BAD_INPUT;
    }
    boolean isWritten = writeXml(status == Exit.DONE ? Exit.DONE : Exit.EXPECTATION_FAILED, start);
    if (stopRequested || gaveUpOnReader) {
      return stopRequested ? Exit.BY_SIGNAL : Exit.TIMED_OUT;
    }
    return status == Exit.DONE && !isWritten ? Exit.BAD_INPUT : status;
  }

  private int run(Server server, HostCommand hostCommand, long start) throws IOException {
    try (server) {
      Duration limit = limit();
      UserFiles.giveUpOnReadersWhen(
          () -> {
            gaveUpOnReader = stopRequested || System.nanoTime() - start > limit.toNanos();
            return gaveUpOnReader;
          });
      Thread main = Thread.currentThread();
      Signals.onStop(
          () -> {
            stopRequested = true;
            main.interrupt();
          });
      if (node != null) {
        server.addNode(node, hideReal);
      } else if (hideReal) {
        throw new IllegalArgumentException("--hide-real is for the path of --dev: add --dev PATH");
      }
      Device device = options.device.newDevice();
      if (script != null) {
        Script.of(script).check();
      }
      if (!options.namesAPort()) {
        chooseDefaultPorts(device);
      }
      if (options.bridge != null && script != null) {
        // The simulator then runs only while the script waits, so every run is the same.
        options.clock = ClockMode.VIRTUAL;
      }
      server.start(device);
      if (node != null) {
        Fixture.lend(server, options, node);
      }
      hostCommand.withVariable("LKEMU_DEV", node == null ? "" : node.toAbsolutePath().toString());
      if (options.bridge != null && script == null) {
        server.live().bridge().release();
      }
      server.ptyStandIn().ifPresent(url -> hostCommand.fillIn("pty", url));
      hostCommand.withPorts(server.ports()).withVariable("LKEMU_HOST", server.host());
      return supervise(server, HostProcess.start(hostCommand, server.hostStarter()), limit);
    } catch (IllegalArgumentException | IllegalStateException | ClosedByInterruptException e) {
      if (stopRequested) {
        return Exit.BY_SIGNAL;
      }
      throw e;
    }
  }

  private Duration limit() {
    try {
      Duration limit = timeout == null ? NO_LIMIT : Words.duration(timeout);
      if (limit.isZero()) {
        throw new IllegalArgumentException(
            "0 leaves the host no time; for no limit, leave the flag out");
      }
      return limit;
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("--timeout: " + e.getMessage(), e);
    }
  }

  private int supervise(Server server, HostProcess host, Duration limit) throws IOException {
    Console reports =
        result.takesStandardOutput()
            ? new Console(console.in(), console.err(), console.err())
            : console;
    Supervisor supervisor;
    RunEnd end;
    try {
      supervisor = new Supervisor(console, reports, server, host);
      end = follow(supervisor, server.live(), limit);
    } catch (IOException | RuntimeException | Error e) {
      // Without a word to the device, which may be what has failed.
      host.stop();
      throw e;
    }
    boolean isWritten = writeResult(server.live(), end);
    server.catchUpWithNode();
    Findings findings = supervisor.findings();
    int verdict = options.strict.closeAfterLog(console, findings);
    remarks = Console.summaryOf(findings);
    if (end.status() != Exit.DONE) {
      complaint = end.report();
      return end.status();
    }
    options
        .strict
        .objection(findings)
        .ifPresent(why -> complaint = server.live().failure(why + "\n").getMessage());
    return verdict == Exit.DONE && !isWritten ? Exit.BAD_INPUT : verdict;
  }

  private RunEnd follow(Supervisor supervisor, DeviceServer live, Duration limit)
      throws IOException {
    try {
      return script == null
          ? supervisor.followHost(node != null, limit)
          : supervisor.followScript(script, limit);
    } catch (InterruptedException | RuntimeException e) {
      // An interrupt has done its work, and must not break off the tidying up.
      Thread.interrupted();
      RunEnd end = new RunEnd(Exit.BY_SIGNAL, complaint, live.peek(Device::state), true);
      supervisor.stopHost();
      if (!stopRequested && e instanceof RuntimeException mistake) {
        writeResult(live, end);
        throw mistake;
      }
      return end;
    }
  }

  /**
   * Returns whether it could. A file that cannot be written must not hide the run's own failure.
   */
  private boolean writeResult(DeviceServer live, RunEnd end) {
    try {
      if (!end.isPrinted() || !result.isPlain()) {
        result.write(console, options.device, end.screen(), live.hosts().replies().unread());
      }
      return true;
    } catch (IOException e) {
      complaint = Console.messageOf(e);
      console.error(complaint);
      return false;
    }
  }

  /** The same goes for this. */
  private boolean writeXml(int status, long start) {
    try {
      if (junitXml != null) {
        String name = script == null ? String.join(" ", command) : script.toString();
        Duration time = Duration.ofNanos(System.nanoTime() - start);
        JunitXml.write(junitXml, List.of(new Outcome(name, status, complaint, remarks, time)));
      }
      return true;
    } catch (IOException e) {
      console.error(Console.messageOf(e));
      return false;
    }
  }

  /** Every port, so that a host may pick one from its environment. */
  private void chooseDefaultPorts(Device device) {
    options.http = 0;
    if (device.bus() == Bus.SERIAL) {
      options.preferPty();
      options.tcp = 0;
      options.rfc2217 = 0;
    }
  }
}
