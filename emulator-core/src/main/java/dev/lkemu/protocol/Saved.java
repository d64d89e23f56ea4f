package dev.lkemu.protocol;

/** When a command's setting goes to the EEPROM. */
public enum Saved {
  NEVER,
  WHILE_REMEMBERING,
  ALWAYS,
  /** Always on some models, and while Remember is on on the others. */
  AS_THE_LOCK;

  public Saved on(ModelSpec model) {
    if (this != AS_THE_LOCK) {
      return this;
    }
    return model.has(Trait.LOCK_ALWAYS_SAVED) ? ALWAYS : WHILE_REMEMBERING;
  }
}
