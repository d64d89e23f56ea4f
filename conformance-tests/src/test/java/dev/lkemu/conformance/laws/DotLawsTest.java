package dev.lkemu.conformance.laws;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lkemu.Device;
import dev.lkemu.Model;
import dev.lkemu.Rom;
import dev.lkemu.conformance.manual.Dots;
import dev.lkemu.conformance.reference.DataSheet;
import dev.lkemu.conformance.reference.Traffic;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AddLifecycleHook;

/** A bar lights exactly its dots, over whatever bar was there before. */
@AddLifecycleHook(Seeded.class)
class DotLawsTest {
  @Property(tries = 400)
  void aHorizontalBarLightsExactlyItsDots(
      @ForAll("models") Model model,
      @ForAll Rom rom,
      @ForAll("upTo104") int place,
      @ForAll boolean leftward,
      @ForAll("upTo104") int length) {
    int column = place % model.columns() + 1;
    int row = place / model.columns() % model.rows() + 1;
    int direction = leftward ? 1 : 0;
    Device device = Device.builder(model).rom(rom).build();

    device.send(0xFE, 0x58, 0xFE, 0x68, 0xFE, 0x7C, column, row, direction, 0xFF);
    device.send(0xFE, 0x7C, column, row, direction, length);

    // The European ROM has no full block, which takes the slot of the leftward four-dot tip.
    int shown = rom == Rom.EUROPEAN && leftward && length % 5 == 4 ? length - 1 : length;
    int left = leftward ? column * 5 - shown : column * 5 - 5;
    assertThat(Dots.lit(device))
        .isEqualTo(
            Dots.where(
                device.screen(), (x, y) -> y / 8 == row - 1 && x >= left && x < left + shown));
  }

  @Property(tries = 200)
  void aVerticalBarLightsExactlyItsDots(
      @ForAll("models") Model model,
      @ForAll boolean narrow,
      @ForAll("upTo104") int place,
      @ForAll @IntRange(max = 34) int length) {
    int column = place % model.columns() + 1;
    Device device = Device.of(model);
    int top = model.rows() * 8 - length;

    device.send(0xFE, 0x58, 0xFE, narrow ? 0x73 : 0x76, 0xFE, 0x3D, column, 0xFF);
    Set<Integer> across =
        Dots.lit(device).stream().map(dot -> dot.get(0)).collect(Collectors.toSet());
    device.send(0xFE, 0x3D, column, length);

    assertThat(across).hasSize(narrow ? 2 : 5).allMatch(x -> x / 5 == column - 1);
    assertThat(Dots.lit(device))
        .isEqualTo(Dots.where(device.screen(), (x, y) -> across.contains(x) && y >= top));
  }

  @Provide
  Arbitrary<Model> models() {
    return Arbitraries.of(DataSheet.ALL).map(sheet -> Model.of(sheet.id()));
  }

  @Provide
  Arbitrary<Integer> upTo104() {
    return Traffic.range(0, 104);
  }
}
