package dev.lkemu.protocol;

import dev.lkemu.hardware.Board;
import dev.lkemu.hardware.DisplayController;
import dev.lkemu.hardware.LcdController;
import dev.lkemu.hardware.Lighting;

/** The Matrix Orbital protocol: lets a command through, and hands it to its chapter. */
final class MatrixOrbitalFirmware implements Firmware {
  private final Wiring wiring;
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

  MatrixOrbitalFirmware(Wiring wiring, Saver saver, Replies replies, KeypadCommands keypad) {
    Board board = wiring.board();
    ModelSpec model = wiring.model();
    this.wiring = wiring;
    this.replies = replies;
    this.keypad = keypad;
    lcd =
        new LcdController(
            board.clock, board.processor, wiring.rom(), model.columns(), model.rows());
    typewriter = new Typewriter(wiring, lcd);
    communications = new CommunicationCommands(wiring, saver);
    text = new TextCommands(wiring, lcd, typewriter, saver);
    glyphs = new GlyphCommands(wiring, lcd, typewriter, saver);
    outputs = new OutputCommands(wiring, saver);
    oneWire = new OneWireCommands(wiring, replies);
    display = new DisplayCommands(wiring, saver);
    security = new SecurityCommands(wiring, saver, replies);
  }

  TextBurst newTextBurst() {
    return new TextBurst(wiring, lcd, typewriter);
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
    wiring.settings().overridden = wiring.board().hasOverrideJumper();
    if (wiring.settings().overridden) {
      override();
    }
  }

  @Override
  public void powerDown() {
    lcd.reset();
    keypad.powerDown();
    wiring.settings().remember = false;
  }

  @Override
  public boolean print(int code) {
    boolean allowed = DataLock.allows(wiring, LockClass.TEXT, "Text");
    if (allowed) {
      typewriter.print(code);
    }
    return allowed;
  }

  @Override
  public void execute(Call call) {
    Command command = call.command();
    if (!DataLock.allows(wiring, command.lockClass(), command) || !isAvailable(command)) {
      return;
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

  /** §2.6. The jumper changes RAM only. */
  private void override() {
    Lighting lighting = wiring.board().lighting;
    lighting.setBrightness(Lighting.FULL_BRIGHTNESS);
    communications.override();
    if (wiring.model().has(Trait.OVERRIDE_RESTORES_CONTRAST)) {
      lighting.setContrast(EepromMap.DEFAULT_CONTRAST);
    } else {
      wiring.settings().lock = 0;
      wiring.settings().repliesOnSerial = true;
    }
  }

  /** Chapter 12. */
  private void identify(Command query) {
    ModelSpec model = wiring.model();
    replies.answer(query, (byte) (query == Command.READ_VERSION ? model.firmware() : model.type()));
  }

  private boolean isAvailable(Command command) {
    if (command.isSerialOnly() && wiring.onI2c()) {
      wiring.mistakes().raise(Mistake.NOT_AVAILABLE, () -> explainSerialOnly(command));
      return false;
    }
    if (command.isIgnoredOn(wiring.model())) {
      wiring.mistakes().raise(Mistake.NOT_AVAILABLE, () -> explainLcdOnly(command));
      return false;
    }
    return true;
  }

  private static String explainSerialOnly(Command command) {
    return command
        + " is not available on I²C, and was ignored. Leave it out: "
        + (command.chapter() == Chapter.KEYPAD
            ? "keys are always buffered there, and a plain read returns the oldest."
            : "the master's clock sets the speed.");
  }

  private String explainLcdOnly(Command command) {
    return command
        + " is for LCDs, and the "
        + wiring.model().id()
        + " ignored it. A VFD has no contrast, and is dimmed with FE 59 and a level of 0 to 3.";
  }
}
