package dev.lkemu.conformance.laws;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lkemu.Device;
import dev.lkemu.Model;
import dev.lkemu.Sensor;
import dev.lkemu.conformance.reference.Bytes;
import dev.lkemu.conformance.reference.OneWire;
import dev.lkemu.conformance.reference.Traffic;
import java.util.HexFormat;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AddLifecycleHook;

@AddLifecycleHook(Seeded.class)
class SearchLawTest {
  @Property(tries = 100)
  void theSearchFindsAnySetOfSensorsInOrder(@ForAll("roms") Set<String> roms) {
    Device device = Device.of(Model.LK204_25);
    OneWire reference = new OneWire();
    for (String rom : roms) {
      device.attach(
          Sensor.of(rom.startsWith("28") ? Sensor.Type.DS18B20 : Sensor.Type.DS18S20, rom, 0));
      reference.attach(Bytes.list(HexFormat.of().parseHex(rom)));
    }

    device.send(0xFE, 0xC8, 2);

    assertThat(Bytes.list(device.takeReply())).isEqualTo(reference.search());
  }

  /** Serial numbers from few bytes share long beginnings, and so make deep forks. */
  @Provide
  Arbitrary<Set<String>> roms() {
    Arbitrary<Integer> serialByte =
        Arbitraries.oneOf(Arbitraries.of(0, 0x80, 0xFF), Traffic.range(0, 255));
    return Combinators.combine(Arbitraries.of("28", "10"), serialByte.list().ofSize(6))
        .as((family, serial) -> family + Bytes.hex(serial).replace(" ", ""))
        .set()
        .ofMaxSize(32);
  }
}
