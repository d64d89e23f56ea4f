package example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.lkemu.Key;
import dev.lkemu.Model;
import dev.lkemu.junit.DisplayExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class RelayMenuTest {
  @RegisterExtension
  final DisplayExtension display = DisplayExtension.of(Model.LK204_25).failingOnDiagnostics();

  @Test
  void switchesTheSelectedRelay() {
    try (RelayMenu menu = new RelayMenu(display.ptyPath())) {
      menu.start();
      display.awaitRow(2, "> Pump  off");

      display.press(Key.M);
      display.press(Key.H);

      display.awaitRow(3, "> Fan   on");
      assertEquals(2, display.awaitCommand("gpo-on").parameter("number"));
    }
  }
}
