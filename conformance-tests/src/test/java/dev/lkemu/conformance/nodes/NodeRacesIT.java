package dev.lkemu.conformance.nodes;

import static dev.lkemu.conformance.support.Load.ROUNDS;
import static dev.lkemu.conformance.support.Load.report;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lkemu.conformance.nodes.PlainUser.Run;
import dev.lkemu.conformance.support.Load;
import dev.lkemu.conformance.support.Needs;
import dev.lkemu.port.ClockMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Hosts under {@code --dev} race their own signals, and lkemu's delays. {@code -Praces} makes it
 * thousands of rounds of each, with every core kept busy.
 */
@Execution(ExecutionMode.SAME_THREAD)
@ExtendWith(Load.class)
class NodeRacesIT {

  /** Only some signals meet a call, and a round of those hosts is cheap. */
  private static final int SIGNALS = Math.max(500, 5 * ROUNDS);

  /** For each of nine hosts, on each of three clocks. */
  private static final int I2C_ROUNDS = Math.max(12, ROUNDS * 3 / 5);

  private static final String DEV = "--dev /dev/i2c-1";
  private static final List<String> LEAVE_NO_GAP =
      List.of("twelve-bytes", "three-bytes", "two-bytes", "selects-between", "two-reads");
  private static final List<String> LEAVE_THE_GAPS =
      List.of("sleeps", "spins", "sleeps-between-reads", "writes-between-reads");

  @TempDir Path folder;
  private PlainUser user;

  @BeforeEach
  void prepare() throws Exception {
    user = new PlainUser(folder).withExtraSeconds(ROUNDS);
  }

  @Test
  void aShellWithBackgroundJobsFindsItsFiles() throws Exception {
    String script =
        """
        round=0 missing=0
        while [ $((round += 1)) -le $0 ]; do
          true &
          for look in 1 2 3 4 5 6 7 8; do
            [ -f /etc/passwd ] || missing=$((missing + 1))
          done
        done
        wait
        echo $missing
        """;

    Run run = user.exec(DEV, Needs.program("dash", "dash"), "-c", script, "" + SIGNALS);

    assertNeverMissing("dash with background jobs under --dev", run);
  }

  @ParameterizedTest
  @ValueSource(strings = {"children", "restarting"})
  void pythonWithAHandlerFindsItsFiles(String signals) throws Exception {
    Run run = user.exec(DEV, python("signals.py", List.of(signals, "" + SIGNALS)));

    assertNeverMissing("Python with signals under --dev, " + signals, run);
  }

  /** The host "restarting" above is this one, with the note's cure. */
  @Test
  void aCallThatAnAlarmMadeFailIsNoted() throws Exception {
    Run run = user.exec(DEV, python("signals.py", List.of("interrupting"))).succeeded();

    assertThat(run.out()).startsWith("1\n");
    assertThat(run.err())
        .contains(
            "note: call-interrupted",
            "may have",
            "signal 14 in python",
            "signal.siginterrupt(number, False)");
  }

  @Test
  void onlySigchldIsMadeToRestart() throws Exception {
    user.exec(DEV, user.compile("handlers")).succeeded();
  }

  @ParameterizedTest
  @EnumSource
  void eachI2cHostHasOneVerdict(ClockMode clock) throws Exception {
    List<String> kinds = new ArrayList<>(LEAVE_NO_GAP);
    kinds.addAll(LEAVE_THE_GAPS);
    List<String> arguments = new ArrayList<>(kinds);
    arguments.add(0, "" + I2C_ROUNDS);

    Run run = user.exec(DEV + " --clock " + clock, python("gaps.py", arguments)).succeeded();

    List<String> lines = run.out().lines().limit(kinds.size()).toList();
    assertThat(lines).map(line -> line.split(" ")[0]).isEqualTo(kinds);
    int allWrong = 0;
    int caught = 0;
    for (String line : lines) {
      String[] words = line.split(" ");
      int tooFast = Integer.parseInt(words[1]);
      int wrong = LEAVE_NO_GAP.contains(words[0]) ? Integer.parseInt(words[3]) : tooFast;
      report(
          "I2C " + words[0] + ", " + clock + " clock, " + words[2] + " unchecked",
          wrong,
          I2C_ROUNDS);
      allWrong += wrong;
      caught += tooFast;
    }
    assertThat(allWrong).as(run.out()).isZero();
    assertThat(caught).as("rounds in which the check was made").isPositive();
  }

  private String[] python(String script, List<String> arguments) throws Exception {
    List<String> command = new ArrayList<>(List.of(Needs.pythonWith("smbus2")));
    command.add(user.copy(PlainUser.HOSTS.resolve(script)).toString());
    command.addAll(arguments);
    return command.toArray(String[]::new);
  }

  private static void assertNeverMissing(String race, Run run) {
    int missing = Integer.parseInt(run.succeeded().out().lines().findFirst().orElseThrow());
    report(race, missing, SIGNALS);
    assertThat(missing).isZero();
    assertThat(run.err()).doesNotContain("call-interrupted");
  }
}
