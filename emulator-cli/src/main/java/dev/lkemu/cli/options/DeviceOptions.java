package dev.lkemu.cli.options;

import dev.lkemu.Bus;
import dev.lkemu.Device;
import dev.lkemu.DeviceBuilder;
import dev.lkemu.DeviceState;
import dev.lkemu.Model;
import dev.lkemu.Quirk;
import dev.lkemu.Rom;
import dev.lkemu.advice.Wording;
import dev.lkemu.inside.Inside;
import dev.lkemu.render.GlassColor;
import dev.lkemu.render.Picture;
import dev.lkemu.scenario.steps.Steps;
import dev.lkemu.store.ImageFile;
import dev.lkemu.text.Hex;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that describe a device. */
public final class DeviceOptions {
  @Option(
      names = "--model",
      paramLabel = "ID",
      completionCandidates = Choices.Models.class,
      description = "The model; 'lkemu models' lists them. Default: lk204-25.")
  private String model = Model.LK204_25.id();

  @Option(
      names = "--rom",
      paramLabel = "ROM",
      completionCandidates = Choices.Roms.class,
      description = "The character ROM: japanese (default) or european.")
  private @Nullable String rom;

  @Option(
      names = "--bus",
      paramLabel = "BUS",
      completionCandidates = Choices.Buses.class,
      description = "The bus that is wired: serial (default) or i2c.")
  private @Nullable String bus;

  @Option(
      names = "--firmware",
      paramLabel = "N.N",
      description = "The firmware version, such as 5.7.")
  private @Nullable String firmware;

  @Option(
      names = "--quirk",
      paramLabel = "NAME",
      split = ",",
      completionCandidates = Choices.Quirks.class,
      description = "Behave as other firmware does; 'lkemu models' lists the quirks. Repeatable.")
  private List<String> quirks = new ArrayList<>();

  @Option(
      names = "--endurance",
      paramLabel = "N",
      description = "The writes that an EEPROM cell takes. Default: 100000.")
  private @Nullable Integer endurance;

  @Option(
      names = "--eeprom",
      paramLabel = "FILE",
      description = "Keep the EEPROM in this file, which is created if missing.")
  private @Nullable Path eeprom;

  @Option(
      names = "--eeprom-from",
      paramLabel = "FILE",
      description = "Start from this EEPROM image, and never change the file.")
  private @Nullable Path eepromFrom;

  @Option(names = "--baud", paramLabel = "N", description = "Start as if this rate had been saved.")
  private @Nullable Integer baud;

  @Option(
      names = "--i2c-address",
      paramLabel = "HEX",
      description = "Start as if this 7-bit address had been saved. Default: 28.")
  private @Nullable String i2cAddress;

  @Option(names = "--override", description = "Power up with the manual override jumper fitted.")
  private boolean override;

  @Option(
      names = "--sensor",
      paramLabel = "TYPE:ROM:CELSIUS",
      description = "A 1-Wire sensor, such as ds18b20:28010203040506:21.5. Repeatable.")
  private List<String> sensors = new ArrayList<>();

  @Option(
      names = "--color",
      paramLabel = "COLOR",
      completionCandidates = Choices.Colors.class,
      description =
          "An LCD's colour: yellow-green (default), grey-white, white-blue, red or inverse-yellow.")
  private @Nullable String color;

  /** Chooses the bus for another flag's sake, which {@code --bus} must not contradict. */
  public void implyBus(Bus needed, String flag) {
    if (bus != null && Bus.of(bus) != needed) {
      throw new IllegalArgumentException(flag + " needs --bus " + needed + ", not " + bus);
    }
    bus = needed.toString();
  }

  public Device newDevice() {
    DeviceBuilder builder =
        Device.builder(Model.of(model)).bus(bus == null ? Bus.SERIAL : Bus.of(bus));
    if (rom != null) {
      builder.rom(Rom.of(rom));
    }
    if (firmware != null) {
      builder.firmware(firmware);
    }
    if (endurance != null) {
      builder.endurance(endurance);
    }
    for (String quirk : quirks) {
      builder.quirk(Quirk.of(quirk));
    }
    for (String sensor : sensors) {
      String[] parts = sensor.split(":", -1);
      if (parts.length != 3) {
        throw new IllegalArgumentException(
            "--sensor takes TYPE:ROM:CELSIUS, such as ds18b20:28010203040506:21.5, not " + sensor);
      }
      builder.sensor(Steps.sensor(parts[0], parts[1], parts[2]));
    }
    chooseSavedSettings(builder);
    // Only now, since the jumper hides the saved settings that were just compared.
    if (override) {
      builder.override(true);
    }
    Device device = Inside.worded(builder.build(), Wording.FLAGS);
    if (color != null) {
      // A colour that this model cannot have is refused now, and not at the first picture.
      Picture.of(device.state(), GlassColor.of(color));
    }
    return device;
  }

  /** Takes pictures of the glass in the colour that was asked for. */
  public Function<DeviceState, Picture> camera() {
    // Or else Java loads its X11 libraries whenever DISPLAY is set, and they may be missing.
    System.setProperty("java.awt.headless", "true");
    if (color == null) {
      return Picture::of;
    }
    GlassColor chosen = GlassColor.of(color);
    return state -> Picture.of(state, chosen);
  }

  /** A command's files, beginning with the image that the device starts from. */
  public DistinctFiles files() {
    return new DistinctFiles().keep(eepromFrom == null ? eeprom : eepromFrom, "the EEPROM file");
  }

  public Optional<Path> eepromFile() {
    return Optional.ofNullable(eeprom);
  }

  private void chooseSavedSettings(DeviceBuilder builder) {
    if (eepromFrom != null) {
      if (eeprom != null) {
        throw new IllegalArgumentException(
            "give --eeprom, which keeps saves in its file, or --eeprom-from, not both");
      }
      startFrom(eepromFrom, builder);
    }
    if (baud != null) {
      int rate = baud;
      preset(builder, "--baud", () -> builder.baud(rate), device -> device.baud() + " baud");
    }
    if (i2cAddress != null) {
      int address = Steps.i2cAddress(i2cAddress);
      preset(
          builder,
          "--i2c-address",
          () -> builder.i2cAddress(address),
          device -> "the 7-bit address " + Hex.of(device.state().i2cAddress() >> 1));
    }
  }

  /** An existing {@code --eeprom} file must agree: it is loaded later and would win, in silence. */
  private void preset(
      DeviceBuilder builder, String flag, Runnable choice, Function<Device, String> setting) {
    if (eeprom == null || !Files.exists(eeprom)) {
      choice.run();
      return;
    }
    Device fromFile = startFrom(eeprom, builder).build();
    choice.run();
    String saved = setting.apply(fromFile);
    if (!setting.apply(builder.build()).equals(saved)) {
      throw new IllegalArgumentException(
          eeprom + " has " + saved + " saved: leave out " + flag + ", or use --eeprom-from");
    }
  }

  private static DeviceBuilder startFrom(Path image, DeviceBuilder builder) {
    try {
      return builder.eeprom(ImageFile.read(image));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (IllegalArgumentException anotherModels) {
      throw new IllegalArgumentException(image + ": " + anotherModels.getMessage(), anotherModels);
    }
  }
}
