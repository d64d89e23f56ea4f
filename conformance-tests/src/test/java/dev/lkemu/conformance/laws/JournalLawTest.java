package dev.lkemu.conformance.laws;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lkemu.Device;
import dev.lkemu.JournalEntry;
import dev.lkemu.conformance.reference.Bytes;
import dev.lkemu.conformance.reference.Traffic;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AddLifecycleHook;

/** A journal packs its entries, and must give back what went in. */
@AddLifecycleHook(Seeded.class)
class JournalLawTest {
  @Property(tries = 100, edgeCases = EdgeCasesMode.NONE)
  void itKeepsTheLatestEntriesWhole(
      @ForAll("inputs") Hosts.Input input, @ForAll @IntRange(max = 40) int kept) {
    Device device = input.setup().build();
    List<JournalEntry> told = new ArrayList<>();
    device.keepJournal(kept);
    device.onJournalEntry(told::add);

    device.send(input.array());
    device.endInput();

    assertThat(Bytes.join(told.stream().map(entry -> Bytes.list(entry.bytes())).toList()))
        .isEqualTo(input.bytes());
    assertThat(Hosts.inFull(device.journal()))
        .isEqualTo(Hosts.inFull(told.subList(Math.max(0, told.size() - kept), told.size())));
  }

  @Provide
  Arbitrary<Hosts.Input> inputs() {
    return Hosts.inputs(setup -> Traffic.pieces(setup).list().ofMinSize(30).ofMaxSize(120));
  }
}
