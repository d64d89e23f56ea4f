package dev.lkemu.cli.host;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** A host's program and arguments, and what lkemu tells it. */
public final class HostCommand {
  private static final List<String> PORT_NAMES = List.of("pty", "tcp", "rfc2217", "bridge", "http");

  private final List<String> words;
  private final Set<Integer> descriptors;
  private final Map<String, String> placeholders = new LinkedHashMap<>();
  private final Map<String, String> variables = new LinkedHashMap<>();

  /** Make it before opening any file or port: the host inherits what is open now. */
  public HostCommand(List<String> words) {
    this.words = List.copyOf(words);
    this.descriptors = InheritedState.isReadable() ? InheritedState.usersDescriptors() : Set.of();
  }

  private boolean mentions(String port) {
    return words.stream().anyMatch(word -> word.contains("{" + port + "}"));
  }

  /** Gives the host each open port, as {@code {pty}} and {@code LKEMU_PTY} and so on. */
  public HostCommand withPorts(Map<String, Object> ports) {
    for (String name : PORT_NAMES) {
      Object port = ports.get(name);
      if (port != null) {
        fillIn(name, port.toString());
      } else if (mentions(name) && !placeholders.containsKey("{" + name + "}")) {
        throw new IllegalArgumentException(
            "the host's arguments use {" + name + "}, but that port is not open: add --" + name);
      }
      withVariable("LKEMU_" + name.toUpperCase(Locale.ROOT), port == null ? "" : port.toString());
    }
    return this;
  }

  /** Fills in {@code {name}}, and sets no variable. */
  public void fillIn(String name, String value) {
    placeholders.put("{" + name + "}", value);
  }

  /** Sets a variable for the host, or with an empty value removes it. */
  public HostCommand withVariable(String name, String value) {
    variables.put(name, value);
    return this;
  }

  String program() {
    return words.get(0);
  }

  Set<Integer> descriptors() {
    return descriptors;
  }

  List<String> words() {
    return words(given -> given, text -> text);
  }

  /** The words in another encoding, with the ports filled in. */
  List<String> words(UnaryOperator<List<String>> encodeWords, UnaryOperator<String> encode) {
    List<String> filled = new ArrayList<>(encodeWords.apply(words));
    placeholders.forEach(
        (name, value) -> filled.replaceAll(word -> word.replace(name, encode.apply(value))));
    return filled;
  }

  void setVariables(Map<String, String> environment, UnaryOperator<String> encode) {
    variables.forEach(
        (name, value) ->
            environment.compute(name, (key, old) -> value.isEmpty() ? null : encode.apply(value)));
  }
}
