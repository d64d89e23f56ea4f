package dev.lkemu.verdict;

import dev.lkemu.Device;
import dev.lkemu.inside.Findings;
import dev.lkemu.inside.Inside;
import java.util.List;
import java.util.Optional;

/** Judges the tests that use one device, and blames each only for what it raised. */
public final class Referee {
  /** The whole lines that go before and after the device's report. */
  public record Objection(String heading, String footer) {}

  private final Strictness strictness;
  private Findings judged = new Findings(List.of(), List.of());

  public Referee(Strictness strictness) {
    this.strictness = strictness;
  }

  /** Nobody is blamed for these. */
  public void overlook(Findings everRaised) {
    judged = everRaised;
  }

  /** Why the test fails, if it does. */
  public Optional<Objection> judge(Device device) {
    Findings everRaised = Inside.everRaised(device);
    Findings fresh =
        new Findings(
            without(everRaised.diagnostics(), judged.diagnostics()),
            without(everRaised.notes(), judged.notes()));
    judged = everRaised;
    List<String> offences = strictness.offences(fresh);
    if (offences.isEmpty()) {
      return Optional.empty();
    }
    List<String> forgotten =
        Summary.ofDiagnostics(without(fresh.diagnostics(), device.diagnostics()));
    return Optional.of(
        new Objection(
            "The host raised diagnostics.\nFailing: " + String.join(", ", offences) + "\n",
            forgotten.isEmpty()
                ? ""
                : "Counting those before a reset, or that were forgotten:\n"
                    + String.join("\n", forgotten).indent(2)));
  }

  private static <T> List<T> without(List<T> all, List<T> known) {
    return all.stream().filter(each -> !known.contains(each)).toList();
  }
}
