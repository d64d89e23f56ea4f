package dev.lkemu.protocol;

import static dev.lkemu.protocol.Parameter.fixed;
import static dev.lkemu.protocol.Parameter.one;
import static dev.lkemu.protocol.Parameter.sized;

import dev.lkemu.protocol.Parameter.Size;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The command table. It drives the parser, the journal, {@code decode}, {@code models} and the
 * command reference. Sections are those of the LK204-25 Technical Manual, revision 2.1.
 *
 * <p>A constant's name, in lower case with hyphens, is the name that users see and assert on.
 */
public enum Command {
  SELECT_REPLY_BUS(fe(0xA0, "4.1.1", one("bus")).remembered()),
  SET_I2C_ADDRESS(fe(0x33, "4.2", one("address")).saved().lock(LockClass.SPEED)),
  SET_BAUD(fe(0x39, "4.3", one("code")).saved().lock(LockClass.SPEED).serialOnly()),
  SET_BAUD_DIVISOR(
      fe(0xA4, "4.4", one("low"), one("high")).saved().lock(LockClass.SPEED).serialOnly()),

  BACKSPACE(control(0x08).lock(LockClass.TEXT)),
  LINE_FEED(control(0x0A)),
  FORM_FEED(control(0x0C).lock(LockClass.TEXT)),
  CARRIAGE_RETURN(control(0x0D)),
  SCROLL_ON(fe(0x51, "5.2").remembered()),
  SCROLL_OFF(fe(0x52, "5.3").remembered()),
  CLEAR_SCREEN(fe(0x58, "5.4").draws()),
  SET_STARTUP_SCREEN(fe(0x40, "5.5", sized("text", Size.STARTUP_SCREEN)).saved().setting()),
  WRAP_ON(fe(0x43, "5.6").remembered()),
  WRAP_OFF(fe(0x44, "5.7").remembered()),
  SET_CURSOR(fe(0x47, "5.8", one("column"), one("row"))),
  GO_HOME(fe(0x48, "5.9")),
  CURSOR_BACK(fe(0x4C, "5.10")),
  CURSOR_FORWARD(fe(0x4D, "5.11")),
  UNDERLINE_CURSOR_ON(fe(0x4A, "5.12").remembered()),
  UNDERLINE_CURSOR_OFF(fe(0x4B, "5.13").remembered()),
  BLOCK_CURSOR_ON(fe(0x53, "5.14").remembered()),
  BLOCK_CURSOR_OFF(fe(0x54, "5.15").remembered()),

  DEFINE_GLYPH(fe(0x4E, "6.2", one("slot"), fixed("rows", 8)).draws()),
  SAVE_GLYPH(fe(0xC1, "6.3", one("bank"), one("slot"), fixed("rows", 8)).saved().setting()),
  LOAD_GLYPH_BANK(fe(0xC0, "6.4", one("bank")).draws()),
  SAVE_STARTUP_GLYPH(fe(0xC2, "6.5", one("slot"), fixed("rows", 8)).saved().setting()),
  INIT_MEDIUM_DIGITS(fe(0x6D, "6.6").draws()),
  PLACE_MEDIUM_DIGIT(fe(0x6F, "6.7", one("row"), one("column"), one("digit")).draws()),
  INIT_LARGE_DIGITS(fe(0x6E, "6.8").draws().needs(Trait.LARGE_DIGITS)),
  PLACE_LARGE_DIGIT(fe(0x23, "6.9", one("column"), one("digit")).draws().needs(Trait.LARGE_DIGITS)),
  INIT_HORIZONTAL_BARS(fe(0x68, "6.10").draws()),
  PLACE_HORIZONTAL_BAR(
      fe(0x7C, "6.11", one("column"), one("row"), one("direction"), one("length")).draws()),
  INIT_NARROW_VERTICAL_BARS(fe(0x73, "6.12").draws()),
  INIT_WIDE_VERTICAL_BARS(fe(0x76, "6.13").draws()),
  PLACE_VERTICAL_BAR(fe(0x3D, "6.14", one("column"), one("length")).draws()),

  GPO_OFF(fe(0x56, "7.2", sized("number", Size.GPO_NUMBER)).remembered().setting()),
  GPO_ON(fe(0x57, "7.3", sized("number", Size.GPO_NUMBER)).remembered().setting()),
  SET_STARTUP_GPO(fe(0xC3, "7.4", one("number"), one("state")).saved().setting()),

  ONE_WIRE(
      fe(
              0xC8,
              "8.2, 8.3",
              one("action"),
              sized("flags", Size.TRANSACTION_FIELD),
              sized("send-bits", Size.TRANSACTION_FIELD),
              sized("receive-bits", Size.TRANSACTION_FIELD),
              sized("data", Size.TRANSACTION_DATA))
          .needs(Trait.ONE_WIRE)),

  AUTO_TRANSMIT_KEYS_ON(keypad(0x41, "9.2").remembered().serialOnly()),
  AUTO_TRANSMIT_KEYS_OFF(keypad(0x4F, "9.3").remembered().serialOnly()),
  POLL_KEY(keypad(0x26, "9.4").serialOnly()),
  CLEAR_KEY_BUFFER(keypad(0x45, "9.5")),
  SET_DEBOUNCE(keypad(0x55, "9.6", one("time")).remembered()),
  SET_KEY_REPEAT(keypad(0x7E, "9.7", one("mode")).remembered()),
  KEY_REPEAT_OFF(keypad(0x60, "9.8")),
  ASSIGN_KEY_CODES(keypad(0xD5, "9.9", fixed("down", 25), fixed("up", 25)).saved().setting()),

  BACKLIGHT_ON(fe(0x42, "10.2", one("minutes")).remembered().setting()),
  BACKLIGHT_OFF(fe(0x46, "10.3").remembered().setting()),
  SET_BRIGHTNESS(fe(0x99, "10.4", one("brightness")).remembered().setting().lcdOnly()),
  SAVE_BRIGHTNESS(fe(0x98, "10.5", one("brightness")).saved().setting().lcdOnly()),
  SET_CONTRAST(fe(0x50, "10.6", one("contrast")).remembered().setting().lcdOnly()),
  SAVE_CONTRAST(fe(0x91, "10.7", one("contrast")).saved().setting().needs(Trait.LCD)),
  SET_VFD_BRIGHTNESS(vfd(0x59).remembered()),
  SAVE_VFD_BRIGHTNESS(vfd(0x91).saved()),

  SET_REMEMBER(fe(0x93, "11.2", one("switch"))),
  SET_LOCK(lock(0xCA, "11.3").saved(Saved.AS_THE_LOCK)),
  SAVE_LOCK(lock(0xCB, "11.4").saved()),
  WRITE_CUSTOMER_DATA(
      fe(0x34, "11.5", sized("data", Size.CUSTOMER_DATA))
          .saved()
          .setting()
          .needs(Trait.CUSTOMER_DATA)),
  READ_CUSTOMER_DATA(fe(0x35, "11.6").needs(Trait.CUSTOMER_DATA)),

  READ_VERSION(fe(0x36, "12.2")),
  READ_MODULE_TYPE(fe(0x37, "12.3")),

  DIM_100(nec(0x01)),
  DIM_75(nec(0x02)),
  DIM_50(nec(0x03)),
  DIM_25(nec(0x04)),
  STEP_BACK(nec(0x08)),
  STEP_FORWARD(nec(0x09)),
  CLEAR_IN_PLACE(nec(0x0A)),
  CLEAR_AND_HOME(nec(0x0C)),
  RETURN_HOME(nec(0x0D)),
  ORDINARY_MODE(nec(0x11)),
  HORIZONTAL_SCROLL_MODE(nec(0x12)),
  CURSOR_ON(nec(0x13)),
  CURSOR_OFF(nec(0x14)),
  CURSOR_BLINK(nec(0x15)),
  CURSOR_PLAIN(nec(0x16)),
  CURSOR_ALL_LIT(nec(0x17)),
  CURSOR_REVERSE(nec(0x18)),
  DEFINE_USER_CHARACTER(nec(0x1A, one("code"), fixed("rows", 7))),
  SET_POSITION(nec(0x1B, one("position")));

  /** The byte that opens a Matrix Orbital command. */
  public static final int PREFIX = 0xFE;

  private static final List<List<Command>> BY_OPCODE = indexByOpcode();

  private final Row row;

  Command(Row row) {
    this.row = row;
  }

  /** What a model takes an opcode for, with or without the prefix before it. */
  static @Nullable Command find(ModelSpec model, boolean prefixed, int opcode) {
    List<Command> candidates = BY_OPCODE.get(opcode);
    for (int i = 0; i < candidates.size(); i++) {
      Command command = candidates.get(i);
      if (command.isPrefixed() == prefixed && command.isOn(model)) {
        return command;
      }
    }
    return null;
  }

  /** What any model takes an opcode for. */
  static List<Command> withOpcode(int opcode) {
    return BY_OPCODE.get(opcode);
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The bytes that open it, such as {@code FE 47}. */
  public String code() {
    return (isPrefixed() ? "FE " : "") + Hex.of(row.opcode);
  }

  public int opcode() {
    return row.opcode;
  }

  public boolean isPrefixed() {
    return row.chapter != Chapter.CONTROL_CHARACTERS && row.chapter != Chapter.NEC_CONTROLS;
  }

  public Chapter chapter() {
    return row.chapter;
  }

  /** Empty for a command that the LK204-25's manual does not describe. */
  public String section() {
    return row.section;
  }

  public List<Parameter> parameters() {
    return row.parameters;
  }

  public Saved saved(ModelSpec model) {
    return row.saved.on(model);
  }

  public LockClass lockClass() {
    return row.lock;
  }

  public boolean isOn(ModelSpec model) {
    return model.traits().containsAll(row.needs);
  }

  /** Whether it is consumed and ignored on I²C. */
  public boolean isSerialOnly() {
    return row.serialOnly;
  }

  /** Whether a model that knows its length still does nothing with it. */
  public boolean isIgnoredOn(ModelSpec model) {
    return row.lcdOnly && !model.has(Trait.LCD);
  }

  @Override
  public String toString() {
    return code() + " (" + label() + ")";
  }

  private static List<List<Command>> indexByOpcode() {
    List<List<Command>> index = new ArrayList<>();
    for (int opcode = 0; opcode <= 0xFF; opcode++) {
      index.add(new ArrayList<>());
    }
    for (Command command : values()) {
      index.get(command.opcode()).add(command);
    }
    return index;
  }

  private static Row fe(int opcode, String section, Parameter... parameters) {
    int chapter = Integer.parseInt(section, 0, section.indexOf('.'), 10);
    return new Row(opcode, Chapter.numbered(chapter), section, parameters)
        .lock(LockClass.COMMAND)
        .needs(Trait.MATRIX_ORBITAL);
  }

  private static Row control(int code) {
    return new Row(code, Chapter.CONTROL_CHARACTERS, "5.1.2").needs(Trait.MATRIX_ORBITAL);
  }

  private static Row keypad(int opcode, String section, Parameter... parameters) {
    return fe(opcode, section, parameters).needs(Trait.KEYPAD);
  }

  private static Row vfd(int opcode) {
    return new Row(opcode, Chapter.DISPLAY, "", one("level"))
        .setting()
        .needs(Trait.MATRIX_ORBITAL)
        .needs(Trait.VFD);
  }

  private static Row lock(int opcode, String section) {
    return fe(opcode, section, fixed("key", 2), one("level")).lock(LockClass.FREE);
  }

  private static Row nec(int code, Parameter... parameters) {
    return new Row(code, Chapter.NEC_CONTROLS, "", parameters).needs(Trait.NEC);
  }

  /** One row of the table, changed only while the table is built. */
  private static final class Row {
    private final int opcode;
    private final Chapter chapter;
    private final String section;
    private final List<Parameter> parameters;
    private final Set<Trait> needs = EnumSet.noneOf(Trait.class);
    private Saved saved = Saved.NEVER;
    private LockClass lock = LockClass.FREE;
    private boolean serialOnly;
    private boolean lcdOnly;

    Row(int opcode, Chapter chapter, String section, Parameter... parameters) {
      this.opcode = opcode;
      this.chapter = chapter;
      this.section = section;
      this.parameters = List.of(parameters);
    }

    Row needs(Trait trait) {
      needs.add(trait);
      return this;
    }

    Row saved(Saved when) {
      saved = when;
      return this;
    }

    Row saved() {
      return saved(Saved.ALWAYS);
    }

    Row remembered() {
      return saved(Saved.WHILE_REMEMBERING);
    }

    Row lock(LockClass lockClass) {
      lock = lockClass;
      return this;
    }

    Row setting() {
      return lock(LockClass.SETTING);
    }

    Row draws() {
      return lock(LockClass.DISPLAY);
    }

    Row serialOnly() {
      serialOnly = true;
      return this;
    }

    Row lcdOnly() {
      lcdOnly = true;
      return this;
    }
  }
}
