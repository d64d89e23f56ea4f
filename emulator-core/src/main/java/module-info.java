import org.jspecify.annotations.NullMarked;

/**
 * A firmware-behaviour emulator of Matrix Orbital character displays. Start with {@link
 * dev.lkemu.Device}, or with {@link dev.lkemu.junit.DisplayExtension} in a JUnit 5 test.
 *
 * <p>Only what is exported to everyone is promised to stay.
 */
@NullMarked
module dev.lkemu {
  requires static transitive org.jspecify;
  // Not transitive: a module that does without the extension need not have JUnit to compile.
  requires static org.junit.jupiter.api;
  requires com.fasterxml.jackson.core;
  requires com.fasterxml.jackson.jr.ob;
  requires com.sun.jna;
  requires java.desktop;
  requires jdk.net;
  requires org.slf4j;
  requires re2j;

  exports dev.lkemu;
  exports dev.lkemu.junit;
  exports dev.lkemu.port;
  exports dev.lkemu.render;
  exports dev.lkemu.scenario;
}
