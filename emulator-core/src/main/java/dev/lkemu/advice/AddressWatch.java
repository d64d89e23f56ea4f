package dev.lkemu.advice;

import dev.lkemu.text.Hex;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Judges the 7-bit addresses that an I²C master calls. One that nobody answers may be another
 * chip's, or a step of a scan, so most cases stand only until the host uses the display.
 */
public final class AddressWatch {
  /** A host that calls so many addresses in even steps, up or down, is scanning the bus. */
  private static final int SCAN_LENGTH = 3;

  /** A scan in the manual's 8-bit notation leaves out every other address. */
  private static final int LONGEST_SCAN_STEP = 2;

  private static final int FACTORY_ADDRESS = 0x28;
  private static final int NONE = -1;

  /**
   * What the calls outside scans have shown.
   *
   * @param usedAt the address at which the display last took a byte or was read
   * @param misnamed a call of the display's address in the other notation
   * @param stray a call of another address that may have been meant for the display
   */
  private record Evidence(int usedAt, @Nullable Case misnamed, @Nullable Case stray) {}

  private final AdviceLog advice;

  // A scan shows only at its third call, which must undo the first two.
  private Evidence evidence = new Evidence(NONE, null, null);
  private Evidence beforeThisCall = evidence;
  private Evidence beforeLastCall = evidence;

  private int called = NONE;
  private int step;
  private int callsInStep;
  private int preset = NONE;
  private boolean wasCalled;
  private boolean tookByte;

  public AddressWatch(AdviceLog advice) {
    this.advice = advice;
  }

  /** Says that the user, and not the host, has given the display this address. */
  public void notePreset(int address) {
    preset = address;
  }

  /** Whether a master has ever called any address. */
  public boolean hasSeenACall() {
    return called != NONE;
  }

  /** Whether a master has ever called the display's address, if only in a scan. */
  public boolean wasCalled() {
    return wasCalled;
  }

  /** Whether the display has taken a data byte, or been read outside a scan. */
  public boolean wasUsed() {
    return evidence.usedAt() != NONE;
  }

  /** Whether the host seems to want the display at another address. */
  public boolean hasMissed() {
    return evidence.misnamed() != null || evidence.stray() != null;
  }

  /** Each transaction begins with this. */
  public void call(int address, int own) {
    int nextStep = address - called;
    boolean isNear = hasSeenACall() && nextStep != 0 && Math.abs(nextStep) <= LONGEST_SCAN_STEP;
    callsInStep = !isNear ? 1 : nextStep == step ? callsInStep + 1 : 2;
    step = nextStep;
    called = address;
    wasCalled |= address == own;
    if (callsInStep == SCAN_LENGTH) {
      believe(beforeLastCall);
    }
    beforeLastCall = beforeThisCall;
    beforeThisCall = evidence;
  }

  public void noteByteTaken() {
    tookByte = true;
    callsInStep = 1;
    noteUse();
    beforeThisCall = evidence;
  }

  public void noteByteRead() {
    if (!isScan()) {
      noteUse();
    }
  }

  /**
   * Nobody has answered the call.
   *
   * @param byController whether the master is a controller, whose host may scan or probe the bus
   * @param hasData whether the master is known to have had bytes to write
   */
  public void noteUnanswered(int own, boolean byController, boolean hasData, long offset) {
    int address = called;
    boolean isMisnamed = address != 0 && (address >> 1 == own || address == own >> 1);
    boolean isSure = !byController || (hasData && !isScan());
    if (isMisnamed && isSure) {
      advice.raiseAside(DiagnosticKind.I2C_ADDRESS, offset, () -> explainNotation(address, own));
    }
    if (isScan() || address == 0) {
      return;
    }
    if (address == evidence.usedAt()) {
      holdStray(offset, () -> explainMove(address, own));
    } else if (!isMisnamed && (hasData ? !tookByte : !wasUsed())) {
      holdStray(offset, () -> explainNoAnswer(address, own));
    } else if (!wasUsed() && !isSure) {
      Case misnamed =
          advice.describeNow(
              DiagnosticKind.I2C_ADDRESS, offset, () -> explainNotation(address, own));
      believe(new Evidence(NONE, misnamed, evidence.stray()));
    }
  }

  private boolean isScan() {
    return callsInStep >= SCAN_LENGTH;
  }

  private void noteUse() {
    if (evidence.usedAt() != called || hasMissed()) {
      believe(new Evidence(called, null, null));
    }
  }

  private void holdStray(long offset, Supplier<String> message) {
    Case stray = advice.describeNow(NoteKind.I2C_NO_ANSWER, offset, message);
    believe(new Evidence(evidence.usedAt(), evidence.misnamed(), stray));
  }

  /** The log hears only of changes, so a case that it has since confirmed does not come back. */
  private void believe(Evidence next) {
    if (!Objects.equals(next.misnamed(), evidence.misnamed())) {
      advice.hold(DiagnosticKind.I2C_ADDRESS, next.misnamed());
    }
    if (!Objects.equals(next.stray(), evidence.stray())) {
      advice.hold(NoteKind.I2C_NO_ANSWER, next.stray());
    }
    evidence = next;
  }

  private static String explainMove(int address, int own) {
    return ("The host went on calling the 7-bit I²C address %s, where nothing answered, after the"
            + " display had moved to %s. FE 33 takes effect at once: have the host call %2$s from then on.")
        .formatted(Hex.of(address), Hex.of(own));
  }

  private static String explainNoAnswer(int address, int own) {
    boolean looksLikeTheManuals = address % 2 == 0 && address > FACTORY_ADDRESS << 1;
    return ("The host called the 7-bit I²C address %s, where nothing answered, and never wrote to the"
            + " display's, which is %s. Have the host call %2$s; or, if your module has been set to"
            + " the host's address, use --i2c-address %1$s."
            + (looksLikeTheManuals
                ? " If %1$s is from the manual, it is the 8-bit form: have the host call %3$s, and use --i2c-address %3$s."
                : ""))
        .formatted(Hex.of(address), Hex.of(own), Hex.of(address >> 1));
  }

  private String explainNotation(int address, int own) {
    boolean presetIsDouble = own == preset && own == address << 1 && own != FACTORY_ADDRESS;
    return ("Nothing answered at the 7-bit I²C address %1$s. "
            + (presetIsDouble
                ? "The likely cause is --i2c-address %2$s, which takes half of the manual's 8-bit"
                    + " number: use --i2c-address %1$s. If %2$s is the 7-bit address, have the host call that."
                : "The manual's %3$s is the 8-bit form, with the read/write bit in it: Linux and"
                    + " Arduino call this display %2$s. Use that where a 7-bit address is asked for,"
                    + " and only there.")
            + " If the call is for another chip, use --allow i2c-address.")
        .formatted(Hex.of(address), Hex.of(own), Hex.of(own << 1));
  }
}
