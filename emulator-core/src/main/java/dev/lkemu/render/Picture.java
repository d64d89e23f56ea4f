package dev.lkemu.render;

import dev.lkemu.DeviceState;
import dev.lkemu.Feature;
import dev.lkemu.Screen;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The glass as it looks at one moment: its dots with the cursor drawn in, and their colours under
 * the backlight, brightness and contrast. Pictures that are equal give the same PNG.
 *
 * <pre>{@code
 * Files.write(Path.of("menu.png"), Picture.of(lcd.state()).toPng());
 * }</pre>
 */
public final class Picture {
  private final Screen screen;
  private final Shades shades;

  /** The dots that the cursor changes. Views compare pictures often, so only these are listed. */
  private final BitSet cursorDots = new BitSet();

  private Picture(DeviceState state, Shades shades) {
    this.screen = state.screen();
    this.shades = shades;
    int left = (state.cursor().column() - 1) * Screen.CELL_WIDTH;
    int top = (state.cursor().row() - 1) * Screen.CELL_HEIGHT;
    for (int x = left; x < Math.min(left + Screen.CELL_WIDTH, screen.width()); x++) {
      for (int y = top; y < top + Screen.CELL_HEIGHT; y++) {
        if (screen.isLitWithCursor(x, y) != screen.isLit(x, y)) {
          cursorDots.set(y * screen.width() + x);
        }
      }
    }
  }

  /** In the model's standard colour: yellow-green for an LCD, and blue-green for a VFD. */
  public static Picture of(DeviceState state) {
    return state.model().has(Feature.VFD)
        ? new Picture(state, Shades.ofVfd(state))
        : of(state, GlassColor.YELLOW_GREEN);
  }

  /**
   * An LCD in one of its colours.
   *
   * @throws IllegalArgumentException if the model is a VFD
   */
  public static Picture of(DeviceState state, GlassColor color) {
    if (state.model().has(Feature.VFD)) {
      throw new IllegalArgumentException(
          "the "
              + state.model()
              + " is a VFD, which always glows blue-green: leave the color out, or choose an LCD");
    }
    return new Picture(state, Shades.ofLcd(state, color));
  }

  /** The colour of a lit dot, as 0xRRGGBB. It is that of an unlit one when nothing can be seen. */
  public int litRgb() {
    return shades.lit();
  }

  /** The colour of an unlit dot, as 0xRRGGBB. */
  public int unlitRgb() {
    return shades.unlit();
  }

  /** The colour between the dots, as 0xRRGGBB. */
  public int backgroundRgb() {
    return shades.background();
  }

  /** The glass in its bezel. It needs no display server. */
  public byte[] toPng() {
    int width = screen.width();
    BitSet lit = new BitSet();
    // A VFD that is switched off keeps its text, but must not glow with it.
    if (shades.lit() != shades.unlit()) {
      for (int dot = 0; dot < width * screen.height(); dot++) {
        lit.set(dot, screen.isLitWithCursor(dot % width, dot / width));
      }
    }
    return new Painter(width, screen.height(), shades).png(lit);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Picture that
        && screen.equals(that.screen)
        && cursorDots.equals(that.cursorDots)
        && shades.equals(that.shades);
  }

  @Override
  public int hashCode() {
    return Objects.hash(screen, cursorDots, shades);
  }
}
