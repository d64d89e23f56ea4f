package dev.lkemu.cli.command;

import dev.lkemu.Bus;
import dev.lkemu.Device;
import dev.lkemu.cli.console.Console;
import dev.lkemu.cli.console.Exit;
import dev.lkemu.cli.console.Signals;
import dev.lkemu.cli.host.HostCommand;
import dev.lkemu.cli.host.HostProcess;
import dev.lkemu.cli.serving.ServeOptions;
import dev.lkemu.cli.serving.Server;
import dev.lkemu.cli.serving.Supervisor;
import dev.lkemu.port.ClockMode;
import dev.lkemu.scenario.steps.Script;
import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.Path;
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
      "  lkemu exec --dev /dev/i2c-1 -- python3 menu.py",
      "  lkemu exec --pty lcd --script menu.scn -- LCDd -f -c LCDd.conf"
    })
public final class ExecCommand implements Callable<Integer> {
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

  @Mixin private ServeOptions options = new ServeOptions();

  @Parameters(arity = "1..*", paramLabel = "HOST", description = "The program and its arguments.")
  private List<String> command = new ArrayList<>();

  private volatile boolean stopRequested;

  public ExecCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    HostCommand hostCommand = new HostCommand(command);
    try (Server server = new Server(options, script)) {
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
      if (options.bridge != null && script == null) {
        server.live().bridge().release();
      }
      server.ptyStandIn().ifPresent(url -> hostCommand.fillIn("pty", url));
      hostCommand.withPorts(server.ports()).withVariable("LKEMU_HOST", server.host());
      return supervise(server, HostProcess.start(hostCommand, server.hostStarter()));
    } catch (IllegalArgumentException | IllegalStateException | ClosedByInterruptException e) {
      if (stopRequested) {
        return Exit.BY_SIGNAL;
      }
      throw e;
    }
  }

  private int supervise(Server server, HostProcess host) throws IOException {
    Supervisor supervisor = new Supervisor(console, server, host);
    int status;
    try {
      status =
          script == null ? supervisor.followHost(node != null) : supervisor.followScript(script);
    } catch (InterruptedException | RuntimeException e) {
      // An interrupt has done its work, and must not break off the tidying up.
      Thread.interrupted();
      supervisor.stopHost();
      if (!stopRequested && e instanceof RuntimeException mistake) {
        throw mistake;
      }
      status = Exit.BY_SIGNAL;
    }
    server.catchUpWithNode();
    int verdict = options.strict.closeAfterLog(console, supervisor.findings());
    return status == Exit.DONE ? verdict : status;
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
