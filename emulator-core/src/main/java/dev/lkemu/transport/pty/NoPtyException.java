package dev.lkemu.transport.pty;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** This machine gives lkemu no PTY. */
public final class NoPtyException extends IOException {
  private final String finding;

  NoPtyException(String finding, @Nullable Throwable cause) {
    super(finding + "; use TCP (--tcp) or RFC 2217 (--rfc2217), which work everywhere", cause);
    this.finding = finding;
  }

  /** The message without its advice. */
  public String finding() {
    return finding;
  }
}
