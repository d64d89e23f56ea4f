package dev.lkemu.render;

import dev.lkemu.DeviceState;

/**
 * The colours of the glass under a device's power, backlight, brightness and contrast, each as
 * 0xRRGGBB. They are chosen to look right, and were not measured.
 */
record Shades(int background, int unlit, int lit, Halo halo) {
  private static final double FULL_SCALE = 255;
  private static final double FACTORY_CONTRAST = 128;

  /** From here up a lit dot is as strong as it gets. */
  private static final double SATURATING_CONTRAST = 112;

  /** How strongly an unlit dot shows at the factory contrast, and at the highest. */
  private static final double FAINT = 0.085;

  private static final double OVERDRIVEN = 0.85;

  private static final int VFD_BACKGROUND = 0x050B0D;
  private static final int VFD_COLD_PHOSPHOR = 0x101D1F;
  private static final int VFD_PHOSPHOR = 0x8CFFE6;

  /** A kind of LCD: its background and a fully driven dot, backlit and by room light alone. */
  private record Lcd(int background, int dot, int darkBackground, int darkDot, Halo halo) {}

  static Shades ofLcd(DeviceState state, GlassColor color) {
    Lcd lcd =
        switch (color) {
          case YELLOW_GREEN -> new Lcd(0xAFD136, 0x16240C, 0x5C6A3A, 0x141B10, Halo.SHADOW);
          case GREY_WHITE -> new Lcd(0xE6EDF2, 0x262D3A, 0x7C8580, 0x1D2226, Halo.SHADOW);
          case WHITE_BLUE -> new Lcd(0x1B3FDB, 0xF0F6FF, 0x0B1238, 0x252F5C, Halo.BLOOM);
          case RED -> new Lcd(0x170506, 0xFF3D2E, 0x0B0808, 0x281818, Halo.BLOOM);
          case INVERSE_YELLOW -> new Lcd(0x121205, 0xE9E838, 0x0A0A08, 0x242416, Halo.BLOOM);
        };
    double light = light(state);
    int background = mix(lcd.darkBackground(), lcd.background(), light);
    int dot = mix(lcd.darkDot(), lcd.dot(), light);
    int contrast = state.powered() ? state.contrast() : 0;
    return new Shades(
        background,
        mix(background, dot, unlitDrive(contrast)),
        mix(background, dot, Math.min(1, contrast / SATURATING_CONTRAST)),
        lcd.halo());
  }

  static Shades ofVfd(DeviceState state) {
    int lit = mix(VFD_COLD_PHOSPHOR, VFD_PHOSPHOR, light(state));
    return new Shades(VFD_BACKGROUND, VFD_COLD_PHOSPHOR, lit, Halo.GLOW);
  }

  /** The colour that lies a part of the way from one colour to another. */
  static int mix(int from, int to, double part) {
    int mixed = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int start = (from >> shift) & 0xFF;
      int end = (to >> shift) & 0xFF;
      mixed |= (int) Math.round(start + (end - start) * part) << shift;
    }
    return mixed;
  }

  /** The root is there because the eye sees half the light as much more than half as bright. */
  private static double light(DeviceState state) {
    return state.powered() && state.backlight() ? Math.sqrt(state.brightness() / FULL_SCALE) : 0;
  }

  /** Too much contrast drives the unlit dots as well, until each cell is a solid block. */
  private static double unlitDrive(int contrast) {
    if (contrast <= FACTORY_CONTRAST) {
      return FAINT * contrast / FACTORY_CONTRAST;
    }
    double excess = (contrast - FACTORY_CONTRAST) / (FULL_SCALE - FACTORY_CONTRAST);
    return FAINT + (OVERDRIVEN - FAINT) * excess * excess;
  }
}
