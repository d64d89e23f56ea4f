package dev.lkemu.cli.command;

import dev.lkemu.Device;
import dev.lkemu.EepromImage;
import dev.lkemu.cli.console.Console;
import dev.lkemu.cli.options.DeviceOptions;
import dev.lkemu.cli.options.InputOptions;
import dev.lkemu.cli.options.ResultOptions;
import dev.lkemu.cli.options.StrictOptions;
import dev.lkemu.cli.options.WaveformOption;
import dev.lkemu.inside.Inside;
import dev.lkemu.port.EepromFile;
import dev.lkemu.waveform.Waveform;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    description = "Feeds bytes or a capture to a fresh device, and prints the result.",
    footer = {
      "  lkemu run --send 'FE 58 \"Hello\"'",
      "  lkemu run --send 'FE 58 \"Hello\"' --color white-blue --format png -o hello.png",
      "  lkemu run --from auto strace.log --vcd wires.vcd",
      "  my-host --dry-run | lkemu run --model lcd0821 --format json"
    })
public final class RunCommand implements Callable<Integer> {
  private final Console console;

  @Mixin private InputOptions input = new InputOptions();

  @Mixin private ResultOptions result = new ResultOptions();
  @Mixin private WaveformOption waveform = new WaveformOption();
  @Mixin private StrictOptions strict = new StrictOptions();
  @Mixin private DeviceOptions options = new DeviceOptions();

  public RunCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    // The result may replace the input, which has been read by then.
    options
        .files()
        .write(result.file(), "-o")
        .keep(input.file().orElse(null), "the input")
        .write(waveform.file(), "--vcd");
    Device device = options.newDevice();
    try (InputStream bytes = input.open(console, device)) {
      Optional<Path> eepromFile = options.eepromFile();
      if (eepromFile.isPresent()) {
        playAndSave(bytes, device, eepromFile.get());
      } else {
        play(bytes, device);
      }
    }
    result.write(console, options, device.state(), device.takeReply());
    return strict.close(console, Inside.everRaised(device));
  }

  private void playAndSave(InputStream bytes, Device device, Path eepromFile) throws IOException {
    EepromFile file = EepromFile.open(eepromFile, device);
    try (file) {
      EepromImage before = device.eeprom().image();
      try {
        play(bytes, device);
      } catch (IllegalArgumentException refusal) {
        // What came before the fault in a capture may have been misread too.
        device.eeprom().program(before);
        throw refusal;
      }
    }
  }

  private void play(InputStream bytes, Device device) throws IOException {
    Path vcd = waveform.file();
    Waveform wires = vcd == null ? null : Waveform.start(vcd, device);
    try (wires) {
      input.play(console, bytes, device);
    }
  }
}
