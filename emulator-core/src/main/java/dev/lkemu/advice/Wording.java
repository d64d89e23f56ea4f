package dev.lkemu.advice;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How a device's user sets things up. A message gives its cure as a flag with a value, and this
 * puts that into the words of a user who has no command line.
 */
public enum Wording {
  COMMAND_LINE,
  /** A scenario that makes its own devices. */
  SCENARIO,
  JAVA;

  private static final Pattern FLAG =
      Pattern.compile("--(allow|baud|clock|i2c-address|model|quirk) (\\w[\\w-]*)");

  String apply(String message) {
    if (this == COMMAND_LINE || !message.contains("--")) {
      return message;
    }
    return FLAG.matcher(message)
        .replaceAll(flag -> Matcher.quoteReplacement(spell(flag.group(1), flag.group(2))));
  }

  private String spell(String flag, String value) {
    return this == JAVA ? inJava(flag, value) : inScenario(flag, value);
  }

  private static String inScenario(String flag, String value) {
    return switch (flag) {
      case "baud", "quirk" -> "'device ... " + flag + "=" + value + "'";
      case "i2c-address" -> "'device ... address=" + value + "'";
      case "model" -> "'device " + value + "'";
      default -> "--" + flag + " " + value;
    };
  }

  private static String inJava(String flag, String value) {
    String constant = value.toUpperCase(Locale.ROOT).replace('-', '_');
    return switch (flag) {
      case "allow" -> "DisplayExtension.allowing(Diagnostic.Code." + constant + ")";
      case "baud" -> "DeviceBuilder.baud(" + value + ")";
      case "clock" -> "ClockMode." + constant;
      case "i2c-address" -> "DeviceBuilder.i2cAddress(0x" + value + ")";
      case "model" -> "Model." + constant;
      default -> "DeviceBuilder.quirk(Quirk." + constant + ")";
    };
  }
}
