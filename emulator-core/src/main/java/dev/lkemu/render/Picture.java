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
  private final int width;
  private final int height;
  private final BitSet dots;
  private final Shades shades;

  private Picture(Screen screen, Shades shades) {
    this.shades = shades;
    width = screen.width();
    height = screen.height();
    dots = new BitSet(width * height);
    // A VFD that is switched off keeps its text, but must not glow with it.
    boolean visible = shades.lit() != shades.unlit();
    for (int y = 0; y < height && visible; y++) {
      for (int x = 0; x < width; x++) {
        if (screen.isLitWithCursor(x, y)) {
          dots.set(y * width + x);
        }
      }
    }
  }

  /** In the model's standard colour: yellow-green for an LCD, and blue-green for a VFD. */
  public static Picture of(DeviceState state) {
    return state.model().has(Feature.VFD)
        ? new Picture(state.screen(), Shades.ofVfd(state))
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
    return new Picture(state.screen(), Shades.ofLcd(state, color));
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
    return new Painter(width, height, shades).png(dots);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Picture that
        && width == that.width
        && height == that.height
        && dots.equals(that.dots)
        && shades.equals(that.shades);
  }

  @Override
  public int hashCode() {
    return Objects.hash(dots, shades);
  }
}
