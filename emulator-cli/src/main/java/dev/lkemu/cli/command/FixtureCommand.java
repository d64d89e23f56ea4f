package dev.lkemu.cli.command;

import dev.lkemu.cli.console.Console;
import dev.lkemu.cli.console.Exit;
import dev.lkemu.cli.fixture.Displays;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(
    hidden = true,
    description = "Makes displays for the Python and Node packages, until its input ends.")
public final class FixtureCommand implements Callable<Integer> {
  private final Console console;

  public FixtureCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    BufferedReader in =
        new BufferedReader(new InputStreamReader(console.in(), StandardCharsets.UTF_8));
    try (Displays displays = new Displays()) {
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        console.print(displays.answer(line) + "\n");
      }
    }
    return Exit.DONE;
  }
}
