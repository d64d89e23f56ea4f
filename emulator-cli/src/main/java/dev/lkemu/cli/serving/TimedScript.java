package dev.lkemu.cli.serving;

import dev.lkemu.live.Threads;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;

/** Runs a script on a thread of its own, so that a limit holds even while it waits for a pipe. */
final class TimedScript {
  private TimedScript() {}

  /**
   * Returns what the script does, and throws what it throws.
   *
   * @throws TimeoutException with a sentence that says how far it had got
   */
  static int run(Supplier<Integer> script, Duration limit)
      throws InterruptedException, TimeoutException {
    CompletableFuture<Integer> result = new CompletableFuture<>();
    Thread thread = Threads.daemon("script", () -> result.completeAsync(script, Runnable::run));
    thread.start();
    try {
      return result.get(limit.toNanos(), TimeUnit.NANOSECONDS);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException mistake ? mistake : new CompletionException(e);
    } catch (InterruptedException e) {
      stop(thread);
      throw e;
    } catch (TimeoutException e) {
      stop(thread);
      throw new TimeoutException(
          "The script was still running when --timeout ran out." + lastWords(result));
    }
  }

  private static void stop(Thread thread) {
    thread.interrupt();
    Threads.join(thread);
  }

  /** An interrupted step names its line. */
  private static String lastWords(CompletableFuture<Integer> result) {
    try {
      result.getNow(0);
      return "";
    } catch (CompletionException e) {
      return e.getCause() instanceof IllegalArgumentException stopped
          ? "\n" + stopped.getMessage()
          : "";
    }
  }
}
