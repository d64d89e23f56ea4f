package dev.lkemu.conformance.reference;

import dev.lkemu.Bus;
import dev.lkemu.Diagnostic.Code;
import dev.lkemu.Key;
import dev.lkemu.Note;
import dev.lkemu.Quirk;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A Matrix Orbital module as the documents describe it: its time, power and buffers. It is slow and
 * plain on purpose, and takes nothing from the emulator but the names of options and diagnostics.
 */
final class ReferenceDisplay implements Reference {
  static final int BACKLIGHT_OFF = 255;
  private static final long NEVER = Long.MAX_VALUE;

  final Set<RareRule> met = EnumSet.noneOf(RareRule.class);
  final Setup setup;
  final Glass glass;
  final Memory memory;
  final Keys keys;
  final OneWire oneWire = new OneWire();
  final I2cMaster i2c = new I2cMaster(this);
  final Interpreter interpreter;
  private final Commands commands;
  private final Wire fromHost = new Wire();
  private final Wire toHost = new Wire();
  final Flow flow = new Flow(toHost.waiting);
  private final Deque<Integer> input = new ArrayDeque<>();
  private final Deque<Integer> i2cOutput = new ArrayDeque<>();
  private final List<Integer> heard = new ArrayList<>();
  private final Map<String, Integer> settings = new HashMap<>();
  private final Map<Code, Integer> mistakes = new EnumMap<>(Code.class);
  private final Map<Note.Code, Boolean> notes =
      new EnumMap<>(Map.of(Note.Code.I2C_POLL, false, Note.Code.NEWER_COMMAND, false));
  private long now;
  private long freeAt;

  /**
   * Counted from 1 in the input: the first and the last waiting byte after which some were lost.
   */
  private int firstCut;

  private int lastCut;
  private boolean excusing;
  private long givesUpAt = NEVER;
  private long lightChangesAt = NEVER;
  private boolean lit;
  private boolean powered;
  private boolean jumperAtPowerUp;
  boolean jumper;
  boolean owesSerialNumber;

  ReferenceDisplay(Setup setup) {
    this.setup = setup;
    glass = new Glass(setup);
    memory = new Memory(setup.endurance());
    keys = new Keys(setup, this::keyCode, met);
    Drawing drawing = new Drawing(setup, glass);
    commands = new Commands(this, drawing);
    interpreter = new Interpreter(this, commands);
    Factory.program(memory, setup, drawing);
    powerOn();
    if (setup.has(Quirk.LEGACY) && isOn("wrap")) {
      met.add(RareRule.LEGACY_WRAP);
    }
    if (isOn("block")) {
      met.add(RareRule.LEGACY_BLOCK_CURSOR);
    }
  }

  // What a host and a hand can do

  void queue(List<Integer> bytes) {
    fromHost.waiting.addAll(bytes);
    tick();
  }

  void runUntil(long cycle) {
    tick();
    while (nextEvent() <= cycle) {
      now = nextEvent();
      tick();
    }
    now = cycle;
    boolean neverAsked =
        keys.repeat == Keys.Repeat.OFF && memory.read("repeat") == setting("repeat");
    if (powered && neverAsked && transmitsKeys() && keys.isHeldLong(now)) {
      met.add(RareRule.LEGACY_KEY_DOES_NOT_REPEAT);
    }
  }

  void runUntilIdle() {
    tick();
    while (!fromHost.isQuiet() || !toHost.isQuiet() || !input.isEmpty() || freeAt > now) {
      runUntil(nextEvent());
    }
  }

  void powerOff() {
    powered = false;
    memory.losePower();
    oneWire.losePower();
    flow.losePower();
    owesSerialNumber = false;
    toHost.cut();
    input.clear();
    lastCut = 0;
    i2cOutput.clear();
    glass.clear();
    freeAt = now;
    givesUpAt = NEVER;
    lightChangesAt = NEVER;
  }

  void powerOn() {
    if (powered) {
      return;
    }
    DataSheet sheet = setup.sheet();
    powered = true;
    lit = false;
    Factory.SETTINGS.keySet().forEach(name -> set(name, memory.read(name)));
    List<Integer> divisor = memory.read("divisor", 2);
    set("divisor", divisor.get(0) + 256 * divisor.get(1));
    set("remember", 0);
    flow.set(memory.read("flow", 3));
    jumperAtPowerUp = isJumpered();
    if (jumperAtPowerUp) {
      set("divisor", sheet.divisorNearest(19_200));
      (sheet.isTwentyByTwo()
              ? List.of("brightness", "address", "contrast", "backlight")
              : List.of("brightness", "address", "lock", "repliesOnSerial"))
          .forEach(name -> set(name, Factory.SETTINGS.get(name)));
    }
    keys.codes = memory.read("keys", 50);
    keys.restart(now);
    interpreter.restart();
    commands.loadBank(0);
    List<Integer> startup = memory.read("startup", sheet.columns() * sheet.rows());
    for (int i = 0; i < startup.size(); i++) {
      glass.put(i % sheet.columns(), i / sheet.columns(), startup.get(i));
    }
    glass.takeBusyMicros();
  }

  /** A data byte on I²C. Returns whether it gets an ACK. */
  boolean offer(int value) {
    boolean room = !memory.isWriting() && input.size() < 80;
    if (room) {
      input.add(value);
      tick();
    }
    return room;
  }

  void answerRead() {
    heard.add(i2cOutput.isEmpty() ? keys.read() : i2cOutput.remove());
  }

  // What the commands use

  long now() {
    return now;
  }

  boolean isPowered() {
    return powered;
  }

  boolean isOverridden() {
    return isJumpered()
        && jumperAtPowerUp
        && (!setup.sheet().isTwentyByTwo() || setup.has(Quirk.LEGACY));
  }

  int setting(String name) {
    return settings.get(name);
  }

  void set(String name, int value) {
    settings.put(name, value);
    switch (name) {
      case "wrap" -> glass.wrap = value == 1;
      case "scroll" -> glass.scroll = value == 1;
      case "debounce" -> keys.debounce = value;
      case "repeat" -> keys.repeat = Keys.Repeat.values()[value];
      case "backlight" -> setBacklight(value);
      default -> {}
    }
  }

  void save(String name, List<Integer> bytes) {
    for (int i = 0; i < bytes.size(); i++) {
      freeAt = Math.max(now, freeAt) + setup.cycles(10_000);
      if (!memory.schedule(name, i, bytes.get(i), freeAt)) {
        report(Code.EEPROM_WORN);
      }
    }
  }

  void reply(List<Integer> bytes) {
    boolean onSerial = setting("repliesOnSerial") == 1;
    if (onSerial != (setup.bus() == Bus.SERIAL)) {
      report(Code.REPLY_ON_OTHER_BUS);
    } else if (onSerial) {
      toHost.waiting.addAll(bytes);
    } else {
      bytes.forEach(value -> keep(i2cOutput, 16, value, Code.REPLY_OVERFLOW));
    }
  }

  void echoOnceSaved() {
    if (owesSerialNumber && !memory.isWriting()) {
      owesSerialNumber = false;
      reply(memory.read("customer", 2));
    }
  }

  /** Whether to keep quiet about the byte that is being handled. */
  void excuse(boolean wanted) {
    excusing = wanted;
  }

  void report(Code mistake) {
    if (excusing) {
      return;
    }
    mistakes.merge(mistake, 1, Integer::sum);
  }

  void note(Note.Code code) {
    if (!excusing) {
      notes.put(code, true);
    }
  }

  /** Says that a note may or may not have been raised, unless it is known to have been. */
  void doubt(Note.Code code) {
    notes.remove(code, false);
  }

  // What can be seen

  @Override
  public Map<String, Object> state() {
    DataSheet sheet = setup.sheet();
    Map<String, Object> state = new LinkedHashMap<>();
    state.put("powered", powered);
    state.put("cycles", now);
    state.put("codes", glass.codes());
    state.put(
        "gpo",
        IntStream.rangeClosed(1, sheet.gpos()).mapToObj(n -> powered && isOn("gpo" + n)).toList());
    state.put("eeprom", memory.state());
    if (!powered) {
      return state;
    }
    state.put("glyphs", glass.glyphs());
    state.put(
        "cursor",
        Map.of(
            "column",
            glass.column() + 1,
            "row",
            glass.row() + 1,
            "underline",
            isOn("underline"),
            "block",
            isOn("block")));
    List.of("wrap", "scroll", "remember").forEach(name -> state.put(name, isOn(name)));
    List.of("brightness", "lock").forEach(name -> state.put(name, setting(name)));
    state.put("backlight", lit);
    state.put("baud", Math.round(sheet.baudOf(setting("divisor"))));
    state.put("contrast", sheet.isVfd() ? null : setting("contrast"));
    state.put("i2cAddress", sheet.hasI2c() ? setting("address") : null);
    state.put("keysBuffered", sheet.hasKeypad() ? keys.buffer.size() : null);
    return state;
  }

  @Override
  public List<Integer> takeReplies() {
    List<Integer> replies = List.copyOf(heard);
    heard.clear();
    return replies;
  }

  @Override
  public Map<Code, Integer> mistakes() {
    return mistakes;
  }

  @Override
  public Map<Note.Code, Boolean> notes() {
    return notes;
  }

  private boolean isJumpered() {
    return jumper || (setup.sheet().isTwentyByTwo() && keys.isDown(Key.U.ordinal()));
  }

  private boolean isOn(String name) {
    return setting(name) == 1;
  }

  private long nextEvent() {
    return LongStream.of(
            fromHost.nextArrival(),
            toHost.nextArrival(),
            memory.nextLanding(),
            powered ? keys.nextEvent() : NEVER,
            freeAt > now ? freeAt : NEVER,
            givesUpAt,
            lightChangesAt)
        .min()
        .orElseThrow();
  }

  /** Does all that is due on this cycle. */
  private void tick() {
    if (memory.nextLanding() == now) {
      memory.land();
      echoOnceSaved();
    }
    if (lightChangesAt == now) {
      lit = setup.has(Quirk.BACKLIGHT_ON_DELAY);
      lightChangesAt = NEVER;
    }
    if (powered) {
      keys.tick(now);
      keys.stopRepeatingUnless(transmitsKeys());
    }
    if (givesUpAt == now) {
      if (!interpreter.isCutShort()) {
        report(Code.INCOMPLETE_COMMAND);
      }
      givesUpAt = NEVER;
    }
    transmit();
    handleInput();
    fromHost.deliver(now, this::receive);
    transmit();
    handleInput();
    fromHost.startFrame(now, setting("divisor"));
  }

  /** A reply frame that can start does so before the next byte is handled. */
  private void transmit() {
    toHost.deliver(now, heard::add);
    toHost.startFrame(now, setting("divisor"));
  }

  private void receive(int value) {
    if (input.size() >= 80) {
      report(Code.BACKLOG);
    }
    if (powered && (input.size() < 80 || !setup.has(Quirk.RX_BUFFER_80))) {
      input.add(value);
    } else if (powered) {
      firstCut = lastCut > 0 ? firstCut : input.size();
      lastCut = input.size();
    }
    if (powered) {
      flow.afterArrival(input.size());
    }
  }

  private void handleInput() {
    while (freeAt <= now && !input.isEmpty()) {
      int value = input.remove();
      flow.afterTaking(input.size());
      interpreter.accept(value, firstCut <= 1 && lastCut >= 1);
      excusing = false;
      firstCut = Math.max(0, firstCut - 1);
      lastCut = Math.max(0, lastCut - 1);
      freeAt = Math.max(now, freeAt) + setup.cycles(glass.takeBusyMicros());
      givesUpAt = interpreter.isInCommand() ? now + setup.cycles(1_000_000) : NEVER;
      keys.stopRepeatingUnless(transmitsKeys());
      transmit();
    }
  }

  private void setBacklight(int minutes) {
    boolean timed = minutes != 0 && minutes != BACKLIGHT_OFF;
    if (!timed || !setup.has(Quirk.BACKLIGHT_ON_DELAY)) {
      lit = minutes != BACKLIGHT_OFF;
    }
    lightChangesAt = timed ? now + setup.cycles(minutes * 60_000_000L) : NEVER;
  }

  private boolean transmitsKeys() {
    return setup.bus() == Bus.SERIAL && isOn("transmitKeys");
  }

  private void keyCode(int code) {
    if (transmitsKeys()) {
      reply(List.of(code));
    } else {
      keep(keys.buffer, 10, code, Code.KEY_OVERFLOW);
    }
  }

  private void keep(Deque<Integer> buffer, int capacity, int value, Code overflow) {
    if (buffer.size() < capacity) {
      buffer.add(value);
    } else {
      report(overflow);
    }
  }
}
