/**
 * The tables and worked examples of the documents. A test's display name starts with its section of
 * the LK204-25 Technical Manual, revision 2.1, unless its class names another document.
 */
package dev.lkemu.conformance.manual;
