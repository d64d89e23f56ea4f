package dev.lkemu.fuzz;

/** A promise that some input broke. It is no type that the code under test throws or catches. */
public final class Finding extends Error {
  Finding(String brokenPromise) {
    super(brokenPromise);
  }

  public static void unless(boolean kept, String promise) {
    if (!kept) {
      throw new Finding(promise);
    }
  }
}
