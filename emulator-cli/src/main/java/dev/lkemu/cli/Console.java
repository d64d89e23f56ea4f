package dev.lkemu.cli;

import dev.lkemu.Diagnostic;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** The standard streams, in UTF-8 whatever the locale. Results go to out, and all else to err. */
record Console(InputStream in, OutputStream out, OutputStream err) {
  static Console ofProcess() {
    return new Console(
        new FileInputStream(FileDescriptor.in),
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err));
  }

  /** Whether the reader of our output has left, as {@code head} does. That is no error. */
  static boolean isClosedPipe(Throwable problem) {
    return String.valueOf(problem.getMessage()).endsWith("Broken pipe");
  }

  void print(String text) throws IOException {
    out.write(text.getBytes(StandardCharsets.UTF_8));
  }

  void note(String line) {
    PrintWriter writer = errWriter();
    writer.print(line.endsWith("\n") ? line : line + "\n");
    writer.flush();
  }

  void error(String line) {
    note("lkemu: " + line);
  }

  void warn(List<Diagnostic> diagnostics) {
    for (Diagnostic diagnostic : diagnostics) {
      note(Logging.WARNING + diagnostic);
    }
  }

  PrintWriter outWriter() {
    return new PrintWriter(out, true, StandardCharsets.UTF_8);
  }

  PrintWriter errWriter() {
    return new PrintWriter(err, true, StandardCharsets.UTF_8);
  }
}
