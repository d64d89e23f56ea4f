package dev.lkemu.cli.command;

import dev.lkemu.cli.console.Console;
import dev.lkemu.cli.console.Exit;
import dev.lkemu.cli.console.Signals;
import dev.lkemu.cli.fixture.FixtureHost;
import dev.lkemu.live.Threads;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    hidden = true,
    description = "Runs a host for the Python and Node packages, until its input ends.")
public final class FixtureHostCommand implements Callable<Integer> {
  private static final Duration BETWEEN_READS = Duration.ofMillis(20);

  private final Console console;
  private final CountDownLatch testOver = new CountDownLatch(1);
  private volatile boolean signalled;

  @Parameters(index = "0", paramLabel = "DEVICE")
  private String device = "";

  @Parameters(index = "1", paramLabel = "STATE-FILE")
  private String stateFile = "";

  @Parameters(index = "2..*", arity = "1..*", paramLabel = "HOST")
  private List<String> command = new ArrayList<>();

  public FixtureHostCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    FixtureHost host = new FixtureHost(command, device, Path.of(stateFile));
    Signals.onStop(
        () -> {
          signalled = true;
          testOver.countDown();
        });
    Threads.daemon("lifeline", this::awaitEndOfInput).start();
    host.run(testOver);
    return signalled ? Exit.BY_SIGNAL : Exit.DONE;
  }

  private void awaitEndOfInput() {
    while (testOver.getCount() > 0) {
      try {
        if (console.in().read() < 0) {
          testOver.countDown();
        }
      } catch (IOException wouldBlock) {
        // The host shares the pipe, and Node for one makes it non-blocking.
        LockSupport.parkNanos(BETWEEN_READS.toNanos());
      }
    }
  }
}
