package dev.lkemu.cli.console;

/** The exit statuses. */
public final class Exit {
  public static final int DONE = 0;
  public static final int EXPECTATION_FAILED = 1;
  public static final int BAD_INPUT = 2;

  /** As timeout(1) gives. */
  public static final int TIMED_OUT = 124;

  /**
   * No status of ours: Java gives 128 plus the signal that asked for the stop, as a shell would. It
   * is not -1, with which a host may exit on Windows.
   */
  public static final int BY_SIGNAL = Integer.MIN_VALUE;

  private Exit() {}
}
