package dev.lkemu;

import dev.lkemu.hardware.Clock;
import dev.lkemu.hardware.display.CharacterRom;
import dev.lkemu.hardware.line.LineRate;
import dev.lkemu.protocol.ModelSpec;
import dev.lkemu.protocol.Trait;
import dev.lkemu.text.Hex;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The options of a device. One builder can make any number of devices. An option for something that
 * the model lacks throws {@link UnsupportedOperationException}.
 */
public final class DeviceBuilder {
  private static final int DEFAULT_ENDURANCE = 100_000;

  private final Model model;
  private final Set<Quirk> quirks = EnumSet.noneOf(Quirk.class);
  private final List<Sensor> sensors = new ArrayList<>();
  private Rom rom = Rom.JAPANESE;
  private Bus bus = Bus.SERIAL;
  private int firmware;
  private int endurance = DEFAULT_ENDURANCE;
  private boolean override;
  private @Nullable EepromImage image;
  private int baud;
  private int i2cAddress;

  DeviceBuilder(Model model) {
    this.model = model;
    this.firmware = model.spec().firmware();
  }

  /** The character ROM. Japanese unless set. */
  public DeviceBuilder rom(Rom choice) {
    requireMatrixOrbital("choice of character ROM");
    rom = choice;
    return this;
  }

  /** The bus that is wired. Serial unless set. */
  public DeviceBuilder bus(Bus choice) {
    if (choice == Bus.I2C) {
      model.require(Feature.I2C);
    }
    bus = choice;
    return this;
  }

  /** The firmware version, such as {@code "5.7"}, which FE 36 reports as 57. */
  public DeviceBuilder firmware(String version) {
    requireMatrixOrbital("firmware version");
    if (!version.matches("\\p{XDigit}\\.\\p{XDigit}")) {
      throw new IllegalArgumentException(
          "a firmware version is two digits with a point, such as 5.7, not '" + version + "'");
    }
    firmware = HexFormat.fromHexDigits(version.replace(".", ""));
    return this;
  }

  /** Switches a quirk on. Call it once for each. */
  public DeviceBuilder quirk(Quirk quirk) {
    requireMatrixOrbital("quirks");
    if (quirk == Quirk.VFD_BRIGHTNESS_ASCENDING) {
      model.require(Feature.VFD);
    }
    quirks.add(quirk);
    return this;
  }

  /** How many writes an EEPROM cell takes. 100,000 unless set. */
  public DeviceBuilder endurance(int writes) {
    model.require(Feature.EEPROM);
    if (writes < 1) {
      throw new IllegalArgumentException("the endurance is at least 1 write, not " + writes);
    }
    endurance = writes;
    return this;
  }

  /** Whether the manual override jumper is fitted for the first power-up. */
  public DeviceBuilder override(boolean fitted) {
    model.require(Feature.EEPROM);
    override = fitted;
    return this;
  }

  /** Puts a sensor on the 1-Wire bus. Call it once for each. */
  public DeviceBuilder sensor(Sensor sensor) {
    model.require(Feature.ONE_WIRE);
    sensors.add(sensor);
    return this;
  }

  /**
   * Starts as if this rate had been saved, which counts as no write.
   *
   * @throws IllegalArgumentException if the model's crystal cannot give it
   */
  public DeviceBuilder baud(int rate) {
    requireMatrixOrbital("choice of baud rate");
    if (!LineRate.isWithinReach(new Clock(model.crystalHertz()), rate)) {
      throw new IllegalArgumentException(
          "the "
              + model
              + " cannot run at "
              + rate
              + " baud: choose a rate such as 9600, 19200 or 57600");
    }
    baud = rate;
    return this;
  }

  /**
   * Starts as if this I²C address had been saved, which counts as no write. It is the 7-bit address
   * that Linux and Arduino use, such as {@code 0x2E}: half of the manual's, and of {@link
   * DeviceState#i2cAddress}.
   *
   * @throws IllegalArgumentException unless it is from 0x01 to 0x7F
   */
  public DeviceBuilder i2cAddress(int address) {
    model.require(Feature.I2C);
    if (address < 1 || address > 0x7F) {
      throw new IllegalArgumentException(
          "a 7-bit I²C address is from 01 to 7F in hex, half of the manual's, not "
              + String.format(Locale.ROOT, "%02X", address));
    }
    i2cAddress = address;
    return this;
  }

  /**
   * Starts from an image in place of the factory's settings, and returns to it at each reset.
   *
   * @throws IllegalArgumentException if it is another model's
   */
  public DeviceBuilder eeprom(EepromImage start) {
    model.require(Feature.EEPROM);
    start.requireModel(model);
    image = start;
    return this;
  }

  /** A new, powered device. */
  public Device build() {
    Set<Trait> traits = EnumSet.noneOf(Trait.class);
    for (Quirk quirk : quirks) {
      traits.add(quirk.trait());
    }
    ModelSpec spec = model.spec().withFirmware(firmware, traits);
    CharacterRom chip = spec.has(Trait.NEC) ? CharacterRom.NEC_VFD : rom.chip(spec.has(Trait.VFD));
    return new Device(
        new DeviceConfig(
            model,
            spec,
            chip,
            bus,
            endurance,
            override,
            List.copyOf(sensors),
            image,
            baud,
            i2cAddress,
            describe()));
  }

  private String describe() {
    StringBuilder words = new StringBuilder(model.id());
    if (rom != Rom.JAPANESE) {
      words.append(" rom=").append(rom);
    }
    if (bus != Bus.SERIAL) {
      words.append(" bus=").append(bus);
    }
    if (firmware != model.spec().firmware()) {
      words.append(" firmware=").append(new StringBuilder(Hex.of(firmware)).insert(1, '.'));
    }
    for (Quirk quirk : quirks) {
      words.append(" quirk=").append(quirk);
    }
    if (endurance != DEFAULT_ENDURANCE) {
      words.append(" endurance=").append(endurance);
    }
    if (baud != 0) {
      words.append(" baud=").append(baud);
    }
    if (i2cAddress != 0) {
      words.append(" address=").append(Hex.of(i2cAddress));
    }
    return words.toString();
  }

  private void requireMatrixOrbital(String noun) {
    if (!model.spec().has(Trait.MATRIX_ORBITAL)) {
      throw new UnsupportedOperationException(model.lacks(noun));
    }
  }
}
