package dev.lkemu.protocol;

import static dev.lkemu.protocol.Parameter.fixed;
import static dev.lkemu.protocol.Parameter.one;
import static dev.lkemu.protocol.Parameter.sized;

import dev.lkemu.advice.NextInput;
import dev.lkemu.protocol.Parameter.Size;
import dev.lkemu.text.Hex;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The command table. It drives the parser, the journal, {@code decode}, {@code models} and the
 * command reference. Sections are those of the LK204-25 Technical Manual, revision 2.1.
 *
 * <p>Each row opens with the name that users see and assert on, which is promised to stay.
 */
public enum Command {
  SELECT_REPLY_BUS("select-reply-bus", fe(0xA0, "4.1.1", one("bus")).remembered()),
  SET_I2C_ADDRESS("set-i2c-address", fe(0x33, "4.2", one("address")).saved().lock(LockClass.SPEED)),
  SET_BAUD(
      "set-baud",
      fe(0x39, "4.3", one("code")).saved().lock(LockClass.SPEED).serialOnly().sets("baud")),
  SET_BAUD_DIVISOR(
      "set-baud-divisor",
      fe(0xA4, "4.4", one("low"), one("high"))
          .saved()
          .lock(LockClass.SPEED)
          .serialOnly()
          .sets("baud")),
  FLOW_CONTROL_ON("flow-control-on", flowControl(0x3A, one("full"), one("empty"))),
  FLOW_CONTROL_OFF("flow-control-off", flowControl(0x3B)),

  BACKSPACE("backspace", control(0x08).lock(LockClass.TEXT)),
  LINE_FEED("line-feed", control(0x0A)),
  FORM_FEED("form-feed", control(0x0C).placesCursor().lock(LockClass.TEXT)),
  CARRIAGE_RETURN("carriage-return", control(0x0D)),
  SCROLL_ON("scroll-on", fe(0x51, "5.2").remembered().sets("scroll")),
  SCROLL_OFF("scroll-off", fe(0x52, "5.3").remembered().sets("scroll")),
  CLEAR_SCREEN("clear-screen", fe(0x58, "5.4").placesCursor().draws()),
  SET_STARTUP_SCREEN(
      "set-startup-screen", fe(0x40, "5.5", sized("text", Size.STARTUP_SCREEN)).saved().setting()),
  WRAP_ON("wrap-on", fe(0x43, "5.6").remembered().sets("wrap")),
  WRAP_OFF("wrap-off", fe(0x44, "5.7").remembered().sets("wrap")),
  SET_CURSOR(
      "set-cursor", fe(0x47, "5.8", one("column"), one("row")).placesCursor().sets("cursor")),
  GO_HOME("go-home", fe(0x48, "5.9").placesCursor()),
  CURSOR_BACK("cursor-back", fe(0x4C, "5.10").sets("cursor")),
  CURSOR_FORWARD("cursor-forward", fe(0x4D, "5.11").sets("cursor")),
  UNDERLINE_CURSOR_ON("underline-cursor-on", fe(0x4A, "5.12").remembered().sets("cursor")),
  UNDERLINE_CURSOR_OFF("underline-cursor-off", fe(0x4B, "5.13").remembered().sets("cursor")),
  BLOCK_CURSOR_ON("block-cursor-on", fe(0x53, "5.14").remembered().sets("cursor")),
  BLOCK_CURSOR_OFF("block-cursor-off", fe(0x54, "5.15").remembered().sets("cursor")),

  DEFINE_GLYPH(
      "define-glyph", fe(0x4E, "6.2", one("slot"), fixed("rows", 8)).draws().sets("glyphs")),
  SAVE_GLYPH(
      "save-glyph", fe(0xC1, "6.3", one("bank"), one("slot"), fixed("rows", 8)).saved().setting()),
  LOAD_GLYPH_BANK("load-glyph-bank", fe(0xC0, "6.4", one("bank")).draws()),
  SAVE_STARTUP_GLYPH(
      "save-startup-glyph", fe(0xC2, "6.5", one("slot"), fixed("rows", 8)).saved().setting()),
  INIT_MEDIUM_DIGITS("init-medium-digits", fe(0x6D, "6.6").draws()),
  PLACE_MEDIUM_DIGIT(
      "place-medium-digit", fe(0x6F, "6.7", one("row"), one("column"), one("digit")).draws()),
  INIT_LARGE_DIGITS("init-large-digits", fe(0x6E, "6.8").draws().needs(Trait.LARGE_DIGITS)),
  PLACE_LARGE_DIGIT(
      "place-large-digit",
      fe(0x23, "6.9", one("column"), one("digit")).draws().needs(Trait.LARGE_DIGITS)),
  INIT_HORIZONTAL_BARS("init-horizontal-bars", fe(0x68, "6.10").draws()),
  PLACE_HORIZONTAL_BAR(
      "place-horizontal-bar",
      fe(0x7C, "6.11", one("column"), one("row"), one("direction"), one("length")).draws()),
  INIT_NARROW_VERTICAL_BARS("init-narrow-vertical-bars", fe(0x73, "6.12").draws()),
  INIT_WIDE_VERTICAL_BARS("init-wide-vertical-bars", fe(0x76, "6.13").draws()),
  PLACE_VERTICAL_BAR("place-vertical-bar", fe(0x3D, "6.14", one("column"), one("length")).draws()),

  GPO_OFF(
      "gpo-off",
      fe(0x56, "7.2", sized("number", Size.GPO_NUMBER)).remembered().setting().sets("gpo")),
  GPO_ON(
      "gpo-on",
      fe(0x57, "7.3", sized("number", Size.GPO_NUMBER)).remembered().setting().sets("gpo")),
  SET_STARTUP_GPO(
      "set-startup-gpo",
      fe(0xC3, "7.4", one("number"), one("state")).saved().setting().sets("gpo")),

  ONE_WIRE(
      "one-wire",
      fe(
              0xC8,
              "8.2, 8.3",
              one("action"),
              sized("flags", Size.TRANSACTION_FIELD),
              sized("send-bits", Size.TRANSACTION_FIELD),
              sized("receive-bits", Size.TRANSACTION_FIELD),
              sized("data", Size.TRANSACTION_DATA))
          .needs(Trait.ONE_WIRE)),

  AUTO_TRANSMIT_KEYS_ON("auto-transmit-keys-on", keypad(0x41, "9.2").remembered().serialOnly()),
  AUTO_TRANSMIT_KEYS_OFF("auto-transmit-keys-off", keypad(0x4F, "9.3").remembered()),
  POLL_KEY("poll-key", keypad(0x26, "9.4").serialOnly()),
  CLEAR_KEY_BUFFER("clear-key-buffer", keypad(0x45, "9.5")),
  SET_DEBOUNCE("set-debounce", keypad(0x55, "9.6", one("time")).remembered()),
  SET_KEY_REPEAT("set-key-repeat", keypad(0x7E, "9.7", one("mode")).remembered()),
  KEY_REPEAT_OFF("key-repeat-off", keypad(0x60, "9.8")),
  ASSIGN_KEY_CODES(
      "assign-key-codes",
      keypad(0xD5, "9.9", fixed("down", 25), fixed("up", 25)).saved().setting()),

  BACKLIGHT_ON(
      "backlight-on", fe(0x42, "10.2", one("minutes")).remembered().setting().sets("backlight")),
  BACKLIGHT_OFF("backlight-off", fe(0x46, "10.3").remembered().setting().sets("backlight")),
  SET_BRIGHTNESS(
      "set-brightness",
      fe(0x99, "10.4", one("brightness")).remembered().setting().lcdOnly().sets("brightness")),
  SAVE_BRIGHTNESS(
      "save-brightness",
      fe(0x98, "10.5", one("brightness")).saved().setting().lcdOnly().sets("brightness")),
  SET_CONTRAST(
      "set-contrast",
      fe(0x50, "10.6", one("contrast")).remembered().setting().lcdOnly().sets("contrast")),
  SAVE_CONTRAST(
      "save-contrast",
      fe(0x91, "10.7", one("contrast")).saved().setting().needs(Trait.LCD).sets("contrast")),
  SET_VFD_BRIGHTNESS("set-vfd-brightness", vfd(0x59).remembered().sets("brightness")),
  SAVE_VFD_BRIGHTNESS("save-vfd-brightness", vfd(0x91).saved().sets("brightness")),

  SET_REMEMBER("set-remember", fe(0x93, "11.2", one("switch")).sets("remember")),
  SET_LOCK("set-lock", lock(0xCA, "11.3").saved(Saved.AS_THE_LOCK).sets("lock")),
  SAVE_LOCK("save-lock", lock(0xCB, "11.4").saved().sets("lock")),
  WRITE_CUSTOMER_DATA(
      "write-customer-data",
      fe(0x34, "11.5", sized("data", Size.CUSTOMER_DATA))
          .saved()
          .setting()
          .needs(Trait.CUSTOMER_DATA)),
  READ_CUSTOMER_DATA("read-customer-data", fe(0x35, "11.6").needs(Trait.CUSTOMER_DATA)),

  READ_VERSION("read-version", fe(0x36, "12.2")),
  READ_MODULE_TYPE("read-module-type", fe(0x37, "12.3")),

  DIM_100("dim-100", nec(0x01)),
  DIM_75("dim-75", nec(0x02)),
  DIM_50("dim-50", nec(0x03)),
  DIM_25("dim-25", nec(0x04)),
  STEP_BACK("step-back", nec(0x08)),
  STEP_FORWARD("step-forward", nec(0x09)),
  CLEAR_IN_PLACE("clear-in-place", nec(0x0A)),
  CLEAR_AND_HOME("clear-and-home", nec(0x0C)),
  RETURN_HOME("return-home", nec(0x0D)),
  ORDINARY_MODE("ordinary-mode", nec(0x11)),
  HORIZONTAL_SCROLL_MODE("horizontal-scroll-mode", nec(0x12).sets("scroll")),
  CURSOR_ON("cursor-on", nec(0x13).sets("cursor")),
  CURSOR_OFF("cursor-off", nec(0x14).sets("cursor")),
  CURSOR_BLINK("cursor-blink", nec(0x15).sets("cursor")),
  CURSOR_PLAIN("cursor-plain", nec(0x16).sets("cursor")),
  CURSOR_ALL_LIT("cursor-all-lit", nec(0x17).sets("cursor")),
  CURSOR_REVERSE("cursor-reverse", nec(0x18).sets("cursor")),
  DEFINE_USER_CHARACTER("define-user-character", nec(0x1A, one("code"), fixed("rows", 7))),
  SET_POSITION("set-position", nec(0x1B, one("position")));

  /** The byte that opens a Matrix Orbital command. */
  public static final int PREFIX = 0xFE;

  private final String label;
  private final Row row;

  Command(String label, Row row) {
    this.label = label;
    this.row = row;
  }

  /** What some model takes FE and an opcode for. */
  static List<Command> withOpcode(int opcode) {
    return Stream.of(values())
        .filter(command -> command.isPrefixed() && command.opcode() == opcode)
        .toList();
  }

  /** The command that has this public name, if any has. */
  public static Optional<Command> named(String label) {
    for (Command command : values()) {
      if (command.label.equals(label)) {
        return Optional.of(command);
      }
    }
    return Optional.empty();
  }

  public String label() {
    return label;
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

  /** How many bytes come before its parameters. */
  public int openingBytes() {
    return isPrefixed() ? 2 : 1;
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

  /** The name in the state of the value that it sets, if it sets one. */
  public Optional<String> sets() {
    return Optional.ofNullable(row.sets);
  }

  public LockClass lockClass() {
    return row.lock;
  }

  public boolean isOn(ModelSpec model) {
    return model.traits().containsAll(row.needs);
  }

  NextInput nextInput() {
    if (row.places) {
      return NextInput.PLACEMENT;
    } else if (this == READ_MODULE_TYPE) {
      return NextInput.TYPE_QUERY;
    }
    return isPrefixed() ? NextInput.OTHER_COMMAND : NextInput.CONTROL;
  }

  boolean needs(Trait trait) {
    return row.needs.contains(trait);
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

  private static Row flowControl(int opcode, Parameter... parameters) {
    return new Row(opcode, Chapter.COMMUNICATIONS, "", parameters)
        .remembered()
        .serialOnly()
        .lock(LockClass.COMMAND)
        .needs(Trait.LEGACY);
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
    private @Nullable String sets;
    private boolean serialOnly;
    private boolean lcdOnly;
    private boolean places;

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

    Row sets(String stateName) {
      sets = stateName;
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

    Row placesCursor() {
      places = true;
      return this;
    }

    Row lcdOnly() {
      lcdOnly = true;
      return this;
    }
  }
}
