package dev.lkemu.hardware.display;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringTokenizer;

/** One of the drawings in {@code fonts/}. Each file explains the format at its top. */
public final class FontFile {
  private final long[] dots = new long[256];
  private final char[] characters = new char[256];
  private final Map<String, List<List<String>>> layouts = new HashMap<>();

  private FontFile() {}

  public static FontFile read(String name) {
    FontFile font = new FontFile();
    Iterator<List<String>> lines = linesOf(name).iterator();
    Map<String, FontFile> sources = new HashMap<>();
    while (lines.hasNext()) {
      font.obey(lines.next(), lines, sources);
    }
    return font;
  }

  public long dots(int code) {
    return dots[code];
  }

  public char character(int code) {
    return characters[code];
  }

  /** A digit set's rows of cells: one word for each digit, one letter for each cell. */
  public List<List<String>> layout(String name) {
    return Objects.requireNonNull(layouts.get(name));
  }

  private void obey(List<String> line, Iterator<List<String>> rest, Map<String, FontFile> sources) {
    String directive = line.get(0);
    List<String> items = line.subList(1, line.size());
    switch (directive) {
      case "glyphs" -> draw(items, next(rest, Dots.HEIGHT));
      case "blank" -> blank(items);
      case "copy" ->
          copy(
              sources.computeIfAbsent(items.get(0), FontFile::read),
              items.subList(1, items.size()));
      case "medium" -> layouts.put(directive, next(rest, 2));
      case "large" -> layouts.put(directive, next(rest, 4));
      default -> throw new IllegalStateException("unknown line in a font file: " + line);
    }
  }

  private void draw(List<String> labels, List<List<String>> art) {
    for (int glyph = 0; glyph < labels.size(); glyph++) {
      long shape = 0;
      for (int row = 0; row < Dots.HEIGHT; row++) {
        String bits = art.get(row).get(glyph).replace('#', '1').replace('.', '0');
        shape |= Dots.ofRow(row, Integer.parseInt(bits, 2));
      }
      String label = labels.get(glyph);
      for (int code = firstCode(label); code <= lastCode(label); code++) {
        dots[code] = shape;
        characters[code] = (char) afterEquals(label);
      }
    }
  }

  private void blank(List<String> ranges) {
    for (String range : ranges) {
      for (int code = firstCode(range); code <= lastCode(range); code++) {
        characters[code] = ' ';
      }
    }
  }

  private void copy(FontFile source, List<String> ranges) {
    for (String range : ranges) {
      for (int code = firstCode(range); code <= lastCode(range); code++) {
        int from = range.contains("=") ? afterEquals(range) : code;
        dots[code] = source.dots[from];
        characters[code] = source.characters[from];
      }
    }
  }

  private static int firstCode(String label) {
    return Integer.parseInt(label, 0, 2, 16);
  }

  private static int lastCode(String label) {
    return label.contains("-") ? Integer.parseInt(label, 3, 5, 16) : firstCode(label);
  }

  private static int afterEquals(String label) {
    return Integer.parseInt(label.substring(label.indexOf('=') + 1), 16);
  }

  private static List<List<String>> next(Iterator<List<String>> lines, int count) {
    List<List<String>> taken = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      taken.add(lines.next());
    }
    return taken;
  }

  private static List<List<String>> linesOf(String name) {
    List<List<String>> lines = new ArrayList<>();
    StringTokenizer text = new StringTokenizer(textOf(name), "\r\n");
    while (text.hasMoreTokens()) {
      List<String> words = new ArrayList<>();
      StringTokenizer line = new StringTokenizer(text.nextToken());
      while (line.hasMoreTokens()) {
        words.add(line.nextToken());
      }
      if (!words.isEmpty() && !words.get(0).startsWith(";")) {
        lines.add(words);
      }
    }
    return lines;
  }

  private static String textOf(String name) {
    try (InputStream in = FontFile.class.getResourceAsStream("fonts/" + name + ".txt")) {
      return new String(Objects.requireNonNull(in, name).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
