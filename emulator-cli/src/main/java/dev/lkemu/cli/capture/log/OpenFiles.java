package dev.lkemu.cli.capture.log;

import dev.lkemu.cli.capture.source.Refusal;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Follows which file each number stands for in each process. */
final class OpenFiles {
  private static final Set<String> OPENS = Set.of("open", "openat", "openat2", "creat");
  private static final Set<String> CREATES =
      Set.of("socket", "eventfd", "eventfd2", "memfd_create");
  private static final Set<String> DUPS = Set.of("dup", "dup2", "dup3");
  private static final Set<String> CREATES_TWO = Set.of("pipe", "pipe2", "socketpair");
  private static final Pattern DUPLICATES = Pattern.compile("[^,]++, (?:F_DUPFD|0,|0X406,)");
  private static final Pattern AS_A_PORT = Pattern.compile("O_(?:RDWR|WRONLY)\\|O_NOCTTY");
  private static final Pattern PAIR = Pattern.compile("\\[([0-9]{1,9}), ([0-9]{1,9})]");
  private static final Pattern TCP_PORT = Pattern.compile("_PORT=HTONS\\(([0-9]{1,5})\\)");
  private static final Pattern BY_NUMBER = Pattern.compile("/(?:dev|proc/self)/fd/([0-9]{1,9})");
  private static final Map<String, Integer> STANDARD =
      Map.of("/dev/stdin", 0, "/dev/stdout", 1, "/dev/stderr", 2);
  private static final int MOST = 1024;

  private final Processes processes;
  private final Map<Integer, TracedDescriptor> unnamed = new HashMap<>();

  /** The file that any process last had under each number. */
  private final Map<Integer, TracedDescriptor> lastNamed = new HashMap<>();

  private @Nullable String firstName;
  private boolean hasSeveralNames;

  OpenFiles(Processes processes) {
    this.processes = processes;
  }

  static boolean opens(SystemCall call) {
    return OPENS.contains(call.name()) && call.result().orElse(-1) >= 0;
  }

  /** Whether it is a failed attempt to open what, by its name or its flags, is a port. */
  static boolean missesPort(SystemCall call) {
    if (!OPENS.contains(call.name()) || call.result().orElse(0) >= 0) {
      return false;
    }
    String path = call.payloadAsText();
    return TracedDescriptor.namesPort(path)
        || (AS_A_PORT.matcher(call.symbols()).find() && !path.equals("/dev/tty"));
  }

  /** Whether a number without -y's path may be taken for the wrong file. */
  boolean isGuessing() {
    return hasSeveralNames && processes.hasStrangers();
  }

  /** The file of a call's first argument. */
  TracedDescriptor of(String process, SystemCall call) {
    TracedDescriptor known = of(process, call.descriptor());
    String path = call.path();
    if (path.isEmpty() || path.equals(known.file)) {
      return known;
    }
    TracedDescriptor named = new TracedDescriptor(path, "").resolved();
    bind(process, call.descriptor(), named);
    return named;
  }

  TracedDescriptor of(String process, int number) {
    TracedDescriptor known = processes.tableOf(process).get(number);
    // With -P the log hides forks, but then all that it shows is on the one file.
    if (known == null && !processes.showsLives()) {
      known = lastNamed.get(number);
    }
    if (known == null) {
      known = unnamed.getOrDefault(number, TracedDescriptor.unnamed(number));
      put(unnamed, number, known);
    }
    return known;
  }

  void follow(String process, SystemCall call) {
    String name = call.name();
    if (name.equals("close")) {
      processes.tableOf(process).remove(call.descriptor());
      if (hasSeveralNames && !processes.hasStrangers()) {
        lastNamed.remove(call.descriptor());
      }
    } else if (name.equals("connect") && call.path().isEmpty()) {
      // One that does not block fails, and connects all the same.
      Matcher port = TCP_PORT.matcher(call.symbols());
      name(
          process,
          call.descriptor(),
          call.payloadAsText() + (port.find() ? ":" + port.group(1) : ""));
    } else {
      long result = call.result().orElse(-1);
      if (result >= 0 && result <= Integer.MAX_VALUE) {
        followSuccess(process, call, (int) result);
      }
    }
  }

  private void followSuccess(String process, SystemCall call, int result) {
    String name = call.name();
    if (OPENS.contains(name)) {
      bind(process, result, opened(process, call));
    } else if (CREATES.contains(name)) {
      name(process, result, name + ":" + result);
    } else if (name.equals("accept") || name.equals("accept4")) {
      name(process, result, "accept:" + call.descriptor());
    } else if (CREATES_TWO.contains(name)) {
      Matcher pair = PAIR.matcher(call.rest());
      if (pair.find()) {
        name(process, Integer.parseInt(pair.group(1)), name + ":" + pair.group(1));
        name(process, Integer.parseInt(pair.group(2)), name + ":" + pair.group(2));
      }
    } else if (DUPS.contains(name)
        || (name.startsWith("fcntl") && DUPLICATES.matcher(call.symbols()).lookingAt())) {
      bind(process, result, of(process, call));
    }
  }

  private TracedDescriptor opened(String process, SystemCall call) {
    String path = call.payloadAsText();
    Matcher number = BY_NUMBER.matcher(path.toLowerCase(Locale.ROOT));
    Integer standard = STANDARD.get(path);
    String file = path;
    if (!call.pathOfResult().isEmpty()) {
      file = call.pathOfResult();
    } else if (standard != null) {
      file = of(process, standard).file;
    } else if (number.matches()) {
      file = of(process, Integer.parseInt(number.group(1))).file;
    }
    TracedDescriptor opened = new TracedDescriptor(file, path);
    opened.hasPath = opened.isNamed();
    return call.pathOfResult().isEmpty() ? opened : opened.resolved();
  }

  private void name(String process, int number, String file) {
    bind(process, number, new TracedDescriptor(file, file));
  }

  private void bind(String process, int number, TracedDescriptor descriptor) {
    put(processes.tableOf(process), number, descriptor);
    if (descriptor.isNamed()) {
      put(lastNamed, number, descriptor);
      firstName = firstName == null ? descriptor.file : firstName;
      hasSeveralNames |= !descriptor.file.equals(firstName);
    }
  }

  private static void put(
      Map<Integer, TracedDescriptor> table, int number, TracedDescriptor descriptor) {
    table.put(number, descriptor);
    if (table.size() > MOST) {
      throw new Refusal("the log has more than " + MOST + " descriptors" + Strace.BETTER);
    }
  }
}
