package dev.lkemu.journal;

import dev.lkemu.advice.Case;
import dev.lkemu.hardware.Clock;
import dev.lkemu.protocol.Command;
import dev.lkemu.protocol.Trace;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the latest of what a machine reports. It stores bytes, and decodes them when someone looks.
 */
public final class Journal implements Trace {
  private static final int LONGEST_TEXT = 256;

  /** A held key answers without end, so a listener cannot always wait for the next command. */
  private static final int MOST_UNTOLD = 64;

  private final Deque<Item> asides = new ArrayDeque<>();
  private final List<Item> untoldAsides = new ArrayList<>();

  /** One more of each than the history gives, to tell whether it has lost any. */
  private final Archive archive = new Archive(CommandHistory.KEPT_OF_EACH + 1);

  private final CommandHistory history = new CommandHistory(archive);

  /** Of the open entry, where a reply or a key has cut its text. */
  private final List<Item> earlierPieces = new ArrayList<>();

  private Slot newest = new Slot(Item.Kind.TEXT, null);
  private Clock clock;
  private int capacity;
  private @Nullable ShownRows shown;
  private @Nullable Consumer<List<Item>> entryListener;
  private @Nullable Consumer<Item> turnListener;
  private boolean entryIsOpen;
  private boolean newestIsUntold;
  private int openTextLength;
  private boolean interrupted;
  private long firstKept;
  private long nextIndex;
  private long nextTurn;
  private long lastByteAt;

  public Journal(Clock clock) {
    this.clock = clock;
  }

  /** Starts again from nothing, for a new machine. Its size and its listeners stay. */
  public void restart(Clock newClock) {
    closeEntry();
    clock = newClock;
    archive.clear();
    asides.clear();
    history.forgetBefore(0);
    firstKept = 0;
    nextIndex = 0;
    nextTurn = 0;
  }

  public void keepAtLeast(int entries) {
    capacity = Math.max(capacity, entries);
  }

  /** Hands over the pieces of each command or run of text, once it is complete. */
  public void tellEntries(Consumer<List<Item>> listener) {
    entryListener = listener;
  }

  /** Hands over every item, replies and keys too, once it is complete. */
  public void tellTurns(Consumer<Item> listener) {
    turnListener = listener;
  }

  public CommandHistory history() {
    return history;
  }

  /** Null until {@link #keepShown}. */
  public @Nullable ShownRows shown() {
    return shown;
  }

  public void keepShown(ShownRows rows) {
    shown = rows;
  }

  /** Text that goes on afterwards counts as new. */
  public void forgetCommands() {
    history.forgetBefore(nextTurn);
    interrupted = true;
  }

  /** How many entries are no longer kept. */
  public long dropped() {
    return Math.max(firstKept, nextIndex - capacity);
  }

  /** The entries from an index on, each as its pieces. */
  public List<List<Item>> entriesFrom(long index) {
    List<List<Item>> entries = new ArrayList<>();
    long last = -1;
    for (Item item : archive.from(Math.max(index, dropped()), 0)) {
      if (item.index() != last) {
        entries.add(new ArrayList<>());
        last = item.index();
      }
      entries.get(entries.size() - 1).add(item);
    }
    return entries;
  }

  /** Both sides of the conversation from a turn on, as far back as it is whole. */
  public List<Item> turnsFrom(long turn) {
    List<Item> turns = archive.from(dropped(), turn);
    turns.addAll(asides);
    turns.removeIf(item -> item.turn() < turn);
    turns.sort(Comparator.comparingLong(Item::turn));
    int whole = turns.size();
    while (whole > 0 && turns.get(whole - 1).turn() == nextTurn - 1 - (turns.size() - whole)) {
      whole--;
    }
    return turns.subList(whole, turns.size());
  }

  public void closeEntry() {
    if (entryListener != null && entryIsOpen) {
      List<Item> pieces = new ArrayList<>(earlierPieces);
      pieces.add(newest.toItem());
      entryListener.accept(pieces);
    }
    if (!earlierPieces.isEmpty()) {
      earlierPieces.clear();
    }
    entryIsOpen = false;
    openTextLength = 0;
    tellUntold();
  }

  @Override
  public int roomForText() {
    int room = LONGEST_TEXT - openTextLength % LONGEST_TEXT;
    return shown == null ? room : Math.min(room, shown.roomForText());
  }

  @Override
  public void text(long offset, long cycle, byte[] bytes, int from, int length) {
    if (shown != null) {
      shown.beforeText(cycle - lastByteAt);
      lastByteAt = clock.now();
    }
    if (openTextLength == 0 || openTextLength == LONGEST_TEXT) {
      openEntry(Item.Kind.TEXT, null, offset, cycle);
    } else if (interrupted) {
      tellUntold();
      earlierPieces.add(newest.toItem());
      openPiece(Item.Kind.TEXT, null, offset, cycle);
    }
    newest.append(bytes, from, length);
    openTextLength += length;
  }

  @Override
  public void command(long offset, @Nullable Command command, byte[] bytes, int from, int length) {
    sampleRows();
    openEntry(
        command == null ? Item.Kind.UNKNOWN : Item.Kind.COMMAND, command, offset, clock.now());
    newest.append(bytes, from, length);
  }

  @Override
  public void unfinished(long offset, byte[] bytes, int length) {
    sampleRows();
    openEntry(Item.Kind.INCOMPLETE, null, offset, clock.now());
    newest.append(bytes, 0, length);
  }

  @Override
  public void advice(Case found) {
    if (entryIsOpen) {
      newest.advise(found);
    }
  }

  @Override
  public void reply(long offset, byte[] bytes, int key) {
    aside(offset, Item.Kind.REPLY, bytes, key);
  }

  @Override
  public void key(long offset, int key, boolean down) {
    aside(offset, down ? Item.Kind.KEY_DOWN : Item.Kind.KEY_UP, new byte[0], key);
  }

  @Override
  public void inputPauses() {
    sampleRows();
  }

  private void sampleRows() {
    if (shown != null) {
      shown.sample();
      lastByteAt = clock.now();
    }
  }

  private void openEntry(Item.Kind kind, @Nullable Command command, long offset, long cycle) {
    closeEntry();
    entryIsOpen = true;
    nextIndex++;
    firstKept = Math.max(firstKept, nextIndex - Math.max(1, capacity));
    openPiece(kind, command, offset, cycle);
  }

  private void openPiece(Item.Kind kind, @Nullable Command command, long offset, long cycle) {
    newest = archive.add(kind, command, firstKept);
    newest.open(nextIndex - 1, nextTurn++, offset, cycle);
    newestIsUntold = turnListener != null;
    interrupted = false;
  }

  private void aside(long offset, Item.Kind kind, byte[] bytes, int key) {
    if (untoldAsides.size() >= MOST_UNTOLD) {
      tellUntold();
    }
    Item item =
        new Item(
            nextIndex, nextTurn++, offset, clock.now(), kind, null, bytes.clone(), key, List.of());
    if (turnListener != null) {
      untoldAsides.add(item);
    }
    interrupted = true;
    asides.add(item);
    if (asides.size() > capacity) {
      asides.remove();
    }
  }

  private void tellUntold() {
    if (turnListener == null) {
      return;
    }
    if (newestIsUntold) {
      turnListener.accept(newest.toItem());
      newestIsUntold = false;
    }
    untoldAsides.forEach(turnListener);
    untoldAsides.clear();
  }
}
