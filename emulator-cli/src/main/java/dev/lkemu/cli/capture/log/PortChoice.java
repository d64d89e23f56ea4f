package dev.lkemu.cli.capture.log;

import dev.lkemu.cli.capture.source.Hints;
import dev.lkemu.cli.capture.source.Refusal;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Which file is the display. Unless the user names it, it is the one that the host writes to. */
final class PortChoice {
  private static final int STANDARD_OUTPUT = 1;
  private static final int STANDARD_ERROR = 2;
  private static final int MOST_REMEMBERED = 1024;
  private static final int MOST_LISTED = 5;

  private final @Nullable String chosen;
  private final Set<String> othersWritten = new LinkedHashSet<>();
  private @Nullable String port;
  private @Nullable Write guess;

  /** The files that the host treated as a port, and what it did with each. */
  private final Map<String, String> candidates = new LinkedHashMap<>();

  private record Write(int line, int number, TracedDescriptor descriptor) {}

  PortChoice(Hints hints) {
    chosen = hints.channels().isEmpty() ? null : hints.channels().get(0);
  }

  /** Hears that the host did to a file what is done to a port. */
  void treatedAsPort(String file, String how) {
    if (candidates.size() < MOST_REMEMBERED) {
      candidates.put(file, how);
    }
  }

  /**
   * The log has ended. A host that never reached its display may have written to something else.
   */
  void checkGuess(boolean showsWholeProgram) {
    if (guess == null) {
      return;
    }
    String objection = objection(guess.descriptor, guess.number, showsWholeProgram);
    if (!objection.isEmpty()) {
      throw new Refusal(
          guess.line,
          "the host writes only to "
              + TracedDescriptor.describe(guess.descriptor.file)
              + objection
              + ": check that it gets as far as writing to the display, or say --channel "
              + guess.number
              + " if these bytes are the display's");
    }
  }

  private String objection(TracedDescriptor written, int number, boolean showsWholeProgram) {
    if (TracedDescriptor.namesPort(written.file) || written.isI2c()) {
      return "";
    } else if (written.isPipe()) {
      return ", which is a pipe";
    } else if (written.isOrdinaryFile()) {
      return ", which is an ordinary file";
    } else if (showsWholeProgram && written.openedAs.isEmpty() && number <= STANDARD_ERROR) {
      return ", which is its standard " + (number == STANDARD_OUTPUT ? "output" : "input or error");
    } else if (candidates.isEmpty() || candidates.containsKey(written.file)) {
      return "";
    }
    Map.Entry<String, String> other = candidates.entrySet().iterator().next();
    return ", though it " + other.getValue() + " " + TracedDescriptor.describe(other.getKey());
  }

  /** Whether a write under this number would make its file the port. */
  boolean wouldTake(int number) {
    return chosen == null || chosen.equals(Integer.toString(number));
  }

  boolean isPort(TracedDescriptor descriptor) {
    // A number is not enough: before the port had it, it stood for each file that the host read.
    if (descriptor.file.equals(chosen) || descriptor.openedAs.equals(chosen)) {
      take(descriptor.file);
    }
    return descriptor.file.equals(port);
  }

  void written(int line, int number, TracedDescriptor descriptor) {
    if (port == null && chosen == null) {
      guess = new Write(line, number, descriptor);
    }
    if (port == null && chosen == null && descriptor.isInherited(STANDARD_ERROR)) {
      throw new Refusal(
          "the host writes to its standard error: give the display's path or number to --channel");
    } else if (wouldTake(number)) {
      take(descriptor.file);
    } else if (!isPort(descriptor) && othersWritten.size() < MOST_REMEMBERED) {
      othersWritten.add(descriptor.file);
    }
  }

  /** Where the host wrote instead; empty if nowhere. */
  String othersWritten() {
    return othersWritten.stream()
        .limit(MOST_LISTED)
        .map(TracedDescriptor::describe)
        .collect(Collectors.joining(", ", "", othersWritten.size() > MOST_LISTED ? ", ..." : ""));
  }

  private void take(String file) {
    if (port != null && !port.equals(file)) {
      throw new Refusal(
          "the log mixes writes to "
              + TracedDescriptor.describe(port)
              + " and "
              + TracedDescriptor.describe(file)
              + ": capture with both -y and -P PORT, as two names may be one port, or give the"
              + " display's path"
              + (chosen == null ? " or number" : "")
              + " to --channel");
    } else if (othersWritten.contains(file)) {
      throw new Refusal(
          "the host wrote to "
              + TracedDescriptor.describe(file)
              + " before, under another number or name: give that to --channel");
    }
    port = file;
  }
}
