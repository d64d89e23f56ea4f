package dev.lkemu.conformance.reference;

import dev.lkemu.conformance.reference.Comparison.Disagreement;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * Cuts a failing session down until no step, and no run of bytes, can go. jqwik's own shrinking
 * works through the nested generators, and runs out of time with most of the steps still there.
 */
final class Shrinker {
  private final Setup emulated;
  private Session smallest;
  private Disagreement failure;

  private Shrinker(Setup emulated) {
    this.emulated = emulated;
  }

  /** The disagreement of the smallest session that still has one with such a device. */
  static Disagreement shrink(Session failing, Setup emulated) {
    Shrinker shrinker = new Shrinker(emulated);
    if (!shrinker.fails(failing.setup(), failing.steps())) {
      throw new IllegalArgumentException("the session does not fail: " + failing);
    }
    Session before;
    do {
      before = shrinker.smallest;
      shrinker.cutOnce();
    } while (shrinker.smallest != before);
    return shrinker.failure;
  }

  private void cutOnce() {
    Setup setup = smallest.setup();
    cut(smallest.steps(), steps -> fails(setup, steps));
    for (int i = 0; i < smallest.steps().size(); i++) {
      int index = i;
      Step step = smallest.steps().get(index);
      cut(
          step.bytes(),
          bytes -> {
            List<Step> steps = new ArrayList<>(smallest.steps());
            steps.set(index, step.withBytes(bytes));
            return fails(setup, steps);
          });
    }
  }

  private static <T> void cut(List<T> items, Predicate<List<T>> stillFails) {
    List<T> kept = items;
    for (int run = kept.size() - 1; run > 0; run = run > 12 ? run / 2 : run - 1) {
      for (int from = kept.size() - run; from >= 0 && run < kept.size(); from--) {
        List<T> fewer = new ArrayList<>(kept);
        fewer.subList(from, from + run).clear();
        if (stillFails.test(fewer)) {
          kept = fewer;
          from = Math.min(from, kept.size() - run + 1);
        }
      }
    }
  }

  private boolean fails(Setup setup, List<Step> steps) {
    Session session = new Session(setup, steps);
    try {
      session.run(emulated.build(), new ReferenceDisplay(setup));
      return false;
    } catch (Disagreement disagreement) {
      smallest = session;
      failure = disagreement;
      return true;
    }
  }
}
