package dev.lkemu;

/** A key of the 5x5 keypad, by its factory code: A to E are the top row. */
public enum Key {
  A,
  B,
  C,
  D,
  E,
  F,
  G,
  H,
  I,
  J,
  K,
  L,
  M,
  N,
  O,
  P,
  Q,
  R,
  S,
  T,
  U,
  V,
  W,
  X,
  Y;

  private static final int SIDE = 5;

  /**
   * Finds a key by its letter or by its place, such as {@code R2C3}, in any letter case.
   *
   * @throws IllegalArgumentException if there is none
   */
  public static Key of(String name) {
    for (Key key : values()) {
      if (name.equalsIgnoreCase(key.name())
          || name.equalsIgnoreCase("R" + key.row() + "C" + key.column())) {
        return key;
      }
    }
    throw new IllegalArgumentException(
        "unknown key '" + name + "': use a letter from A to Y, or a place from R1C1 to R5C5");
  }

  /** From 1 to 5. */
  public int row() {
    return index() / SIDE + 1;
  }

  /** From 1 to 5. */
  public int column() {
    return index() % SIDE + 1;
  }

  int index() {
    return name().charAt(0) - 'A';
  }
}
