package dev.lkemu.script;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** JSON as trees of maps, lists, strings, numbers and booleans. */
public final class Json {
  private Json() {}

  /** On one line. */
  public static String write(Object tree) {
    try {
      return JSON.std.asString(tree);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Object read(String text) {
    // Without a string in it, letter case can only be that of TRUE or FALSE.
    String json = text.contains("\"") ? text : text.toLowerCase(Locale.ROOT);
    String expected = "a JSON value such as 6, true, \"text\" or [1,2]";
    try (JsonParser parser = JSON.std.createParser(json)) {
      Object value = JSON.std.anyFrom(parser);
      if (value == null || parser.nextToken() != null) {
        throw Words.unexpected(expected, text);
      }
      return value;
    } catch (JsonProcessingException | NumberFormatException e) {
      throw (IllegalArgumentException) Words.unexpected(expected, text).initCause(e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * The value at a dotted path, whose names may be in any letter case.
   *
   * @return nothing if an index is past the end of its list, which may yet grow
   * @throws IllegalArgumentException if the path can never lead anywhere
   */
  static Optional<Object> find(Object tree, String path) {
    Object node = tree;
    for (String name : path.split("\\.", -1)) {
      if (node instanceof Map<?, ?> map) {
        node = field(map, name);
      } else if (node instanceof List<?> list) {
        int index = Words.number(name, "an index", 0, Integer.MAX_VALUE);
        if (index >= list.size()) {
          return Optional.empty();
        }
        node = list.get(index);
      } else {
        throw Words.unexpected("the path to end at a plain value", path);
      }
    }
    return Optional.of(node);
  }

  /** Equality in which 25, 25L and 25.0 are one number. */
  static boolean same(@Nullable Object expected, @Nullable Object actual) {
    if (expected instanceof Number left && actual instanceof Number right) {
      return left.longValue() == right.longValue()
          && Double.compare(left.doubleValue() + 0.0, right.doubleValue() + 0.0) == 0;
    } else if (expected instanceof List<?> left && actual instanceof List<?> right) {
      boolean same = left.size() == right.size();
      for (int i = 0; i < left.size() && same; i++) {
        same = same(left.get(i), right.get(i));
      }
      return same;
    } else if (expected instanceof Map<?, ?> left && actual instanceof Map<?, ?> right) {
      return left.keySet().equals(right.keySet())
          && left.keySet().stream().allMatch(key -> same(left.get(key), right.get(key)));
    }
    return expected != null && expected.equals(actual);
  }

  private static Object field(Map<?, ?> map, String name) {
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      if (name.equalsIgnoreCase(entry.getKey().toString())) {
        return entry.getValue();
      }
    }
    throw Words.unexpected("a name from this model's state " + map.keySet(), name);
  }
}
