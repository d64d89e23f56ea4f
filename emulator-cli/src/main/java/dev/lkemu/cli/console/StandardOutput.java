package dev.lkemu.cli.console;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Standard output. A failed write is kept for the end, so that it cannot cut a verdict short. */
final class StandardOutput extends OutputStream {
  private final OutputStream out;
  private volatile @Nullable IOException failure;

  StandardOutput(OutputStream out) {
    this.out = out;
  }

  @Override
  public void write(int value) {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    try {
      if (failure == null) {
        out.write(bytes, offset, length);
      }
    } catch (IOException e) {
      failure = e;
    }
  }

  boolean hasFailed() {
    return failure != null;
  }

  /** The failure, unless it is only that the reader has left, as {@code head} does. */
  Optional<IOException> trouble() {
    return Optional.ofNullable(failure).filter(problem -> !isClosedPipe(problem));
  }

  /** Java gives only the system's words, in the user's language, so we provoke them to compare. */
  private static boolean isClosedPipe(IOException problem) {
    if (problem instanceof ClosedPipeException) {
      return true;
    }
    try {
      Pipe pipe = Pipe.open();
      pipe.source().close();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        sink.write(ByteBuffer.allocate(1));
      }
      return false;
    } catch (IOException closedPipe) {
      return Objects.equals(closedPipe.getMessage(), problem.getMessage());
    }
  }

  /** From a stream that can tell for itself. */
  static final class ClosedPipeException extends IOException {
    ClosedPipeException(IOException cause) {
      super(cause.getMessage(), cause);
    }
  }
}
