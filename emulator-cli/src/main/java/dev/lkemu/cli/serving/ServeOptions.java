package dev.lkemu.cli.serving;

import dev.lkemu.cli.options.DeviceOptions;
import dev.lkemu.cli.options.StrictOptions;
import dev.lkemu.cli.options.WaveformOption;
import dev.lkemu.port.ClockMode;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that {@code serve} and {@code exec} share. */
public final class ServeOptions {
  /** For {@link #pty}: a terminal with no link to it. */
  public static final String NO_LINK = "";

  /** How the PTY starts. */
  public enum Tty {
    RAW,
    COOKED
  }

  @Option(
      names = "--pty",
      arity = "0..1",
      paramLabel = "LINK",
      fallbackValue = NO_LINK,
      description = "Open a virtual serial port, with a symbolic link to it if one is named.")
  public @Nullable String pty;

  @Option(
      names = "--tty",
      paramLabel = "raw|cooked",
      description = "How the PTY starts: raw (default), or as a newly plugged Linux port does.")
  public @Nullable Tty tty;

  @Option(
      names = "--tcp",
      paramLabel = "PORT",
      description = "Listen for raw bytes. For any port, 0 picks a free one.")
  public @Nullable Integer tcp;

  @Option(
      names = "--rfc2217",
      paramLabel = "PORT",
      description = "Listen for RFC 2217: a network serial port with a baud rate.")
  public @Nullable Integer rfc2217;

  @Option(
      names = "--bridge",
      paramLabel = "PORT",
      description = "Listen for a simulator, such as an Arduino's, which then owns time.")
  public @Nullable Integer bridge;

  @Option(names = "--http", paramLabel = "PORT", description = "Serve the panel and the API.")
  public @Nullable Integer http;

  @Option(
      names = "--bind",
      paramLabel = "ADDRESS",
      description = "Listen here, and not on 127.0.0.1. No port asks for a password.")
  public String bind = "127.0.0.1";

  @Option(
      names = "--clock",
      paramLabel = "real|fast|virtual",
      description =
          "real (default) keeps to the wall clock; fast skips bytes, saves and waits; virtual also"
              + " stands still between them.")
  public ClockMode clock = ClockMode.REAL;

  @Option(
      names = "--record",
      paramLabel = "FILE",
      description = "Write all that passes as a scenario.")
  public @Nullable Path record;

  @Option(names = "--headless", description = "Do not draw the screen in the terminal.")
  public boolean headless;

  @Option(
      names = "--ready-file",
      paramLabel = "FILE",
      description = "Write the ports here, as JSON, once a host may connect.")
  public @Nullable Path readyFile;

  @Mixin public WaveformOption waveform = new WaveformOption();

  @Mixin public StrictOptions strict = new StrictOptions();

  @Mixin public DeviceOptions device = new DeviceOptions();

  /** Whether the network ports may stand in for the PTY, as nobody has asked for it. */
  boolean ptyIsOptional;

  /** Opens a PTY if the machine has them, and otherwise TCP and RFC 2217. */
  public void preferPty() {
    pty = NO_LINK;
    ptyIsOptional = tty != Tty.COOKED;
  }

  public boolean namesAPort() {
    return pty != null || tcp != null || rfc2217 != null || bridge != null || http != null;
  }
}
