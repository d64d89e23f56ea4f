package dev.lkemu.cli.host;

import com.sun.jna.Platform;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** A host as Java starts it on any system. A child whose parent has ended is lost from sight. */
final class PortableProcessTree implements ProcessTree {
  private final Process process;
  private final Set<ProcessHandle> seen = new LinkedHashSet<>();

  PortableProcessTree(HostCommand command) throws IOException {
    List<String> words = command.words();
    ProcessBuilder builder =
        new ProcessBuilder(Platform.isWindows() ? WindowsArguments.escaped(words) : words)
            .inheritIO();
    InheritedState.undoLauncher(builder.environment());
    command.setVariables(builder.environment(), text -> text);
    try {
      process = builder.start();
    } catch (IOException e) {
      throw e.getCause() instanceof IOException reason ? reason : e;
    }
    seen.add(process.toHandle());
  }

  @Override
  public OptionalInt statusWithin(Duration limit) throws InterruptedException {
    return process.waitFor(limit.toMillis(), TimeUnit.MILLISECONDS)
        ? OptionalInt.of(process.exitValue())
        : OptionalInt.empty();
  }

  @Override
  public Optional<Crash> crash() {
    return process.isAlive()
        ? Optional.empty()
        : Crash.of(true, process.pid(), process.exitValue());
  }

  @Override
  public List<ProcessHandle> members() {
    process.descendants().forEach(seen::add);
    return seen.stream().filter(ProcessHandle::isAlive).toList();
  }

  @Override
  public CompletableFuture<?> whenGone() {
    return new CompletableFuture<>();
  }

  @Override
  public CompletableFuture<?> whenEnded(List<ProcessHandle> members) {
    return CompletableFuture.allOf(
        members.stream()
            .map(member -> member.pid() == process.pid() ? process.onExit() : member.onExit())
            .toArray(CompletableFuture<?>[]::new));
  }
}
