package io.unecho.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.unecho.Settings;
import io.unecho.audio.file.OutputFormat;
import io.unecho.offline.batch.Batch;
import io.unecho.offline.batch.Folder;
import io.unecho.offline.batch.Pair;
import io.unecho.offline.run.Mode;
import io.unecho.testing.NeedsTools;
import io.unecho.testing.Signals;
import io.unecho.testing.Wavs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BatchCommandTest {
  private static final Path FAR = Path.of("samples/headset_far.wav");
  private static final Path MIC = Path.of("samples/headset_mic.wav");

  @TempDir Path folder;

  @Test
  void oneBadPairStopsNothingAndARerunSkipsWhatIsDone() throws IOException {
    Files.createDirectory(folder.resolve("c"));
    for (String[] pair :
        new String[][] {
          {"a_far", "a_mic"}, {"b_lpb", "b_mic"}, {"c/far", "c/mic"}, {"bad_far", "bad_mic"}
        }) {
      Files.copy(FAR, folder.resolve(pair[0] + ".wav"));
      Files.copy(MIC, folder.resolve(pair[1] + ".wav"));
    }
    Files.writeString(folder.resolve("bad_mic.wav"), "no audio in here");
    Files.copy(MIC, folder.resolve("lone_mic.wav"));

    Run first = Run.of("batch", folder);
    assertThat(first.status()).isOne();
    assertThat(first.out())
        .contains("3 done, 0 skipped, 2 failed.", "not audio", "there is no lone_far.wav");
    for (String output : new String[] {"a_out.wav", "b_out.wav", "c/out.wav"}) {
      assertThat(Signals.ratioDb(Wavs.read(MIC), Wavs.read(folder.resolve(output)), 16000, 2, 8))
          .isGreaterThan(30);
    }
    assertThat(folder.resolve("bad_out.wav")).doesNotExist();
    assertThat(Run.of("batch", folder).out()).contains("0 done, 3 skipped, 2 failed.");
  }

  private void pair(String stem) throws IOException {
    Files.createDirectories(folder.resolve(stem + "far.wav").getParent());
    Files.copy(FAR, folder.resolve(stem + "far.wav"));
    Files.copy(MIC, folder.resolve(stem + "mic.wav"));
  }

  @Test
  void aPairIsSkippedOnlyIfAllThatMadeItsOutputIsTheSame(@TempDir Path elsewhere)
      throws IOException {
    pair("a_");
    Path json = elsewhere.resolve("r.json");
    Run.of("batch", folder, "--json", json).succeeded();
    String first = Run.json(json).get("pairs").toString();
    Run.of("batch", folder, "--json", json).succeeded();
    assertThat(Run.json(json).get("pairs").toString()).isEqualTo(first.replace("done", "skipped"));

    for (String flag : new String[] {"--strength=2", "--causal", "--format=wav"}) {
      assertThat(Run.of("batch", folder, flag).out()).contains("1 done");
      assertThat(Run.of("batch", folder, flag).out()).contains("1 skipped");
    }
    Path mic = folder.resolve("a_mic.wav");
    FileTime old = Files.getLastModifiedTime(mic);
    Wavs.write(mic, 16000, Signals.scale(Wavs.read(MIC), 0.5));
    Files.setLastModifiedTime(mic, old);
    assertThat(Run.of("batch", folder).out()).contains("1 done");
    Files.writeString(folder.resolve("a_out.wav"), "another call");
    assertThat(Run.of("batch", folder).out()).contains("1 done");
    Files.writeString(
        folder.resolve(".unecho-batch"), "{\"output\":\n[1]\nnull\n{\"erleDb\":\"x\"}");
    assertThat(Run.of("batch", folder).out()).contains("1 done");
  }

  @Test
  void anotherVersionDoesItsPairsAgain() throws IOException {
    pair("a_");
    Pair pair = Folder.read(folder, false).pairs().get(0);
    List<String> results = new ArrayList<>();
    for (String version : List.of("1", "1", "2")) {
      Batch.Recipe recipe =
          new Batch.Recipe(version, Settings.defaults(), Mode.CAUSAL, OutputFormat.WAV, false);
      try (Batch batch = new Batch(folder, recipe, false)) {
        results.add(batch.attempt(pair).result());
      }
    }
    assertThat(results).containsExactly("done", "skipped", "done");
  }

  @Test
  @NeedsTools
  void itNamesWhatItPassedOverAndCanDescend(@TempDir Path clean) throws IOException {
    pair("a_");
    pair("2026/12/b_");
    Files.copy(MIC, folder.resolve("interview.wav"));
    assertThat(Run.of("batch", folder).succeeded().out())
        .contains(
            "1 done", "NAME_mic: interview.wav", "without --recursive: " + Path.of("2026/12"));
    assertThat(
            Run.of("batch", folder, "--recursive", "--out", clean, "--format", "flac")
                .succeeded()
                .out())
        .contains("2 done")
        .doesNotContain("--recursive", "a_out");
    assertThat(clean.resolve("2026/12/b_out.flac")).isNotEmptyFile();
  }
}
