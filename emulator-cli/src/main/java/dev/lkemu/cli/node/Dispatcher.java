package dev.lkemu.cli.node;

import static dev.lkemu.cli.linux.ErrnoException.require;

import dev.lkemu.cli.linux.Descriptor;
import dev.lkemu.cli.linux.Errno;
import dev.lkemu.cli.linux.ErrnoException;
import dev.lkemu.cli.linux.FileStatus;
import dev.lkemu.cli.linux.Filter;
import dev.lkemu.cli.linux.RawPaths;
import dev.lkemu.cli.linux.SocketMessage;
import dev.lkemu.cli.linux.Syscall;
import dev.lkemu.cli.linux.TrappedCall;
import dev.lkemu.cli.linux.UnreadableProcess;
import dev.lkemu.cli.node.driver.Driver;
import dev.lkemu.cli.node.driver.Warnings;
import dev.lkemu.cli.node.view.Listings;
import dev.lkemu.cli.node.view.PathCall;
import dev.lkemu.cli.node.view.PathWalk;
import dev.lkemu.cli.node.view.RealNode;
import dev.lkemu.cli.node.view.View;
import dev.lkemu.linux.Architecture;
import dev.lkemu.linux.FileAbi;
import dev.lkemu.text.Printable;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;

/** Decides who answers each trapped call: the kernel, the {@link View} or the {@link Driver}. */
final class Dispatcher {
  private final RealNode real;
  private final View view;
  private final Driver driver;
  private final Listings listings;
  private final Warnings warnings;
  private final Interruptions interruptions;

  Dispatcher(
      RealNode real, View view, Driver driver, Warnings warnings, Interruptions interruptions) {
    this.real = real;
    this.view = view;
    this.driver = driver;
    this.listings = new Listings(view);
    this.warnings = warnings;
    this.interruptions = interruptions;
  }

  Filter filter() {
    Filter filter = new Filter();
    driver.trap(filter);
    Interruptions.trap(filter);
    PathCall.OPENS.forEach(filter::trap);
    PathCall.INSPECTIONS.forEach(filter::trap);
    filter.trap(Syscall.GETDENTS64);
    // A ring opens files with no system call. Its users fall back on the usual ones.
    filter.hide(Syscall.IO_URING_SETUP);
    return filter;
  }

  /** Returns the call's result, or {@link TrappedCall#PASS}. */
  long answer(TrappedCall call) throws ErrnoException {
    Syscall syscall = call.syscall().orElse(null);
    if (syscall == null) {
      warnings.about(call, "is a 32-bit program, and was stopped. Build it for 64 bits.");
      ProcessHandle.of(call.caller().process())
          .filter(process -> call.isWaiting())
          .ifPresent(ProcessHandle::destroyForcibly);
      throw new ErrnoException(Errno.ENOSYS);
    }
    try {
      return answer(syscall, call);
    } catch (UnreadableProcess e) {
      warnings.about(
          call,
          "cannot see the device, because lkemu may not read its memory ("
              + e.getMessage()
              + "). It is not dumpable, or has changed its user.");
      require(!(PathCall.OPENS.contains(syscall) && real.exists()), Errno.EACCES);
      return TrappedCall.PASS;
    }
  }

  private long answer(Syscall syscall, TrappedCall call) throws ErrnoException, UnreadableProcess {
    if (PathCall.OPENS.contains(syscall) || PathCall.INSPECTIONS.contains(syscall)) {
      return byPath(call, PathCall.of(syscall, call));
    } else if (syscall == Syscall.GETDENTS64) {
      return listings.read(call);
    } else if (syscall == Syscall.RT_SIGACTION) {
      interruptions.beforeSigaction(call);
      return TrappedCall.PASS;
    } else if (syscall == Syscall.SENDMSG) {
      return sendsNode(call) ? driver.serve(syscall, call) : TrappedCall.PASS;
    } else if (!isOfNode(call, call.intArgument(0))) {
      return TrappedCall.PASS;
    } else if (syscall == Syscall.FSTAT) {
      return status(call, real.path(), false, call.argument(1));
    }
    return driver.serve(syscall, call);
  }

  private long byPath(TrappedCall call, PathCall request) throws ErrnoException, UnreadableProcess {
    if (request.path().isEmpty()) {
      return request.isStatus() && isOfNode(call, request.folder())
          ? serve(call, request, real.path())
          : TrappedCall.PASS;
    }
    PathWalk walk = PathWalk.of(view, call.caller(), request);
    Optional<String> ours = walk.end();
    if (request.purpose() == PathCall.Purpose.OPEN) {
      listings.forgetClosed(call.caller());
      if (ours.isEmpty() && real.isReachedBy(walk)) {
        warnings.about(
            call,
            "was refused a real device: "
                + Printable.of(request.path())
                + " leads to the one that is hidden at "
                + Printable.of(real.path())
                + ".");
        throw new ErrnoException(Errno.EACCES);
      }
    }
    return ours.isPresent() ? serve(call, request, ours.get()) : TrappedCall.PASS;
  }

  private long serve(TrappedCall call, PathCall request, String path)
      throws ErrnoException, UnreadableProcess {
    return switch (request.purpose()) {
      case OPEN -> open(call, request, path);
      case STAT -> status(call, path, false, request.value());
      case STATX -> status(call, path, true, request.value());
      case ACCESS -> {
        RawPaths.checkAccess(standIn(call, path), (int) request.value());
        yield 0;
      }
      case READ_LINK -> readLink(call, request, path);
      case GET_ATTRIBUTE -> throw new ErrnoException(Errno.ENODATA);
      case LIST_ATTRIBUTES -> 0;
    };
  }

  private int open(TrappedCall call, PathCall request, String path)
      throws ErrnoException, UnreadableProcess {
    int onlyFolder = (int) request.value() & Architecture.current().openDirectory;
    require(!request.mustCreate(), Errno.EEXIST);
    if (path.equals(real.path())) {
      require(onlyFolder == 0, Errno.ENOTDIR);
      return driver.open(call, (int) request.value());
    }
    // Only what /sys holds is served here, and a path that wanders on from there into a device
    // must not have us open that.
    String standIn = standIn(call, path);
    require((request.value() & FileAbi.O_ACCMODE) == FileAbi.O_RDONLY, Errno.EACCES);
    require(!RawPaths.status(standIn, FileAbi.AT_SYMLINK_NOFOLLOW).isDevice(), Errno.EACCES);
    int flags = onlyFolder | FileAbi.O_NONBLOCK | Architecture.current().openNoFollow;
    try (Descriptor file = Descriptor.open(standIn, flags)) {
      return call.give(file, request.has(FileAbi.O_CLOEXEC));
    }
  }

  private long status(TrappedCall call, String path, boolean extended, long address)
      throws ErrnoException, UnreadableProcess {
    String standIn = standIn(call, path);
    FileStatus status =
        extended
            ? RawPaths.extendedStatus(standIn, FileAbi.AT_SYMLINK_NOFOLLOW)
            : RawPaths.status(standIn, FileAbi.AT_SYMLINK_NOFOLLOW);
    if (path.equals(real.path())) {
      driver.disguise(status);
    }
    call.write(address, status.bytes());
    return 0;
  }

  private long readLink(TrappedCall call, PathCall request, String path)
      throws ErrnoException, UnreadableProcess {
    View.Entry entry = view.at(path);
    String target = entry == null ? RawPaths.readLink(standIn(call, path)) : entry.target();
    require(request.size() > 0 && !target.isEmpty(), Errno.EINVAL);
    int length = Math.min(target.length(), request.size());
    call.write(
        request.value(), Arrays.copyOf(target.getBytes(StandardCharsets.ISO_8859_1), length));
    return length;
  }

  /** A path that has met ours may still end on a real file. */
  private String standIn(TrappedCall call, String path) {
    View.Entry entry = view.at(path);
    return entry != null ? entry.standIn() : call.caller().root() + (path.isEmpty() ? "/" : path);
  }

  private boolean sendsNode(TrappedCall call) throws UnreadableProcess {
    for (int descriptor : SocketMessage.descriptorsIn(call)) {
      if (isOfNode(call, descriptor)) {
        return true;
      }
    }
    return false;
  }

  private boolean isOfNode(TrappedCall call, int descriptor) throws UnreadableProcess {
    return call.caller().nameOf(descriptor).equals(driver.descriptorName());
  }
}
