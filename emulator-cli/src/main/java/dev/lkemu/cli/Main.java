package dev.lkemu.cli;

import dev.lkemu.cli.command.CompletionCommand;
import dev.lkemu.cli.command.CtlCommand;
import dev.lkemu.cli.command.DecodeCommand;
import dev.lkemu.cli.command.ExecCommand;
import dev.lkemu.cli.command.FixtureCommand;
import dev.lkemu.cli.command.FixtureHostCommand;
import dev.lkemu.cli.command.ModelsCommand;
import dev.lkemu.cli.command.RunCommand;
import dev.lkemu.cli.command.ServeCommand;
import dev.lkemu.cli.command.TestCommand;
import dev.lkemu.cli.console.Console;
import dev.lkemu.cli.console.Exit;
import dev.lkemu.cli.console.Signals;
import dev.lkemu.text.Names;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The {@code lkemu} command: chooses a subcommand, and runs it. */
@Command(
    name = "lkemu",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Emulates Matrix Orbital character displays, and says what a host does wrong.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  lkemu serve --pty lcd",
      "  lkemu run --send 'FE 58 \"Hello\"'",
      "  lkemu exec --strict -- python3 host.py {pty}",
      "  lkemu test scenarios/",
      "",
      "Exit status: 0 done, 1 an expectation failed, 2 bad usage or input."
    })
public final class Main {
  private static final List<String> SUBCOMMANDS =
      List.of("serve", "exec", "run", "test", "ctl", "decode", "models", "completion");

  /** For the Python and Node packages, and in no list that a user sees. */
  private static final List<String> INTERNAL = List.of("fixture", "fixture-host");

  @Option(
      names = {"-v", "--verbose"},
      scope = ScopeType.INHERIT,
      description = "Give a stack trace with an error.")
  private boolean verbose;

  private Main() {}

  public static void main(String[] arguments) {
    // Without a path of its own, JNA starts ldconfig to find one. We call only libc.
    System.getProperties().putIfAbsent("jna.platform.library.path", "");
    // A diagnostic can come while Logback loads. SLF4J then replays it, and need not say so.
    System.getProperties().putIfAbsent("slf4j.internal.verbosity", "ERROR");
    // Picocli would load the classes of each type that it can convert, and we have no such flag.
    System.getProperties().putIfAbsent("picocli.converters.excludes", "java.sql.*,java.time.*");
    // Nor any Groovy closure, for which it searches the class path.
    System.getProperties().putIfAbsent("picocli.disable.closures", "true");
    Console console = Console.ofProcess();
    Thread.currentThread().setUncaughtExceptionHandler((main, error) -> giveUp(console, error));
    Signals.exit(execute(console, arguments));
  }

  /** Picocli lets an Error through. Without a status, the shutdown hook would wait for one. */
  private static void giveUp(Console console, Throwable error) {
    try {
      error.printStackTrace(console.errWriter());
    } finally {
      Signals.exit(Exit.BAD_INPUT);
    }
  }

  static int execute(Console console, String... given) {
    List<String> arguments;
    try {
      arguments = spelledOut(given);
    } catch (IllegalArgumentException unknownCommand) {
      console.error(Console.messageOf(unknownCommand));
      return Exit.BAD_INPUT;
    }
    int status = commandLine(console, arguments).execute(arguments.toArray(new String[0]));
    Optional<IOException> trouble = console.outputTrouble();
    if (trouble.isEmpty()) {
      return status;
    }
    console.error("cannot write to standard output: " + Console.messageOf(trouble.get()));
    return status == Exit.DONE ? Exit.BAD_INPUT : status;
  }

  /** Gives the command its proper name, and turns {@code help run} into {@code run --help}. */
  private static List<String> spelledOut(String... given) {
    List<String> words = new ArrayList<>(List.of(given));
    int at = 0;
    while (at < words.size() && words.get(at).startsWith("-")) {
      at++;
    }
    if (at < words.size() && words.get(at).matches("help|version")) {
      words.add("--" + words.remove(at));
    }
    if (at < words.size() && !words.get(at).startsWith("-") && !INTERNAL.contains(words.get(0))) {
      words.set(at, Names.find("command", SUBCOMMANDS.toArray(new String[0]), words.get(at)));
    }
    return words;
  }

  private static CommandLine commandLine(Console console, List<String> arguments) {
    Main main = new Main();
    Failures failures = new Failures(console, () -> main.verbose);
    CommandLine lkemu = new CommandLine(main);
    // Reading every command's annotations would be a good part of the start-up time.
    String first = arguments.isEmpty() ? "" : arguments.get(0);
    boolean needsOne =
        INTERNAL.contains(first) || (SUBCOMMANDS.contains(first) && !first.equals("completion"));
    for (String name : needsOne ? List.of(first) : SUBCOMMANDS) {
      CommandLine subcommand = new CommandLine(subcommand(name, console));
      lkemu.addSubcommand(name, subcommand.setStopAtPositional(name.matches("exec|fixture-host")));
    }
    return lkemu
        .setOut(console.outWriter())
        .setErr(console.errWriter())
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler(failures)
        .setExecutionExceptionHandler(failures);
  }

  private static Object subcommand(String name, Console console) {
    return switch (name) {
      case "serve" -> new ServeCommand(console);
      case "exec" -> new ExecCommand(console);
      case "run" -> new RunCommand(console);
      case "test" -> new TestCommand(console);
      case "ctl" -> new CtlCommand(console);
      case "decode" -> new DecodeCommand(console);
      case "models" -> new ModelsCommand(console);
      case "fixture" -> new FixtureCommand(console);
      case "fixture-host" -> new FixtureHostCommand(console);
      default -> new CompletionCommand(console);
    };
  }

  /** Reads the version from the jar's manifest. */
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"lkemu " + Objects.requireNonNullElse(version, "(not packaged)")};
    }
  }
}
