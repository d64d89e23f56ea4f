package dev.lkemu.cli.capture;

import dev.lkemu.cli.capture.source.Hints;
import dev.lkemu.cli.capture.source.LineReader;
import dev.lkemu.cli.capture.source.Refusal;
import dev.lkemu.cli.capture.source.Source;
import dev.lkemu.cli.capture.source.Traffic;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Optional;

/** Reads a listing with no device behind it, so that a refusal offers only a format that works. */
final class Rehearsal implements Traffic {
  private Rehearsal() {}

  /** Why the format does not read the input's start, less a line that is cut at its end. */
  static Optional<Refusal> refusal(Format listing, Head head) throws IOException {
    Source source = new Source(new ByteArrayInputStream(head.wholeLines()));
    LineReader reader = Readers.of(listing, source, new Rehearsal(), Hints.NONE, false);
    try {
      for (String line = source.next(); line != null; line = source.next()) {
        reader.read(line);
      }
      if (!head.isFull()) {
        reader.end();
      }
      return Optional.empty();
    } catch (Refusal refusal) {
      return Optional.of(
          new Refusal(refusal.line(source.line()), String.valueOf(refusal.getMessage())));
    }
  }

  @Override
  public boolean isI2c() {
    return false;
  }

  @Override
  public void at(long nanos) {}

  @Override
  public void sent(int value) {}

  @Override
  public Serial serial() {
    throw new IllegalStateException("a listing names no bus");
  }

  @Override
  public I2c i2c() {
    throw new IllegalStateException("a listing names no bus");
  }

  @Override
  public void remark(String text) {}
}
