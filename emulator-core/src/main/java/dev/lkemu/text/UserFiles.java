package dev.lkemu.text;

import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessMode;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;

/**
 * Opens what a user has named, which may be a pipe. The streams are not channels, which try to seek
 * in a pipe and are closed by an interrupt; but the failures are a channel's, which {@link
 * FileErrors} can put into words.
 */
public final class UserFiles {
  private static volatile BooleanSupplier givesUpOnReader = () -> false;

  private UserFiles() {}

  /**
   * For the whole process: a pipe that is opened from now on asks this whenever its reader has kept
   * it waiting for a while, and fails if the answer is yes.
   */
  public static void giveUpOnReadersWhen(BooleanSupplier mustEnd) {
    givesUpOnReader = mustEnd;
  }

  public static InputStream read(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IOException("it is a folder");
    } else if (!file.getFileSystem().equals(FileSystems.getDefault())) {
      return Files.newInputStream(file);
    }
    file.getFileSystem().provider().checkAccess(file, AccessMode.READ);
    return new FileInputStream(file.toFile());
  }

  /** Creates a file, or empties it. */
  public static OutputStream write(Path file) throws IOException {
    if (isStream(file)) {
      return new PipeOutput(file, givesUpOnReader);
    }
    Files.newOutputStream(file).close();
    return new FileOutputStream(file.toFile());
  }

  /** Whether it is a pipe or a device, whose other end takes one opening for all that there is. */
  public static boolean isStream(Path file) {
    return Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file);
  }
}
