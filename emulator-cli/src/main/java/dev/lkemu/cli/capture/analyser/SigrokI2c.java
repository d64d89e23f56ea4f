package dev.lkemu.cli.capture.analyser;

import dev.lkemu.cli.capture.analyser.Sigrok.Annotation;
import dev.lkemu.cli.capture.source.Refusal;
import dev.lkemu.cli.capture.source.Traffic;
import dev.lkemu.cli.capture.source.Traffic.I2c.Form;
import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The annotations of sigrok's i2c decoder. A byte waits for its ACK, which may be left out. */
final class SigrokI2c {
  private static final Pattern BYTE =
      Pattern.compile("(address|data)\\s++(read|write):\\s*+([0-9a-f]{2})");

  /** Bits, and the direction bit, which is printed before the address that it ends. */
  private static final Pattern REDUNDANT = Pattern.compile("[01]|read|write");

  private final Traffic traffic;
  private boolean waiting;
  private boolean isAddress;
  private boolean isRead;
  private int value;
  private long start;

  SigrokI2c(Traffic traffic) {
    this.traffic = traffic;
  }

  void take(Annotation annotation) {
    String text = annotation.text().toLowerCase(Locale.ROOT);
    Matcher found = BYTE.matcher(text);
    if (found.matches()) {
      end();
      waiting = true;
      isAddress = found.group(1).equals("address");
      boolean read = found.group(2).equals("read");
      if (!isAddress && read != isRead) {
        throw new Refusal("this byte has no address: show address-read and address-write with -A");
      }
      isRead = read;
      value = HexFormat.fromHexDigits(found.group(3));
      start = annotation.start();
    } else if (text.equals("ack") || text.equals("nack")) {
      if (waiting && start != Sigrok.NO_TIME) {
        traffic.i2c().byteTime(annotation.start() - start);
      }
      passOn(text.equals("ack"));
    } else if (text.equals("start") || text.equals("start repeat") || text.equals("stop")) {
      end();
      traffic.i2c().stop();
    } else if (!REDUNDANT.matcher(text).matches()) {
      throw Refusal.expected("an annotation such as 'Data write: FE'", text, "");
    }
  }

  void end() {
    passOn(true);
  }

  private void passOn(boolean acknowledged) {
    if (!waiting) {
      return;
    }
    waiting = false;
    if (start != Sigrok.NO_TIME) {
      traffic.at(start);
    }
    if (isAddress) {
      traffic.i2c().start(Form.SEVEN_OR_EIGHT_BITS, value, isRead, acknowledged);
    } else {
      traffic.i2c().data(value, acknowledged);
    }
  }
}
