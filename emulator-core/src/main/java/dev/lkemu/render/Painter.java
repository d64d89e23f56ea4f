package dev.lkemu.render;

import dev.lkemu.Screen;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.BitSet;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/**
 * Turns dots into a PNG. Each pixel is worked out here, since Java2D's drawing differs between
 * systems. The image has a palette, which makes it small and quick enough to stream.
 */
final class Painter {
  private static final int DOT = 5;
  private static final int PITCH = DOT + 1;
  private static final int CELL_GAP = 4;
  private static final int BEZEL = 14;
  private static final int BORDER = BEZEL + 22;
  private static final int OUTER_RADIUS = 12;
  private static final int INNER_RADIUS = 5;
  private static final int BEZEL_RGB = 0x17191C;
  private static final int OPAQUE = 0xFF000000;

  /** The bezel shades the glass this many pixels in, starting this dark. */
  private static final double RECESS = 9;

  private static final double RECESS_SHADE = 0.3;

  // The palette is four ramps. Each runs from the first colour in its name to the second.
  private static final int STEPS = 64;
  private static final int BACKGROUND_TO_LIT = 0;
  private static final int UNLIT_TO_LIT = STEPS;
  private static final int BACKGROUND_TO_BEZEL = 2 * STEPS;
  private static final int CLEAR_TO_BEZEL = 3 * STEPS;

  private final int dotsAcross;
  private final int dotsDown;
  private final Shades shades;
  private final int width;
  private final int height;
  private final byte[] pixels;

  Painter(int dotsAcross, int dotsDown, Shades shades) {
    this.dotsAcross = dotsAcross;
    this.dotsDown = dotsDown;
    this.shades = shades;
    width = left(dotsAcross - 1) + DOT + BORDER;
    height = top(dotsDown - 1) + DOT + BORDER;
    pixels = new byte[width * height];
  }

  /** The set has a bit for each dot, row by row. */
  byte[] png(BitSet lit) {
    float[] halo = haloOf(lit);
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        pixels[y * width + x] = behindDots(x, y, halo[y * width + x]);
      }
    }
    for (int dot = 0; dot < dotsAcross * dotsDown; dot++) {
      int corner = cornerOf(dot);
      for (int i = 0; i < DOT * DOT; i++) {
        int pixel = corner + i / DOT * width + i % DOT;
        pixels[pixel] = step(UNLIT_TO_LIT, lit.get(dot) ? 1 : halo[pixel]);
      }
    }
    return encode();
  }

  private static int left(int x) {
    return BORDER + x * PITCH + x / Screen.CELL_WIDTH * CELL_GAP;
  }

  private static int top(int y) {
    return BORDER + y * PITCH + y / Screen.CELL_HEIGHT * CELL_GAP;
  }

  private int cornerOf(int dot) {
    return top(dot / dotsAcross) * width + left(dot % dotsAcross);
  }

  private float[] haloOf(BitSet lit) {
    Halo halo = shades.halo();
    float[] kernel = halo.kernel();
    int side = 2 * halo.radius + 1;
    int inset = DOT / 2 + halo.shift - halo.radius;
    float[] sum = new float[pixels.length];
    for (int dot = lit.nextSetBit(0); dot >= 0; dot = lit.nextSetBit(dot + 1)) {
      int corner = cornerOf(dot) + inset * width + inset;
      for (int y = 0; y < side; y++) {
        for (int x = 0; x < side; x++) {
          sum[corner + y * width + x] += kernel[y * side + x];
        }
      }
    }
    return sum;
  }

  private byte behindDots(int x, int y, float halo) {
    double inGlass = depthInside(x, y, BEZEL, INNER_RADIUS);
    if (inGlass >= RECESS) {
      return step(BACKGROUND_TO_LIT, halo);
    } else if (inGlass > 0) {
      double near = 1 - inGlass / RECESS;
      return step(BACKGROUND_TO_BEZEL, Math.max(1 - inGlass, RECESS_SHADE * near * near));
    }
    return step(CLEAR_TO_BEZEL, depthInside(x, y, 0, OUTER_RADIUS));
  }

  /** How far a pixel is inside a rounded rectangle. Between 0 and 1 it is on the edge. */
  private double depthInside(int x, int y, int inset, int radius) {
    int fromSide = Math.min(x + 1, width - x) - inset;
    int fromEnd = Math.min(y + 1, height - y) - inset;
    if (fromSide >= radius || fromEnd >= radius) {
      return Math.min(fromSide, fromEnd);
    }
    int across = radius - fromSide;
    int down = radius - fromEnd;
    return radius - Math.sqrt(across * across + down * down);
  }

  private static byte step(int ramp, double part) {
    return (byte) (ramp + Math.round(Math.max(0, Math.min(1, part)) * (STEPS - 1)));
  }

  private IndexColorModel palette() {
    int[] argb = new int[4 * STEPS];
    for (int i = 0; i < STEPS; i++) {
      double part = i / (STEPS - 1.0);
      argb[BACKGROUND_TO_LIT + i] = OPAQUE | Shades.mix(shades.background(), shades.lit(), part);
      argb[UNLIT_TO_LIT + i] = OPAQUE | Shades.mix(shades.unlit(), shades.lit(), part);
      argb[BACKGROUND_TO_BEZEL + i] = OPAQUE | Shades.mix(shades.background(), BEZEL_RGB, part);
      argb[CLEAR_TO_BEZEL + i] = ((int) Math.round(0xFF * part) << 24) | BEZEL_RGB;
    }
    return new IndexColorModel(Byte.SIZE, argb.length, argb, 0, true, -1, DataBuffer.TYPE_BYTE);
  }

  private byte[] encode() {
    BufferedImage image =
        new BufferedImage(width, height, BufferedImage.TYPE_BYTE_INDEXED, palette());
    image.getRaster().setDataElements(0, 0, width, height, pixels);
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    // Given a plain stream, ImageIO would go through a temporary file.
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(png)) {
      ImageIO.write(image, "png", out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return png.toByteArray();
  }
}
