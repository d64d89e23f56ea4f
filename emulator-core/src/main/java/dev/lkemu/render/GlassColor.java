package dev.lkemu.render;

import dev.lkemu.text.Names;
import dev.lkemu.text.Printable;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** The colours in which the vendor sells an LCD. A VFD has no such choice. */
public enum GlassColor {
  /** Dark dots on yellow-green: the standard glass. */
  YELLOW_GREEN("yg"),
  /** Grey dots on white. */
  GREY_WHITE("gw"),
  /** White dots on blue. */
  WHITE_BLUE("wb"),
  /** Red dots on black. */
  RED("r"),
  /** Yellow dots on black. */
  INVERSE_YELLOW("iy");

  private final String vendorCode;

  GlassColor(String vendorCode) {
    this.vendorCode = vendorCode;
  }

  /**
   * Finds a colour in any letter case: by its name, such as {@code white-blue} or {@code
   * white/blue}, or by the code in the vendor's part numbers, such as {@code WB}.
   *
   * @throws IllegalArgumentException if there is none, naming those that there are
   */
  public static GlassColor of(String name) {
    String wanted = name.toLowerCase(Locale.ROOT).replaceAll("[/_ ]", "-").replace("gray", "grey");
    for (GlassColor color : values()) {
      if (wanted.equals(color.toString()) || wanted.equals(color.vendorCode)) {
        return color;
      }
    }
    String known = Arrays.stream(values()).map(Object::toString).collect(Collectors.joining(", "));
    throw new IllegalArgumentException(
        "unknown color '" + Printable.brief(name) + "': use one of " + known);
  }

  /** The name that {@code --color} takes. */
  @Override
  public String toString() {
    return Names.of(this);
  }
}
