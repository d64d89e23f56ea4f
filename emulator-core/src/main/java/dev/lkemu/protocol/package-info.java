/**
 * What bytes mean: {@code Parser} splits them into text and commands for the firmware. A new
 * display command is a row of {@code Command}, and a case in its chapter's class in {@code
 * firmware.orbital}. docs/contributing.md lists the pages that go with each kind of addition.
 */
package dev.lkemu.protocol;
