package dev.lkemu.cli.node.view;

import dev.lkemu.cli.linux.ErrnoException;
import dev.lkemu.cli.linux.RawPaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;

/**
 * The real file at the node's path, which must stay out of the host's reach. It is there from the
 * start only if the user has asked to hide it, but an adapter may always be plugged in later.
 */
public final class RealNode {
  private final String path;

  private RealNode(String path) {
    this.path = path;
  }

  /** Refuses a path at which something may exist, or does and is not to be hidden. */
  public static RealNode at(Path given, boolean hide) throws IOException {
    Path absolute = given.toAbsolutePath();
    if (Files.isDirectory(absolute)) {
      throw new IOException("that is a folder. Give a path such as /dev/ttyUSB0");
    }
    // A link at the end is not followed: it is the name that the host opens.
    Path existing = absolute.resolveSibling("").toAbsolutePath();
    while (!Files.exists(existing)) {
      existing = existing.resolveSibling("").toAbsolutePath();
    }
    Path path = existing.toRealPath();
    boolean exists = false;
    for (int i = existing.getNameCount(); i < absolute.getNameCount(); i++) {
      if (exists) {
        throw new IOException(path + " is a link that leads nowhere. Give another path");
      }
      path = path.resolve(absolute.getName(i));
      exists = Files.exists(path, LinkOption.NOFOLLOW_LINKS);
    }
    if (exists && !hide) {
      throw new IOException(
          path
              + " really exists, and lkemu does not stand in for what may be real hardware unless"
              + " it is told to. Add --hide-real to keep the host from it, or choose another name");
    }
    if (!(exists || Files.notExists(path, LinkOption.NOFOLLOW_LINKS))
        || !path.equals(path.normalize())) {
      throw new IOException(
          "lkemu cannot tell whether it exists. Give a path through folders that you may enter");
    }
    if (path.startsWith("/proc") || path.startsWith("/sys")) {
      throw new IOException("that folder is the kernel's own. Give a path such as /dev/ttyUSB0");
    }
    return new RealNode(RawPaths.of(path));
  }

  /** With no link in it. */
  public String path() {
    return path;
  }

  public boolean exists() {
    return View.reallyExists(path);
  }

  /**
   * Asks the kernel whether an open would reach it. That finds the ways that no walk by names can,
   * such as a second mount of {@code /dev}.
   */
  public boolean isReachedBy(PathWalk walk) {
    try {
      return RawPaths.status(path, 0).leadsToSameAs(walk.realEnd());
    } catch (ErrnoException missing) {
      return false;
    }
  }
}
