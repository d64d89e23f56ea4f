package dev.lkemu.junit;

import dev.lkemu.Device;
import dev.lkemu.DeviceBuilder;
import dev.lkemu.DeviceState;
import dev.lkemu.Diagnostic;
import dev.lkemu.JournalEntry;
import dev.lkemu.Key;
import dev.lkemu.Model;
import dev.lkemu.Screen;
import dev.lkemu.Sensor;
import dev.lkemu.port.ClockMode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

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
 */
@SuppressWarnings("exports") // Whoever uses it has JUnit; see module-info.java.
public final class DisplayExtension implements BeforeEachCallback, AfterEachCallback {
  private static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(5);

  private final DeviceBuilder device;
  private final ClockMode clock;
  private final Duration timeout;
  private final boolean strict;
  private final Set<TestDisplay> running = ConcurrentHashMap.newKeySet();

  @SuppressWarnings(
      "ThreadLocalUsage") // A test may have two displays; afterEach removes the value.
  private final ThreadLocal<TestDisplay> ofThread = new InheritableThreadLocal<>();

  private DisplayExtension(
      DeviceBuilder device, ClockMode clock, Duration timeout, boolean strict) {
    this.device = device;
    this.clock = clock;
    this.timeout = timeout;
    this.strict = strict;
  }

  /** A factory-new device on the virtual clock, with waits of five seconds at most. */
  public static DisplayExtension of(Model model) {
    return of(Device.builder(model));
  }

  /** As {@link #of(Model)}, for a device with options. */
  public static DisplayExtension of(DeviceBuilder device) {
    return new DisplayExtension(device, ClockMode.VIRTUAL, DEFAULT_TIMEOUT, false);
  }

  /** A copy on another clock. A host that sleeps to let the device work needs the real one. */
  public DisplayExtension withClock(ClockMode mode) {
    return new DisplayExtension(device, mode, timeout, strict);
  }

  /** A copy whose waits last this long at most, by the wall clock. */
  public DisplayExtension withTimeout(Duration limit) {
    return new DisplayExtension(device, clock, limit, strict);
  }

  /** A copy that fails any test that raises a diagnostic. */
  public DisplayExtension failingOnDiagnostics() {
    return new DisplayExtension(device, clock, timeout, true);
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

  /** What the device sends. */
  public InputStream inputStream() {
    return current().live().inputStream();
  }

  /** What the device receives. */
  public OutputStream outputStream() {
    return current().live().outputStream();
  }

  // Working the device

  /** Presses a key long enough to count, and returns once its code is out. */
  public void press(Key key) {
    run("press " + key);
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

  /** Lets device time pass: at once on the virtual clock. */
  public void advance(Duration time) {
    run("wait " + words(time));
  }

  /** Runs any scenario steps, one a line, such as {@code fault drop 1}. */
  public void run(String steps) {
    current().live().run(steps);
  }

  // Waiting and looking

  /** Waits until a row, counted from 1, is this text, trailing spaces aside. */
  public void awaitRow(int row, String text) {
    String wanted = text.stripTrailing();
    await(
        "row " + row + " to be \"" + wanted + "\"",
        state -> state.screen().row(row).equals(wanted));
  }

  /** Waits until some row holds this text. */
  public void awaitText(String text) {
    await("the text \"" + text + "\"", state -> state.screen().contains(text));
  }

  /**
   * Waits until the state passes a test.
   *
   * @param what completes "Waited for ..." in the failure
   */
  public void await(String what, Predicate<DeviceState> condition) {
    TestDisplay display = current();
    display.await(what, () -> condition.test(display.live().state()), timeout);
  }

  /** Waits until the journal holds a command of this name, and returns the first. */
  public JournalEntry awaitCommand(String name) {
    TestDisplay display = current();
    display.await("the command " + name, () -> find(display, name).isPresent(), timeout);
    return find(display, name).orElseThrow();
  }

  /** The state, once the device has taken in what the host has written so far. */
  public DeviceState state() {
    return current().caughtUp().state();
  }

  public Screen screen() {
    return state().screen();
  }

  public List<Diagnostic> diagnostics() {
    return state().diagnostics();
  }

  /** The last 10,000 commands and runs of text, oldest first. */
  public List<JournalEntry> journal() {
    return current().caughtUp().journalFrom(0);
  }

  @Override
  public void beforeEach(ExtensionContext context) throws IOException {
    TestDisplay display = new TestDisplay(device.build(), clock);
    store(context).put(context.getUniqueId(), display);
    running.add(display);
    ofThread.set(display);
  }

  @Override
  public void afterEach(ExtensionContext context) throws IOException {
    TestDisplay display = store(context).remove(context.getUniqueId(), TestDisplay.class);
    if (display == null) {
      return;
    }
    running.remove(display);
    ofThread.remove();
    display.finish(context.getExecutionException(), strict);
  }

  private ExtensionContext.Store store(ExtensionContext context) {
    return context.getStore(ExtensionContext.Namespace.create(this));
  }

  private TestDisplay current() {
    TestDisplay own = ofThread.get();
    if (own != null && running.contains(own)) {
      return own;
    }
    List<TestDisplay> all = List.copyOf(running);
    if (all.size() == 1) {
      return all.get(0);
    }
    throw new IllegalStateException(
        all.isEmpty()
            ? "no test is running: register the field with @RegisterExtension, and use it in a test"
                + " or in @BeforeEach"
            : "parallel tests share this extension, and this thread belongs to none of them: make"
                + " the field non-static");
  }

  private static Optional<JournalEntry> find(TestDisplay display, String name) {
    return display.live().journalFrom(0).stream().filter(e -> e.name().equals(name)).findFirst();
  }

  private static String words(Duration time) {
    return BigDecimal.valueOf(time.toNanos(), 3).toPlainString() + "us";
  }
}
