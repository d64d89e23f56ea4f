package dev.lkemu.cli.node.driver;

import dev.lkemu.cli.linux.ErrnoException;
import dev.lkemu.cli.linux.FileStatus;
import dev.lkemu.cli.linux.Filter;
import dev.lkemu.cli.linux.Syscall;
import dev.lkemu.cli.linux.TrappedCall;
import dev.lkemu.cli.linux.UnreadableProcess;
import dev.lkemu.cli.node.view.View;
import dev.lkemu.live.Runner;
import dev.lkemu.transport.pty.PtyPort;
import java.io.IOException;

/** What the kernel's driver for a kind of node would do. Calls come on many threads at once. */
public interface Driver {
  /** The adapter {@code i2c-NUMBER}, with a live device on its bus. */
  static Driver i2c(int number, Runner runner, Warnings warnings)
      throws IOException, ErrnoException {
    I2cWarmUp.ofI2c(runner.clockKind());
    return new I2cDriver(number, new AdapterBus(runner), warnings);
  }

  /** A serial port, with a live device behind its PTY. */
  static Driver serial(Runner runner, PtyPort pty, Warnings warnings) {
    return new SerialDriver(new SerialWire(runner, pty), warnings);
  }

  /** Adds the calls on its descriptors that it must see. */
  void trap(Filter filter);

  /** Adds the node, and what {@code /sys} says of it. */
  void describe(String node, View view) throws IOException;

  /** What {@code /proc} shows for a descriptor of the node. */
  String descriptorName();

  /** Turns the status of the file that stands in for the node into the node's. */
  void disguise(FileStatus status);

  /** Gives the caller a descriptor, and returns its number. */
  int open(TrappedCall call, int flags) throws ErrnoException, UnreadableProcess;

  /** Answers a call whose first argument is a descriptor of the node, or that sends one. */
  long serve(Syscall syscall, TrappedCall call) throws ErrnoException, UnreadableProcess;
}
