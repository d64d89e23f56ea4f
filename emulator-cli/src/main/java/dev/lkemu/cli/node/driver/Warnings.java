package dev.lkemu.cli.node.driver;

import dev.lkemu.cli.linux.ErrnoException;
import dev.lkemu.cli.linux.TrappedCall;
import dev.lkemu.text.Log;
import dev.lkemu.text.Printable;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Tells the user what a host has run into, once for each kind of trouble. */
public final class Warnings {
  /** A trouble may name a path, and a host can spell one in endless ways. */
  private static final int MOST_WARNINGS = 64;

  private final Set<String> said = ConcurrentHashMap.newKeySet();

  /** The trouble goes on from the program's name. */
  public void about(TrappedCall call, String trouble) throws ErrnoException {
    String program = call.caller().program();
    if (call.isWaiting() && said.size() < MOST_WARNINGS && said.add(trouble)) {
      Log.warn("--dev: " + Printable.of(program) + " " + trouble);
    }
  }
}
