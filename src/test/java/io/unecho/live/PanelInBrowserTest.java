package io.unecho.live;

import static io.unecho.live.SoundServer.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.unecho.testing.Chromium;
import io.unecho.testing.NeedsTools;
import io.unecho.testing.Signals;
import io.unecho.testing.Tools;
import io.unecho.testing.Wavs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.function.DoublePredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;

/** One call from start to end, as a user with a keyboard has it. */
@EnabledOnOs(OS.LINUX)
@Timeout(200)
@NeedsTools
class PanelInBrowserTest {
  private static final String ODD_NAME = "<img/src=x/onerror=oops()>&amp;";

  @TempDir Path folder;
  private Laptop laptop;
  private ChromeDriver browser;

  @Test
  void aCallIsSeenSteeredAndSaved() throws Exception {
    Tools.standIn(folder.resolve("bin/xdg-open"), "echo \"$@\" >>\"$XDG_STATE_HOME/opened\"");
    browser = Chromium.driven(folder);
    try (Laptop opened = new Laptop(SoundServer.Kind.PULSEAUDIO, folder)) {
      laptop = opened;
      laptop.server.pactl(
          "load-module",
          "module-remap-source",
          "master=room.monitor source_name=odd",
          "source_properties=device.description=" + ODD_NAME);
      Process live = laptop.unecho("live.log", "live", "--panel", "--rate", Laptop.RATE);
      open(live);
      check();
      laptop.server.start("call.log", "sh", "-c", "exec parec -d unecho >/dev/null");
      laptop.play("speakers");
      theTraceMoves();
      bypassBringsTheEchoBack();
      chooseAnotherMicrophone();
      theSavedCallReplays();
      assertThat(browser.manage().logs().get("browser").getAll()).isEmpty();
      element("stop").sendKeys(Keys.ENTER);
      assertThat(live.waitFor()).isZero();
      awaitText("title", "not answering");
      assertThat(element("bypass").isEnabled()).isFalse();
      assertThat(laptop.unecho("late.log", "panel").waitFor()).isOne();
      assertThat(laptop.server.log("late.log")).contains("no panel is running").hasLineCount(1);
      theMenuEntryShowsWhyItCannotStart();
    } finally {
      browser.quit();
    }
  }

  private void theMenuEntryShowsWhyItCannotStart() throws Exception {
    laptop.server.signal("KILL");
    assertThat(laptop.unecho("menu.log", "panel", "--start").waitFor()).isOne();
    browser.get(Path.of(Files.readAllLines(folder.resolve("opened")).get(2)).toUri().toString());
    assertThat(browser.findElement(By.tagName("body")).getText())
        .contains("not running", laptop.server.log("menu.log").replace("unecho: ", "").strip());
  }

  private void open(Process live) throws Exception {
    await(() -> Files.exists(folder.resolve("opened")));
    assertThat(laptop.unecho("panel.log", "panel").waitFor()).isZero();
    List<String> opened = Files.readAllLines(folder.resolve("opened"));
    Path signpost = Path.of(opened.get(0));
    assertThat(opened).containsExactly(signpost.toString(), signpost.toString());
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(signpost)))
        .isEqualTo("rw-------");
    browser.get(signpost.toUri().toString());
    await(() -> browser.getTitle().startsWith("Ready"));
    awaitText("title", "waiting for a program to use the microphone");
    String address = browser.getCurrentUrl();
    assertThat(laptop.server.log("live.log")).contains(address);
    assertThat(laptop.server.log("panel.log")).contains(address);
    assertThat(signpost + live.info().commandLine().orElseThrow())
        .doesNotContain(address.split("/", -1)[3]);
  }

  private void check() throws Exception {
    element("check").sendKeys(Keys.ENTER);
    awaitText("check-text", "stay quiet");
    awaitText("check-text", "The echo is lowered by");
  }

  private void theTraceMoves() throws Exception {
    awaitText("title", "Echo is being removed");
    String before = element("trace").getDomAttribute("d");
    await(() -> !element("trace").getDomAttribute("d").equals(before));
    assertThat(element("trace").getRect().height).isGreaterThan(30);
    assertThat(element("path").getRect().height).isGreaterThan(30);
    assertThat(element("delay").getText()).matches("\\d+ ms");
  }

  private void bypassBringsTheEchoBack() throws Exception {
    awaitRecorded(db -> db < -25);
    element("bypass").sendKeys(Keys.SPACE);
    awaitText("why", "Bypass is on");
    awaitRecorded(db -> Math.abs(db) < 2);
    element("bypass").sendKeys(Keys.SPACE);
    awaitRecorded(db -> db < -25);
  }

  private void chooseAnotherMicrophone() throws Exception {
    element("mic").findElement(By.cssSelector("[value=odd]")).click();
    awaitText("news", "The microphone is now '" + ODD_NAME + "'");
    assertThat(element("mic").getText()).contains(ODD_NAME);
    assertThat(browser.findElements(By.tagName("img"))).isEmpty();
    awaitRecorded(db -> db < -25);
  }

  private void theSavedCallReplays() throws Exception {
    element("denoise").sendKeys(Keys.SPACE);
    element("strength").sendKeys(Keys.END);
    assertThat(folder.resolve("unecho/calls")).doesNotExist();
    element("save").sendKeys(Keys.ENTER);
    awaitText("save-text", "Saved in ");
    Path call = Path.of(element("save-text").getText().substring("Saved in ".length()));
    assertThat(call.resolve("settings.toml")).content().contains("denoise = true", "strength = 10");
    String report = Files.readString(call.resolve("report.html"));
    assertThat(report).contains("Bypass was on");
    String replay = report.replaceAll("(?s).*\nunecho (process [^<]*)<.*", "$1");
    Tools.run("env", "-C", call, Laptop.LAUNCHER, List.of(replay.split(" ", -1)));
    float[] mic = read(call.resolve("mic.wav"));
    double endS = (double) mic.length / Laptop.RATE;
    assertThat(endS).isBetween(15.0, 30.0);
    assertThat(Signals.rms(read(call.resolve("far.wav"))))
        .isCloseTo(Signals.rms(mic), within(0.01));
    assertThat(read(call.resolve("out.wav"))).hasSameSizeAs(mic);
    float[] replayed = read(call.resolve("replay.wav"));
    assertThat(Signals.ratioDb(mic, replayed, Laptop.RATE, 0, endS)).isGreaterThan(15);
  }

  private float[] read(Path floats) throws Exception {
    Tools.run("sox", floats, "-b", 16, folder.resolve("short.wav"));
    return Wavs.read(folder.resolve("short.wav"));
  }

  /** The level that a call program records, against the echo's. */
  private void awaitRecorded(DoublePredicate level) throws Exception {
    Process listener = laptop.listen("unecho");
    await(() -> level.test(Laptop.nextSecondDb(listener)));
    listener.destroy();
  }

  private WebElement element(String id) {
    return browser.findElement(By.id(id));
  }

  private void awaitText(String id, String text) throws Exception {
    await(() -> element(id).getText().contains(text));
  }
}
