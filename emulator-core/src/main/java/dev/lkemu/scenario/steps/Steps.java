package dev.lkemu.scenario.steps;

import dev.lkemu.Bus;
import dev.lkemu.Device;
import dev.lkemu.DeviceBuilder;
import dev.lkemu.EepromImage;
import dev.lkemu.Faults;
import dev.lkemu.Key;
import dev.lkemu.Model;
import dev.lkemu.Quirk;
import dev.lkemu.Rom;
import dev.lkemu.Sensor;
import dev.lkemu.advice.DiagnosticKind;
import dev.lkemu.advice.Finding;
import dev.lkemu.advice.NoteKind;
import dev.lkemu.hardware.line.LineRate;
import dev.lkemu.inside.Inside;
import dev.lkemu.scenario.steps.StepTarget.Action;
import dev.lkemu.scenario.steps.StepTarget.Progress;
import dev.lkemu.text.Names;
import dev.lkemu.text.Unexpected;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;

/** Reads what follows the keywords of the steps in {@link StepTable} that do something. */
public final class Steps {

  private Steps() {}

  /**
   * Reads the three parts of a {@code sensor} step or flag.
   *
   * @throws IllegalArgumentException saying which is wrong
   */
  public static Sensor sensor(String type, String rom, String celsius) {
    String number = celsius.replace('−', '-');
    if (!number.matches("[-+]?[0-9]{1,9}(\\.[0-9]{1,30})?")) {
      throw Unexpected.word("a temperature in °C such as -10.5", celsius);
    }
    return Sensor.of(Sensor.Type.of(type), rom, Double.parseDouble(number));
  }

  /** Reads the value of {@code address=}, or of its flag. */
  public static int i2cAddress(String hex) {
    return I2cSteps.address(hex);
  }

  /** Sets the level of the device's receive pin. */
  public static Action rx(boolean high) {
    return new Action(
        high ? "rx high" : "rx low",
        device -> {
          if (device.bus() != Bus.SERIAL) {
            throw new IllegalStateException(
                "this device is wired for I²C, so it has no serial line");
          }
          Inside.machine(device).serial().driveRx(high);
        });
  }

  /** Says how much later than they do the next bytes may have come. */
  public static Action slack(Duration span) {
    return new Action(
        "slack " + span.toNanos() / 1000 + "us", device -> Inside.machine(device).setSlack(span));
  }

  static Step device(DeviceBuilder builder) {
    return target -> target.replace(builder.build());
  }

  static DeviceBuilder builder(Words words) {
    DeviceBuilder builder = Device.builder(Model.of(words.take("a model such as lk204-25")));
    String expected = "an option: rom=, bus=, firmware=, quirk=, endurance=, baud= or address=";
    while (words.hasMore()) {
      String option = words.take(expected);
      String value = option.substring(option.indexOf('=') + 1);
      switch (option.substring(0, option.indexOf('=') + 1).toLowerCase(Locale.ROOT)) {
        case "rom=" -> builder.rom(Rom.of(value));
        case "bus=" -> builder.bus(Bus.of(value));
        case "firmware=" -> builder.firmware(value);
        case "baud=" -> builder.baud(Words.number(value, "a baud rate", 1, LineRate.FASTEST_HOST));
        case "address=" -> builder.i2cAddress(i2cAddress(value));
        case "quirk=" -> builder.quirk(Quirk.of(value));
        case "endurance=" -> builder.endurance(Words.number(value, "writes", 1, Integer.MAX_VALUE));
        default -> throw Unexpected.word(expected, option);
      }
    }
    return builder;
  }

  static Step send(ByteList bytes, boolean settle) {
    return target -> {
      target.queue(target.read(bytes::encode));
      if (settle) {
        target.await(Progress.IDLE);
      }
    };
  }

  static Key key(Words words) {
    return Key.of(words.take("a key such as A or R2C3"));
  }

  static Action hold(Key key) {
    return new Action("hold " + key, device -> device.keypad().hold(key));
  }

  static Action release(Key key) {
    return new Action("release " + key, device -> device.keypad().release(key));
  }

  static Step press(Words words) {
    Words time = words.cutAt("for");
    List<Key> keys = new ArrayList<>();
    do {
      keys.add(key(words));
    } while (words.hasMore());
    Duration given = time.takeIf("for") ? time.duration() : null;
    time.end();
    return target -> {
      for (Key key : keys) {
        Duration span = given == null ? target.read(device -> device.keypad().pressTime()) : given;
        target.actApart(hold(key), span, release(key));
        target.await(Progress.IDLE);
      }
    };
  }

  static Step hostBaud(Words words) {
    int baud =
        words.takeIf("auto") ? 0 : words.number("auto, or a baud rate", 1, LineRate.FASTEST_HOST);
    return target -> target.setHostBaud(baud);
  }

  static Step pin(Words words) {
    String expected = "a pin such as 2 or A0";
    String name = words.take(expected);
    if (!name.matches("[\\w.]{1,16}")) {
      throw Unexpected.word(expected, name);
    }
    String level =
        words.takeIf("low")
            ? "low"
            : words.takeIf("high")
                ? "high"
                : Integer.toString(words.number("low, high or a number", 0, 0xFFFF));
    return target -> target.setPin(name, level);
  }

  static Consumer<Device> attach(Words words) {
    Sensor sensor =
        sensor(
            words.take("ds18b20 or ds18s20"),
            words.take("a ROM of 14 hex digits"),
            words.take("a temperature in °C"));
    return device -> device.attach(sensor);
  }

  static Consumer<Device> delayReplies(Words words) {
    Duration delay = words.duration();
    return device -> device.faults().delayReplies(delay);
  }

  static Consumer<Device> spoilBytes(Words words, ObjIntConsumer<Faults> fault) {
    int bytes = words.number("a number of bytes", 0, Integer.MAX_VALUE);
    return device -> fault.accept(device.faults(), bytes);
  }

  static Consumer<Device> eeprom(Words words) {
    int address = words.hex("an EEPROM address from 000 to 1FF", EepromImage.SIZE - 1);
    int writes = words.takeIf("writes") ? words.number("a write count", 0, Integer.MAX_VALUE) : -1;
    ByteList bytes = ByteList.parse(words);
    if (address + bytes.size() > EepromImage.SIZE) {
      throw new IllegalArgumentException("the bytes run past the EEPROM's last address, 1FF");
    }
    return device -> {
      EepromImage image = device.eeprom().image();
      int cell = address;
      for (byte value : bytes.encode(device)) {
        image = image.with(cell, value, writes < 0 ? image.writes(cell) : writes);
        cell++;
      }
      device.eeprom().program(image);
    };
  }

  static Consumer<Device> raised(Words words) {
    Map<String, Finding> all = new LinkedHashMap<>();
    Stream.of(DiagnosticKind.values()).forEach(each -> all.put(Names.of(each), each));
    Stream.of(NoteKind.values()).forEach(each -> all.put(Names.of(each), each));
    String name = words.take("a diagnostic or a note");
    Finding finding =
        Objects.requireNonNull(
            all.get(Names.find("code", all.keySet().toArray(String[]::new), name)));
    return device -> {
      if (finding == DiagnosticKind.INCOMPLETE_COMMAND) {
        // The run's input ended here. Otherwise the replay's own end would blame it a second time.
        Ending.MAY_GO_ON.judge(
            device,
            !Inside.machine(device).hasObeyedAll(),
            action -> action.effect().accept(device));
      }
      if (Inside.machine(device).advice().ever().stream()
          .noneMatch(tally -> tally.first().finding() == finding)) {
        Inside.raise(device, finding, "The recorded run raised this. Its 'raised' line says why.");
      }
    };
  }
}
