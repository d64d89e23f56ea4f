package dev.lkemu.advice;

import dev.lkemu.text.Names;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How a device's user sets things up. A message gives its cure as a flag with a value, and this
 * puts that into the words of a user who has no command line.
 */
public enum Wording {
  FLAGS,
  /** A scenario that makes its own devices. */
  SCENARIO,
  JAVA,
  PYTEST,
  NODE;

  private static final Pattern FLAG =
      Pattern.compile("--(allow|baud|clock|i2c-address|model|quirk) (\\w[\\w-]*)");

  public String apply(String message) {
    if (this == FLAGS || !message.contains("--")) {
      return message;
    }
    return FLAG.matcher(message)
        .replaceAll(flag -> Matcher.quoteReplacement(spell(flag.group(1), flag.group(2))));
  }

  @Override
  public String toString() {
    return Names.of(this);
  }

  private String spell(String flag, String value) {
    return switch (this) {
      case JAVA -> inJava(flag, value);
      case PYTEST -> "pytest.mark.lkemu(" + option(flag, "i2c_address", "=", '"', value) + ")";
      case NODE -> "lkemu({ " + option(flag, "i2cAddress", ": ", '\'', value) + " })";
      default -> inScenario(flag, value);
    };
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

  /** The Python and npm packages have the same options, but for their languages' spelling. */
  private static String option(String flag, String address, String is, char quote, String value) {
    String text = quote + value + quote;
    return switch (flag) {
      case "allow" -> flag + is + "[" + text + "]";
      case "quirk" -> "quirks" + is + "[" + text + "]";
      case "baud" -> flag + is + value;
      case "i2c-address" -> address + is + text;
      default -> flag + is + text;
    };
  }
}
