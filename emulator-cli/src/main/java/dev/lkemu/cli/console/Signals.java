package dev.lkemu.cli.console;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * Turns SIGINT, SIGTERM and SIGHUP into a request to stop, so that a command ends by its ordinary
 * path: it tidies up, reports what went wrong, and chooses the exit status.
 */
public final class Signals {
  /** Enough to play the megabytes that a host can have left in a socket, on a busy machine. */
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  private static final CompletableFuture<Integer> STATUS = new CompletableFuture<>();

  private Signals() {}

  public static void onStop(Runnable request) {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(request), "lkemu-stop"));
  }

  /** Ends the process, whether or not a signal has begun to. */
  public static void exit(int status) {
    STATUS.complete(status);
    if (status != Exit.BY_SIGNAL) {
      System.exit(status);
    }
  }

  private static void stop(Runnable request) {
    if (!STATUS.isDone()) {
      request.run();
      STATUS.completeOnTimeout(Exit.BY_SIGNAL, PATIENCE.toSeconds(), TimeUnit.SECONDS);
      if (STATUS.join() != Exit.BY_SIGNAL) {
        Runtime.getRuntime().halt(STATUS.join());
      }
    }
  }
}
