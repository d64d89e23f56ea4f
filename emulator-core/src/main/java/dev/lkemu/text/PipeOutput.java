package dev.lkemu.text;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;

/**
 * Writes to a pipe or a device. Nothing can break off a call that waits for a pipe's reader, so
 * another thread makes each call, and can be left behind.
 */
final class PipeOutput extends OutputStream {
  private static final int PATIENCE_SECONDS = 2;
  private static final String NO_READER = "nothing was reading it when the run had to end";

  /** Small, so that a slow reader is not taken for one that has stopped. */
  private static final int MOST_BYTES_A_CALL = 4096;

  private final BooleanSupplier givesUp;
  private final ExecutorService caller = Executors.newCachedThreadPool(PipeOutput::daemon);
  private final OutputStream out;

  /** Asks {@code givesUp} whenever the reader has kept it waiting for a while. */
  PipeOutput(Path file, BooleanSupplier givesUp) throws IOException {
    this.givesUp = givesUp;
    this.out = call(() -> new FileOutputStream(file.toFile()));
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    for (int done = 0; done < length; done += MOST_BYTES_A_CALL) {
      int from = offset + done;
      int count = Math.min(MOST_BYTES_A_CALL, length - done);
      call(
          () -> {
            out.write(bytes, from, count);
            return count;
          });
    }
  }

  @Override
  public void close() throws IOException {
    caller.shutdown();
    out.close();
  }

  /** An interrupt does not cut it short: a run that is being stopped still finishes its files. */
  private <T> T call(Callable<T> work) throws IOException {
    if (caller.isShutdown()) {
      throw new IOException(NO_READER);
    }
    Future<T> result = caller.submit(work);
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return result.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
          interrupted = true;
        } catch (ExecutionException e) {
          throw e.getCause() instanceof IOException trouble ? trouble : new IOException(e);
        } catch (TimeoutException e) {
          if (givesUp.getAsBoolean()) {
            caller.shutdown();
            throw new IOException(NO_READER, e);
          }
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "lkemu-pipe");
    thread.setDaemon(true);
    return thread;
  }
}
