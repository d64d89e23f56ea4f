package dev.lkemu.store;

import dev.lkemu.Device;
import dev.lkemu.EepromChip;
import dev.lkemu.EepromImage;
import dev.lkemu.text.FileErrors;
import dev.lkemu.text.UserFiles;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a device's EEPROM in a file, which is created if missing and replaced atomically. While it
 * is open, no other lkemu can use the file.
 */
public final class ImageFile implements AutoCloseable {
  /** More than any image, so that a huge foreign file is refused without being read. */
  private static final int MOST_BYTES = 1 << 16;

  private final Path name;
  private final Path file;
  private final FileClaim claim;
  private final EepromChip chip;
  private final Renamer renamer = new Renamer();
  private @Nullable EepromImage stored;
  private boolean closed;

  private ImageFile(Path name, Path file, FileClaim claim, EepromChip chip) {
    this.name = name;
    this.file = file;
    this.claim = claim;
    this.chip = chip;
  }

  /** Reads an image, and neither claims nor changes its file. */
  public static EepromImage read(Path file) throws IOException {
    try {
      return parse(file);
    } catch (IOException e) {
      throw FileErrors.of("read the EEPROM file", file, e);
    } catch (IllegalArgumentException e) {
      throw FileErrors.of("read the EEPROM file", file, new IOException(e.getMessage(), e));
    }
  }

  /** Loads the file, and power-cycles the device so that its settings apply. */
  public static ImageFile open(Path file, Device device) throws IOException {
    EepromChip chip = device.eeprom();
    try {
      Path real = realPath(file);
      ImageFile opened = new ImageFile(file, real, FileClaim.on(real), chip);
      try {
        opened.load();
      } catch (IOException | IllegalArgumentException e) {
        opened.claim.release();
        throw e;
      }
      device.powerCycle();
      return opened;
    } catch (IOException e) {
      throw FileErrors.of("use the EEPROM file", file, e);
    } catch (IllegalArgumentException e) {
      String advice = e.getMessage() + ". It was left untouched: name another file";
      throw FileErrors.of("use the EEPROM file", file, new IOException(advice, e));
    }
  }

  /**
   * Writes the bytes that have landed, unless the file has them.
   *
   * @throws IOException if that fails, in which case the file keeps the old image
   */
  public void save() throws IOException {
    try {
      replaceIfChanged();
    } catch (IOException e) {
      throw FileErrors.of("save the EEPROM file", name, e);
    }
  }

  /** Saves, and lets others use the file. */
  @Override
  public void close() throws IOException {
    if (!closed) {
      closed = true;
      try {
        save();
      } finally {
        claim.release();
      }
    }
  }

  /** Through any links, so that a rename replaces the image and not a link to it. */
  private static Path realPath(Path file) throws IOException {
    if (Files.exists(file)) {
      if (!Files.isRegularFile(file)) {
        throw new IOException("it is not a regular file");
      }
      checkWritable(file);
      return file.toRealPath();
    }
    Path absolute = file.toAbsolutePath();
    if (Files.isSymbolicLink(absolute)) {
      absolute = absolute.resolveSibling(Files.readSymbolicLink(absolute));
    }
    return absolute.resolveSibling("").toRealPath().resolve(absolute.getFileName());
  }

  private void load() throws IOException {
    if (!Files.exists(file)) {
      replaceIfChanged();
      return;
    }
    EepromImage image = parse(file);
    chip.program(image);
    stored = image;
  }

  private static EepromImage parse(Path file) throws IOException {
    try (InputStream in = UserFiles.read(file)) {
      return EepromImage.fromBytes(in.readNBytes(MOST_BYTES));
    }
  }

  /** A rename would replace it all the same, and root may write anything, so the mode decides. */
  private static void checkWritable(Path file) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(file, PosixFileAttributeView.class);
    boolean marked =
        view != null
            && view.readAttributes().permissions().stream()
                .noneMatch(permission -> permission.name().endsWith("_WRITE"));
    if (marked || !Files.isWritable(file)) {
      throw new IOException(
          "it is read-only. To start from it and leave it untouched, use --eeprom-from");
    }
  }

  /**
   * Makes a rename last through a power cut. This kind of channel is not closed by an interrupt.
   */
  private static void syncFolder(Path folder) throws IOException {
    AsynchronousFileChannel channel;
    try {
      channel = AsynchronousFileChannel.open(folder, StandardOpenOption.READ);
    } catch (AccessDeniedException e) {
      // Windows cannot open a folder, and has no need to.
      return;
    }
    try (channel) {
      channel.force(true);
    }
  }

  private void replaceIfChanged() throws IOException {
    EepromImage image = chip.image();
    if (image.equals(stored)) {
      return;
    }
    Path next = file.resolveSibling(file.getFileName() + ".saving");
    try {
      // A stream, not a channel: an interrupt must not be able to abort a save.
      try (FileOutputStream out = new FileOutputStream(next.toFile())) {
        out.write(image.toBytes());
        out.getFD().sync();
      }
      PosixFileAttributeView old = Files.getFileAttributeView(file, PosixFileAttributeView.class);
      if (old != null && Files.exists(file)) {
        Files.setPosixFilePermissions(next, old.readAttributes().permissions());
      }
      renamer.replace(next, file);
      syncFolder(file.resolveSibling(""));
      stored = image;
    } finally {
      if (Files.isRegularFile(next)) {
        Files.delete(next);
      }
    }
  }
}
