package dev.lkemu.protocol;

import dev.lkemu.advice.AdviceLog;
import dev.lkemu.advice.DiagnosticKind;
import dev.lkemu.advice.NextInput;
import dev.lkemu.advice.NoteKind;
import dev.lkemu.advice.Utf8Detector;
import dev.lkemu.hardware.Clock;
import dev.lkemu.hardware.display.CharacterRom;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A push parser for both protocols. Like the real firmware it waits for parameters for ever.
 *
 * <p>It takes a byte at a time into a fixed buffer, so chunking cannot matter. Between items it
 * also takes a whole command or a run of text where it lies, with the same result.
 */
public final class Parser {
  /** How long a pause in a command may be before it is reported. */
  public static final long PATIENCE_MILLIS = 1000;

  private static final int MOST_COMMAND_BYTES = 2 + ModelSpec.MOST_STARTUP_BYTES;

  private static final byte[] NO_BYTES = {};

  private enum Expecting {
    ANYTHING,
    OPCODE,
    PARAMETER
  }

  private final ModelSpec model;
  private final Clock clock;
  private final Interpreter firmware;
  private final AdviceLog advice;
  private final Opcodes opcodes;
  private final ParsedCommand call;
  private final Utf8Detector utf8;
  private final boolean usesPrefix;
  private final long patience;
  private final byte[] gathered = new byte[MOST_COMMAND_BYTES];

  private @Nullable Trace trace;
  private Expecting expecting = Expecting.ANYTHING;
  private int gatheredBytes;
  private int nextParameter;
  private int bytesWanted;
  private long offset;
  private long commandOffset;
  private long letterAt;
  private long stallsAt = Clock.NEVER;

  public Parser(
      ModelSpec model, Clock clock, CharacterRom rom, Interpreter firmware, AdviceLog advice) {
    this.model = model;
    this.clock = clock;
    this.firmware = firmware;
    this.advice = advice;
    this.opcodes = Opcodes.of(model);
    this.call = new ParsedCommand(model, advice);
    this.usesPrefix = model.has(Trait.MATRIX_ORBITAL);
    this.utf8 = new Utf8Detector(rom, usesPrefix ? Command.PREFIX : CharacterRom.NO_CODE, advice);
    this.patience = clock.millis(PATIENCE_MILLIS);
  }

  public void setTrace(Trace trace) {
    this.trace = trace;
  }

  /** How many bytes it has been given. */
  public long offset() {
    return offset;
  }

  /** Whether it prints this code when it is between commands. */
  public boolean isCharacter(int code) {
    // On a Matrix Orbital module the low codes that are no commands are characters.
    return code < CharacterRom.SPACE
        ? usesPrefix && opcodes.control(code) == null
        : !usesPrefix || code != Command.PREFIX;
  }

  public void reset() {
    call.takeDoubt();
    advice.confirmSuspicion();
    expecting = Expecting.ANYTHING;
    stallsAt = Clock.NEVER;
    utf8.reset();
  }

  public void accept(int value) {
    switch (expecting) {
      case ANYTHING -> begin(value);
      case OPCODE -> open(opcodes.prefixed(value), value);
      case PARAMETER -> gather(value);
    }
    offset++;
    stallsAt = expecting == Expecting.ANYTHING ? Clock.NEVER : clock.now() + patience;
  }

  /** How many bytes from here on {@link #acceptText} could take. */
  public int textAt(byte[] bytes, int at) {
    if (bytes[at] < CharacterRom.SPACE || expecting != Expecting.ANYTHING || call.isInDoubt()) {
      return 0;
    }
    int room = firmware.roomForText();
    return AsciiRun.length(bytes, at, trace == null ? room : Math.min(room, trace.roomForText()));
  }

  /** Takes a run of text on the cycle of its last character. */
  public void acceptText(byte[] bytes, int at, int length, long firstCycle) {
    advice.weighSuspicion(NextInput.TEXT, firstCycle);
    utf8.reset();
    if (trace != null) {
      trace.text(offset, firstCycle, bytes, at, length);
    }
    offset += length;
    advice.blame(offset - 1);
    firmware.print(bytes, at, length);
  }

  /**
   * After a run of text, offers what follows to {@link Interpreter#takeInBulk}. A trace would miss
   * it.
   */
  public int acceptInBulk(byte[] bytes, int at, long arrival, long frame) {
    int taken = trace == null ? firmware.takeInBulk(bytes, at, offset, arrival, frame) : 0;
    offset += taken;
    return taken;
  }

  /**
   * The length of the command that starts here, or 1 for a byte that must be taken alone. It looks
   * at two bytes at most.
   */
  public int commandAt(byte[] bytes, int at) {
    boolean opens = bytes[at] == (byte) Command.PREFIX && expecting == Expecting.ANYTHING;
    return opens && !firmware.screensCommands() ? opcodes.length(bytes[at + 1] & 0xFF) : 1;
  }

  /** Takes what {@link #commandAt} has measured. */
  public void acceptCommand(byte[] bytes, int at, int length) {
    Command command = length == 1 ? null : opcodes.prefixed(bytes[at + 1] & 0xFF);
    if (command == null) {
      accept(bytes[at] & 0xFF);
      return;
    }
    advice.weighSuspicion(command.nextInput(), clock.now());
    utf8.reset();
    advice.blame(offset);
    advice.blameOpcode(bytes[at + 1] & 0xFF);
    if (trace != null) {
      trace.command(offset, command, bytes, at, length);
    }
    call.view(command, bytes, at + 2, length - 2);
    // A reply is placed at the last byte of its query.
    offset += length - 1;
    execute();
    offset++;
  }

  /** When an unfinished command will have waited long enough to be reported. */
  public long stallsAt() {
    return stallsAt;
  }

  /** Reports an unfinished command, once for each pause in it. The command still waits. */
  public void reportStall() {
    if (stallsAt == Clock.NEVER) {
      return;
    }
    stallsAt = Clock.NEVER;
    boolean opened = expecting == Expecting.PARAMETER;
    traceUnfinished();
    advice.raise(
        DiagnosticKind.INCOMPLETE_COMMAND,
        () -> opened ? ParserAdvice.unfinished(model, call) : ParserAdvice.lonePrefix());
  }

  private void begin(int value) {
    boolean isPrefix = usesPrefix && value == Command.PREFIX;
    if (call.isInDoubt()) {
      settleDoubt(call.takeDoubt(), value);
    }
    commandOffset = offset;
    advice.blame(offset);
    gathered[0] = (byte) value;
    gatheredBytes = isPrefix ? 1 : 0;
    if (isPrefix) {
      utf8.reset();
      expecting = Expecting.OPCODE;
    } else if (!isCharacter(value)) {
      utf8.reset();
      open(opcodes.control(value), value);
    } else {
      print(value);
    }
  }

  /** The byte after a command shows whether its last one was a parameter at all. */
  private void settleDoubt(int last, int next) {
    Command command = call.command();
    if (last == Command.PREFIX) {
      Command meant = opcodes.prefixed(next);
      if (meant != null) {
        advice.raise(NoteKind.PREFIX_SWALLOWED, () -> ParserAdvice.swallowed(command, meant));
      }
    } else if (clock.now() - letterAt < patience
        && SwallowedText.isLikely(model, command, last, next)) {
      advice.raise(NoteKind.TEXT_SWALLOWED, () -> ParserAdvice.swallowedText(command, last, next));
    }
  }

  private void print(int code) {
    advice.weighSuspicion(NextInput.TEXT, clock.now());
    if (trace != null) {
      trace.text(offset, clock.now(), gathered, 0, 1);
    }
    if (firmware.print(code)) {
      utf8.accept(code, offset);
    }
  }

  private void open(@Nullable Command command, int opcode) {
    advice.weighSuspicion(
        command == null ? NextInput.OTHER_COMMAND : command.nextInput(), clock.now());
    advice.blameOpcode(opcode);
    gathered[gatheredBytes++] = (byte) opcode;
    if (command == null) {
      expecting = Expecting.ANYTHING;
      traceWhole(null);
      advice.raise(DiagnosticKind.UNKNOWN_COMMAND, () -> ParserAdvice.unknown(model, opcode));
      return;
    }
    call.view(command, gathered, gatheredBytes, 0);
    expecting = Expecting.PARAMETER;
    nextParameter = 0;
    bytesWanted = 0;
    executeIfComplete();
    if (expecting == Expecting.PARAMETER && firmware.drops(call)) {
      drop();
    }
  }

  private void gather(int value) {
    int parametersAt = gatheredBytes - call.length();
    gathered[gatheredBytes] = (byte) value;
    call.view(call.command(), gathered, parametersAt, call.length() + 1);
    if (firmware.drops(call)) {
      drop();
      begin(value);
    } else {
      gatheredBytes++;
      executeIfComplete();
    }
  }

  /** The firmware will not wait for the rest, so what follows is text. */
  private void drop() {
    expecting = Expecting.ANYTHING;
    traceUnfinished();
    firmware.reportDropped(call.command());
  }

  private void executeIfComplete() {
    List<Parameter> parameters = call.command().parameters();
    while (call.length() == bytesWanted && nextParameter < parameters.size()) {
      Parameter next = parameters.get(nextParameter++);
      bytesWanted +=
          next.length(model, next.hasKnownLength() ? NO_BYTES : call.copy(0, call.length()));
    }
    if (call.length() == bytesWanted) {
      expecting = Expecting.ANYTHING;
      traceWhole(call.command());
      execute();
    }
  }

  private void execute() {
    if (call.doubtFinalLetter()) {
      letterAt = clock.now();
    }
    firmware.execute(call);
  }

  private void traceWhole(@Nullable Command command) {
    if (trace != null) {
      trace.command(commandOffset, command, gathered, 0, gatheredBytes);
    }
  }

  private void traceUnfinished() {
    if (trace != null) {
      trace.unfinished(commandOffset, gathered, gatheredBytes);
    }
  }
}
