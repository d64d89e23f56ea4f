/**
 * A second, slow implementation of both protocols, and the generated sessions on which it must
 * agree with the emulator. It was written from the same documents, without reading the core, so
 * agreement is no evidence for a rule that docs/reference/fidelity.md marks as assumed.
 *
 * <p>Where the documents are silent it takes the core's choice: those on that page, and these.
 *
 * <ul>
 *   <li>Keys that count on the same cycle come in scan order, and a key that stops repeating stays
 *       stopped until its next press.
 *   <li>A pause of exactly 1 s in a command raises {@code incomplete-command}.
 *   <li>A reply frame that can start does so before the next input byte is handled.
 *   <li>{@code eeprom-worn} is raised when the save starts, and text that the lock blocks raises no
 *       {@code utf8-text}.
 *   <li>On I²C, only gaps between the display's own transactions are judged, and FE 39 is {@code
 *       not-available} even under the jumper.
 *   <li>On the NEC VFD, DC1 or a cursor move makes the last cell count as unfilled again.
 * </ul>
 *
 * <p>The model leaves out all other notes, the dots of digits and narrow bars, sensor commands
 * other than Read ROM, wrong baud rates, faults and the NEC VFD's timing. The packages {@code
 * manual} and {@code laws} cover those.
 */
package dev.lkemu.conformance.reference;
