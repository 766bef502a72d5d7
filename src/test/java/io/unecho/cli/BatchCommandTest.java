package io.unecho.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.unecho.testing.Signals;
import io.unecho.testing.Wavs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
}
