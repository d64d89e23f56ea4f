package dev.lkemu.cli.command;

import dev.lkemu.Bus;
import dev.lkemu.Device;
import dev.lkemu.cli.console.Console;
import dev.lkemu.cli.console.HeldLog;
import dev.lkemu.cli.console.Logging;
import dev.lkemu.cli.console.Signals;
import dev.lkemu.cli.serving.ServeOptions;
import dev.lkemu.cli.serving.Server;
import dev.lkemu.cli.terminal.TerminalView;
import dev.lkemu.inside.Inside;
import dev.lkemu.render.TextView;
import dev.lkemu.scenario.steps.Ending;
import dev.lkemu.text.Printable;
import dev.lkemu.text.UserFiles;
import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    description = {
      "Runs a device on ports until it is stopped.",
      "With no port flag it opens a PTY and the panel; with any, only those named."
    },
    footer = {
      "  lkemu serve --pty lcd",
      "  lkemu serve --model lk202-25 --rfc2217 4002 --http 4003 --eeprom lcd.eeprom"
    })
public final class ServeCommand implements Callable<Integer> {
  private final Console console;
  private final CountDownLatch stopRequested = new CountDownLatch(1);

  @Mixin private ServeOptions options = new ServeOptions();

  public ServeCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Signals.onStop(stopRequested::countDown);
    UserFiles.giveUpOnReadersWhen(() -> stopRequested.getCount() == 0);
    try (Server server = new Server(options, options.device.files())) {
      Device device = options.device.newDevice();
      if (!options.namesAPort()) {
        options.http = 0;
        if (device.bus() == Bus.SERIAL) {
          options.preferPty();
        }
      }
      server.start(device);
      announce(device, server.addresses());
      Optional<TerminalView> view =
          options.headless || isRedirected()
              ? Optional.empty()
              : TerminalView.open(console.out(), server.live(), stopRequested);
      if (view.isPresent()) {
        show(view.get(), server.addresses());
      } else {
        stopRequested.await();
      }
      server.live().hosts().end(Ending.MAY_GO_ON);
      console.print(TextView.framed(server.live().peek(Device::screen)));
      return options.strict.closeAfterLog(console, server.live().peek(Inside::everRaised));
    }
  }

  /** Spares a script the loading of JLine. On Java 22 to 24 it is never true, and JLine decides. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isRedirected() {
    return System.console() == null;
  }

  /** The log is printed afterwards, where it stays in the terminal's history. */
  private void show(TerminalView view, Map<String, String> addresses)
      throws IOException, InterruptedException {
    HeldLog log = new HeldLog();
    Consumer<String> hold = log::add;
    boolean holdsLog = view.sharesStandardError();
    try (view) {
      Logging.sendTo(holdsLog ? hold : hold.andThen(console::note));
      view.show(console.in(), options.device.camera(), addresses, log::errors);
    } finally {
      Logging.sendTo(console::note);
      if (holdsLog) {
        log.lines().forEach(console::note);
      }
    }
  }

  private void announce(Device device, Map<String, String> addresses) throws IOException {
    StringBuilder text = new StringBuilder("model    " + device + "\n");
    addresses.forEach(
        (name, address) ->
            text.append(String.format(Locale.ROOT, "%-8s %s\n", name, Printable.of(address))));
    console.print(text.toString());
  }
}
