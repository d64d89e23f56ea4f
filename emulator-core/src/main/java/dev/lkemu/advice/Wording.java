package dev.lkemu.advice;

import dev.lkemu.text.Names;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How a device's user sets things up. A message gives its cure as a flag with a value, or as "the
 * step 'cut off'", and this puts that into the words of a user who has no command line.
 */
public enum Wording {
  FLAGS,
  /** A scenario that makes its own devices. */
  SCENARIO,
  JAVA,
  PYTEST,
  NODE,
  /** Tests that borrow the device of {@code exec --dev}, and so cannot choose how it is made. */
  PYTEST_UNDER_EXEC,
  NODE_UNDER_EXEC;

  private static final Pattern FLAG =
      Pattern.compile("--(allow|baud|clock|i2c-address|model|quirk) (\\w[\\w-]*)");
  private static final Pattern STEP =
      Pattern.compile("the step '(\\w[\\w ]*)'(?: \\(\\w+\\(\\) in Java\\))?");

  public String apply(String message) {
    if (this == FLAGS) {
      return message;
    }
    String spelt =
        FLAG.matcher(message)
            .replaceAll(flag -> Matcher.quoteReplacement(spell(flag.group(1), flag.group(2))));
    return this == JAVA || this == SCENARIO
        ? spelt
        : STEP.matcher(spelt).replaceAll("display.run(" + quoted("$1") + ")");
  }

  /** A flag's name, such as {@code fail-on}, as a package's keyword. */
  public String keyword(String flag) {
    String name = flag.equals("quirk") || flag.equals("sensor") ? flag + "s" : flag;
    return isNode()
        ? Pattern.compile("-(.)")
            .matcher(name)
            .replaceAll(next -> next.group(1).toUpperCase(Locale.ROOT))
        : name.replace('-', '_');
  }

  /** A package's wording, for the device of {@code exec --dev}. */
  public Wording underExec() {
    return isNode() ? NODE_UNDER_EXEC : PYTEST_UNDER_EXEC;
  }

  @Override
  public String toString() {
    return Names.of(this);
  }

  private String spell(String flag, String value) {
    return switch (this) {
      case JAVA -> inJava(flag, value);
      case PYTEST, NODE -> inPackage(flag, value);
      case PYTEST_UNDER_EXEC, NODE_UNDER_EXEC ->
          flag.equals("allow")
              ? inPackage(flag, value)
              : "'lkemu exec --" + flag + " " + value + "'";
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
  private String inPackage(String flag, String value) {
    String literal =
        switch (flag) {
          case "allow", "quirk" -> "[" + quoted(value) + "]";
          case "baud" -> value;
          case "i2c-address" -> "0x" + value;
          default -> quoted(value);
        };
    return isNode()
        ? "lkemu({ " + keyword(flag) + ": " + literal + " })"
        : "pytest.mark.lkemu(" + keyword(flag) + "=" + literal + ")";
  }

  private String quoted(String text) {
    return isNode() ? "'" + text + "'" : '"' + text + '"';
  }

  private boolean isNode() {
    return this == NODE || this == NODE_UNDER_EXEC;
  }
}
