package dev.lkemu.cli.serving;

import dev.lkemu.text.FileErrors;
import dev.lkemu.text.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;

/** The file that tells a script the ports. It is there only while they are open. */
public final class ReadyFile {
  private final Path file;
  private boolean written;

  /** Removes the one that a killed run has left. */
  public ReadyFile(Path file) throws IOException {
    this.file = file;
    try {
      if (Files.exists(file) && !Files.isRegularFile(file)) {
        throw new IOException("it is not a regular file");
      }

      Files.deleteIfExists(file);
    } catch (IOException e) {
      throw trouble(e);
    }
  }

  public void write(Map<String, Object> ports) throws IOException {
    Path partial = file.resolveSibling("." + file.getFileName() + ".partial");
    try {
      Files.writeString(partial, Json.write(ports) + "\n");
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
      written = true;
    } catch (IOException e) {
      throw trouble(e);
    }
  }

  public void remove() throws IOException {
    if (written) {
      Files.deleteIfExists(file);
    }
  }

  private IOException trouble(IOException cause) {
    return FileErrors.of("write the ready file", file, cause);
  }
}
