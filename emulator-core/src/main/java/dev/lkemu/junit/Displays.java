package dev.lkemu.junit;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.extension.ExtensionContext;

/** An extension's displays: when each begins and ends, and which of them a thread may use. */
final class Displays {
  private final Setup setup;
  private final Set<TestDisplay> running = ConcurrentHashMap.newKeySet();

  // It keeps a display that has ended, so that a thread which its test left can be told.
  @SuppressWarnings("ThreadLocalUsage") // A test may have two extensions.
  private final ThreadLocal<TestDisplay> ofThread = new InheritableThreadLocal<>();

  private volatile boolean usedBefore;

  Displays(Setup setup) {
    this.setup = setup;
  }

  void beforeAll(ExtensionContext context) throws IOException {
    // A nested class shares the device of the class around it.
    if (setup.forWholeClass() && store(context).get(Setup.class) == null) {
      store(context).put(Setup.class, begin(context));
    }
  }

  void beforeEach(ExtensionContext context) throws IOException {
    if (!setup.forWholeClass()) {
      begin(context);
      return;
    }
    TestDisplay shared = store(context).get(Setup.class, TestDisplay.class);
    if (shared == null) {
      throw new IllegalStateException("forWholeClass needs a static field");
    }
    ofThread.set(shared);
  }

  void afterEach(ExtensionContext context) throws IOException {
    TestDisplay shared = store(context).get(Setup.class, TestDisplay.class);
    if (shared == null) {
      end(context);
    } else {
      ofThread.remove();
      shared.judge(context);
    }
  }

  void afterAll(ExtensionContext context) throws IOException {
    end(context);
  }

  private TestDisplay begin(ExtensionContext context) throws IOException {
    TestDisplay display =
        new TestDisplay(setup, usedBefore ? LeftoverThreads.idleWorkers() : Set.of());
    usedBefore = true;
    store(context).put(context.getUniqueId(), display);
    running.add(display);
    ofThread.set(display);
    return display;
  }

  private void end(ExtensionContext context) throws IOException {
    TestDisplay display = store(context).remove(context.getUniqueId(), TestDisplay.class);
    if (display != null) {
      running.remove(display);
      ofThread.remove();
      try {
        display.judge(context);
      } finally {
        display.close();
      }
    }
  }

  private ExtensionContext.Store store(ExtensionContext context) {
    return context.getStore(ExtensionContext.Namespace.create(this));
  }

  TestDisplay current() {
    TestDisplay own = ofThread.get();
    if (own != null && running.contains(own)) {
      return own;
    }
    List<TestDisplay> all = List.copyOf(running);
    if (all.size() == 1 && (own == null || all.get(0).adopts(Thread.currentThread()))) {
      return all.get(0);
    }
    if (own != null) {
      throw new IllegalStateException(
          "this thread was started by a test that has ended, and its display is closed: stop it in that test");
    }
    throw new IllegalStateException(
        all.isEmpty()
            ? "no test is running: register the field with @RegisterExtension, and use it in a test or in @BeforeEach. For @BeforeAll, add forWholeClass()"
            : "parallel tests share this extension, and this thread belongs to none of them: make the field non-static");
  }
}
