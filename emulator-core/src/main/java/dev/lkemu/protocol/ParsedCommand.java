package dev.lkemu.protocol;

import dev.lkemu.advice.AdviceLog;
import dev.lkemu.advice.DiagnosticKind;
import dev.lkemu.hardware.display.Dots;
import java.util.Arrays;
import java.util.function.Supplier;

/**
 * A command with its parameters, as a view of bytes that lie elsewhere. The parser has one, which
 * is good until the next command.
 */
public final class ParsedCommand {
  private static final int NO_DOUBT = 0;

  private final ModelSpec model;
  private final AdviceLog advice;
  private Command command = Command.READ_VERSION;
  private byte[] bytes = {};
  private int start;
  private int length;

  /** Its last byte, if that may belong to what follows. */
  private int doubted = NO_DOUBT;

  ParsedCommand(ModelSpec model, AdviceLog advice) {
    this.model = model;
    this.advice = advice;
  }

  void view(Command next, byte[] source, int parametersAt, int parameterBytes) {
    command = next;
    bytes = source;
    start = parametersAt;
    length = parameterBytes;
    doubted = NO_DOUBT;
  }

  public Command command() {
    return command;
  }

  public int length() {
    return length;
  }

  public int get(int index) {
    return bytes[start + index] & 0xFF;
  }

  public byte[] copy(int from, int to) {
    return Arrays.copyOfRange(bytes, start + from, start + to);
  }

  public long glyph(int from) {
    return Dots.of(bytes, start + from);
  }

  /** Whether a parameter is in range. If not, the caller ignores the command, and this says so. */
  public boolean check(int index, int least, int most) {
    return check(index, least, most, "The command was ignored.");
  }

  /** Checks one of the single-byte parameters that open a command. */
  public boolean check(int index, int least, int most, String consequence) {
    int value = get(index);
    if (value >= least && value <= most) {
      return true;
    }
    advice.raise(
        DiagnosticKind.BAD_PARAMETER,
        index,
        () -> ParserAdvice.outOfRange(model, this, index, least, most) + " " + consequence);
    return false;
  }

  /** Says that FE, though allowed as the last parameter, is more likely the next command's. */
  public void doubtFinalPrefix() {
    if (get(length - 1) == Command.PREFIX) {
      doubted = Command.PREFIX;
    }
  }

  /** Doubts a last parameter that is a letter, and returns whether it is one. */
  boolean doubtFinalLetter() {
    if (length == 0 || !SwallowedText.isLetter(get(length - 1))) {
      return false;
    }
    doubted = get(length - 1);
    return true;
  }

  boolean isInDoubt() {
    return doubted != NO_DOUBT;
  }

  int takeDoubt() {
    int was = doubted;
    doubted = NO_DOUBT;
    return was;
  }

  /** Reports parameters that are wrong in some other way than their range. */
  public void reject(Supplier<String> reason) {
    advice.raise(DiagnosticKind.BAD_PARAMETER, () -> command + " " + reason.get());
  }
}
