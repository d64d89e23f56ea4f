package dev.lkemu.cli;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import ch.qos.logback.core.spi.ContextAwareBase;
import dev.lkemu.script.Printable;
import org.slf4j.LoggerFactory;

/** Sets Logback up in code, which is far quicker than XML: one plain line an event, on stderr. */
public final class Logging extends ContextAwareBase implements Configurator {
  static final String WARNING = "warning: ";

  /** Loads Logback now, so that the first diagnostic does not hold up a device while it does. */
  static void load() {
    LoggerFactory.getILoggerFactory();
  }

  @Override
  public ExecutionStatus configure(LoggerContext context) {
    ToStandardError appender = new ToStandardError();
    appender.setContext(context);
    appender.start();
    Logger root = context.getLogger(Logger.ROOT_LOGGER_NAME);
    root.setLevel(Level.WARN);
    root.addAppender(appender);
    return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
  }

  private static final class ToStandardError extends AppenderBase<ILoggingEvent> {
    private final Console console = Console.ofProcess();

    @Override
    protected void append(ILoggingEvent event) {
      String kind = event.getLevel().isGreaterOrEqual(Level.ERROR) ? "error: " : WARNING;
      console.note(kind + Printable.of(event.getFormattedMessage()));
    }
  }
}
