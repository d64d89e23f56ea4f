package dev.lkemu.cli.options;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag that asks for a waveform. */
public final class WaveformOption {
  @Option(
      names = "--vcd",
      paramLabel = "FILE",
      description = "Write the wires as a waveform, for PulseView or GTKWave.")
  private @Nullable Path file;

  public @Nullable Path file() {
    return file;
  }
}
