package dev.lkemu.hardware;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ByteQueueTest {
  private final ByteQueue queue = new ByteQueue();

  @Test
  void onceEmptyItLetsALargeArrayGoAndKeepsASmallOne() {
    queue.add(new byte[1 << 20], 0, 1 << 20);
    queue.skip(1 << 20);
    assertThat(queue.array()).isEmpty();

    queue.add(1);
    byte[] small = queue.array();
    queue.take();
    assertThat(queue.array()).isSameAs(small);
  }
}
