package dev.lkemu.firmware.orbital;

import dev.lkemu.advice.AdviceLog;
import dev.lkemu.advice.DiagnosticKind;
import dev.lkemu.advice.NoteKind;
import dev.lkemu.advice.WearWatch;
import dev.lkemu.firmware.Firmware;
import dev.lkemu.firmware.Replies;
import dev.lkemu.firmware.Settings;
import dev.lkemu.hardware.Clock;
import dev.lkemu.hardware.Eeprom;
import dev.lkemu.hardware.board.Board;
import dev.lkemu.hardware.display.CharacterRom;
import dev.lkemu.hardware.display.DisplayController;
import dev.lkemu.hardware.display.LcdController;
import dev.lkemu.hardware.display.Lighting;
import dev.lkemu.protocol.Chapter;
import dev.lkemu.protocol.Command;
import dev.lkemu.protocol.LockClass;
import dev.lkemu.protocol.ModelSpec;
import dev.lkemu.protocol.ParsedCommand;
import dev.lkemu.protocol.Trait;

/** The Matrix Orbital protocol: lets a command through, and hands it to its chapter. */
public final class MatrixOrbitalFirmware implements Firmware {
  /** Key U, which joins R5 and C1. */
  private static final int OVERRIDE_KEY = 20;

  private final ModelSpec model;
  private final Board board;
  private final boolean onI2c;
  private final boolean isLegacy;
  private final NewerCommands newerCommands;
  private final Settings settings;
  private final AdviceLog advice;
  private final DataLock lock;
  private final KeyScanner scanner;
  private final TextBurst burst;

  private final Replies replies;
  private final LcdController lcd;
  private final Typewriter typewriter;
  private final CommunicationCommands communications;
  private final TextCommands text;
  private final GlyphCommands glyphs;
  private final OutputCommands outputs;
  private final OneWireCommands oneWire;
  private final KeypadCommands keypad;
  private final DisplayCommands display;
  private final SecurityCommands security;

  /** It alone has the whole board, and hands each chapter the parts that it needs. */
  public MatrixOrbitalFirmware(
      ModelSpec model,
      Board board,
      CharacterRom rom,
      boolean onI2c,
      Settings settings,
      Replies replies,
      AdviceLog advice) {
    this.model = model;
    this.board = board;
    this.onI2c = onI2c;
    this.isLegacy = model.has(Trait.LEGACY);
    this.newerCommands = new NewerCommands(advice);
    this.settings = settings;
    this.replies = replies;
    this.advice = advice;
    Clock clock = board.clock;
    Eeprom eeprom = board.eeprom;
    lcd = new LcdController(clock, board.processor, rom, model.columns(), model.rows());
    lock = new DataLock(settings, advice);
    Saver saver = new Saver(model, eeprom, settings, lock, new WearWatch(clock, eeprom, advice));
    typewriter = new Typewriter(model, lcd, settings, advice);
    burst = new TextBurst(clock, board.processor, lcd, typewriter, advice);
    scanner = new KeyScanner(model, clock, board.keys, replies, onI2c, advice);
    communications =
        new CommunicationCommands(
            model, clock, board.uart, eeprom, this::isJumpered, settings, saver, advice);
    text = new TextCommands(model, lcd, eeprom, settings, typewriter, lock, saver);
    glyphs =
        new GlyphCommands(lcd, new GlyphBanks(model, rom, lcd, eeprom, advice), typewriter, saver);
    outputs = new OutputCommands(board.outputs, eeprom, saver);
    oneWire = new OneWireCommands(clock, board.oneWire, replies, advice);
    keypad = new KeypadCommands(scanner, eeprom, saver);
    display = new DisplayCommands(model, clock, board.lighting, eeprom, saver);
    security = new SecurityCommands(model, eeprom, settings, saver, replies);
  }

  @Override
  public DisplayController display() {
    return lcd;
  }

  @Override
  public void powerUp() {
    lcd.reset();
    communications.powerUp();
    text.powerUp();
    glyphs.powerUp();
    outputs.powerUp();
    keypad.powerUp();
    display.powerUp();
    security.powerUp();
    boolean blocksBaud = !model.has(Trait.OVERRIDE_ON_KEYPAD) || isLegacy;
    settings.overridden = isJumpered() && blocksBaud;
    if (isJumpered()) {
      override();
    }
  }

  @Override
  public void powerDown() {
    lcd.reset();
    scanner.powerDown();
    settings.remember = false;
  }

  @Override
  public boolean print(int code) {
    boolean allowed = lock.allows(LockClass.TEXT, "Text");
    if (allowed) {
      typewriter.print(code);
    }
    return allowed;
  }

  @Override
  public int roomForText() {
    return (settings.lock & LockClass.TEXT.bits()) == 0 ? typewriter.roomForText() : 0;
  }

  @Override
  public long characterCycles() {
    return lcd.writeCycles();
  }

  @Override
  public void print(byte[] codes, int offset, int length) {
    typewriter.print(codes, offset, length);
  }

  @Override
  public int takeInBulk(byte[] bytes, int at, long offset, long arrival, long frame) {
    return settings.lock == 0 ? burst.run(bytes, at, offset, arrival, frame) : 0;
  }

  @Override
  public boolean screensCommands() {
    return (settings.lock & LockClass.Bit.COMMAND) != 0;
  }

  @Override
  public boolean drops(ParsedCommand soFar) {
    return screensCommands() && !SecurityCommands.maySetLock(soFar);
  }

  @Override
  public void reportDropped(Command command) {
    lock.report(
        LockClass.Bit.COMMAND, () -> command + ", whose parameters were then taken for text,");
  }

  @Override
  public void execute(ParsedCommand call) {
    Command command = call.command();
    if ((settings.lock != 0 && !lock.allows(command.lockClass(), command))
        || !isAvailable(command)) {
      return;
    }
    if (isLegacy) {
      newerCommands.note(call);
    }
    switch (command.chapter()) {
      case COMMUNICATIONS -> communications.execute(call);
      case TEXT, CONTROL_CHARACTERS -> text.execute(call);
      case SPECIAL_CHARACTERS -> glyphs.execute(call);
      case OUTPUTS -> outputs.execute(call);
      case ONE_WIRE -> oneWire.execute(call);
      case KEYPAD -> keypad.execute(call);
      case DISPLAY -> display.execute(call);
      case SECURITY -> security.execute(call);
      default -> identify(command);
    }
  }

  @Override
  public long nextTimer() {
    return scanner.nextEvent();
  }

  @Override
  public void fireTimer(long inputOffset) {
    scanner.fire(inputOffset);
  }

  @Override
  public boolean sendsWithoutEnd() {
    return scanner.isRepeating();
  }

  @Override
  public void keyReleased(int key, long inputOffset) {
    scanner.release(key, inputOffset);
  }

  @Override
  public int keysBuffered() {
    return scanner.keysBuffered();
  }

  @Override
  public int takeUnaskedByte() {
    return scanner.answerI2cRead();
  }

  private boolean isJumpered() {
    return board.hasOverrideJumper()
        || (model.has(Trait.OVERRIDE_ON_KEYPAD) && board.keys.isDown(OVERRIDE_KEY));
  }

  /** §2.6, and LK202-25 §5.4. The jumper changes RAM only. */
  private void override() {
    Lighting lighting = board.lighting;
    lighting.setBrightness(Lighting.FULL_BRIGHTNESS);
    communications.override();
    if (model.has(Trait.OVERRIDE_ON_KEYPAD)) {
      lighting.switchNow(true);
      lighting.setContrast(EepromMap.DEFAULT_CONTRAST);
    } else {
      settings.lock = 0;
      settings.repliesOnSerial = true;
    }
  }

  /** Chapter 12. */
  private void identify(Command query) {
    replies.answer(query, (byte) (query == Command.READ_VERSION ? model.firmware() : model.type()));
  }

  private boolean isAvailable(Command command) {
    if (command.isSerialOnly() && onI2c) {
      if (command == Command.POLL_KEY) {
        advice.raise(NoteKind.I2C_POLL, MatrixOrbitalFirmware::explainI2cPoll);
      } else {
        advice.raise(DiagnosticKind.NOT_AVAILABLE, () -> explainSerialOnly(command));
      }
      return false;
    }
    if (command.isIgnoredOn(model)) {
      advice.raise(DiagnosticKind.NOT_AVAILABLE, () -> explainLcdOnly(command));
      return false;
    }
    return true;
  }

  private static String explainI2cPoll() {
    return Command.POLL_KEY
        + " came over I²C. Revision 2.1 of the LK204-25's manual forbids that, and later manuals"
        + " prescribe it. Here it did nothing, and the next read gets the oldest key with or"
        + " without it. If your module's manual forbids it, leave it out.";
  }

  private static String explainSerialOnly(Command command) {
    return command
        + " is not available on I²C, and was ignored. Leave it out: "
        + (command.chapter() == Chapter.KEYPAD
            ? "keys are always buffered there, and a plain read returns the oldest."
            : "the master's clock sets the speed, and a busy display answers NAK.");
  }

  private String explainLcdOnly(Command command) {
    return command
        + " is for LCDs, and the "
        + model.id()
        + " ignored it. A VFD has no contrast, and is dimmed with FE 59 and a level of 0 to 3.";
  }
}
