/**
 * The tables and worked examples of the documents. A test's display name starts with its section of
 * the LK204-25 Technical Manual, revision 2.1, unless its class names another document.
 *
 * <p>These are not tested as printed:
 *
 * <ul>
 *   <li>5.1.1: of figure 22, only the CG RAM column. The ROMs' characters are sampled from the
 *       controllers' tables.
 *   <li>6.2: the {@code h} has a row drawn as 10011 and numbered 17. The number is used.
 *   <li>7.4: the text gives 1 for both off and on. The parameter table is used.
 *   <li>8.3: error 03 needs an electrical fault, and lkemu's bus has none.
 *   <li>9.3: FE 4F is accepted on I²C.
 *   <li>10.2: the timer as worded is the quirk {@code backlight-on-delay}. Both readings are
 *       tested.
 *   <li>10.6: the note on 32 contrast levels is for X-Board displays, which are not emulated.
 *   <li>12.3: only the seven emulated products of the table are tested.
 * </ul>
 */
package dev.lkemu.conformance.manual;
