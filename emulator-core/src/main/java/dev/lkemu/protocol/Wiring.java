package dev.lkemu.protocol;

import dev.lkemu.hardware.Board;
import dev.lkemu.hardware.CharacterRom;

/**
 * What every part of the firmware works with.
 *
 * @param onI2c whether the protocol jumpers select I²C and not serial
 */
record Wiring(
    ModelSpec model,
    Board board,
    CharacterRom rom,
    boolean onI2c,
    Settings settings,
    MistakeLog mistakes) {}
