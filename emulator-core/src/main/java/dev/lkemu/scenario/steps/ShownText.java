package dev.lkemu.scenario.steps;

import dev.lkemu.Device;
import dev.lkemu.inside.Inside;
import dev.lkemu.journal.ShownRows;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Whether a text has been in some row, as it is written or as the ROM shows it. */
public final class ShownText {
  private final Quoted text;
  private ShownRows.@Nullable Search search;

  public ShownText(Quoted text) {
    this.text = text.nonEmpty();
  }

  /**
   * Whether it has.
   *
   * @throws IllegalArgumentException if no row could hold it
   * @throws IllegalStateException if that is not known
   */
  public boolean wasShown(Device device) {
    boolean found = isFound(device);
    String gap = found ? "" : gap(device);
    if (!gap.isEmpty()) {
      throw new IllegalStateException(gap);
    }
    return found;
  }

  /** Whether it is in the rows that are known. */
  boolean isFound(Device device) {
    // A reset starts the history again.
    if (search == null || !search.isOf(history(device))) {
      String unprintable = text.whyUnprintable(device);
      if (!unprintable.isEmpty()) {
        throw new IllegalArgumentException(unprintable);
      }
      search = history(device).search(text.writtenOrSent(device));
    }
    return search.finds();
  }

  /** The row in which the last search found it, or "". */
  String foundRow() {
    return search == null ? "" : search.foundRow();
  }

  /** Why the last search may have missed it, or "". */
  String gap(Device device) {
    if (history(device).startedLate()) {
      return "the device kept no record of its first rows: call keepJournal before you send";
    }
    return search != null && search.missedRows()
        ? "more than "
            + ShownRows.MOST_ROWS
            + " different rows were shown, and the oldest are not known: to watch a long run, use"
            + " 'expect no text' with 'for'"
        : "";
  }

  private static ShownRows history(Device device) {
    return Objects.requireNonNull(Inside.journal(device).shown());
  }
}
