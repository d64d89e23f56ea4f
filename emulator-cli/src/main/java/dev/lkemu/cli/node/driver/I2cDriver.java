package dev.lkemu.cli.node.driver;

import static dev.lkemu.cli.linux.ErrnoException.require;
import static dev.lkemu.cli.linux.I2cAbi.I2C_FUNCS;
import static dev.lkemu.cli.linux.I2cAbi.I2C_M_RD;
import static dev.lkemu.cli.linux.I2cAbi.I2C_PEC;
import static dev.lkemu.cli.linux.I2cAbi.I2C_RDWR;
import static dev.lkemu.cli.linux.I2cAbi.I2C_RETRIES;
import static dev.lkemu.cli.linux.I2cAbi.I2C_SLAVE;
import static dev.lkemu.cli.linux.I2cAbi.I2C_SLAVE_FORCE;
import static dev.lkemu.cli.linux.I2cAbi.I2C_SMBUS;
import static dev.lkemu.cli.linux.I2cAbi.I2C_TENBIT;
import static dev.lkemu.cli.linux.I2cAbi.I2C_TIMEOUT;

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
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Linux's i2c-dev, on an adapter for plain I²C with 7-bit addresses. */
final class I2cDriver implements Driver {
  static final List<Integer> REQUESTS =
      List.of(
          I2C_SMBUS,
          I2C_RDWR,
          I2C_SLAVE,
          I2C_SLAVE_FORCE,
          I2C_FUNCS,
          I2C_TENBIT,
          I2C_PEC,
          I2C_RETRIES,
          I2C_TIMEOUT);

  private static final List<Syscall> ON_DESCRIPTORS =
      List.of(
          Syscall.READ,
          Syscall.WRITE,
          Syscall.PREAD64,
          Syscall.PWRITE64,
          Syscall.READV,
          Syscall.WRITEV,
          Syscall.PREADV,
          Syscall.PWRITEV,
          Syscall.PREADV2,
          Syscall.PWRITEV2,
          Syscall.LSEEK,
          Syscall.FSTAT,
          Syscall.FCNTL,
          Syscall.DUP,
          Syscall.DUP2,
          Syscall.DUP3);

  private static final int MAJOR = 89;
  private static final int LONGEST_MESSAGE = 8192;

  private final int number;
  private final AdapterBus bus;
  private final Warnings warnings;
  private final HighDescriptors descriptors;
  private final I2cOpens opens;

  I2cDriver(int number, AdapterBus bus, Warnings warnings) throws ErrnoException {
    this.opens = new I2cOpens();
    this.number = number;
    this.bus = bus;
    this.warnings = warnings;
    this.descriptors = new HighDescriptors(warnings);
  }

  @Override
  public void trap(Filter filter) {
    ON_DESCRIPTORS.forEach(
        call -> filter.trapOnDescriptors(call, HighDescriptors.FROM, HighDescriptors.TO));
    filter.trapIoctls(REQUESTS);
    filter.trap(Syscall.SENDMSG);
  }

  @Override
  public void describe(String node, View view) throws IOException {
    view.addNode(node, descriptorName());
    if (View.parent(node).equals("/dev")) {
      Sysfs.addI2cAdapter(view, MAJOR, number);
    }
  }

  @Override
  public String descriptorName() {
    return I2cOpens.SHOWN_NAME;
  }

  @Override
  public void disguise(FileStatus status) {
    status.makeDevice(MAJOR, number);
  }

  @Override
  public int open(TrappedCall call, int flags) throws ErrnoException, UnreadableProcess {
    try (Descriptor handle = opens.open(flags)) {
      return descriptors.give(call, handle, 0, (flags & FileAbi.O_CLOEXEC) != 0);
    }
  }

  @Override
  public long serve(Syscall syscall, TrappedCall call) throws ErrnoException, UnreadableProcess {
    return switch (syscall) {
      case IOCTL -> control(call, call.argument(2));
      case READ, PREAD64 -> transfer(call, true, call.argument(1), call.argument(2));
      case WRITE, PWRITE64 -> transfer(call, false, call.argument(1), call.argument(2));
      case READV, PREADV, PREADV2 -> transferEach(call, true);
      case WRITEV, PWRITEV, PWRITEV2 -> transferEach(call, false);
      case LSEEK -> throw new ErrnoException(Errno.ESPIPE);
      case DUP -> duplicate(call, 0, false);
      case DUP2, DUP3 ->
          HighDescriptors.include(call.intArgument(1))
              ? TrappedCall.PASS
              : warnOfMove(call, "to a descriptor of its own choice, with dup2");
      case SENDMSG -> warnOfMove(call, "to another descriptor, by passing it over a socket");
      case FCNTL ->
          switch (call.intArgument(1)) {
            case FileAbi.F_DUPFD -> duplicate(call, call.intArgument(2), false);
            case FileAbi.F_DUPFD_CLOEXEC -> duplicate(call, call.intArgument(2), true);
            default -> TrappedCall.PASS;
          };
      default -> TrappedCall.PASS;
    };
  }

  private long control(TrappedCall call, long argument) throws ErrnoException, UnreadableProcess {
    switch (call.intArgument(1)) {
      case I2C_SLAVE, I2C_SLAVE_FORCE -> {
        long highest = opens.of(call).hasTenBits() ? 0x3FF : 0x7F;
        require(argument >= 0 && argument <= highest, Errno.EINVAL);
        opens.change(call, client -> client.withAddress((int) argument));
      }
      case I2C_TENBIT -> opens.change(call, client -> client.withTenBits(argument != 0));
      case I2C_PEC -> opens.change(call, client -> client.withPacketChecks(argument != 0));
      case I2C_FUNCS -> {
        long functions = I2cAbi.I2C_FUNC_I2C | I2cAbi.I2C_FUNC_SMBUS_EMUL_ALL;
        call.write(argument, Struct.soFar(Struct.zeroed(Long.BYTES).putLong(functions)));
      }
      // Nothing here loses arbitration or stretches the clock.
      case I2C_RETRIES, I2C_TIMEOUT ->
          require(argument >= 0 && argument <= Integer.MAX_VALUE, Errno.EINVAL);
      case I2C_SMBUS -> smbus(call, Struct.of(call.read(argument, I2cAbi.SMBUS_SIZE)));
      case I2C_RDWR -> {
        return combined(call, Struct.of(call.read(argument, I2cAbi.RDWR_SIZE)));
      }
      default -> throw new ErrnoException(Errno.ENOTTY);
    }
    return 0;
  }

  /** A plain read or write is one transaction. */
  private int transfer(TrappedCall call, boolean read, long buffer, long count)
      throws ErrnoException, UnreadableProcess {
    I2cClient client = opens.of(call);
    require(client.may(read), Errno.EBADF);
    require(count >= 0, Errno.EFAULT);
    int length = (int) Math.min(count, LONGEST_MESSAGE);
    I2cMessage message =
        read
            ? client.message(I2C_M_RD, new byte[length])
            : client.message(0, call.read(buffer, length));
    wireFor(call).transfer(List.of(message));
    if (read) {
      call.write(buffer, message.bytes());
    }
    return length;
  }

  /** As in the kernel, each piece of a vector is a transaction of its own. */
  private long transferEach(TrappedCall call, boolean read)
      throws ErrnoException, UnreadableProcess {
    long count = call.argument(2);
    require(count >= 0 && count <= FileAbi.UIO_MAXIOV, Errno.EINVAL);
    ByteBuffer pieces = Struct.of(call.read(call.argument(1), (int) count * FileAbi.IOVEC_SIZE));
    long total = 0;
    boolean whole = true;
    try {
      while (pieces.hasRemaining() && whole) {
        long buffer = pieces.getLong();
        long length = pieces.getLong();
        require(length >= 0, Errno.EINVAL);
        int done = length == 0 ? 0 : transfer(call, read, buffer, length);
        total += done;
        whole = done == length;
      }
    } catch (ErrnoException e) {
      require(total > 0, e.errno());
    }
    return total;
  }

  private int combined(TrappedCall call, ByteBuffer request)
      throws ErrnoException, UnreadableProcess {
    long list = request.getLong(0);
    int count = request.getInt(I2cAbi.RDWR_COUNT);
    require(list != 0 && count > 0 && count <= I2cAbi.I2C_RDWR_IOCTL_MAX_MSGS, Errno.EINVAL);
    List<I2cMessage> messages = new ArrayList<>();
    long[] buffers = new long[count];
    for (int i = 0; i < count; i++) {
      long address = list + (long) i * I2cAbi.MESSAGE_SIZE;
      ByteBuffer message = Struct.of(call.read(address, I2cAbi.MESSAGE_SIZE));
      buffers[i] = message.getLong(I2cAbi.MESSAGE_BUFFER);
      messages.add(readMessage(call, message, buffers[i]));
    }
    wireFor(call).transfer(messages);
    for (int i = 0; i < count; i++) {
      if (messages.get(i).isRead()) {
        call.write(buffers[i], messages.get(i).bytes());
      }
    }
    return count;
  }

  private static I2cMessage readMessage(TrappedCall call, ByteBuffer message, long buffer)
      throws ErrnoException, UnreadableProcess {
    int flags = message.getChar(I2cAbi.MESSAGE_FLAGS);
    int length = message.getChar(I2cAbi.MESSAGE_LENGTH);
    require(length <= LONGEST_MESSAGE, Errno.EINVAL);
    byte[] bytes = call.read(buffer, length);
    if ((flags & I2cAbi.I2C_M_RECV_LEN) != 0) {
      // Its first byte says how many come besides the block: the count, and perhaps a check.
      int besides = length == 0 ? 0 : bytes[0] & 0xFF;
      require((flags & I2C_M_RD) != 0 && besides > 0, Errno.EINVAL);
      require(length >= besides + I2cAbi.I2C_SMBUS_BLOCK_MAX, Errno.EINVAL);
      bytes = new byte[besides];
    }
    return new I2cMessage(message.getChar(0), flags, bytes);
  }

  private void smbus(TrappedCall call, ByteBuffer request)
      throws ErrnoException, UnreadableProcess {
    SmbusTransfer transfer =
        new SmbusTransfer(
            request.get(0), request.get(I2cAbi.SMBUS_COMMAND), request.getInt(I2cAbi.SMBUS_KIND));
    long address = request.getLong(I2cAbi.SMBUS_DATA);
    int size = transfer.dataSize();
    require(size == 0 || address != 0, Errno.EINVAL);
    byte[] data = size > 0 && transfer.takesData() ? call.read(address, size) : new byte[size];
    transfer.run(wireFor(call), opens.of(call), data);
    if (size > 0 && transfer.givesData()) {
      call.write(address, data);
    }
  }

  private I2cWire wireFor(TrappedCall call) {
    return bus.wireFor(call.activity(), call.receivedAt());
  }

  private int duplicate(TrappedCall call, int least, boolean closeOnExec)
      throws ErrnoException, UnreadableProcess {
    require(least >= 0, Errno.EINVAL);
    try (Descriptor handle = opens.duplicate(call)) {
      return descriptors.give(call, handle, least, closeOnExec);
    }
  }

  private long warnOfMove(TrappedCall call, String how) throws ErrnoException {
    warnings.about(
        call,
        "has moved the adapter "
            + how
            + ". Ioctls and locks work there, but a write fails with EPERM and a read gets nothing."
            + " Open the adapter where it is used, or transfer with I2C_RDWR.");
    return TrappedCall.PASS;
  }
}
