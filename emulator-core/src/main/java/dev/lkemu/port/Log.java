package dev.lkemu.port;

import org.slf4j.LoggerFactory;

/** The log. Nothing of SLF4J loads until there is something to say, which keeps start-up short. */
final class Log {
  private Log() {}

  static void warn(String message) {
    LoggerFactory.getLogger(LiveDevice.class).warn(message);
  }

  static void error(String message) {
    LoggerFactory.getLogger(LiveDevice.class).error(message);
  }
}
