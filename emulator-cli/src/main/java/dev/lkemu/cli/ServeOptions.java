package dev.lkemu.cli;

import dev.lkemu.port.ClockMode;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that {@code serve} and {@code exec} share. */
final class ServeOptions {
  /** For {@link #pty}: a terminal with no link to it. */
  static final String NO_LINK = "";

  @Option(
      names = "--pty",
      arity = "0..1",
      paramLabel = "LINK",
      fallbackValue = NO_LINK,
      description = "Open a virtual serial port, with a symbolic link to it if one is named.")
  @Nullable String pty;

  @Option(
      names = "--tcp",
      paramLabel = "PORT",
      description = "Listen for raw bytes. For any port, 0 picks a free one.")
  @Nullable Integer tcp;

  @Option(
      names = "--rfc2217",
      paramLabel = "PORT",
      description = "Listen for RFC 2217: a network serial port with a baud rate.")
  @Nullable Integer rfc2217;

  @Option(names = "--http", paramLabel = "PORT", description = "Serve the panel and the API.")
  @Nullable Integer http;

  @Option(
      names = "--bind",
      paramLabel = "ADDRESS",
      description = "Listen here, and not on 127.0.0.1. No port asks for a password.")
  String bind = "127.0.0.1";

  @Option(
      names = "--clock",
      paramLabel = "real|virtual",
      description = "Keep to the wall clock (default), or run as fast as possible.")
  ClockMode clock = ClockMode.REAL;

  @Option(
      names = "--record",
      paramLabel = "FILE",
      description = "Write all that passes as a scenario.")
  @Nullable Path record;

  @Option(names = "--headless", description = "Do not draw the screen in the terminal.")
  boolean headless;

  @Option(
      names = "--ready-file",
      paramLabel = "FILE",
      description = "Write the ports here, as JSON, once a host may connect.")
  @Nullable Path readyFile;

  @Mixin DeviceOptions device = new DeviceOptions();

  boolean namesAPort() {
    return pty != null || tcp != null || rfc2217 != null || http != null;
  }
}
