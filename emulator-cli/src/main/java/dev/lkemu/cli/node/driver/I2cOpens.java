package dev.lkemu.cli.node.driver;

import dev.lkemu.cli.linux.Caller;
import dev.lkemu.cli.linux.Descriptor;
import dev.lkemu.cli.linux.Errno;
import dev.lkemu.cli.linux.ErrnoException;
import dev.lkemu.cli.linux.TrappedCall;
import dev.lkemu.cli.linux.UnreadableProcess;
import dev.lkemu.linux.FileAbi;
import java.io.File;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * The opens of an adapter. Each is an open of one empty file in memory, so the kernel itself keeps
 * the locks between them. They are told apart by their positions in it, which a dup or a fork
 * shares.
 */
final class I2cOpens {
  private static final String FILE_NAME = "lkemu-i2c";
  static final String SHOWN_NAME = Descriptor.shownInMemory(FILE_NAME);

  /** Far from any position that a host might seek to, where that escapes the filter. */
  private static final long FIRST_POSITION = 1L << 40;

  /** Those that {@code F_GETFL} gives back, which the kernel answers itself. */
  private static final int KEPT_FLAGS = FileAbi.O_ACCMODE | FileAbi.O_APPEND | FileAbi.O_NONBLOCK;

  private static final int OPENS_BETWEEN_SWEEPS = 4096;

  private final Descriptor file;
  private final Map<Long, I2cClient> clients = new HashMap<>();
  private Set<Long> missedLastTime = Set.of();
  private long nextPosition = FIRST_POSITION;

  I2cOpens() throws ErrnoException {
    file = Descriptor.emptyForGood(FILE_NAME);
  }

  synchronized Descriptor open(int flags) throws ErrnoException {
    long position = nextPosition++;
    if (nextPosition % OPENS_BETWEEN_SWEEPS == 0) {
      forgetClosed();
    }
    clients.put(position, new I2cClient(flags & FileAbi.O_ACCMODE, 0, false, false));
    return file.reopenAt(position, flags & KEPT_FLAGS);
  }

  /** The open that is a call's first argument. */
  Descriptor duplicate(TrappedCall call) throws ErrnoException {
    try {
      return call.caller().borrow(call.intArgument(0));
    } catch (ErrnoException refused) {
      // As in a container without CAP_SYS_PTRACE. This one shares no locks or later flags.
      return file.reopenAt(position(call), call.caller().flags(call.intArgument(0)) & KEPT_FLAGS);
    }
  }

  /** Of the descriptor that is a call's first argument. */
  I2cClient of(TrappedCall call) throws ErrnoException {
    return change(call, client -> client);
  }

  I2cClient change(TrappedCall call, UnaryOperator<I2cClient> change) throws ErrnoException {
    long position = position(call);
    synchronized (this) {
      I2cClient client = clients.computeIfPresent(position, (key, old) -> change.apply(old));
      if (client == null) {
        throw new ErrnoException(Errno.EBADF);
      }
      return client;
    }
  }

  private static long position(TrappedCall call) throws ErrnoException {
    return call.caller().position(call.intArgument(0));
  }

  /** Nothing tells of a close. One look can miss a descriptor that is moving, so it takes two. */
  private void forgetClosed() {
    Set<Long> missed = new HashSet<>(clients.keySet());
    ProcessHandle.current()
        .descendants()
        .forEach(process -> dropHeld(new Caller((int) process.pid()), missed));
    missed.stream().filter(missedLastTime::contains).forEach(clients::remove);
    missedLastTime = missed;
  }

  private static void dropHeld(Caller process, Set<Long> positions) {
    String[] numbers = new File(process.folder(), "fd").list();
    for (String number : numbers == null ? new String[0] : numbers) {
      try {
        int descriptor = Integer.parseInt(number);
        if (process.nameOf(descriptor).equals(SHOWN_NAME)) {
          positions.remove(process.position(descriptor));
        }
      } catch (ErrnoException | UnreadableProcess ignored) {
        // It has just been closed, or its process can no longer use the node.
      }
    }
  }
}
