package dev.lkemu.conformance.reference;

import dev.lkemu.Device;
import dev.lkemu.Key;
import dev.lkemu.Sensor;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;

/** One step of the scenario language, for the emulator and the reference side by side. */
final class Step {
  /** Stands for the address that the display has when the step is taken. */
  static final int OWN_ADDRESS = -1;

  private final String words;
  private final BiConsumer<Comparison, ReferenceDisplay> effect;
  private final List<Integer> bytes;
  private final Function<List<Integer>, Step> remake;

  private Step(String words, BiConsumer<Comparison, ReferenceDisplay> effect) {
    this.words = words;
    this.effect = effect;
    this.bytes = List.of();
    this.remake = none -> this;
  }

  private Step(Step plain, List<Integer> bytes, Function<List<Integer>, Step> remake) {
    this.words = plain.words;
    this.effect = plain.effect;
    this.bytes = bytes;
    this.remake = remake;
  }

  static Step send(List<Integer> bytes) {
    return of(
            "send " + Bytes.hex(bytes),
            device -> device.send(Bytes.array(bytes)),
            reference -> {
              reference.queue(bytes);
              reference.runUntilIdle();
            })
        .carrying(bytes, Step::send);
  }

  static Step queue(List<Integer> bytes) {
    return of(
            "queue " + Bytes.hex(bytes),
            device -> device.queue(Bytes.array(bytes)),
            reference -> reference.queue(bytes))
        .carrying(bytes, Step::queue);
  }

  static Step waitMicros(long micros) {
    return of(
        "wait " + micros + "us",
        device -> device.advance(Duration.ofNanos(micros * 1000)),
        reference -> pass(reference, micros));
  }

  static Step hold(Key key) {
    return of(
        "hold " + key,
        device -> device.keypad().hold(key),
        reference -> reference.keys.hold(key.ordinal(), reference.now()));
  }

  static Step release(Key key) {
    return of(
        "release " + key,
        device -> device.keypad().release(key),
        reference -> reference.keys.release(key.ordinal(), reference.isPowered()));
  }

  static Step press(Key key, long micros) {
    return of(
        "press " + key + " for " + micros + "us",
        device -> device.keypad().press(key, Duration.ofNanos(micros * 1000)),
        reference -> {
          reference.keys.hold(key.ordinal(), reference.now());
          pass(reference, micros);
          reference.keys.release(key.ordinal(), reference.isPowered());
          reference.runUntilIdle();
        });
  }

  static Step powerOff() {
    return of("power off", Device::powerOff, ReferenceDisplay::powerOff);
  }

  static Step powerOn() {
    return of("power on", Device::powerOn, ReferenceDisplay::powerOn);
  }

  static Step override(boolean fitted) {
    return of(
        "override " + (fitted ? "on" : "off"),
        device -> device.setOverride(fitted),
        reference -> reference.jumper = fitted);
  }

  static Step sensor(String rom) {
    Sensor sensor =
        Sensor.of(rom.startsWith("28") ? Sensor.Type.DS18B20 : Sensor.Type.DS18S20, rom, 20);
    return of(
        "sensor " + sensor,
        device -> device.attach(sensor),
        reference -> reference.oneWire.attach(Bytes.list(HexFormat.of().parseHex(rom))));
  }

  static Step pace(boolean paced) {
    return of(
        "i2c pace " + (paced ? "on" : "off"),
        device -> device.i2c().setPaced(paced),
        reference -> reference.i2c.paced = paced);
  }

  static Step write(int address, List<Integer> bytes) {
    return new Step(
            "i2c write " + Bytes.hex(bytes),
            (comparison, reference) -> {
              int to = resolve(address, reference);
              comparison.log("i2c write %02X %s".formatted(to, Bytes.hex(bytes)));
              comparison.acknowledged(
                  reference.i2c.write(to, bytes),
                  comparison.device().i2c().write(to, Bytes.array(bytes)));
            })
        .carrying(bytes, fewer -> write(address, fewer));
  }

  static Step read(int address, int count) {
    return new Step(
        "i2c read " + count,
        (comparison, reference) -> {
          int from = resolve(address, reference);
          comparison.log("i2c read %02X %d".formatted(from, count));
          boolean expected = reference.i2c.read(from, count);
          byte[] bytes = comparison.device().i2c().read(from, count);
          comparison.heard(bytes);
          comparison.acknowledged(expected, bytes.length > 0);
        });
  }

  List<Integer> bytes() {
    return bytes;
  }

  Step withBytes(List<Integer> others) {
    return remake.apply(others);
  }

  void take(Comparison comparison, ReferenceDisplay reference) {
    effect.accept(comparison, reference);
    pass(reference, 0);
  }

  @Override
  public String toString() {
    return words;
  }

  private Step carrying(List<Integer> sent, Function<List<Integer>, Step> withOthers) {
    return new Step(this, sent, withOthers);
  }

  private static Step of(
      String words, Consumer<Device> onDevice, Consumer<ReferenceDisplay> onReference) {
    return new Step(
        words,
        (comparison, reference) -> {
          comparison.log(words);
          onReference.accept(reference);
          onDevice.accept(comparison.device());
        });
  }

  private static void pass(ReferenceDisplay reference, long micros) {
    reference.runUntil(reference.now() + reference.setup.cycles(micros));
  }

  private static int resolve(int address, ReferenceDisplay reference) {
    return address == OWN_ADDRESS ? reference.setting("address") / 2 : address;
  }
}
