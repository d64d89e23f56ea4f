package dev.lkemu.conformance.device;

import java.io.IOException;

/** One thing that the manual promises, with its section of the LK204-25 manual, revision 2.1. */
record Check(String section, String promise, Body body) {
  interface Body {
    void run() throws IOException;
  }

  @Override
  public String toString() {
    return section + " " + promise;
  }
}
