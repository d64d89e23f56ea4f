package dev.lkemu.cli.capture.log;

import dev.lkemu.cli.capture.source.Hints;
import dev.lkemu.cli.capture.source.Refusal;
import dev.lkemu.cli.capture.source.Source;
import dev.lkemu.cli.capture.source.Traffic;
import dev.lkemu.cli.capture.source.Traffic.I2c.Form;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reports what passed through the display's port, from among a host's system calls. */
final class TracedPort {
  private static final Set<String> WRITES =
      Set.of("write", "writev", "pwrite64", "pwritev", "pwritev2", "send", "sendto", "sendmsg");
  private static final Set<String> UNREAD_WRITES =
      Set.of("sendfile", "sendfile64", "splice", "copy_file_range", "sendmmsg");
  private static final Set<String> READS =
      Set.of("read", "readv", "pread64", "preadv", "preadv2", "recv", "recvfrom", "recvmsg");
  private static final Pattern HAS_COMMAND = Pattern.compile("(?i)\\\\(?:xfe|376)");
  private static final Pattern RAW_FLAGS =
      Pattern.compile("(?:[0-9]|}), (0X\\p{XDigit}{1,8})(?:\\)|, NULL|, \\{|, 0X)");
  private static final int STANDARD_ERROR = 2;
  private static final int MOST_DOUBTS = 16;
  private static final int ADVISED_LENGTH = 65536;
  private static final int MOST_TERMINALS = 1024;

  private final Source source;
  private final Traffic traffic;
  private final PortChoice choice;
  private final Processes processes;
  private final OpenFiles files;
  private final Map<String, Terminal> terminals = new HashMap<>();
  private final Set<String> doubtsTold = new HashSet<>();
  private @Nullable String lastSet;
  private Terminal settings = Terminal.UNTOUCHED;
  private int hostBaud = Terminal.NOT_SET;
  private boolean hasDivisor;
  private boolean used;
  private boolean reopened;

  // A transfer whose string was cut, and whose bytes may follow in the dump of -e write=FD.
  private long owed;
  private boolean owedIsWrite;
  private int owedLine;

  TracedPort(Source source, Traffic traffic, Hints hints, Processes processes) {
    this.source = source;
    this.traffic = traffic;
    this.choice = new PortChoice(hints);
    this.processes = processes;
    this.files = new OpenFiles(processes);
  }

  void handle(String process, SystemCall call) {
    String name = call.name();
    if (WRITES.contains(name)) {
      write(process, call);
    } else if (UNREAD_WRITES.contains(name)) {
      if (call.result().orElse(1) > 0) {
        write(process, call.fromItsTarget());
      }
    } else if (READS.contains(name)) {
      read(files.of(process, call), call);
    } else if (name.equals("ioctl") && call.descriptor() != SystemCall.NO_DESCRIPTOR) {
      control(files.of(process, call), call);
    } else {
      files.follow(process, call);
      if (OpenFiles.missesPort(call)) {
        choice.treatedAsPort(call.payloadAsText(), "failed to open");
      } else if (used && OpenFiles.opens(call)) {
        reopened |= choice.isPort(files.of(process, (int) call.result().orElseThrow()));
      }
    }
  }

  void dumped(byte[] row) {
    if (owed > 0) {
      pass(row, (int) Math.min(owed, row.length));
    }
  }

  void endDump() {
    if (owed > 0) {
      throw new Refusal(
          owedLine,
          owed > ADVISED_LENGTH
              ? "strace has left out bytes of this call: capture with -s " + owed + " or more"
              : "strace has left out bytes of this call, as it does past 32" + Strace.BETTER);
    }
  }

  /** The log has ended, and had calls. */
  void checkUsed(boolean followedChildren) {
    if (used) {
      choice.checkGuess(processes.showsLives());
      if (processes.hasBirths() && !followedChildren) {
        uncheckedChildren();
      }
      return;
    }
    String others = choice.othersWritten();
    String advice = "check that the host gets as far as writing, and to the port that was traced";
    if (!others.isEmpty()) {
      advice = "it writes only to " + others + ", which --channel does not name";
    } else if (!followedChildren) {
      advice += "; its threads and children are traced only with strace -f";
    }
    throw new Refusal("the capture has no bytes from the host: " + advice);
  }

  private void uncheckedChildren() {
    String gap =
        "The host started a thread or a child, and the log does not show what that did with the"
            + " port. To have it checked, capture with strace -f.";
    if (traffic.isI2c()) {
      traffic.remark(gap);
    } else {
      traffic.serial().unchecked(gap);
    }
  }

  private void control(TracedDescriptor descriptor, SystemCall call) {
    if (TracedDescriptor.hidesPayload(call)
        && (choice.wouldTake(call.descriptor()) || choice.isPort(descriptor))) {
      throw new Refusal(
          "strace does not show the bytes of I2C_SMBUS or I2C_RDWR: use a logic analyser, or run"
              + " the host under lkemu exec --dev /dev/i2c-1");
    }
    String ioctl = Termios.named(call);
    if (call.result().orElse(-1) < 0) {
      if (Terminal.isReadBy(ioctl) && ioctl.contains("ENOTTY")) {
        descriptor.lacksSettings();
      }
      return;
    }
    descriptor.learnFrom(call);
    // A host also sets up the terminal that it was started on, to read keys.
    if (Terminal.isSetBy(ioctl) && (descriptor.hasPath || call.descriptor() > STANDARD_ERROR)) {
      choice.treatedAsPort(descriptor.file, "set up the terminal");
    }
    Terminal now = settingsOf(descriptor.file).after(ioctl, descriptor.file);
    hasDivisor |= Terminal.setsDivisor(ioctl);
    now = hasDivisor ? now.withDivisor() : now;
    if (!now.equals(settingsOf(descriptor.file))) {
      terminals.put(descriptor.file, now);
    }
    lastSet = Terminal.isSetBy(ioctl) ? descriptor.file : lastSet;
    if (terminals.size() > MOST_TERMINALS) {
      throw new Refusal("the log has more than " + MOST_TERMINALS + " terminals" + Strace.BETTER);
    } else if (choice.isPort(descriptor) && Terminal.discardsInput(ioctl)) {
      traffic.serial().repliesDiscarded();
    }
  }

  private Terminal settingsOf(String file) {
    return terminals.getOrDefault(file, Terminal.UNTOUCHED);
  }

  private void write(String process, SystemCall call) {
    if (call.descriptor() == SystemCall.NO_DESCRIPTOR) {
      throw cutShort();
    }
    TracedDescriptor descriptor = files.of(process, call);
    choice.written(source.line(), call.descriptor(), descriptor);
    if (files.isGuessing() && call.path().isEmpty()) {
      doubt("kin", "the log does not show which processes share their descriptors: add -y");
    }
    if (!choice.isPort(descriptor)) {
      skip(descriptor, call);
      return;
    } else if (UNREAD_WRITES.contains(call.name())) {
      throw new Refusal(
          "the bytes of "
              + call.name()
              + " cannot be read from strace's log: relay the port through socat -x, or run the"
              + " host under lkemu exec");
    }
    checkWrite(descriptor, !call.path().isEmpty());
    transfer(descriptor, call, true);
  }

  /** Without -y, any path that may be a terminal's may be another name of the port. */
  private void skip(TracedDescriptor descriptor, SystemCall call) {
    String file = TracedDescriptor.describe(descriptor.file);
    if (descriptor.hasPath && !descriptor.isOrdinaryFile() && doubtsTold.size() < MOST_DOUBTS) {
      String cure = ": if that is the display's port too, capture with -y -P PORT";
      doubt(file, "skipped the writes to " + file + (call.path().isEmpty() ? cure : ""));
    } else if (HAS_COMMAND.matcher(call.rest()).find()) {
      doubt("other", "skipped a write with FE in it, to " + file);
    }
  }

  private void checkWrite(TracedDescriptor descriptor, boolean linksAreResolved) {
    Terminal own = settingsOf(descriptor.file);
    if (!own.garbling().isEmpty()) {
      throw new Refusal(
          "the port has "
              + own.garbling()
              + " set, so the display does not get the bytes as written: it needs 8N1 and raw mode");
    } else if (own.baud() == Terminal.HIDDEN) {
      unchecked("The host's rate is unknown, as the log does not show it", " 6.1 or later, and");
    } else if (own.hidesFraming()) {
      unchecked("The call that set the port does not show its parity and data bits", "");
    }
    if (!linksAreResolved && lastSet != null && !settingsOf(lastSet).equals(own)) {
      doubt(
          "link",
          "the settings made on "
              + TracedDescriptor.describe(lastSet)
              + " are not applied: if that is the display's port too, add -y");
    }
  }

  private void unchecked(String gap, String release) {
    if (!traffic.isI2c() && doubtsTold.add(gap)) {
      traffic
          .serial()
          .unchecked(
              gap
                  + ", so lkemu took the setting as right. To have it checked, capture with strace"
                  + release
                  + " -v.");
    }
  }

  /** Says once of each kind what the log cannot tell. */
  private void doubt(String kind, String text) {
    if (doubtsTold.add(kind)) {
      traffic.remark("line " + source.line() + ": " + text);
    }
  }

  private void read(TracedDescriptor descriptor, SystemCall call) {
    // What is only looked at is read again.
    if (!choice.isPort(descriptor)
        || call.result().isEmpty()
        || call.hasFlag("MSG_PEEK", 0x2, RAW_FLAGS)) {
      return;
    } else if (reopened && !traffic.isI2c()) {
      // A port that nobody has open keeps no input.
      reopened = false;
      traffic.serial().repliesDiscarded();
    }
    transfer(descriptor, call, false);
  }

  private void transfer(TracedDescriptor descriptor, SystemCall call, boolean write) {
    long count = call.result().orElseThrow(TracedPort::cutShort);
    begin(descriptor, write, count >= 0);
    byte[] bytes = call.payload();
    owed = Math.max(0, count);
    owedIsWrite = write;
    owedLine = source.line();
    if (bytes.length >= owed) {
      pass(bytes, (int) owed);
    } else if (bytes.length == 0 && !call.rest().contains("\"")) {
      throw new Refusal("the call has no payload in the log" + Strace.BETTER);
    }
  }

  private void begin(TracedDescriptor descriptor, boolean write, boolean succeeded) {
    used = true;
    settings = settingsOf(descriptor.file);
    int baud = settings.baud();
    if (descriptor.isI2c() || (traffic.isI2c() && baud == Terminal.NOT_SET)) {
      Traffic.I2c bus = traffic.i2c();
      bus.cannotPace();
      Form form =
          descriptor.i2cAddress == TracedDescriptor.NO_ADDRESS ? Form.ABSENT : Form.SEVEN_BITS;
      bus.start(form, descriptor.i2cAddress, !write, succeeded);
      return;
    }
    Traffic.Serial line = traffic.serial();
    if (baud == Terminal.HIDDEN && hostBaud > 0) {
      // The rate from before no longer holds.
      baud = line.displayBaud();
    }
    if (baud > 0 && baud != hostBaud) {
      hostBaud = baud;
      line.hostBaud(baud);
    }
  }

  private void pass(byte[] bytes, int count) {
    for (int i = 0; i < count; i++) {
      owed--;
      passByte(bytes[i] & 0xFF);
    }
    if (owed == 0 && traffic.isI2c()) {
      traffic.i2c().stop();
    }
  }

  private void passByte(int value) {
    if (traffic.isI2c()) {
      traffic.i2c().data(value, owedIsWrite || owed > 0);
    } else if (owedIsWrite) {
      if (value == '\n' && settings.newline() == Terminal.Newline.RETURN_ADDED) {
        traffic.serial().returnAdded();
      } else if (value == '\n' && settings.newline() == Terminal.Newline.HIDDEN) {
        unchecked(
            "The host wrote 0A to a port that may not be in raw mode, where the kernel usually sends"
                + " it as 0D 0A (terminal-mode). The log does not show whether ONLCR is set",
            "");
      }
      traffic.serial().sent(value);
    } else {
      traffic.serial().replied(value);
    }
  }

  private static Refusal cutShort() {
    return new Refusal(
        "a write is cut short before its result, so how much of it was sent is unknown: remove"
            + " the call to read the rest");
  }
}
