package dev.lkemu.cli.options;

import dev.lkemu.DeviceState;
import dev.lkemu.cli.console.Console;
import dev.lkemu.render.TextView;
import dev.lkemu.text.FileErrors;
import dev.lkemu.text.Hex;
import dev.lkemu.text.Json;
import dev.lkemu.text.UserFiles;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how and where a command gives its last screen. */
public final class ResultOptions {
  private enum Format {
    TEXT,
    JSON,
    PIXELS,
    PNG
  }

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text, json, pixels or png. Default: by the ending of -o, or else text.")
  private @Nullable Format format;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write the result here, and not to standard output.")
  private @Nullable Path output;

  public @Nullable Path file() {
    return output;
  }

  /** Whether it is the rows in a frame on standard output, which a failure's report has too. */
  public boolean isPlain() {
    return output == null && format() == Format.TEXT;
  }

  /** Whether standard output is for a program to read, so that no report belongs there. */
  public boolean takesStandardOutput() {
    return output == null && format() != Format.TEXT;
  }

  public void write(Console console, DeviceOptions device, DeviceState state, byte[] reply)
      throws IOException {
    byte[] result =
        switch (format()) {
          case TEXT -> utf8(TextView.framed(state.screen()));
          case PIXELS -> utf8(TextView.pixels(state.screen()));
          case PNG -> device.camera().apply(state).toPng();
          case JSON -> {
            Map<String, Object> tree = state.toMap();
            tree.put("reply", Hex.of(reply));
            yield utf8(Json.write(tree) + "\n");
          }
        };
    if (output == null) {
      console.out().write(result);
      return;
    }
    try (OutputStream out = UserFiles.write(output)) {
      out.write(result);
    } catch (IOException e) {
      throw FileErrors.of("write", output, e);
    }
  }

  private Format format() {
    if (format != null) {
      return format;
    }
    String name = String.valueOf(output).toLowerCase(Locale.ROOT);
    return name.endsWith(".png") ? Format.PNG : name.endsWith(".json") ? Format.JSON : Format.TEXT;
  }

  private static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }
}
