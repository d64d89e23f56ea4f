package dev.lkemu.cli.console;

import dev.lkemu.inside.Findings;
import dev.lkemu.text.Printable;
import dev.lkemu.verdict.Summary;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The standard streams, in UTF-8 whatever the locale. Results go to out, and all else to err. */
public record Console(InputStream in, OutputStream out, OutputStream err) {
  public Console {
    out = new StandardOutput(out);
  }

  public static Console ofProcess() {
    OutputStream out = new FileOutputStream(FileDescriptor.out);
    OutputStream err = new FileOutputStream(FileDescriptor.err);
    if (System.getProperty("os.name").startsWith("Windows")) {
      out = WindowsOutput.of(Kernel32.STD_OUTPUT_HANDLE, out);
      err = WindowsOutput.of(Kernel32.STD_ERROR_HANDLE, err);
    }
    return new Console(new FileInputStream(FileDescriptor.in), out, err);
  }

  /** Whether results go nowhere from now on. The command may still have a verdict to reach. */
  public boolean readerHasLeft() {
    return ((StandardOutput) out).hasFailed();
  }

  /** Why results were lost, unless their reader did not want them. */
  public Optional<IOException> outputTrouble() {
    return ((StandardOutput) out).trouble();
  }

  /** A failure in one printable line. */
  public static String messageOf(Throwable problem) {
    Throwable cause = problem instanceof UncheckedIOException io ? io.getCause() : problem;
    String message = cause == null ? null : cause.getMessage();
    return Printable.of(Objects.requireNonNullElse(message, problem.toString()));
  }

  public void print(String text) throws IOException {
    out.write(text.getBytes(StandardCharsets.UTF_8));
  }

  public void note(String line) {
    PrintWriter writer = errWriter();
    writer.print(line.endsWith("\n") ? line : line + "\n");
    writer.flush();
  }

  public void error(String line) {
    note("lkemu: " + line);
  }

  /** The closing summary: a line for each distinct cause, with its count. */
  public void summarize(Findings findings) {
    summaryOf(findings).forEach(this::note);
  }

  public static List<String> summaryOf(Findings findings) {
    List<String> lines = new ArrayList<>();
    for (String line : Summary.ofDiagnostics(findings.diagnostics())) {
      lines.add(Logging.WARNING + Printable.of(line));
    }
    for (String line : Summary.ofNotes(findings.notes())) {
      lines.add(Logging.NOTE + Printable.of(line));
    }
    return lines;
  }

  public PrintWriter outWriter() {
    return new PrintWriter(out, true, StandardCharsets.UTF_8);
  }

  public PrintWriter errWriter() {
    return new PrintWriter(err, true, StandardCharsets.UTF_8);
  }
}
