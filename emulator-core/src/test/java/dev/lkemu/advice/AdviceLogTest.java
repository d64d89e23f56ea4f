package dev.lkemu.advice;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lkemu.hardware.Clock;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdviceLogTest {
  private boolean inputRests = true;
  private final Clock clock = new Clock(1000);
  private final AdviceLog log = new AdviceLog(clock, () -> inputRests);

  @Test
  void causesDifferByOpcodeAndByDetailAndOnlySixteenAreKept() {
    for (int opcode = 0; opcode < 10; opcode++) {
      log.blameOpcode(opcode);
      log.raise(DiagnosticKind.BAD_PARAMETER, 0, () -> "first");
      log.raise(DiagnosticKind.BAD_PARAMETER, 1, () -> "second");
      log.raise(DiagnosticKind.BAD_PARAMETER, 1, () -> "again");
    }
    log.forget();

    Tally tally = log.ever().iterator().next();
    assertThat(tally.count()).isEqualTo(30);
    assertThat(tally.causes())
        .hasSize(16)
        .map(cause -> cause.first().words(cause.count()))
        .startsWith("bad-parameter at byte 0: first", "bad-parameter at byte 0 (2 times): second");
  }

  @Test
  void aVerdictSeesWhatWasForgottenOrInherited() {
    log.raise(DiagnosticKind.LOCKED, () -> "");
    log.forget();
    log.raise(DiagnosticKind.LOCKED, () -> "");
    AdviceLog next = new AdviceLog(new Clock(1000), () -> true);
    next.inherit(log);
    next.raise(DiagnosticKind.BACKLOG, () -> "");

    assertThat(counts(log.tallies())).containsExactly("locked 1");
    assertThat(counts(next.tallies())).containsExactly("backlog 1");
    assertThat(counts(next.ever())).containsExactly("locked 2", "backlog 1");
    assertThat(next.ever().iterator().next().causes()).map(Tally.Cause::count).containsExactly(2L);
    assertThat(next.takeNews()).map(Case::name).containsExactly("locked", "backlog");
  }

  @Test
  void onlyTheFirstCaseOfAKindIsNewsAndOnlyOnce() {
    log.raise(DiagnosticKind.LOCKED, 1, () -> "first");
    assertThat(log.takeNews()).map(Case::message).containsExactly("first");

    log.raise(DiagnosticKind.LOCKED, 2, () -> "another cause");
    assertThat(log.takeNews()).isEmpty();
  }

  @Test
  void aSuspicionCountsWhileTheInputRestsAndIsNewsOnceConfirmed() {
    log.suspect(NoteKind.LAST_CELL_SCROLL, Alibi.ANY_TEXT, () -> "");
    assertThat(counts(log.ever())).containsExactly("last-cell-scroll 1");
    assertThat(log.takeNews()).isEmpty();

    inputRests = false;
    log.endInput();
    assertThat(log.ever()).isEmpty();

    log.confirmSuspicion();
    assertThat(log.takeNews()).hasSize(1);
  }

  @Test
  void nothingIsSaidAboutAnItemWithAGarbledByte() {
    log.excuse(7);
    log.blame(7);
    log.raise(DiagnosticKind.LOCKED, () -> "");
    log.suspect(NoteKind.LAST_CELL_SCROLL, Alibi.ANY_TEXT, () -> "");

    assertThat(log.ever()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"999, 0", "1000, 1"})
  void onlyTextWithinASecondExplainsAStrongSuspicion(int millis, int notes) {
    clock.moveTo(5000);
    log.suspect(NoteKind.LAST_CELL_SCROLL, Alibi.PROMPT_TEXT, () -> "");

    log.weighSuspicion(NextInput.TEXT, 5000 + millis);

    assertThat(log.ever()).hasSize(notes);
  }

  @Test
  void aHostThatIsCutOffIsExcusedOnlyAnUnfinishedCommand() {
    assertThat(log.isHostCutOff()).isFalse();

    log.cutHostOff();
    log.raise(DiagnosticKind.INCOMPLETE_COMMAND, () -> "");
    log.raise(DiagnosticKind.LOCKED, () -> "");

    assertThat(log.isHostCutOff()).isTrue();
    assertThat(counts(log.ever())).containsExactly("locked 1");
  }

  @Test
  void aReplayCannotRaiseWhatOnlyAPortOrAProcessShows() {
    assertThat(
            Stream.<Finding>concat(
                Stream.of(DiagnosticKind.values()), Stream.of(NoteKind.values())))
        .filteredOn(finding -> !finding.isInTheBytes())
        .containsExactly(
            DiagnosticKind.TERMINAL_MODE,
            DiagnosticKind.FRAMING,
            DiagnosticKind.HOST_FAILED,
            DiagnosticKind.NO_INPUT,
            NoteKind.CLOCK_STOOD_STILL,
            NoteKind.OUTPUT_FLUSHED,
            NoteKind.REPLY_DIFFERS,
            NoteKind.UNCHECKED,
            NoteKind.CALL_INTERRUPTED);
  }

  private static List<String> counts(Collection<Tally> tallies) {
    return tallies.stream().map(tally -> tally.first().name() + " " + tally.count()).toList();
  }
}
