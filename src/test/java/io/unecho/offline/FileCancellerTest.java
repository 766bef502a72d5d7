package io.unecho.offline;

import static io.unecho.testing.Edits.RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.unecho.testing.Call;
import io.unecho.testing.Edits;
import io.unecho.testing.Signals;
import io.unecho.testing.Tools;
import io.unecho.testing.Wavs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileCancellerTest {
  private static final float[] ROOM = Signals.room(2, RATE, 40, 10);

  @TempDir Path folder;

  /** A user's whole program. */
  static final class Program {
    private Program() {}

    public static void main(String[] names) throws IOException {
      FileResult result =
          FileCanceller.create().clean(Path.of(names[0]), Path.of(names[1]), Path.of(names[2]));
      System.out.println(result.verdict() + result.findings());
    }
  }

  /** The two files as floats would take 46 MB. The far end is at 8 kHz, and needs resampling. */
  @Test
  void aLongRecordingNeedsLittleMemoryAndNoOptionalLibrary() throws Exception {
    float[] narrow =
        Signals.join(
            IntStream.range(0, 8)
                .mapToObj(i -> Signals.speech(i, 8000, 60))
                .toArray(float[][]::new));
    Path far = Wavs.write(folder.resolve("far.wav"), 8000, narrow);
    Path wide = folder.resolve("wide.wav");
    Tools.ffmpeg("-i", far, "-ar", RATE, wide);
    float[] heard = Edits.without(Call.echo(Wavs.read(wide), ROOM), 400, 0.5);
    Path mic = Wavs.write(folder.resolve("mic.wav"), RATE, heard);
    Path out = folder.resolve("out.wav");
    Path scratch = Files.createDirectory(folder.resolve("scratch"));
    String printed =
        Tools.run(
            Tools.java(),
            "--add-modules=jdk.incubator.vector",
            "-Xmx40m",
            "-XX:+UseSerialGC",
            "-Djava.io.tmpdir=" + scratch,
            "-cp",
            Tools.libraryClassPath(),
            Program.class.getName(),
            far,
            mic,
            out);
    assertThat(printed).contains("The echo is lowered by", "-500 ms near 6:40");
    assertThat(Signals.ratioDb(heard, Wavs.read(out), RATE, 2, 479)).isGreaterThan(35);
    assertThat(scratch).isEmptyDirectory();
  }

  @Test
  void oneFileMayHoldBothAndIsNeverOverwritten() throws IOException {
    float[] far = Signals.speech(1, RATE, 5);
    float[] heard = Call.echo(far, ROOM);
    Path both = Wavs.write(folder.resolve("both.wav"), RATE, far, heard);
    FileResult result = FileCanceller.create().clean(both, folder.resolve("out.wav"));
    double erleDb = Signals.ratioDb(heard, Wavs.read(folder.resolve("out.wav")), RATE, 1, 5);
    assertThat(result.steadyErleDb().orElseThrow())
        .isBetween(erleDb - 1, erleDb + 1)
        .isGreaterThan(35);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FileCanceller.create().clean(both, folder.resolve("./both.wav")))
        .withMessageContaining("is also an input");
  }
}
