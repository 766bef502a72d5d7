package io.unecho.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.unecho.testing.Chromium;
import io.unecho.testing.NeedsTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@NeedsTools
class ReportInBrowserTest {
  /** Added to a copy of the page, to ask the browser what it drew and loaded. */
  private static final String PROBE =
      """
      <script>addEventListener('load', () => {
        const drawn = [...document.querySelectorAll('.curve')].filter(c => c.getBBox().width > 300 && c.getBBox().height > 10);
        const pictures = [...document.querySelectorAll('image')].filter(i => i.getBoundingClientRect().width > 300);
        document.title = ['curves', drawn.length, 'pictures', pictures.length, 'players', document.querySelectorAll('audio').length,
          'fetched', performance.getEntriesByType('resource').length,
          'fits', document.documentElement.scrollWidth <= innerWidth, 'heading', document.querySelector('h1').childElementCount].join(' ');
      })</script>
      """;

  @TempDir Path folder;

  @Test
  @Timeout(120)
  void theReportDrawsItsPlotsWithNoErrorAndNamesStayText()
      throws IOException, InterruptedException {
    Path mic =
        Files.copy(
            Path.of("samples/room_mic.wav"),
            folder.resolve("<img src=x onerror=oops()> & 'co'.wav"));
    Path report = folder.resolve("report.html");
    Run.of(
            "process",
            "--far",
            "samples/room_far.wav",
            "--mic",
            mic,
            "--out",
            folder.resolve("out.wav"),
            "--report",
            report)
        .succeeded();
    String html = Files.readString(report);
    assertThat(html).doesNotContain("<script", "<img", "://").contains("The echo is lowered by");
    // Base64 can spell any word by chance.
    assertThat(html.replaceAll("base64,[A-Za-z0-9+/=]+", "")).doesNotContain("http");

    Path probed = Files.writeString(folder.resolve("probed.html"), html + PROBE);
    List<String> command =
        new ArrayList<>(List.of("chromium", "--enable-logging=stderr", "--dump-dom"));
    command.addAll(Chromium.flags(folder));
    command.add(probed.toUri().toString());
    Path dom = folder.resolve("dom");
    Path log = folder.resolve("log");
    assertThat(
            new ProcessBuilder(command)
                .redirectOutput(dom.toFile())
                .redirectError(log.toFile())
                .start()
                .waitFor())
        .isZero();
    assertThat(Files.readAllLines(dom))
        .filteredOn(line -> line.startsWith("<title>"))
        .singleElement()
        .asString()
        .startsWith("<title>curves 5 pictures 2 players 2 fetched 0 fits true heading 0</title>");
    assertThat(Files.readString(log)).doesNotContain("CONSOLE");
  }
}
