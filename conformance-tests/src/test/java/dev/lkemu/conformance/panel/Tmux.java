package dev.lkemu.conformance.panel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.lkemu.conformance.support.Child;
import dev.lkemu.conformance.support.Needs;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A shell in an 80x24 terminal, on a tmux server of its own that ends with it. */
final class Tmux implements AutoCloseable {
  private final Path folder;
  private final String tmux = Needs.program("tmux", "tmux");

  Tmux(Path folder) throws IOException, InterruptedException {
    this.folder = folder;
    run("new-session", "-d", "-x", "80", "-y", "24", "env", "-u", "NO_COLOR", "PS1=$ ", "sh");
    awaitText("$");
  }

  String run(String... arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(tmux, "-u", "-S", "tmux", "-f", "/dev/null"));
    command.addAll(List.of(arguments));
    try (Child client = Child.start(folder, Map.of("LC_ALL", "C.UTF-8"), command)) {
      assertThat(client.status()).as(client::err).isZero();
      return client.out();
    }
  }

  void enter(String line) throws IOException, InterruptedException {
    run("send-keys", line, "Enter");
  }

  /** Returns the screen once it holds every piece, in order. */
  String awaitText(String... pieces) throws IOException, InterruptedException {
    await()
        .atMost(Duration.ofSeconds(30))
        .untilAsserted(() -> assertThat(run("capture-pane", "-pJ")).containsSubsequence(pieces));
    return run("capture-pane", "-pJ");
  }

  /** What the shell has started. */
  ProcessHandle job() throws IOException, InterruptedException {
    return shell().children().findFirst().orElseThrow();
  }

  @Override
  public void close() throws IOException, InterruptedException {
    ProcessHandle shell = shell();
    shell.descendants().forEach(ProcessHandle::destroyForcibly);
    shell.destroyForcibly();
  }

  private ProcessHandle shell() throws IOException, InterruptedException {
    String pid = run("display-message", "-p", "#{pane_pid}").strip();
    return ProcessHandle.of(Long.parseLong(pid)).orElseThrow();
  }
}
