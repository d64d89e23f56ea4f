package dev.lkemu.protocol;

import dev.lkemu.hardware.DisplayController;

/** What a protocol's bytes mean. The parser has already told text from commands. */
interface Firmware {
  DisplayController display();

  void powerUp();

  void powerDown();

  /** Shows a character, and returns false if a lock stopped it. */
  boolean print(int code);

  void execute(Call call);
}
