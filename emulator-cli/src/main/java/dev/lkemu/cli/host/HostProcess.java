package dev.lkemu.cli.host;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;

/** The program that {@code exec} runs against a device, with all that it starts in turn. */
public final class HostProcess {
  private static final Duration PATIENCE = Duration.ofSeconds(3);
  private static final Duration BETWEEN_KILLS = Duration.ofMillis(100);
  private static final int MOST_KILLS = 20;
  private static final String SEE_OUTPUT = " Its own output may say why.";

  private final ProcessTree tree;
  private final CompletableFuture<?> gone;
  private final Set<String> knownFailures = new HashSet<>();

  private HostProcess(ProcessTree tree) {
    this.tree = tree;
    this.gone = tree.whenGone();
  }

  /**
   * Starts it.
   *
   * @param starter runs the call that starts it. The host inherits that thread's seccomp filter.
   */
  public static HostProcess start(HostCommand command, Executor starter) throws IOException {
    try {
      ProcessTree tree = CompletableFuture.supplyAsync(() -> spawn(command), starter).join();
      return new HostProcess(tree instanceof LinuxProcessTree linux ? linux.startReaping() : tree);
    } catch (CompletionException e) {
      Throwable cause = e.getCause() instanceof UncheckedIOException io ? io.getCause() : e;
      String reason = cause == null ? "" : cause.getMessage();
      throw new IOException(
          "cannot start " + command.program() + " (" + reason + "); check its path", e);
    }
  }

  /** Its exit status, if it ends by itself within this time. Its children may go on. */
  public OptionalInt statusWithin(Duration limit) throws InterruptedException {
    return tree.statusWithin(limit);
  }

  /** Whether it and all that it started are known to have ended. It is quick to ask. */
  public boolean isGone() {
    return gone.isDone();
  }

  /** The first crash so far, of the host or of a process that it left without a parent. */
  public Optional<Crash> crash() {
    return tree.crash();
  }

  /**
   * A sentence for each way in which it has failed, and that no earlier call gave. Being told to
   * stop excuses any status but a crash's.
   *
   * @param ownStatus its status, if it ended by itself
   */
  public List<String> newFailures(OptionalInt ownStatus) {
    List<String> failures = new ArrayList<>();
    crash().ifPresent(crash -> failures.add(crash + SEE_OUTPUT));
    int status = ownStatus.orElse(0);
    if (status != 0 && !Crash.isMeantBy(status)) {
      failures.add(
          "The host ended by itself, with status "
              + status
              + "."
              + SEE_OUTPUT
              + " If that status is right, use --allow host-failed.");
    }
    failures.removeIf(failure -> !knownFailures.add(failure));
    return failures;
  }

  /** Whether it has ended with a status other than 0, or there has been a crash. */
  public boolean hasFailed() {
    try {
      return statusWithin(Duration.ZERO).orElse(0) != 0 || crash().isPresent();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  /** Asks it and all that it started to end, and kills those that do not. False if none ran. */
  public boolean stop() {
    List<ProcessHandle> members = isGone() ? List.of() : tree.members();
    if (members.isEmpty()) {
      return false;
    }
    members.forEach(ProcessHandle::destroy);
    boolean ended = endsWithin(members, PATIENCE);
    // Again and again, since one may fork between the listing and the signal.
    for (int round = 0; !ended && round < MOST_KILLS; round++) {
      members = tree.members();
      members.forEach(ProcessHandle::destroyForcibly);
      ended = endsWithin(members, BETWEEN_KILLS);
    }
    return true;
  }

  /** An interrupt does not cut it short: that is how a signal asks for the stop. */
  private boolean endsWithin(List<ProcessHandle> members, Duration limit) {
    return tree.whenEnded(members)
        .thenApply(any -> true)
        .completeOnTimeout(false, limit.toMillis(), TimeUnit.MILLISECONDS)
        .join();
  }

  private static ProcessTree spawn(HostCommand command) {
    try {
      try {
        return InheritedState.isReadable()
            ? new LinuxProcessTree(command)
            : new PortableProcessTree(command);
      } catch (LinkageError jnaCannotLoad) {
        return new PortableProcessTree(command);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
