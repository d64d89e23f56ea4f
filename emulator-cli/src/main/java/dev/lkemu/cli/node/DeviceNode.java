package dev.lkemu.cli.node;

import dev.lkemu.Bus;
import dev.lkemu.advice.NoteKind;
import dev.lkemu.cli.linux.Errno;
import dev.lkemu.cli.linux.ErrnoException;
import dev.lkemu.cli.node.driver.Driver;
import dev.lkemu.cli.node.driver.Warnings;
import dev.lkemu.cli.node.view.RealNode;
import dev.lkemu.cli.node.view.View;
import dev.lkemu.inside.Inside;
import dev.lkemu.linux.Architecture;
import dev.lkemu.live.Runner;
import dev.lkemu.text.FileErrors;
import dev.lkemu.text.Printable;
import dev.lkemu.transport.pty.PtyPort;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Executor;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A device at a path that only one host and its children see. Connect it, and then have it {@link
 * #execute} what starts the host.
 */
public final class DeviceNode implements Executor, Closeable {
  private static final Pattern I2C_NAME = Pattern.compile("(?s).*/i2c-(\\d{1,6})");
  private static final Path YAMA = Path.of("/proc/sys/kernel/yama/ptrace_scope");

  private final Path given;
  private final RealNode real;
  private final Matcher i2cName;
  private final Warnings warnings = new Warnings();
  private @Nullable CallServer server;
  private @Nullable View view;

  /**
   * Refuses a path that really exists, unless that is to be hidden, and a system that cannot do it.
   */
  public DeviceNode(Path path, boolean hideReal) throws IOException {
    given = path;
    checkSystem(System.getProperty("os.name"), System.getProperty("os.arch"));
    try {
      real = RealNode.at(path, hideReal);
    } catch (IOException e) {
      throw refusal(String.valueOf(e.getMessage()), e);
    } catch (LinkageError e) {
      throw unsupported("JNA cannot load (" + e.getMessage() + ")", e);
    }
    i2cName = I2C_NAME.matcher(real.path());
  }

  /** What its name makes it. */
  public Bus bus() {
    return i2cName.matches() ? Bus.I2C : Bus.SERIAL;
  }

  /**
   * Puts a live device behind it.
   *
   * @param pty the device's, unless the bus is I²C
   */
  public void connect(Runner runner, @Nullable PtyPort pty) throws IOException {
    try {
      Driver driver = driver(runner, pty);
      View made = new View();
      view = made;
      driver.describe(real.path(), made);
      Interruptions interruptions = new Interruptions(words -> noteInterruption(runner, words));
      Dispatcher dispatcher = new Dispatcher(real, made, driver, warnings, interruptions);
      CallServer calls = CallServer.start(dispatcher, interruptions::afterWithdrawal);
      server = calls;
      if (bus() == Bus.I2C) {
        runner.run(engine -> engine.watchCallers(calls::hasCaller));
      }
    } catch (IOException e) {
      throw FileErrors.of(
          "make files for --dev in", Path.of(System.getProperty("java.io.tmpdir")), e);
    } catch (ErrnoException e) {
      throw unsupported(explain(e), e);
    } catch (LinkageError e) {
      throw unsupported("JNA cannot load (" + e.getMessage() + ")", e);
    }
  }

  private static void noteInterruption(Runner runner, String words) {
    runner.run(engine -> Inside.raise(engine.device(), NoteKind.CALL_INTERRUPTED, words));
  }

  private Driver driver(Runner runner, @Nullable PtyPort pty) throws IOException, ErrnoException {
    if (i2cName.matches()) {
      return Driver.i2c(Integer.parseInt(i2cName.group(1)), runner, warnings);
    } else if (pty == null) {
      throw new IllegalArgumentException("a serial node needs a PTY");
    }
    return Driver.serial(runner, pty, warnings);
  }

  /** Runs a task, on a thread whose child processes see the node. It must start no thread. */
  @Override
  public void execute(Runnable startHost) {
    if (server == null) {
      throw new IllegalStateException("a node starts a host once it is connected");
    }
    server.execute(startHost);
  }

  /** Raises what is still to be said of the host's calls. Call it before a verdict. */
  public void catchUp() {
    if (server != null) {
      server.catchUp();
    }
  }

  /** Stop the host's processes first: once lkemu has gone, they can open no file at all. */
  @Override
  public void close() throws IOException {
    if (server != null) {
      server.close();
    }
    if (view != null) {
      view.delete();
    }
  }

  private static String explain(ErrnoException refusal) {
    return switch (refusal.errno()) {
      case Errno.EBUSY ->
          "this process already has a seccomp listener, as under another --dev, WSL2 or some"
              + " containers";
      case Errno.EINVAL -> "it needs the seccomp of Linux 5.19 or later";
      default -> "this system refuses a seccomp filter (" + refusal.getMessage() + ")";
    };
  }

  private void checkSystem(String system, String processor) throws IOException {
    if (Architecture.of(system, processor).isEmpty()) {
      throw unsupported("it needs 64-bit Linux, and this is " + system + " on " + processor, null);
    } else if (!Files.isDirectory(Path.of("/proc/self/fd"))) {
      throw unsupported("it needs /proc, which is not mounted", null);
    }
    int scope = Files.isReadable(YAMA) ? Integer.parseInt(Files.readAllLines(YAMA).get(0)) : 0;
    if (scope > ("root".equals(System.getProperty("user.name")) ? 2 : 1)) {
      throw unsupported(
          "kernel.yama.ptrace_scope is " + scope + ", so lkemu may not read its host's memory",
          null);
    }
  }

  private IOException unsupported(String reason, @Nullable Throwable cause) {
    return refusal(
        reason + "; use --pty or --rfc2217 for a serial host, and --bridge or i2c steps for I²C",
        cause);
  }

  private IOException refusal(String reason, @Nullable Throwable cause) {
    return new IOException(
        "cannot use --dev " + Printable.brief(given.toString()) + ": " + reason, cause);
  }
}
