package dev.lkemu.cli.capture;

import dev.lkemu.Bus;
import dev.lkemu.Device;
import dev.lkemu.cli.capture.analyser.SigrokSession;
import dev.lkemu.cli.capture.replay.Replay;
import dev.lkemu.cli.capture.source.Hints;
import dev.lkemu.cli.capture.source.LineReader;
import dev.lkemu.cli.capture.source.Refusal;
import dev.lkemu.cli.capture.source.Source;
import dev.lkemu.inside.Inside;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * An input in some format. It is read once, in constant memory.
 *
 * @param name for messages
 * @param remarks hears how doubtful things were taken
 */
public record Capture(String name, Format format, Hints hints, Consumer<String> remarks) {
  private static final int ALWAYS_SNIFFED = 4096;

  /** The format of capture that an input appears to have, from what has been read of it. */
  public static Optional<Format> lookalike(Head head) throws IOException {
    return new Sniffer(head).found().filter(format -> format != Format.RAW);
  }

  /**
   * Plays all of it, and lets the device finish.
   *
   * @throws IllegalArgumentException if it cannot be read with certainty, with the line and the
   *     cause. The device has then had what came before.
   */
  public void play(InputStream in, Device device) throws IOException {
    InputStream marked = new BufferedInputStream(in);
    boolean isSession =
        (format == Format.AUTO || format == Format.SIGROK) && SigrokSession.isNext(marked);
    Head head = new Head(marked);
    Format actual = isSession ? Format.SIGROK : format;
    Replay replay = new Replay(device, hints, text -> remarks.accept(name + ": " + text));
    Source source = null;
    try {
      actual = actual == Format.AUTO ? sniff(head).decide() : actual;
      Readers.checkUse(hints, actual, device.bus() == Bus.I2C);
      InputStream whole = new SequenceInputStream(new ByteArrayInputStream(head.bytes()), head);
      if (actual == Format.RAW) {
        RawDoubts.checkIsForDisplay(head.bytes(), device.model());
        RawBytes.play(whole, device);
        return;
      } else if (isSession) {
        SigrokSession.read(marked, replay, hints);
      } else {
        source = new Source(whole);
        read(source, Readers.of(actual, source, replay, hints, format == Format.AUTO));
      }
      if (!replay.end()) {
        throw new Refusal(
            source == null || source.hasData()
                ? "the capture has no bytes from the host: "
                    + Readers.adviceOnSilence(actual, hints)
                : "found no " + actual + " data");
      }
    } catch (Refusal refusal) {
      if (source == null) {
        throw placed(refusal, 1, "");
      }
      // Text has no end of its own, so a listener has yet to hear of the last of it.
      device.advanceUntilHandled();
      Inside.journal(device).closeEntry();
      throw placed(refusal, source.line(), source.hasData() ? "" : otherFormat(head, actual));
    }
  }

  private static void read(Source source, LineReader reader) throws IOException {
    for (String line = source.next(); line != null; line = source.next()) {
      reader.read(line);
    }
    reader.end();
  }

  /** Stops as soon as it is sure, so that a live pipe is followed. */
  private static Sniffer sniff(Head head) throws IOException {
    int sniffed = 0;
    Sniffer sniffer = null;
    while ((sniffer == null || !sniffer.isSure()) && head.readMore()) {
      if (head.length() < ALWAYS_SNIFFED || head.length() > 2 * sniffed) {
        sniffed = head.length();
        sniffer = new Sniffer(head);
      }
    }
    return sniffer != null && sniffed == head.length() ? sniffer : new Sniffer(head);
  }

  private static String otherFormat(Head head, Format tried) throws IOException {
    Optional<Container> container = Container.of(head);
    if (container.isPresent()) {
      return " (it is " + container.get().advice() + ")";
    }
    Optional<Format> other = new Sniffer(head).found().filter(found -> found != tried);
    return other.map(found -> " (it looks like --from " + found + ")").orElse("");
  }

  private IllegalArgumentException placed(Refusal refusal, int lastLine, String advice) {
    String why = String.valueOf(refusal.getMessage());
    return new IllegalArgumentException(
        name + ":" + refusal.line(lastLine) + ": " + why + (why.contains("--from") ? "" : advice),
        refusal);
  }
}
