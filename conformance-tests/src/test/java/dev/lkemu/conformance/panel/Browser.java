package dev.lkemu.conformance.panel;

import dev.lkemu.conformance.support.Needs;
import java.io.File;
import java.nio.file.Path;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** The system's Chromium, headless and kept off the network. */
final class Browser {
  private Browser() {}

  static ChromeDriver start(Path profile) {
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(Needs.program("chromium", "chromium"))
            .addArguments(
                "--headless",
                "--window-size=1200,1100",
                "--user-data-dir=" + profile,
                "--disable-gpu",
                "--disable-quic",
                "--disable-dev-shm-usage",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    if ("root".equals(System.getProperty("user.name"))) {
      // Chromium's sandbox refuses to run as root.
      options.addArguments("--no-sandbox");
    }
    File driver = new File(Needs.program("chromedriver", "chromium-driver"));
    return new ChromeDriver(
        new ChromeDriverService.Builder().usingDriverExecutable(driver).build(), options);
  }
}
