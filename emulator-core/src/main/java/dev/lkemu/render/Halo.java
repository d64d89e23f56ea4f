package dev.lkemu.render;

/** What a lit dot does to the glass around it. */
enum Halo {
  /** A dark dot casts a shadow on the reflector behind it. */
  SHADOW(5, 2, 0.17),
  /** Backlight that comes through a clear dot scatters a little. */
  BLOOM(7, 0, 0.2),
  /** Phosphor lights up the inside of the tube. */
  GLOW(13, 0, 0.27);

  /** How far it reaches from its centre, in pixels. */
  final int radius;

  /** How far its centre lies to the right of the dot's, and below it. */
  final int shift;

  private final double strength;

  Halo(int radius, int shift, double strength) {
    this.radius = radius;
    this.shift = shift;
    this.strength = strength;
  }

  /** The part of the lit colour that one dot adds to each pixel of a square, row by row. */
  float[] kernel() {
    int side = 2 * radius + 1;
    float[] kernel = new float[side * side];
    for (int i = 0; i < kernel.length; i++) {
      int across = i % side - radius;
      int down = i / side - radius;
      double near = Math.max(0, 1 - Math.sqrt(across * across + down * down) / (radius + 1));
      kernel[i] = (float) (strength * near * near);
    }
    return kernel;
  }
}
