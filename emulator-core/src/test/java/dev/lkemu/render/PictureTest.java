package dev.lkemu.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.lkemu.Device;
import dev.lkemu.Model;
import dev.lkemu.Screen;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Set;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class PictureTest {
  private static final Duration BLINK_PHASE = Duration.ofNanos(409_600_000);

  @ParameterizedTest
  @EnumSource(Model.class)
  void everyDotIsWhereTheDocsSayItIs(Model model) throws IOException {
    Device device = device(model, "48 69 7B 40 67 FF");
    Picture picture = Picture.of(device.state());
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(picture.toPng()));
    Screen screen = device.screen();

    assertThat(image.getWidth()).isEqualTo(34 * model.columns() + 67);
    assertThat(image.getHeight()).isEqualTo(52 * model.rows() + 67);
    StringBuilder seen = new StringBuilder();
    for (int y = 0; y < screen.height(); y++) {
      for (int x = 0; x < screen.width(); x++) {
        int rgb = image.getRGB(36 + 6 * x + 4 * (x / 5), 36 + 6 * y + 4 * (y / 8)) & 0xFFFFFF;
        seen.append(rgb == picture.litRgb() ? '#' : '.');
      }
      seen.append('\n');
    }
    assertThat(seen.toString()).contains("#").isEqualTo(TextView.pixels(screen));
  }

  @Test
  void theSameScreenGivesTheSameBytesAtAnyTime() {
    Device later = device(Model.LK204_25, "FE 58 41");
    later.advance(Duration.ofMinutes(3));
    Picture first = picture(Model.LK204_25, "FE 58 41");

    assertThat(Picture.of(later.state())).isEqualTo(first).hasSameHashCodeAs(first);
    assertThat(Picture.of(later.state()).toPng()).isEqualTo(first.toPng());
  }

  @Test
  void theBlockCursorBlinksAndTheUnderlineDoesNot() {
    Device block = device(Model.LK204_25, "FE 58 FE 53");
    Device underline = device(Model.LK204_25, "FE 58 FE 4A");
    Picture bare = picture(Model.LK204_25, "FE 58");
    Picture blockOn = Picture.of(block.state());
    Picture underlined = Picture.of(underline.state());
    block.advance(BLINK_PHASE);
    underline.advance(BLINK_PHASE);

    assertThat(blockOn).isNotIn(bare, underlined);
    assertThat(blockOn.toPng()).isNotEqualTo(bare.toPng()).isNotEqualTo(underlined.toPng());
    assertThat(Picture.of(block.state())).isEqualTo(bare);
    assertThat(Picture.of(underline.state())).isEqualTo(underlined).isNotEqualTo(bare);
  }

  @Test
  void aCursorInHiddenMemoryIsNotDrawn() {
    String pastTheEdge = "FE 58 FE 44" + " 41".repeat(12);

    assertThat(picture(Model.LCD0821, pastTheEdge + " FE 4A"))
        .isEqualTo(picture(Model.LCD0821, pastTheEdge));
  }

  @Test
  void theBacklightDimsWithBrightnessAndTextOutlastsIt() {
    Picture full = picture(Model.LK204_25, "41");
    Picture half = picture(Model.LK204_25, "FE 99 80");
    Picture off = picture(Model.LK204_25, "FE 46");

    assertThat(green(half.backgroundRgb()))
        .isStrictlyBetween(green(off.backgroundRgb()), green(full.backgroundRgb()));
    assertThat(green(off.unlitRgb()) - green(off.litRgb())).isGreaterThan(50);
  }

  @Test
  void contrastRunsFromNothingToSolidBlocks() {
    Picture none = picture(Model.LK204_25, "FE 50 00");
    Picture most = picture(Model.LK204_25, "FE 50 FF");

    assertThat(none.litRgb()).isEqualTo(none.backgroundRgb());
    assertThat(green(most.unlitRgb())).isLessThan(green(most.backgroundRgb()) / 2);
  }

  @Test
  void aVfdThatIsOffShowsNoTraceOfItsText() {
    assertThat(picture(Model.VK204_25, "41 FE 46").toPng())
        .isEqualTo(picture(Model.VK204_25, "FE 58 FE 46").toPng());
  }

  @Test
  void eachColorLooksDifferentAndAVfdHasNone() {
    Device lcd = Device.of(Model.LK204_25);
    assertThat(GlassColor.values())
        .extracting(color -> Picture.of(lcd.state(), color).litRgb())
        .doesNotHaveDuplicates();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Picture.of(Device.of(Model.VK202_25).state(), GlassColor.RED))
        .withMessageContaining("vk202-25 is a VFD");
  }

  @ParameterizedTest
  @CsvSource({
    "Yellow/Green, YELLOW_GREEN",
    "YG, YELLOW_GREEN",
    "gray-white, GREY_WHITE",
    "gw, GREY_WHITE",
    "WHITE-BLUE, WHITE_BLUE",
    "r, RED",
    "inverse yellow, INVERSE_YELLOW"
  })
  void aColorHasSeveralSpellings(String name, GlassColor color) {
    assertThat(GlassColor.of(name)).isEqualTo(color);
  }

  @ParameterizedTest
  @CsvSource({"FE 6D FE 6F 01 01", "FE 6E FE 23 01"})
  void allTenDigitsDiffer(String placeDigit) {
    Set<String> drawings = new HashSet<>();
    for (int digit = 0; digit <= 9; digit++) {
      Device device = device(Model.LK204_25, "FE 58 " + placeDigit + " 0" + digit);
      drawings.add(TextView.pixels(device.screen()));
    }
    assertThat(drawings).hasSize(10).allMatch(drawing -> drawing.contains("#"));
  }

  private static Device device(Model model, String hex) {
    Device device = Device.of(model);
    device.send(HexFormat.ofDelimiter(" ").parseHex(hex));
    return device;
  }

  private static Picture picture(Model model, String hex) {
    return Picture.of(device(model, hex).state());
  }

  private static int green(int rgb) {
    return (rgb >> 8) & 0xFF;
  }
}
