package dev.lkemu.cli;

import com.sun.jna.Platform;
import dev.lkemu.cli.console.Console;
import dev.lkemu.cli.console.Exit;
import dev.lkemu.cli.console.Signals;
import dev.lkemu.cli.serving.ServeOptions;
import dev.lkemu.cli.serving.Server;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/**
 * Goes once through what most runs do. The launcher runs it after a build, with the JVM set to
 * archive the classes that it loads, so that later starts need not read and verify them. It also
 * unpacks JNA's native library into the folder that is its argument, so that they need not do that.
 */
public final class ArchiveWarmUp {
  private ArchiveWarmUp() {}

  public static void main(String[] arguments) throws IOException {
    unpackJna(Path.of(arguments[0]));
    OutputStream nowhere = OutputStream.nullOutputStream();
    Console silent = new Console(InputStream.nullInputStream(), nowhere, nowhere);
    Path script = Files.createTempFile("lkemu", ".scn");
    Path ready = script.resolveSibling(script.getFileName() + ".ready");
    try {
      Files.writeString(script, "send FE 58 \"Hi\" FE 37\nexpect reply 09\nexpect state lock 0\n");
      String steps = script.toString();
      Main.execute(silent, "run", "--format", "json", "--send", "FE 47 01 01 \"Hi\"*30 FE 89");
      Main.execute(silent, "run", "--send", "FE 58 \"Hi\" FE 47 00 01");
      Main.execute(silent, "decode", "--send", "FE 58 \"Hi\" FE 37");
      Main.execute(silent, "run", "--format", "png", "--send", "FE 58");
      Main.execute(silent, "test", steps);
      Main.execute(silent, "serve", "--model", "none");
      Main.execute(silent, "exec", "--ready-file", ready.toString(), "--script", steps, "true");
      Main.execute(silent, "exec", "--pty", script + ".link", "true");
      warmUpCtl(silent);
      byte[] request =
          "{\"id\":0,\"flags\":[],\"wording\":\"node\"}".getBytes(StandardCharsets.UTF_8);
      Main.execute(new Console(new ByteArrayInputStream(request), nowhere, nowhere), "fixture");
    } finally {
      Files.delete(script);
    }
    Signals.exit(Exit.DONE);
  }

  private static void warmUpCtl(Console silent) throws IOException {
    ServeOptions options = new ServeOptions();
    options.http = 0;
    try (Server server = new Server(options, options.device.files())) {
      server.start(options.device.newDevice());
      String port = String.valueOf(server.ports().get("http"));
      Main.execute(silent, "ctl", "--http", port);
      Main.execute(silent, "ctl", "--http", port, "press A");
      Main.execute(silent, "ctl", "--http", port, "expect row 1 \"Ho\"");
    }
  }

  private static void unpackJna(Path folder) throws IOException {
    String name = System.mapLibraryName("jnidispatch").replace(".dylib", ".jnilib");
    try (InputStream library =
        Platform.class.getResourceAsStream(Platform.RESOURCE_PREFIX + "/" + name)) {
      if (library != null) {
        // By a rename, since a running lkemu may have the old one mapped.
        Path partial = Files.createDirectories(folder).resolve(name + ".partial");
        Files.copy(library, partial, StandardCopyOption.REPLACE_EXISTING);
        Files.move(partial, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
      }
    }
  }
}
