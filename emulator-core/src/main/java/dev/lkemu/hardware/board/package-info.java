/**
 * The parts of a module, wired together.
 *
 * <pre>
 *              +-----------+--- controller --- LCD or VFD
 * RX, TX ------|           |--- backlight
 * SDA, SCL ----| processor |--- key matrix
 * crystal -----|  EEPROM   |--- general-purpose outputs
 * jumper ------+-----------+--- 1-Wire bus
 * </pre>
 *
 * <p>Not emulated (see docs/reference/fidelity.md):
 *
 * <ul>
 *   <li>The processor's instructions. No firmware image is published, so busy times are estimates.
 *   <li>Anything analogue: levels, temperature, and how fast the glass responds.
 *   <li>The time that power-up and 1-Wire traffic take.
 *   <li>Ghost keys, and the debouncing of a key's release.
 *   <li>The X-Board displays, and all models with graphics.
 * </ul>
 */
package dev.lkemu.hardware.board;
