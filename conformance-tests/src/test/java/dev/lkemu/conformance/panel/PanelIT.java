package dev.lkemu.conformance.panel;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.lkemu.conformance.support.Served;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.Rectangle;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;

@Execution(ExecutionMode.SAME_THREAD) // They share one browser.
class PanelIT {
  private static final String CANVAS_IS_THE_PNG =
      """
      const done = arguments[0];
      fetch('/api/screen.png').then((answer) => answer.blob()).then(createImageBitmap).then((png) => {
        const copy = document.createElement('canvas');
        [copy.width, copy.height] = [png.width, png.height];
        copy.getContext('2d').drawImage(png, 0, 0);
        done(copy.toDataURL() === document.querySelector('#glass').toDataURL());
      });
      """;

  @TempDir static Path profile;
  private static ChromeDriver browser;

  @TempDir Path folder;

  @BeforeAll
  static void startBrowser() {
    browser = Browser.start(profile);
  }

  @AfterAll
  static void stopBrowser() {
    if (browser != null) {
      browser.quit();
    }
  }

  @Test
  void showsAHostsTextAsTextAndSendsItKeys() throws Exception {
    try (Served display = open("--tcp", "0");
        Socket host = display.connect()) {
      write(host, "þX<script>f()</script><img src=x>þW\2");

      eventually(() -> assertThat(text("#rows li")).isEqualTo("<script>f()</script>"));
      eventually(() -> assertThat(text("#trace")).contains("\"<script>f()</script><img src=x>\""));
      assertThat(browser.findElements(By.cssSelector("body script, body img"))).isEmpty();
      eventually(() -> assertThat(browser.executeAsyncScript(CANVAS_IS_THE_PNG)).isEqualTo(true));
      eventually(() -> assertThat(text("#lamps")).startsWith("1 off2 on3 off"));

      // With codes at press and release, and no repeats, the bytes do not depend on timing.
      write(host, "þ~\1");
      eventually(() -> assertThat(text("#trace")).contains("set-key-repeat"));
      find("[data-key=C]").click();
      assertThat(read(host, 2)).isEqualTo("Cc");
      new Actions(browser).sendKeys("y").perform();
      assertThat(read(host, 2)).isEqualTo("Yy");

      new Actions(browser).clickAndHold(find("[data-key=H]")).perform();
      assertThat(read(host, 1)).isEqualTo("H");
      assertThat(display.state()).containsEntry("keysHeld", List.of("H"));
      browser.get("about:blank");
      assertThat(read(host, 1)).isEqualTo("h");
      browser.resetInputState();
    }
  }

  @Test
  void worksTheDeviceAndFoldsItsTraceOnTheVirtualClock() throws Exception {
    try (Served display = open("--clock", "virtual")) {
      find("[data-key=A]").click();
      display.run("expect reply \"A\" within 10s");
      find("#override").click();
      find("#add-sensor").click();
      eventually(() -> assertThat(text("#sensors")).contains("DS18B20"));
      find("#sensors input").sendKeys(Keys.chord(Keys.CONTROL, "a"), "-7.25", Keys.TAB);
      display.run(
          "expect state override true within 10s",
          "expect state sensors.0.celsius -7.25 within 10s");

      find("#steps").sendKeys("FE 58 \"abc\" FE 89", Keys.ENTER);
      display.run("expect row 1 \"abc\" within 10s", "expect reply none");
      eventually(() -> assertThat(text("#diagnostics")).contains("unknown-command", "FE 89"));
      find("#steps").sendKeys(Keys.chord(Keys.CONTROL, "a"), "dance", Keys.ENTER);
      eventually(() -> assertThat(text("#answer")).contains("steps:1", "dance"));

      find("#clear").click();
      find("#pause").click();
      display.run("send FE 99 C8 FE 56 01 FE 4B\n".repeat(20));
      eventually(() -> assertThat(text("#settings")).contains("Brightness200"));
      assertThat(text("#trace")).isEmpty();
      find("#pause").click();
      eventually(() -> assertThat(text("#trace summary")).contains("×20", "3 commands"));
      find("#fold").click();
      assertThat(browser.findElements(By.cssSelector("#trace > li"))).hasSize(60);

      display.run("reset", "send \"Title\" FE 47 /20/ 04 \"x\" FE 37", "press B");
      eventually(
          () ->
              assertThat(text("#trace"))
                  .containsSubsequence(
                      "was reset",
                      "last-cell-scroll",
                      "reply 09",
                      "key B, sent as 42",
                      "key-up B"));
      assertThat(text("#notes")).contains("last-cell-scroll", "FE 52");
      assertThat(text("#diagnostics")).isEmpty();

      find("#power").click();
      display.run("expect state powered false within 10s");
    }
  }

  /** A browser's own bars leave about 650 of such a screen's 768 lines. */
  @Test
  void theSendBoxIsOnALaptopsFirstScreen() throws Exception {
    browser.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", 1366, "height", 650, "deviceScaleFactor", 1, "mobile", false));
    try (Served display = open()) {
      display.run("send FE 58 \"Hi\"");
      eventually(() -> assertThat(text("#trace")).contains("clear-screen"));
      Rectangle box = find("#sender").getRect();
      assertThat(box.getY() + box.getHeight()).isLessThan(650);
    } finally {
      browser.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
    }
  }

  @Test
  void fitsAPhoneAndFollowsARestartAsAModelWithLess() throws Exception {
    String port;
    browser.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", 360, "height", 740, "deviceScaleFactor", 2, "mobile", false));
    try (Served display = open()) {
      port = "" + display.port("http");
      assertThat(find("#keypad").isDisplayed()).isTrue();
      assertThat((Long) browser.executeScript("return document.documentElement.scrollWidth"))
          .isLessThanOrEqualTo(360);
      assertThat(display.stop()).isZero();
      assertThat(display.child().err()).isEmpty();
    } finally {
      browser.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
    }
    eventually(() -> assertThat(text("#link")).isEqualTo("Reconnecting"));

    try (Served display = Served.start(folder, "--model", "nec-vfd-20x2", "--http", port)) {
      display.run("send \"Back\"");
      eventually(() -> assertThat(text("#rows li")).startsWith("Back"));
      assertThat(List.of("#keypad", "#lamps", "#override", "#one-wire"))
          .noneMatch(part -> find(part).isDisplayed());
      assertThat(text("#settings")).contains("Baud").doesNotContain("Contrast", "EEPROM");
    }
  }

  private Served open(String... flags) throws IOException {
    Served display = Served.start(folder, flags);
    try {
      browser.get(display.uri("/").toString());
      eventually(() -> assertThat(find("#glass[width]").isDisplayed()).isTrue());
      return display;
    } catch (RuntimeException | AssertionError e) {
      display.close();
      throw e;
    }
  }

  private static WebElement find(String selector) {
    return browser.findElement(By.cssSelector(selector));
  }

  private static String text(String selector) {
    return find(selector).getDomProperty("textContent");
  }

  private static void write(Socket host, String bytes) throws IOException {
    host.getOutputStream().write(bytes.getBytes(ISO_8859_1));
  }

  private static String read(Socket host, int count) throws IOException {
    return new String(host.getInputStream().readNBytes(count), ISO_8859_1);
  }

  private static void eventually(ThrowingRunnable check) {
    await()
        .atMost(Duration.ofSeconds(30))
        .pollDelay(Duration.ZERO)
        .ignoreExceptions()
        .untilAsserted(check);
  }
}
