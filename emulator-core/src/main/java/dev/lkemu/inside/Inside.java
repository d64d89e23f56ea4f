package dev.lkemu.inside;

import dev.lkemu.Device;
import dev.lkemu.JournalEntry;
import dev.lkemu.advice.Finding;
import dev.lkemu.advice.Tally;
import dev.lkemu.advice.Wording;
import dev.lkemu.hardware.Probe;
import dev.lkemu.journal.Item;
import dev.lkemu.journal.Journal;
import dev.lkemu.machine.Machine;
import dev.lkemu.machine.Timing;
import dev.lkemu.protocol.ModelSpec;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What lkemu's own packages may do with a device, and its users may not. Java has no visibility for
 * that, so {@code Device} hands its {@link Access} in here as it loads, and this package is not
 * exported.
 */
public final class Inside {
  /** Made inside the exported package. */
  public interface Access {
    Machine machine(Device device);

    Journal journal(Device device);

    JournalEntry entry(Device device, Item item);

    JournalEntry turn(Device device, Item item);

    Map<String, byte[]> parameters(JournalEntry entry);

    long resets(Device device);

    String asShown(Device device, byte[] codes);

    void advanceUntilObeyed(Device device);

    boolean isOnPacedBus(Device device);

    ModelSpec spec(Device device);

    Findings findings(Collection<Tally> tallies);
  }

  private static volatile @Nullable Access access;

  private Inside() {}

  public static void install(Access devicesOwn) {
    access = devicesOwn;
  }

  /** Good until the next reset. */
  public static Machine machine(Device device) {
    return access().machine(device);
  }

  public static Timing timing(Device device) {
    return machine(device).timing();
  }

  /** Starts one if there is none. */
  public static Journal journal(Device device) {
    return access().journal(device);
  }

  public static JournalEntry decode(Device device, Item item) {
    return access().entry(device, item);
  }

  /** As {@link Device#onJournalEntry}, with replies and keys too. */
  public static void onConversationEntry(Device device, Consumer<JournalEntry> listener) {
    journal(device).tellTurns(item -> listener.accept(access().turn(device, item)));
  }

  /** As {@link Device#advanceUntilHandled}, without waiting for replies that a fault holds back. */
  public static void advanceUntilObeyed(Device device) {
    access().advanceUntilObeyed(device);
  }

  /** Whether it is on I²C, and lkemu itself leaves the gaps between transactions. */
  public static boolean isOnPacedBus(Device device) {
    return access().isOnPacedBus(device);
  }

  /** Its model, as its quirks and firmware version have changed it. */
  public static ModelSpec spec(Device device) {
    return access().spec(device);
  }

  /** By name, in the order of the command table. */
  public static Map<String, byte[]> parameters(JournalEntry entry) {
    return access().parameters(entry);
  }

  /**
   * How codes read on the glass. On the Japanese ROM, a backslash that was sent reads as a yen
   * sign.
   */
  public static String asShown(Device device, byte[] codes) {
    return access().asShown(device, codes);
  }

  public static long resets(Device device) {
    return access().resets(device);
  }

  /** Device time, which runs on through a reset. */
  public static long nanosSinceMade(Device device) {
    return machine(device).board().probes.earlierNanos() + device.elapsed().toNanos();
  }

  public static void attach(Device device, Probe probe) {
    machine(device).board().probes.add(probe);
  }

  /** Has the cures in its messages, and in those of any device that replaces it, fit their user. */
  public static Device worded(Device device, Wording wording) {
    machine(device).advice().setWording(wording);
    return device;
  }

  /** Raises what only someone outside the device can see. Each message is a cause of its own. */
  public static void raise(Device device, Finding finding, String message) {
    machine(device).raise(finding, message);
  }

  /** All of the run: neither forgetting nor a reset hides anything from a verdict. */
  public static Findings everRaised(Device device) {
    return access().findings(machine(device).advice().ever());
  }

  private static Access access() {
    return Objects.requireNonNull(access);
  }
}
