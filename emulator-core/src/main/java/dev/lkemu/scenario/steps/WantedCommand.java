package dev.lkemu.scenario.steps;

import dev.lkemu.Device;
import dev.lkemu.JournalEntry;
import dev.lkemu.inside.Inside;
import dev.lkemu.protocol.Command;
import dev.lkemu.protocol.Parameter;
import dev.lkemu.text.Hex;
import dev.lkemu.text.Names;
import dev.lkemu.text.Unexpected;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A command's name with the values of some of its parameters, as a step asks for it. */
record WantedCommand(String name, Map<String, byte[]> values) {
  /** Each value is as an entry prints it: a decimal byte, or several in hex between brackets. */
  static WantedCommand parse(Words words) {
    String name = CommandChecks.name(words.take("a command's name, such as gpo-on"));
    String[] known = parametersOf(name).stream().map(Parameter::name).toArray(String[]::new);
    String expected =
        known.length == 0
            ? "the end of the line, as " + name + " has no parameters"
            : "PARAMETER=N, as 'lkemu decode' prints it";
    Map<String, byte[]> values = new LinkedHashMap<>();
    while (words.hasMore()) {
      StringBuilder word = new StringBuilder(words.take(expected));
      while (word.indexOf("[") >= 0 && word.indexOf("]") < 0) {
        word.append(' ').append(words.take("a closing ]"));
      }
      String[] parts = word.toString().split("=", 2);
      if (parts.length != 2 || known.length == 0) {
        throw Unexpected.word(expected, word.toString());
      }
      byte[] value = value(parts[1]);
      byte[] earlier = values.put(Names.find("parameter", known, parts[0]), value);
      if (earlier != null && !Arrays.equals(earlier, value)) {
        throw Unexpected.word("one value for each parameter", word.toString());
      }
    }
    return new WantedCommand(name, values);
  }

  /** Refuses what no command to this device could match, since its absence would prove nothing. */
  void requirePossibleOn(Device device) {
    CommandChecks.nameOn(device, name);
    for (Parameter parameter : parametersOf(name)) {
      byte[] value = values.get(parameter.name());
      if (value == null || !parameter.hasKnownLength()) {
        continue;
      }
      int length = parameter.length(Inside.spec(device), new byte[0]);
      if (length != value.length) {
        throw new IllegalArgumentException(
            "on the "
                + device.model()
                + ", "
                + name
                + " has "
                + (length == 0
                    ? "no parameter " + parameter.name()
                    : length
                        + (length == 1 ? " byte" : " bytes")
                        + " in "
                        + parameter.name()
                        + ", not "
                        + value.length));
      }
    }
  }

  boolean matches(JournalEntry entry) {
    Map<String, byte[]> actual = Inside.parameters(entry);
    return values.keySet().stream()
        .allMatch(key -> Arrays.equals(values.get(key), actual.get(key)));
  }

  @Override
  public String toString() {
    StringBuilder words = new StringBuilder(name);
    values.forEach(
        (key, value) -> words.append(' ').append(key).append('=').append(Hex.parameter(value)));
    return words.toString();
  }

  private static List<Parameter> parametersOf(String name) {
    return Command.named(name).map(Command::parameters).orElse(List.of());
  }

  private static byte[] value(String word) {
    if (!word.startsWith("[")) {
      return new byte[] {(byte) Words.number(word, "a decimal byte", 0, 0xFF)};
    } else if (!word.matches("\\[(?:\\p{XDigit}{2} )*+\\p{XDigit}{2}]")) {
      throw Unexpected.word("bytes in hex such as [0A 1F]", word);
    }
    return HexFormat.ofDelimiter(" ").parseHex(word, 1, word.length() - 1);
  }
}
