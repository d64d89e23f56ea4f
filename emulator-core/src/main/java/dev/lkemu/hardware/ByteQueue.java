package dev.lkemu.hardware;

import java.util.Arrays;

/** A first-in, first-out run of bytes, kept contiguous so that it can be scanned in place. */
public final class ByteQueue {
  private static final byte[] NONE = {};

  /** Spare bytes at the end, which also let a scan read whole words past the last byte. */
  private static final int SLACK = 32;

  private static final int LARGEST_KEPT_WHEN_EMPTY = 1 << 18;

  private byte[] bytes = NONE;
  private int head;
  private int tail;

  public int size() {
    return tail - head;
  }

  public boolean isEmpty() {
    return head == tail;
  }

  public void add(int value) {
    makeRoom(1);
    bytes[tail++] = (byte) value;
  }

  public void add(byte[] source, int offset, int length) {
    makeRoom(length);
    System.arraycopy(source, offset, bytes, tail, length);
    tail += length;
  }

  public int take() {
    int value = bytes[head] & 0xFF;
    skip(1);
    return value;
  }

  public byte[] takeAll() {
    byte[] all = Arrays.copyOfRange(bytes, head, tail);
    clear();
    return all;
  }

  public void skip(int count) {
    head += count;
    if (isEmpty()) {
      clear();
    }
  }

  public void clear() {
    head = 0;
    tail = 0;
    if (bytes.length > LARGEST_KEPT_WHEN_EMPTY) {
      bytes = NONE;
    }
  }

  /** The backing array, in which the queued bytes start at {@link #head}. */
  public byte[] array() {
    return bytes;
  }

  public int head() {
    return head;
  }

  private void makeRoom(int more) {
    if (tail + more <= bytes.length) {
      return;
    }
    // Sliding down only while half stays free keeps the copying linear in the bytes added.
    int size = size();
    int wanted = 2 * size + more + SLACK;
    byte[] target = wanted <= bytes.length ? bytes : new byte[wanted];
    System.arraycopy(bytes, head, target, 0, size);
    bytes = target;
    head = 0;
    tail = size;
  }
}
