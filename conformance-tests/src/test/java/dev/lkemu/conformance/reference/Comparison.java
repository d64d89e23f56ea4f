package dev.lkemu.conformance.reference;

import com.fasterxml.jackson.jr.ob.JSON;
import dev.lkemu.Bus;
import dev.lkemu.Device;
import dev.lkemu.Diagnostic;
import dev.lkemu.Diagnostic.Code;
import dev.lkemu.Note;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Holds an emulated device against a reference. The steps are logged, and a difference is written
 * as the {@code expect} step that it breaks, so a failure is a scenario for {@code lkemu test}.
 */
final class Comparison {
  /**
   * The documents give these one to a command or key. Of the rest they only say that they occur.
   */
  private static final Set<Code> COUNTED =
      EnumSet.of(
          Code.UNKNOWN_COMMAND,
          Code.BAD_PARAMETER,
          Code.NOT_AVAILABLE,
          Code.LOCKED,
          Code.GLYPHS_NOT_LOADED,
          Code.KEY_OVERFLOW);

  /** Its message is the scenario. */
  static final class Disagreement extends AssertionError {
    Disagreement(String scenario) {
      super(scenario);
    }
  }

  private final Device device;
  private final Reference reference;
  private final List<String> scenario = new ArrayList<>();
  private final List<String> broken = new ArrayList<>();
  private final List<Integer> heard = new ArrayList<>();

  Comparison(Device device, Reference reference) {
    this.device = device;
    this.reference = reference;
    scenario.add("device " + device);
  }

  Device device() {
    return device;
  }

  void log(String step) {
    scenario.add(step);
  }

  void heard(byte[] bytes) {
    heard.addAll(Bytes.list(bytes));
  }

  void acknowledged(boolean expected, boolean actual) {
    if (expected != actual) {
      broken.add("expect i2c " + (expected ? "ack" : "nak"));
    }
  }

  /** Throws a {@link Disagreement} unless all that the reference knows holds for the device. */
  void check(Set<Code> ignored) {
    checkReplies();
    Map<String, Object> state = device.state().toMap();
    reference.state().forEach((name, expected) -> compare(name, expected, state.get(name)));
    checkDiagnostics(ignored, (List<?>) state.get("diagnostics"));
    reference.notes().forEach(this::checkNote);
    if (!broken.isEmpty()) {
      if (device.bus() == Bus.I2C) {
        // Or the checks would first wait for the bytes that the device has yet to obey.
        scenario.add("i2c pace off");
      }
      scenario.addAll(broken);
      throw new Disagreement(String.join("\n", scenario) + "\n");
    }
  }

  private void checkReplies() {
    heard(device.takeReply());
    List<Integer> expected = reference.takeReplies();
    String step = "expect reply " + (expected.isEmpty() ? "none" : Bytes.hex(expected));
    if (!expected.equals(heard)) {
      broken.add(step + " # lkemu: " + Bytes.hex(heard));
    } else if (!expected.isEmpty()) {
      scenario.add(step);
    }
    heard.clear();
  }

  private void checkDiagnostics(Set<Code> ignored, List<?> asState) {
    Map<Code, Integer> expected = reference.mistakes();
    Set<Code> missing = EnumSet.noneOf(Code.class);
    missing.addAll(expected.keySet());
    List<Diagnostic> actual = device.diagnostics();
    for (int i = 0; i < actual.size(); i++) {
      Code code = actual.get(i).code();
      if (!missing.remove(code) && !ignored.contains(code)) {
        // No step denies one diagnostic, so the list is expected without it.
        List<?> others = new ArrayList<>(asState);
        others.remove(i);
        broken.add("expect state diagnostics " + json(others) + " # lkemu adds " + code);
      } else if (COUNTED.contains(code)) {
        compare("diagnostics." + i + ".count", expected.get(code), actual.get(i).count());
      }
    }
    missing.forEach(code -> broken.add("expect diagnostic " + code));
  }

  private void checkNote(Note.Code code, boolean expected) {
    if (device.notes().stream().anyMatch(note -> note.code() == code) != expected) {
      broken.add((expected ? "expect note " : "expect no note ") + code);
    }
  }

  private void compare(String path, Object expected, Object actual) {
    if (expected == null || expected.equals(actual)) {
      return;
    }
    if (expected instanceof Map<?, ?> map && actual instanceof Map<?, ?> actualMap) {
      map.forEach((name, value) -> compare(path + "." + name, value, actualMap.get(name)));
    } else if (expected instanceof List<?> list
        && actual instanceof List<?> actualList
        && list.size() == actualList.size()) {
      for (int i = 0; i < list.size(); i++) {
        compare(path + "." + i, list.get(i), actualList.get(i));
      }
    } else if (!expected.toString().equals(String.valueOf(actual))) {
      broken.add("expect state " + path + " " + json(expected) + " # lkemu: " + actual);
    }
  }

  private static String json(Object value) {
    try {
      return JSON.std.asString(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
