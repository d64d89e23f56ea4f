package dev.lkemu;

import dev.lkemu.advice.Tally;
import dev.lkemu.inside.Findings;
import dev.lkemu.inside.Inside;
import dev.lkemu.journal.Item;
import dev.lkemu.journal.Journal;
import dev.lkemu.machine.Machine;
import dev.lkemu.protocol.ModelSpec;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** A device's side of {@link Inside}. */
final class DeviceAccess implements Inside.Access {
  @Override
  public Machine machine(Device device) {
    return device.machine();
  }

  @Override
  public Journal journal(Device device) {
    return device.openJournal();
  }

  @Override
  public JournalEntry entry(Device device, Item item) {
    return device.reader().entry(List.of(item));
  }

  @Override
  public JournalEntry turn(Device device, Item item) {
    return device.reader().turn(item);
  }

  @Override
  public void advanceUntilObeyed(Device device) {
    device.advanceUntilObeyed();
  }

  @Override
  public boolean isOnPacedBus(Device device) {
    return device.bus() == Bus.I2C && device.i2c().isPaced();
  }

  @Override
  public ModelSpec spec(Device device) {
    return device.spec();
  }

  @Override
  public Map<String, byte[]> parameters(JournalEntry entry) {
    return entry.parameters();
  }

  @Override
  public String asShown(Device device, byte[] codes) {
    return device.reader().text(codes);
  }

  @Override
  public long resets(Device device) {
    return device.resets();
  }

  @Override
  public Findings findings(Collection<Tally> tallies) {
    List<Occurrences> all = Occurrences.allOf(tallies);
    return new Findings(Occurrences.diagnostics(all), Occurrences.notes(all));
  }
}
