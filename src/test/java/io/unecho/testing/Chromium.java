package io.unecho.testing;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** A headless browser that keeps off the network. */
public final class Chromium {
  private Chromium() {}

  public static List<String> flags(Path folder) {
    List<String> flags =
        new ArrayList<>(
            List.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + folder.resolve("profile")));
    if (System.getProperty("user.name").equals("root")) {
      flags.add("--no-sandbox");
    }
    return flags;
  }

  /** Both programs are named, so that Selenium downloads none. */
  public static ChromeDriver driven(Path folder) throws Exception {
    ChromeOptions options = new ChromeOptions().setBinary(onPath("chromium"));
    options.addArguments(flags(folder));
    options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL"));
    return new ChromeDriver(
        new ChromeDriverService.Builder().usingDriverExecutable(onPath("chromedriver")).build(),
        options);
  }

  private static File onPath(String program) throws Exception {
    return new File(Tools.run("sh", "-c", "command -v " + program).strip());
  }
}
