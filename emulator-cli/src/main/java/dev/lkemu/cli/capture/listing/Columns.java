package dev.lkemu.cli.capture.listing;

import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Finds numbers in a list that look like bytes, but behave like a count, an index, a time, an
 * address or a checksum. It keeps only which of those each column could still be.
 */
final class Columns {
  private static final int PREFIX = 0xFE;

  /** The I²C addresses that the displays come with, in seven bits and in eight. */
  private static final Set<Integer> ADDRESSES = Set.of(0x28, 0x50, 0x2E, 0x5C);

  /** With fewer lines, text rises by chance too often. */
  private static final int SHORTEST_RISE = 4;

  /** A shorter line can be a command whose last parameter happens to be its length. */
  private static final int LONGEST_COMMAND = 5;

  private static final int SHORTEST_RULER = 10;

  /** The first number of each line, or the last. */
  private final class Column {
    boolean counts = true;
    boolean countsItself = true;
    boolean steps = true;
    boolean isOffset = true;
    boolean neverFalls = true;
    boolean constant = true;
    int previous;

    /** The value is negative if it is no number of this column's kind. */
    void add(int value, int others) {
      counts &= value == others;
      countsItself &= value == others + 1;
      neverFalls &= value >= previous && value != PREFIX;
      if (rows > 0) {
        steps &= previous >= 0 && value == previous + 1;
        isOffset &= previous >= 0 && value == previous + othersBefore;
        constant &= value == previous;
      }
      previous = value;
    }

    boolean isNoFirstByte() {
      boolean rises = !constant && !inPairs && rows >= SHORTEST_RISE;
      return ((counts || countsItself) && (rows > 1 || othersBefore > 1))
          || (rows > 1 && (steps || isOffset || (neverFalls && (hasCommandSecond || rises))));
    }

    boolean isNoLastByte() {
      return (counts && (rows > 1 || othersBefore >= LONGEST_COMMAND))
          || (steps && rows > 2 && othersBefore == 1);
    }
  }

  private final boolean hex;
  private final Column first = new Column();
  private final Column firstInDecimal = new Column();
  private final Column last = new Column();
  private final Column lastInDecimal = new Column();
  private final Checksums checksums = new Checksums();
  private long rows;
  private int othersBefore;
  private boolean hasCommandSecond;
  private Optional<String> opening = Optional.empty();

  /** A count may have a line to itself, so after a lone first number lines are taken in twos. */
  private boolean inPairs;

  private int waiting = -1;

  Columns(boolean hex) {
    this.hex = hex;
  }

  void add(byte[] line) {
    checksums.add(line);
    inPairs |= rows == 0 && line.length == 1;
    if (inPairs && waiting < 0 && line.length == 1) {
      waiting = line[0] & 0xFF;
      return;
    }
    IntStream values = IntStream.range(0, line.length).map(i -> line[i] & 0xFF);
    int[] row = (waiting < 0 ? values : IntStream.concat(IntStream.of(waiting), values)).toArray();
    waiting = -1;
    if (row.length < 2) {
      return;
    } else if (rows == 0) {
      opening = oddOpening(row);
    }
    int others = row.length - 1;
    first.add(row[0], others);
    firstInDecimal.add(inDecimal(row[0]), others);
    last.add(row[others], others);
    lastInDecimal.add(inDecimal(row[others]), others);
    hasCommandSecond |= row[1] == PREFIX;
    othersBefore = others;
    rows++;
  }

  /** What in the lines so far may be something other than the host's bytes. */
  Optional<String> doubt() {
    if (opening.isPresent() || rows == 0) {
      return opening;
    } else if (rows > 1 && first.constant && ADDRESSES.contains(first.previous)) {
      return Optional.of("the first number of each line could be an I²C address");
    } else if (first.isNoFirstByte() || firstInDecimal.isNoFirstByte()) {
      return Optional.of("the first number of each line could be a count, an index or a time");
    } else if (last.isNoLastByte() || lastInDecimal.isNoLastByte()) {
      return Optional.of("the last number of each line could be a count or an index");
    } else if (checksums.areLikely()) {
      return Optional.of("each line could end in a checksum");
    }
    return Optional.empty();
  }

  private static Optional<String> oddOpening(int[] row) {
    if (row[1] == PREFIX && ADDRESSES.contains(row[0])) {
      return Optional.of("the first number could be an I²C address");
    } else if (row[0] < ' ' && (row[1] == PREFIX || (row.length > 2 && row[2] == PREFIX))) {
      return Optional.of("the number before the first command could be a count or an index");
    }
    boolean isRuler =
        row.length >= SHORTEST_RULER && IntStream.range(0, row.length).allMatch(i -> row[i] == i);
    return isRuler ? Optional.of("the first line could number the columns") : Optional.empty();
  }

  /** What a byte in hex would be if its digits were meant as decimal. */
  private int inDecimal(int value) {
    return hex && value / 16 < 10 && value % 16 < 10 ? value / 16 * 10 + value % 16 : -1;
  }
}
