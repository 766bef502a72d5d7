package io.unecho.live;

import static io.unecho.live.Laptop.nextSecondDb;
import static io.unecho.live.SoundServer.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.unecho.live.SoundServer.Kind;
import io.unecho.testing.NeedsTools;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** The launcher and the real program on real sound servers. The tests mostly wait, side by side. */
@EnabledOnOs(OS.LINUX)
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@Execution(ExecutionMode.CONCURRENT)
@NeedsTools
abstract class OnLaptop {
  static final String LOG = "unecho.log";
  private static final int MOST_SECONDS_TO_SETTLE = 20;

  @TempDir Path folder;
  Laptop laptop;
  SoundServer server;

  void open(Kind kind) throws Exception {
    laptop = new Laptop(kind, folder);
    server = laptop.server;
  }

  @BeforeAll
  static void buildTheLauncher() throws Exception {
    assertThat(new ProcessBuilder(Laptop.LAUNCHER, "--version").start().waitFor()).isZero();
  }

  @AfterEach
  void shutDown() {
    laptop.close();
  }

  Process running(Object... arguments) throws Exception {
    Process live = laptop.unecho(LOG, arguments);
    awaitPrinted("dropouts");
    return live;
  }

  void awaitPrinted(String words) throws Exception {
    try {
      await(() -> server.log(LOG).contains(words));
    } catch (AssertionError e) {
      assertThat(server.log(LOG)).contains(words);
    }
  }

  void assertPrintedOnce(String line) throws Exception {
    assertThat(server.log(LOG).lines()).containsOnlyOnce(line);
  }

  /** Listens until two seconds in a row are as wanted. */
  void assertSettles(Process listener, DoublePredicate wanted) throws IOException {
    List<Double> levels = new ArrayList<>();
    for (int inARow = 0; inARow < 2; ) {
      assertThat(levels).as(server.log(LOG)).hasSizeLessThan(MOST_SECONDS_TO_SETTLE);
      levels.add(nextSecondDb(listener));
      inARow = wanted.test(levels.get(levels.size() - 1)) ? inARow + 1 : 0;
    }
    listener.destroy();
  }

  /** The microphone hears the default output, and the virtual one does not. */
  void assertCancels(String microphone) throws Exception {
    Process far = laptop.play("@DEFAULT_SINK@");
    assertSettles(laptop.listen(microphone), db -> db > -1);
    assertSettles(laptop.listen("unecho"), db -> db < -30);
    far.destroy();
  }

  void assertCarriesAVoiceIn(String room) throws Exception {
    Process voice = laptop.play(room);
    assertSettles(laptop.listen("unecho"), db -> Math.abs(db) < 1);
    voice.destroy();
  }

  void assertEndsWithASummary(Process live) throws Exception {
    SoundServer.signal(live, "INT");
    assertThat(live.waitFor()).as(server.log(LOG)).isZero();
    awaitPrinted("Ran:");
  }

  String ownThings() throws Exception {
    return String.join(
        "\n",
        (server.pactl("list", "short", "modules")
                + "\n"
                + server.pactl("list", "short", "sources")
                + "\n"
                + server.pactl("list", "short", "sinks"))
            .lines()
            .filter(line -> line.contains("unecho"))
            .toList());
  }
}
