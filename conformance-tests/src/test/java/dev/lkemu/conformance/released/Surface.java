package dev.lkemu.conformance.released;

import dev.lkemu.Bus;
import dev.lkemu.CommandInfo;
import dev.lkemu.Device;
import dev.lkemu.Diagnostic;
import dev.lkemu.Feature;
import dev.lkemu.Model;
import dev.lkemu.Quirk;
import dev.lkemu.Rom;
import dev.lkemu.Sensor;
import dev.lkemu.conformance.support.Child;
import dev.lkemu.conformance.support.Lkemu;
import dev.lkemu.conformance.support.Served;
import dev.lkemu.render.GlassColor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** All that a program can be written against, as one line for each thing. */
final class Surface {
  private static final Pattern COMMAND = Pattern.compile("(?m)^  ([a-z]+)  +[A-Z]");
  private static final Pattern FLAG =
      Pattern.compile("(?m)^  (?:(-\\w), |    )(--[a-z0-9-]+)(\\[?=)?");
  private static final Pattern ROUTE = Pattern.compile("(?m)^\\| `(GET|POST) (/[\\w/.]*)");

  private Surface() {}

  /** Signatures with their generic types and exceptions, and the values of constants. */
  static Set<String> java() throws Exception {
    Path core = Path.of(Device.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    ModuleReference module = ModuleFinder.of(core).find("dev.lkemu").orElseThrow();
    Set<String> exported =
        module.descriptor().exports().stream()
            .filter(each -> !each.isQualified())
            .map(each -> each.source())
            .collect(Collectors.toSet());
    Set<String> lines = new TreeSet<>();
    try (ModuleReader reader = module.open()) {
      for (String file : reader.list().filter(name -> name.matches(".*/[^-]*\\.class")).toList()) {
        String name = file.replace(".class", "").replace('/', '.');
        if (exported.contains(name.substring(0, name.lastIndexOf('.')))) {
          describe(Class.forName(name), lines);
        }
      }
    }
    return lines;
  }

  /** The names that users type, and assert on. */
  static Set<String> names() {
    Set<String> lines = new TreeSet<>();
    for (Object[] kind :
        List.<Object[]>of(
            Quirk.values(),
            Rom.values(),
            Bus.values(),
            Sensor.Type.values(),
            Diagnostic.Code.values(),
            GlassColor.values())) {
      for (Object constant : kind) {
        lines.add("name " + constant.getClass().getSimpleName() + " " + constant);
      }
    }
    for (Model model : Model.values()) {
      for (CommandInfo command : model.commands()) {
        lines.add(
            ("command "
                    + command
                    + " "
                    + String.join(" ", command.parameters()).replaceAll("\\[\\d+]", "[]"))
                .strip());
      }
      Device device = Device.of(model);
      device.send(0xFE, 0x88, 0x1F);
      if (model.has(Feature.ONE_WIRE)) {
        device.attach(Sensor.of(Sensor.Type.DS18B20, "28010203040506", 20));
      }
      Set<String> keys = new TreeSet<>();
      addKeys("", device.state().toMap(), keys);
      keys.forEach(key -> lines.add("state " + model + " " + key));
    }
    return lines;
  }

  /** Each command's flags, and whether they take a value, from its help. */
  static Set<String> flags(Path folder) throws Exception {
    Set<String> lines = new TreeSet<>();
    for (MatchResult command : COMMAND.matcher(help(folder, "--help")).results().toList()) {
      for (MatchResult flag :
          FLAG.matcher(help(folder, command.group(1), "--help")).results().toList()) {
        lines.add(
            "flag " + command.group(1) + " " + flag.group(2) + Objects.toString(flag.group(3), ""));
        if (flag.group(1) != null) {
          lines.add("flag " + command.group(1) + " " + flag.group(1));
        }
      }
    }
    return lines;
  }

  /** The routes of the manual that a serving device has. */
  static Set<String> routes(Path folder) throws Exception {
    Set<String> lines = new TreeSet<>();
    try (Served display = Served.start(folder)) {
      String page = Files.readString(Lkemu.ROOT.resolve("docs/reference/http.md"));
      for (MatchResult route : ROUTE.matcher(page).results().toList()) {
        HttpURLConnection request =
            (HttpURLConnection) display.uri(route.group(2)).toURL().openConnection(Proxy.NO_PROXY);
        request.setRequestMethod(route.group(1));
        request.setReadTimeout(60_000);
        if (!Set.of(404, 405).contains(request.getResponseCode())) {
          lines.add("route " + route.group(1) + " " + route.group(2));
        }
        request.disconnect();
      }
    }
    return lines;
  }

  private static String help(Path folder, String... arguments) throws Exception {
    try (Child help = Lkemu.start(folder, arguments)) {
      help.status();
      return help.out();
    }
  }

  private static void describe(Class<?> type, Set<String> lines) throws IllegalAccessException {
    for (Class<?> outer = type; outer != null; outer = outer.getEnclosingClass()) {
      if (!Modifier.isPublic(outer.getModifiers())) {
        return;
      }
    }
    lines.add("java " + type.toGenericString());
    for (Class<?> parent : type.getInterfaces()) {
      lines.add("java " + type.getName() + " implements " + parent.getName());
    }
    Stream.concat(Stream.of(type.getDeclaredMethods()), Stream.of(type.getDeclaredConstructors()))
        .filter(member -> Modifier.isPublic(member.getModifiers()) && !member.isSynthetic())
        .forEach(member -> lines.add("java " + member.toGenericString()));
    for (Field field : type.getFields()) {
      boolean constant = Modifier.isStatic(field.getModifiers()) && field.getType().isPrimitive();
      lines.add("java " + field.toGenericString() + (constant ? " = " + field.get(null) : ""));
    }
  }

  private static void addKeys(String path, Object node, Set<String> keys) {
    if (node instanceof Map<?, ?> map) {
      map.forEach((name, value) -> addKeys(path + "." + name, value, keys));
    } else if (node instanceof List<?> list && !list.isEmpty()) {
      addKeys(path + "[]", list.get(0), keys);
    } else if (!(node instanceof List)) {
      keys.add(
          path.substring(1)
              + " "
              + (node instanceof Number ? "Number" : node.getClass().getSimpleName()));
    }
  }
}
