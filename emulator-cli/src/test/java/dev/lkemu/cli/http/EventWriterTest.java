package dev.lkemu.cli.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.Pipe;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class EventWriterTest {
  @Test
  void aStuckWriteIsEndedAndLeavesNoInterruptBehind() throws IOException {
    Pipe neverRead = Pipe.open();
    try (Pipe.SourceChannel source = neverRead.source();
        Pipe.SinkChannel sink = neverRead.sink()) {
      EventWriter events = new EventWriter(Channels.newOutputStream(sink));
      events.add("flood", "x".repeat(4 << 20));
      CompletableFuture<List<Object>> outcome =
          CompletableFuture.supplyAsync(
              () ->
                  List.of(
                      catchThrowable(() -> events.flush(Duration.ZERO)).getClass(),
                      Thread.currentThread().isInterrupted()));

      await()
          .until(
              () -> {
                events.abortIfStuckFor(Duration.ofMillis(50));
                return outcome.isDone();
              });
      assertThat(outcome.join()).containsExactly(ClosedByInterruptException.class, false);
      assertThat(sink.isOpen()).isFalse();
    }
  }
}
