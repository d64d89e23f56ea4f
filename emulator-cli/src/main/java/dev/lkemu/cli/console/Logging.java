package dev.lkemu.cli.console;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import ch.qos.logback.core.spi.ContextAwareBase;
import dev.lkemu.text.Printable;
import java.util.List;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;

/** Sets Logback up in code, which is far quicker than XML: one plain line an event, on stderr. */
public final class Logging extends ContextAwareBase implements Configurator {
  static final String NOTE = "note: ";
  static final String WARNING = "warning: ";
  static final String ERROR = "error: ";

  private static final HeldLog SAID = new HeldLog();

  private static volatile Consumer<String> destination = Console.ofProcess()::note;

  /** Loads Logback now, so that the first diagnostic does not hold up a device while it does. */
  public static void load() {
    LoggerFactory.getILoggerFactory();
  }

  /**
   * The thread that logs may be the one that runs the device, so the destination should be quick.
   */
  public static void sendTo(Consumer<String> lines) {
    destination = lines;
  }

  /** Whether each of these is among the log's latest lines. */
  public static boolean hasSaid(List<String> lines) {
    return SAID.lines().containsAll(lines);
  }

  @Override
  public ExecutionStatus configure(LoggerContext context) {
    PlainLines appender = new PlainLines();
    appender.setContext(context);
    appender.start();
    Logger root = context.getLogger(Logger.ROOT_LOGGER_NAME);
    root.setLevel(Level.WARN);
    context.getLogger("dev.lkemu").setLevel(Level.INFO);
    root.addAppender(appender);
    return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
  }

  private static final class PlainLines extends AppenderBase<ILoggingEvent> {
    @Override
    protected void append(ILoggingEvent event) {
      String kind =
          switch (event.getLevel().toInt()) {
            case Level.ERROR_INT -> ERROR;
            case Level.WARN_INT -> WARNING;
            default -> NOTE;
          };
      String line = kind + Printable.of(event.getFormattedMessage());
      SAID.add(line);
      destination.accept(line);
    }
  }
}
