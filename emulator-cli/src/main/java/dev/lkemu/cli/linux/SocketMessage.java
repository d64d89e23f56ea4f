package dev.lkemu.cli.linux;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Reads a {@code struct msghdr}, whose layout is the C library's on every 64-bit Linux. */
public final class SocketMessage {
  private static final int CONTROL = 32;
  private static final int CONTROL_LENGTH = 40;
  private static final int CONTROL_HEADER_SIZE = 16;
  private static final int SOL_SOCKET = 1;
  private static final int SCM_RIGHTS = 1;

  /** Ample for the 253 descriptors that one message can carry. */
  private static final int MOST_CONTROL_BYTES = 4096;

  private SocketMessage() {}

  /** The descriptors that a {@code sendmsg} passes. A malformed one is the kernel's to refuse. */
  public static List<Integer> descriptorsIn(TrappedCall sendmsg) throws UnreadableProcess {
    try {
      ByteBuffer header = Struct.of(sendmsg.read(sendmsg.argument(1), CONTROL_LENGTH + Long.BYTES));
      long length = Math.min(header.getLong(CONTROL_LENGTH), MOST_CONTROL_BYTES);
      return length <= 0
          ? List.of()
          : descriptorsIn(Struct.of(sendmsg.read(header.getLong(CONTROL), (int) length)));
    } catch (ErrnoException unreadable) {
      return List.of();
    }
  }

  private static List<Integer> descriptorsIn(ByteBuffer control) {
    List<Integer> descriptors = new ArrayList<>();
    while (control.remaining() >= CONTROL_HEADER_SIZE) {
      int start = control.position();
      long length = control.getLong();
      int level = control.getInt();
      int type = control.getInt();
      if (length < CONTROL_HEADER_SIZE || length > control.limit() - start) {
        break;
      }
      int end = start + (int) length;
      while (level == SOL_SOCKET
          && type == SCM_RIGHTS
          && control.position() + Integer.BYTES <= end) {
        descriptors.add(control.getInt());
      }
      control.position(Math.min(control.limit(), (end + Long.BYTES - 1) & -Long.BYTES));
    }
    return descriptors;
  }
}
