package dev.lkemu.conformance.laws;

import dev.lkemu.Device;
import dev.lkemu.JournalEntry;
import dev.lkemu.conformance.reference.Bytes;
import dev.lkemu.conformance.reference.DataSheet;
import dev.lkemu.conformance.reference.Setup;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

/** What the laws share: a device's options with some traffic for it, and all that can be seen. */
final class Hosts {
  record Input(Setup setup, List<Integer> bytes) {
    byte[] array() {
      return Bytes.array(bytes);
    }

    @Override
    public String toString() {
      return setup + "\nsend " + Bytes.hex(bytes);
    }
  }

  private Hosts() {}

  /** Any Matrix Orbital model on serial, with the pieces that a function generates for it. */
  static Arbitrary<Input> inputs(Function<Setup, Arbitrary<List<List<Integer>>>> pieces) {
    return Arbitraries.oneOf(
        DataSheet.ALL.stream()
            .map(Setup::of)
            .map(setup -> pieces.apply(setup).map(all -> new Input(setup, Bytes.join(all))))
            .toList());
  }

  /** The whole state, with the cycle count and the diagnostics, and the replies since last time. */
  static Map<String, Object> observe(Device device) {
    Map<String, Object> seen = device.state().toMap();
    seen.put("reply", Bytes.hex(Bytes.list(device.takeReply())));
    return seen;
  }

  /** All that entries hold, in a form that can be compared. */
  static List<List<Object>> inFull(List<JournalEntry> entries) {
    return entries.stream()
        .map(
            entry ->
                List.of(
                    entry.index(),
                    entry.offset(),
                    entry.time(),
                    entry.toString(),
                    entry.diagnostics(),
                    entry.notes()))
        .toList();
  }
}
