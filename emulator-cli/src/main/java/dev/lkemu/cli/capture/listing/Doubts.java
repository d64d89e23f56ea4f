package dev.lkemu.cli.capture.listing;

import dev.lkemu.cli.capture.source.Refusal;
import dev.lkemu.cli.capture.source.Traffic;

/**
 * What a list could mean besides its bytes. If the format was guessed, a doubt is a refusal. If the
 * user named the format, the first doubt is a remark.
 */
final class Doubts {
  private final Traffic traffic;
  private final String format;
  private final boolean guessed;
  private boolean named;

  Doubts(Traffic traffic, String format, boolean guessed) {
    this.traffic = traffic;
    this.format = format;
    this.guessed = guessed;
  }

  void raise(int line, String doubt) {
    raise(line, doubt, "keep only the host's bytes", "all are");
  }

  /** The condition is that under which naming the format gives the right bytes. */
  void raise(int line, String doubt, String cure, String condition) {
    if (guessed) {
      throw new Refusal(
          line, doubt + ": " + cure + ", or say --from " + format + " if " + condition);
    } else if (!named) {
      named = true;
      traffic.remark("line " + line + " is read as bytes, though " + doubt);
    }
  }
}
