package dev.lkemu.cli.host;

import java.util.List;
import java.util.regex.Pattern;

/**
 * Windows gives a program one line, which the program splits as Microsoft's "Parsing C command-line
 * arguments" describes. Java quotes an argument that has spaces, but leaves quotes in it as they
 * are, and so the program would lose them.
 */
final class WindowsArguments {
  /** Backslashes are special only before a quote, and that includes the closing one. */
  private static final Pattern SPECIAL_BACKSLASHES = Pattern.compile("\\\\++(?=\"|\\z)");

  private WindowsArguments() {}

  /** Java passes on unchanged an argument that is already in quotes. */
  static List<String> escaped(List<String> words) {
    return words.stream().map(word -> word.contains("\"") ? quoted(word) : word).toList();
  }

  private static String quoted(String word) {
    return '"' + SPECIAL_BACKSLASHES.matcher(word).replaceAll("$0$0").replace("\"", "\\\"") + '"';
  }
}
