package dev.lkemu.junit;

import dev.lkemu.Device;
import dev.lkemu.DeviceBuilder;
import dev.lkemu.DeviceState;
import dev.lkemu.Diagnostic;
import dev.lkemu.JournalEntry;
import dev.lkemu.Key;
import dev.lkemu.LiveI2cBus;
import dev.lkemu.Model;
import dev.lkemu.Note;
import dev.lkemu.Screen;
import dev.lkemu.Sensor;
import dev.lkemu.inside.Inside;
import dev.lkemu.port.ClockMode;
import dev.lkemu.scenario.steps.Expectation.Check;
import dev.lkemu.scenario.steps.Quoted;
import dev.lkemu.scenario.steps.ScreenChecks;
import dev.lkemu.scenario.steps.ShownText;
import dev.lkemu.scenario.steps.Words;
import dev.lkemu.text.Log;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/**
 * Gives each JUnit 5 test a fresh display, in place of the hardware.
 *
 * <pre>
 * &#64;RegisterExtension
 * final DisplayExtension display = DisplayExtension.of(Model.LK204_25);
 *
 * &#64;Test
 * void showsTheMenu() {
 *   new MyApp(display.ptyPath()).start();
 *   display.awaitRow(1, "Main menu");
 *   display.press(Key.C);
 *   display.awaitText("&gt; Settings");
 * }
 * </pre>
 *
 * <p>Ports open when first asked for, and close after the test. Every wait is bounded, and a failed
 * test shows the screen, the last commands and the diagnostics. Parallel tests each get their own
 * device, even from a static field.
 *
 * <p>With a static field, call the extension from the test's thread or one that it started. A
 * thread that an earlier test left running gets an {@link IllegalStateException}. The thread of a
 * pool, a {@code Timer} or Swing may call it, if it was idle when this test began. If a thread of
 * your own serves several tests, use {@link #forWholeClass}; each test is then blamed only for what
 * it raised. The dynamic tests of one {@code @TestFactory} share a device, so call {@link #reset}
 * in each.
 *
 * <p>An extension that fails on diagnostics judges the whole test, including those that were
 * forgotten or reset. If the test ends while the host is in the middle of a command, the host gets
 * one second to send more.
 *
 * <p>The device remembers the last 1,024 commands of each name, and 100,000 different rows. A
 * method that would need an older one throws. Methods that ask whether a text was shown find it
 * both as it is written and as the ROM shows it; the other waits compare with what is on the
 * screen.
 */
@SuppressWarnings("exports") // Whoever uses it has JUnit; see module-info.java.
public final class DisplayExtension
    implements BeforeAllCallback,
        BeforeEachCallback,
        AfterEachCallback,
        AfterAllCallback,
        ParameterResolver {
  private final Setup setup;
  private final Displays displays;

  /** An LK204-25, for {@code @ExtendWith}. A test takes the extension as a parameter. */
  public DisplayExtension() {
    this(Setup.of(Device.builder(Model.LK204_25)));
  }

  private DisplayExtension(Setup setup) {
    this.setup = setup;
    this.displays = new Displays(setup);
  }

  /** A factory-new device on the virtual clock, with waits of five seconds at most. */
  public static DisplayExtension of(Model model) {
    return of(Device.builder(model));
  }

  /** As {@link #of(Model)}, for a device with options. */
  public static DisplayExtension of(DeviceBuilder device) {
    return new DisplayExtension(Setup.of(device));
  }

  /**
   * A copy on another clock. A host that sleeps to let the device work needs {@link
   * ClockMode#FAST}.
   */
  public DisplayExtension withClock(ClockMode mode) {
    return new DisplayExtension(setup.withClock(mode));
  }

  /** A copy whose waits last this long at most, by the wall clock. */
  public DisplayExtension withTimeout(Duration limit) {
    return new DisplayExtension(setup.withTimeout(limit));
  }

  /**
   * A copy whose PTY starts as a newly plugged Linux port does: 9600 baud, echo, and 0A sent as 0D
   * 0A.
   */
  public DisplayExtension withCookedTerminal() {
    return new DisplayExtension(setup.withCookedTerminal());
  }

  /**
   * A copy with one device for all the tests of a class, from {@code @BeforeAll} on. Its field must
   * be static.
   */
  public DisplayExtension forWholeClass() {
    return new DisplayExtension(setup.sharedByClass());
  }

  /** A copy that fails any test that raises a diagnostic. */
  public DisplayExtension failingOnDiagnostics() {
    return new DisplayExtension(setup.failing(List.of(), List.of()));
  }

  /** A copy that fails on diagnostics, but not on these. */
  public DisplayExtension allowing(Diagnostic.Code... codes) {
    return new DisplayExtension(setup.failing(List.of(codes), List.of()));
  }

  /** A copy that fails on diagnostics, and on these notes too. */
  public DisplayExtension failingOn(Note.Code... notes) {
    return new DisplayExtension(setup.failing(List.of(), List.of(notes)));
  }

  // Ways in for the host

  /** The path of a serial port. It needs Linux. */
  public String ptyPath() {
    return current().ptyPath();
  }

  /** A loopback port that takes raw bytes. */
  public int tcpPort() {
    return current().tcpPort();
  }

  /** A loopback port that speaks RFC 2217. */
  public int rfc2217Port() {
    return current().rfc2217Port();
  }

  /**
   * What the device sends, for the host. A read blocks as a port's does: a test uses {@link
   * #awaitReply}.
   */
  public InputStream inputStream() {
    return current().live().inputStream();
  }

  /** What the device receives. */
  public OutputStream outputStream() {
    return current().live().outputStream();
  }

  /** The bus of a device that is wired for I²C. */
  public LiveI2cBus i2c() {
    return current().live().i2c();
  }

  // Working the device

  /** Presses a key long enough to count, and returns once its code is out. */
  public void press(Key key) {
    run("press " + key);
  }

  /** Presses keys one after the other. */
  public void press(Key first, Key... more) {
    press(first);
    Stream.of(more).forEach(this::press);
  }

  /** Holds a key for a span of device time. */
  public void press(Key key, Duration time) {
    run("press " + key + " for " + words(time));
  }

  public void hold(Key key) {
    run("hold " + key);
  }

  public void release(Key key) {
    run("release " + key);
  }

  /** Puts a sensor on the 1-Wire bus, or sets its temperature. */
  public void attach(Sensor sensor) {
    run("sensor " + sensor);
  }

  public void powerOff() {
    run("power off");
  }

  public void powerOn() {
    run("power on");
  }

  public void powerCycle() {
    run("power cycle");
  }

  /** Lets device time pass: at once, unless the clock is real. */
  public void advance(Duration time) {
    run("wait " + words(time));
  }

  /** Lets device time pass at once on any clock, as the step {@code advance} does. */
  public void jump(Duration time) {
    run("advance " + words(time));
  }

  /**
   * Says that the test is about to stop the host, so that a command which that cuts short is not
   * the host's mistake. It lasts until a reset.
   */
  public void cutOff() {
    run("cut off");
  }

  /** Makes the device again as it was when the test began. Its ports stay open. */
  public void reset() {
    run("reset");
  }

  /** Starts {@link #awaitNextCommand} and {@link #commandCount} afresh. */
  public void forgetCommands() {
    run("forget commands");
  }

  /**
   * Starts {@link #diagnostics} and {@link #notes} afresh. {@link #failingOnDiagnostics} still
   * counts them.
   */
  public void forgetDiagnostics() {
    run("forget diagnostics");
  }

  /** Runs any scenario steps, one a line, such as {@code fault drop 1}. */
  public void run(String steps) {
    current().live().run(steps);
  }

  // Waiting and looking

  /** Waits until a row, counted from 1, is this text, trailing spaces aside. */
  public void awaitRow(int row, String text) {
    Quoted wanted = Quoted.of(text.stripTrailing());
    current().await("row " + row + " to be " + wanted, ScreenChecks.row(row, wanted));
  }

  /** Waits until this text is somewhere in a row. */
  public void awaitRowContaining(int row, String text) {
    Quoted wanted = Quoted.of(text);
    current()
        .await("row " + row + " to contain " + wanted, ScreenChecks.rowContaining(row, wanted));
  }

  /**
   * Waits until a regular expression, in RE2's syntax, matches the whole of a row without its
   * trailing spaces.
   *
   * @throws IllegalArgumentException if the pattern is wrong or too large
   */
  public void awaitRowMatching(int row, String pattern) {
    current().await("row " + row + " to match", ScreenChecks.rowMatching(row, pattern));
  }

  /**
   * Waits until these are all the rows, trailing spaces aside.
   *
   * @throws IllegalArgumentException unless there is one for each row of the display
   */
  public void awaitScreen(String... rows) {
    Check check =
        ScreenChecks.screen(Stream.of(rows).map(String::stripTrailing).map(Quoted::of).toList());
    current().await("the screen " + check.expected(), check);
  }

  /**
   * Waits until {@link #wasShown} is true.
   *
   * @throws IllegalArgumentException if no row could hold the text
   */
  public void awaitShown(String text) {
    Quoted wanted = Quoted.of(text);
    current().await("the text " + wanted + " to have been shown", ScreenChecks.shown(wanted));
  }

  /** Waits until some row holds this text. */
  public void awaitText(String text) {
    Quoted wanted = Quoted.of(text);
    current().await("the text " + wanted, ScreenChecks.text(wanted));
  }

  /** Waits until the backlight, or a VFD's display, is on or off. */
  public void awaitBacklight(boolean on) {
    current().await("the backlight", ScreenChecks.backlight(on));
  }

  /**
   * Waits until the state passes a test.
   *
   * @param what completes "Waited for ..." in the failure
   */
  public void await(String what, Predicate<DeviceState> condition) {
    TestDisplay display = current();
    display.await(
        what, () -> Optional.of(display.live().peek(Device::state)).filter(condition), () -> "");
  }

  /**
   * Waits until the journal holds a command of this name, and returns the first, each time.
   *
   * @throws IllegalArgumentException if the model has no such command
   */
  public JournalEntry awaitCommand(String name) {
    return current().awaitCommand(name, false);
  }

  /** As {@link #awaitCommand}, for one that comes after the command that this returned last. */
  public JournalEntry awaitNextCommand(String name) {
    return current().awaitCommand(name, true);
  }

  /**
   * Waits for the next bytes that the device sends, on whichever port. The host still gets them
   * too.
   */
  public byte[] awaitReply(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("wait for at least 1 byte, not " + count);
    }
    return current().awaitReply(count);
  }

  /**
   * Fails unless an expectation of the scenario language, such as {@code gpo 1 on}, holds now and
   * all through a time by the wall clock. A state that lasted for one command counts.
   *
   * @throws IllegalArgumentException if it is no expectation
   */
  public void assertHoldsFor(Duration time, String expectation) {
    // As words, so that no comment or line end can come between it and its time.
    run("expect " + Words.of(expectation) + " for " + words(time));
  }

  /** Fails if some row holds this text now, or at any moment of a time by the wall clock. */
  public void assertNoTextFor(Duration time, String text) {
    assertHoldsFor(time, "no text " + Quoted.quote(text));
  }

  /**
   * Fails if {@link #wasShown} is true. Where that is not known, it throws an {@link
   * IllegalArgumentException}.
   */
  public void assertNeverShown(String text) {
    run("expect never shown " + Quoted.quote(text));
  }

  /**
   * Fails if such a command has come, as in {@code assertNoCommand("gpo-on number=2")}.
   *
   * @throws IllegalArgumentException if there can be no such command, or if that is not known
   *     because more than 1,024 of its name have come
   */
  public void assertNoCommand(String nameAndParameters) {
    run("expect no command " + Words.of(nameAndParameters));
  }

  /** The state, once all that the host has written so far has been handled. */
  public DeviceState state() {
    return current().live().state();
  }

  public Screen screen() {
    return state().screen();
  }

  public List<Diagnostic> diagnostics() {
    return state().diagnostics();
  }

  public List<Note> notes() {
    return state().notes();
  }

  /** How many commands of this name have come, however long the test. */
  public long commandCount(String name) {
    TestDisplay display = current();
    String known = display.commandName(name);
    return display.live().look(device -> Inside.journal(device).history().count(known));
  }

  /**
   * Whether some row has held this text, however briefly, at any time in the test.
   *
   * @throws IllegalArgumentException if no row could hold it
   * @throws IllegalStateException if it is not known, after 100,000 different rows
   */
  public boolean wasShown(String text) {
    return current().live().look(new ShownText(Quoted.of(text))::wasShown);
  }

  /**
   * The last 10,000 commands and runs of text, oldest first. It logs a warning if that is not all.
   */
  public List<JournalEntry> journal() {
    List<JournalEntry> entries = current().live().look(Device::journal);
    if (!entries.isEmpty() && entries.get(0).index() > 0) {
      Log.warn(
          "journal() lacks the oldest "
              + entries.get(0).index()
              + " entries. To show that a command never came, use commandCount");
    }
    return entries;
  }

  /** How many of the oldest entries {@link #journal} lacks. */
  public long journalDropped() {
    return current().live().look(device -> Inside.journal(device).dropped());
  }

  /** The journal with replies and key presses in it too. */
  public List<JournalEntry> conversation() {
    return current().live().look(device -> device.conversationFrom(0));
  }

  @Override
  public void beforeAll(ExtensionContext context) throws IOException {
    displays.beforeAll(context);
  }

  @Override
  public void beforeEach(ExtensionContext context) throws IOException {
    displays.beforeEach(context);
  }

  @Override
  public void afterEach(ExtensionContext context) throws IOException {
    displays.afterEach(context);
  }

  @Override
  public void afterAll(ExtensionContext context) throws IOException {
    displays.afterAll(context);
  }

  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    return parameter.getParameter().getType() == DisplayExtension.class;
  }

  @Override
  public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
    return this;
  }

  private TestDisplay current() {
    return displays.current();
  }

  private static String words(Duration time) {
    return BigDecimal.valueOf(time.toNanos(), 3).toPlainString() + "us";
  }
}
