package dev.lkemu.cli.terminal;

import dev.lkemu.Bus;
import dev.lkemu.DeviceState;
import dev.lkemu.Diagnostic;
import dev.lkemu.Feature;
import dev.lkemu.Key;
import dev.lkemu.Model;
import dev.lkemu.Note;
import dev.lkemu.Screen;
import dev.lkemu.render.Picture;
import java.util.List;

/** All that the view shows of a device. While scenes are equal there is nothing to draw. */
record Scene(
    Model model,
    String line,
    Screen screen,
    Picture picture,
    List<Boolean> gpos,
    List<Key> keysHeld,
    List<Diagnostic> diagnostics,
    List<Note> notes,
    List<String> errors) {

  static Scene of(DeviceState state, Picture picture, List<String> errors) {
    String line = state.bus() == Bus.I2C ? "I²C" : state.baud() + " baud";
    if (state.model().has(Feature.CONTRAST) && state.contrast() == 0) {
      line += ", contrast 0";
    }
    return new Scene(
        state.model(),
        state.powered() ? line : "no power",
        state.screen(),
        picture,
        state.gpos(),
        state.model().has(Feature.KEYPAD) ? state.keysHeld() : List.of(),
        state.diagnostics(),
        state.notes(),
        errors);
  }
}
