package dev.lkemu.cli.node.driver;

import static dev.lkemu.linux.TtyAbi.TCFLSH;
import static dev.lkemu.linux.TtyAbi.TCGETS;
import static dev.lkemu.linux.TtyAbi.TCGETS2;
import static dev.lkemu.linux.TtyAbi.TCSBRK;
import static dev.lkemu.linux.TtyAbi.TCSBRKP;
import static dev.lkemu.linux.TtyAbi.TCSETS;
import static dev.lkemu.linux.TtyAbi.TCSETS2;
import static dev.lkemu.linux.TtyAbi.TCSETSF;
import static dev.lkemu.linux.TtyAbi.TCSETSF2;
import static dev.lkemu.linux.TtyAbi.TCSETSW;
import static dev.lkemu.linux.TtyAbi.TCSETSW2;
import static dev.lkemu.linux.TtyAbi.TIOCGSERIAL;
import static dev.lkemu.linux.TtyAbi.TIOCMBIC;
import static dev.lkemu.linux.TtyAbi.TIOCMBIS;
import static dev.lkemu.linux.TtyAbi.TIOCMGET;
import static dev.lkemu.linux.TtyAbi.TIOCMSET;
import static dev.lkemu.linux.TtyAbi.TIOCOUTQ;
import static dev.lkemu.linux.TtyAbi.TIOCSERGETLSR;
import static dev.lkemu.linux.TtyAbi.TIOCSSERIAL;

import dev.lkemu.cli.linux.Descriptor;
import dev.lkemu.cli.linux.Errno;
import dev.lkemu.cli.linux.ErrnoException;
import dev.lkemu.cli.linux.FileStatus;
import dev.lkemu.cli.linux.Filter;
import dev.lkemu.cli.linux.I2cAbi;
import dev.lkemu.cli.linux.Struct;
import dev.lkemu.cli.linux.Syscall;
import dev.lkemu.cli.linux.TrappedCall;
import dev.lkemu.cli.linux.UnreadableProcess;
import dev.lkemu.cli.node.view.View;
import dev.lkemu.linux.FileAbi;
import dev.lkemu.linux.TtyAbi;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A USB serial adapter. Its descriptors are a PTY's, so reads, writes and polls are the kernel's
 * own, and only the ioctls in which the two differ are answered here.
 */
final class SerialDriver implements Driver {
  private static final List<Integer> REQUESTS =
      List.of(
          TCGETS,
          TCGETS2,
          TCSETS,
          TCSETSW,
          TCSETSF,
          TCSETS2,
          TCSETSW2,
          TCSETSF2,
          TCSBRK,
          TCSBRKP,
          TCFLSH,
          TIOCOUTQ,
          TIOCSERGETLSR,
          TIOCMGET,
          TIOCMSET,
          TIOCMBIS,
          TIOCMBIC,
          TIOCGSERIAL,
          TIOCSSERIAL,
          I2cAbi.I2C_SLAVE,
          I2cAbi.I2C_FUNCS);

  private static final int OUTPUTS = TtyAbi.TIOCM_DTR | TtyAbi.TIOCM_RTS;

  /** A display has no handshake wires. These read as on a cable that loops them back. */
  private static final int INPUTS = TtyAbi.TIOCM_CTS | TtyAbi.TIOCM_DSR | TtyAbi.TIOCM_CAR;

  private final SerialWire wire;
  private final Warnings warnings;
  private final AtomicInteger lines = new AtomicInteger();

  SerialDriver(SerialWire wire, Warnings warnings) {
    this.wire = wire;
    this.warnings = warnings;
  }

  @Override
  public void trap(Filter filter) {
    filter.trapIoctls(REQUESTS);
  }

  @Override
  public void describe(String node, View view) throws IOException {
    view.addNodeLike(node, wire.terminal());
    if (View.parent(node).equals("/dev")) {
      Sysfs.addUsbSerialAdapter(view, node.substring("/dev/".length()));
    }
  }

  @Override
  public String descriptorName() {
    return wire.terminal();
  }

  /** It stays the PTY's, which is what {@code fstat} says of a descriptor. */
  @Override
  public void disguise(FileStatus status) {}

  @Override
  public int open(TrappedCall call, int flags) throws ErrnoException {
    if (!wire.hasHost()) {
      // A real port's last close waits for the line, so no later host can flush those bytes.
      wire.drain(call::isWaiting);
    }
    lines.set(OUTPUTS);
    // Ours is closed before the host goes on, or its close would not be the last.
    try (Descriptor terminal =
        Descriptor.open(wire.terminal(), flags & (FileAbi.O_ACCMODE | FileAbi.O_NONBLOCK))) {
      return call.give(terminal, (flags & FileAbi.O_CLOEXEC) != 0);
    }
  }

  @Override
  public long serve(Syscall syscall, TrappedCall call) throws ErrnoException, UnreadableProcess {
    int request = call.intArgument(1);
    switch (request) {
      case TCGETS -> readSettings(call, TtyAbi.TERMIOS_SIZE);
      case TCGETS2 -> readSettings(call, TtyAbi.TERMIOS2_SIZE);
      case TCSETS, TCSETSW, TCSETSF -> changeSettings(call, TCSETS, TtyAbi.TERMIOS_SIZE);
      case TCSETS2, TCSETSW2, TCSETSF2 -> changeSettings(call, TCSETS2, TtyAbi.TERMIOS2_SIZE);
      // These are tcdrain and tcsendbreak. The break itself does nothing.
      case TCSBRK, TCSBRKP -> wire.drain(call::isWaiting);
      case TCFLSH -> {
        long queue = call.argument(2);
        if (queue != TtyAbi.TCOFLUSH && queue != TtyAbi.TCIOFLUSH) {
          return TrappedCall.PASS;
        }
        wire.flush(queue == TtyAbi.TCIOFLUSH);
      }
      case TIOCOUTQ -> writeInt(call, wire.unsent());
      case TIOCSERGETLSR -> writeInt(call, wire.isEmpty() ? TtyAbi.TIOCSER_TEMT : 0);
      case TIOCMGET -> writeInt(call, lines.get() | INPUTS);
      case TIOCMSET -> lines.set(readLines(call));
      case TIOCMBIS -> lines.accumulateAndGet(readLines(call), (now, given) -> now | given);
      case TIOCMBIC -> lines.accumulateAndGet(readLines(call), (now, given) -> now & ~given);
      case TIOCGSERIAL -> call.write(call.argument(2), wire.readInfo().bytes());
      case TIOCSSERIAL ->
          wire.changeInfo(SerialInfo.of(call.read(call.argument(2), TtyAbi.SERIAL_SIZE)));
      default -> {
        warnings.about(call, "uses a serial port as an I²C adapter. Name one of those /dev/i2c-N.");
        return TrappedCall.PASS;
      }
    }
    return 0;
  }

  private void readSettings(TrappedCall call, int size) throws ErrnoException, UnreadableProcess {
    byte[] termios = new byte[size];
    wire.readSettings(call.intArgument(1), termios);
    call.write(call.argument(2), termios);
  }

  private void changeSettings(TrappedCall call, int atOnce, int size)
      throws ErrnoException, UnreadableProcess {
    int request = call.intArgument(1);
    byte[] termios = call.read(call.argument(2), size);
    if (request != atOnce) {
      wire.drain(call::isWaiting);
      ErrnoException.require(call.isWaiting(), Errno.ESRCH);
    }
    wire.changeSettings(atOnce, termios, request == TCSETSF || request == TCSETSF2);
  }

  private static int readLines(TrappedCall call) throws ErrnoException, UnreadableProcess {
    return Struct.of(call.read(call.argument(2), Integer.BYTES)).getInt() & OUTPUTS;
  }

  private static void writeInt(TrappedCall call, int value)
      throws ErrnoException, UnreadableProcess {
    call.write(call.argument(2), Struct.soFar(Struct.zeroed(Integer.BYTES).putInt(value)));
  }
}
