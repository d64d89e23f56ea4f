package dev.lkemu.protocol;

import dev.lkemu.advice.Case;
import org.jspecify.annotations.Nullable;

/** Hears what passes through a machine. Each call comes before the firmware acts on it. */
public interface Trace {
  int NO_KEY = -1;

  /** The longest run of text that it can be told of at once. */
  int roomForText();

  /** Characters, and the cycle of the first. The bytes are good only during the call. */
  void text(long offset, long cycle, byte[] bytes, int from, int length);

  /**
   * A command's bytes, from the prefix on.
   *
   * @param command null if the model does not know it
   */
  void command(long offset, @Nullable Command command, byte[] bytes, int from, int length);

  /** The start of a command that was left unfinished, or dropped. */
  void unfinished(long offset, byte[] bytes, int length);

  /** What was found in the text or command that was reported last. */
  void advice(Case found);

  /**
   * An answer or a key code, when the firmware gives it.
   *
   * @param key the key whose code it is, or {@link #NO_KEY}
   */
  void reply(long offset, byte[] bytes, int key);

  void key(long offset, int key, boolean down);

  /** All that was sent has been obeyed and the sender waits, or the power is about to go. */
  void inputPauses();
}
