package dev.lkemu.cli.terminal;

import static dev.lkemu.Screen.CELL_HEIGHT;
import static dev.lkemu.Screen.CELL_WIDTH;

import dev.lkemu.Screen;
import dev.lkemu.render.Picture;
import java.util.ArrayList;
import java.util.List;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;

/** The ways to draw the glass in a terminal. */
enum GlassStyle {
  /** Two square dots to a character, with a gap round each cell. */
  HALF_BLOCKS {
    @Override
    List<AttributedString> face(Glass glass) {
      List<AttributedString> lines = new ArrayList<>();
      int height = glass.screen().rows().size() * (CELL_HEIGHT + 1);
      for (int y = 0; y < height; y += 2) {
        AttributedStringBuilder line = new AttributedStringBuilder();
        for (int x = 0; x < glass.spacedWidth() - 1; x++) {
          Dot upper = glass.spacedDot(x, y);
          Dot lower = glass.spacedDot(x, y + 1);
          if (glass.colored()) {
            // The lower block, since in many fonts the upper one stops short of the line's top.
            line.append(upper == lower ? " " : "▄", glass.style(lower, upper));
          } else {
            line.append(" ▀▄█".charAt((upper == Dot.LIT ? 1 : 0) + (lower == Dot.LIT ? 2 : 0)));
          }
        }
        lines.add(line.toAttributedString());
      }
      return lines;
    }
  },

  /**
   * Eight dots to a character, so that a 20x4 display fits a standard window. Letters are hard to
   * read in it, so it stands under the text, for the sake of custom glyphs and the cursor.
   */
  BRAILLE {
    @Override
    List<AttributedString> face(Glass glass) {
      List<AttributedString> lines = new ArrayList<>();
      for (int y = 0; y < glass.screen().height(); y += 4) {
        StringBuilder line = new StringBuilder();
        for (int x = 0; x < glass.spacedWidth(); x += 2) {
          int pattern = 0;
          for (int bit = 0; bit < Byte.SIZE; bit++) {
            boolean lit = glass.dot(x + BRAILLE_X[bit], y + BRAILLE_Y[bit]) == Dot.LIT;
            pattern |= lit ? 1 << bit : 0;
          }
          line.append(pattern == 0 ? ' ' : (char) (NO_BRAILLE_DOTS + pattern));
        }
        lines.add(new AttributedString(line, glass.style(Dot.LIT, Dot.GAP).bold()));
      }
      return lines;
    }
  },

  TEXT {
    @Override
    List<AttributedString> face(Glass glass) {
      List<AttributedString> lines = new ArrayList<>();
      for (String row : glass.screen().rows()) {
        String seen = glass.isVisible() ? row : " ".repeat(row.length());
        lines.add(new AttributedString(seen, glass.style(Dot.LIT, Dot.GAP)));
      }
      return lines;
    }
  };

  private static final char NO_BRAILLE_DOTS = '\u2800';

  // Where each bit of a braille character lies.
  private static final int[] BRAILLE_X = {0, 0, 0, 1, 1, 1, 0, 1};
  private static final int[] BRAILLE_Y = {0, 1, 2, 0, 1, 2, 3, 3};

  enum Dot {
    GAP,
    UNLIT,
    LIT
  }

  /** What there is to draw. */
  record Glass(Screen screen, Picture picture, boolean colored) {
    boolean isVisible() {
      return picture.litRgb() != picture.unlitRgb();
    }

    int spacedWidth() {
      return screen.width() / CELL_WIDTH * (CELL_WIDTH + 1);
    }

    /** Counted with a gap after each column of cells. */
    Dot dot(int x, int y) {
      if (x % (CELL_WIDTH + 1) == CELL_WIDTH) {
        return Dot.GAP;
      }
      boolean lit = isVisible() && screen.isLitWithCursor(x - x / (CELL_WIDTH + 1), y);
      return lit ? Dot.LIT : Dot.UNLIT;
    }

    /** Counted with a gap after each row of cells too. */
    Dot spacedDot(int x, int y) {
      return y % (CELL_HEIGHT + 1) == CELL_HEIGHT ? Dot.GAP : dot(x, y - y / (CELL_HEIGHT + 1));
    }

    AttributedStyle style(Dot foreground, Dot background) {
      AttributedStyle plain = AttributedStyle.DEFAULT;
      return colored ? plain.foregroundRgb(rgb(foreground)).backgroundRgb(rgb(background)) : plain;
    }

    private int rgb(Dot dot) {
      return switch (dot) {
        case GAP -> picture.backgroundRgb();
        case UNLIT -> picture.unlitRgb();
        case LIT -> picture.litRgb();
      };
    }
  }

  abstract List<AttributedString> face(Glass glass);

  /** The face with a margin of glass round it, or with a frame where there is no colour. */
  List<AttributedString> draw(Glass glass) {
    List<AttributedString> face = face(glass);
    int width = face.stream().mapToInt(AttributedString::columnLength).max().orElse(0);
    AttributedStyle margin = glass.style(Dot.LIT, Dot.GAP);
    String rule = (glass.colored() ? " " : "─").repeat(width + 2);
    String corners = glass.colored() ? "    " : "╭╮╰╯";
    String side = glass.colored() ? " " : "│";
    List<AttributedString> lines = new ArrayList<>();
    lines.add(new AttributedString(corners.charAt(0) + rule + corners.charAt(1), margin));
    for (AttributedString line : face) {
      lines.add(
          new AttributedStringBuilder()
              .append(side + " ", margin)
              .append(line)
              .append(" ".repeat(width - line.columnLength() + 1) + side, margin)
              .toAttributedString());
    }
    lines.add(new AttributedString(corners.charAt(2) + rule + corners.charAt(3), margin));
    return lines;
  }
}
