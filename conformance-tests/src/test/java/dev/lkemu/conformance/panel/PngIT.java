package dev.lkemu.conformance.panel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lkemu.conformance.support.Child;
import dev.lkemu.conformance.support.Lkemu;
import dev.lkemu.conformance.support.Served;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PngIT {
  @TempDir Path folder;

  @Test
  void runAndServeGiveTheSameBytes() throws Exception {
    Path written = draw("FE 58 \"Hi\"", "White/Blue");
    try (Served display = Served.start(folder, "--color", "WB")) {
      display.run("send FE 58 \"Hi\"");
      URLConnection answer = display.uri("/api/screen.png").toURL().openConnection();
      answer.setReadTimeout(60_000);
      try (InputStream png = answer.getInputStream()) {
        assertThat(answer.getContentType()).isEqualTo("image/png");
        assertThat(written).hasBinaryContent(png.readAllBytes());
      }
    }
  }

  @Test
  void theCommandInTheDocsRemakesItsPicture() throws Exception {
    String page = Files.readString(Lkemu.ROOT.resolve("docs/reference/panel.md"));
    Matcher command =
        Pattern.compile("-o docs/images/lk204-25.png --send '([^']+)'")
            .matcher(page.replace("'\\\n'", ""));
    assertThat(command.find()).isTrue();

    // Pixels, since another zlib may pack them differently.
    assertThat(pixels(draw(command.group(1), "yellow-green")))
        .isEqualTo(pixels(Lkemu.ROOT.resolve("docs/images/lk204-25.png")));
  }

  @Test
  void aColorOnAVfdIsOneLineOfError() throws Exception {
    try (Child serve = Lkemu.start(folder, "serve", "--model", "vk204-25", "--color", "red")) {
      assertThat(serve.status()).isEqualTo(2);
      assertThat(serve.err()).contains("is a VFD").hasLineCount(1);
    }
  }

  private Path draw(String bytes, String color) throws IOException, InterruptedException {
    try (Child run =
        Lkemu.start(
            folder, "run", "--format", "png", "-o", "out.png", "--color", color, "--send", bytes)) {
      assertThat(run.status()).as(run::err).isZero();
      assertThat(run.err()).isEmpty();
    }
    return folder.resolve("out.png");
  }

  private static int[] pixels(Path file) throws IOException {
    BufferedImage image = ImageIO.read(file.toFile());
    return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
  }
}
