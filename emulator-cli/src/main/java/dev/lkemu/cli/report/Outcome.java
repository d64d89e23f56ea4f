package dev.lkemu.cli.report;

import java.time.Duration;
import java.util.List;

/**
 * How one scenario file, or one host, fared.
 *
 * @param status the exit status that it calls for
 * @param remarks what else there is to say of it, whatever its status
 */
public record Outcome(
    String name, int status, String message, List<String> remarks, Duration time) {
  public static final String NO_EXPECTATION =
      "note: the script has no expectation, so it checks nothing: add an 'expect' step";
}
