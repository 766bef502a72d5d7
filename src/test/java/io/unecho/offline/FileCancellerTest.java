package io.unecho.offline;

import static io.unecho.testing.Edits.RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.unecho.dsp.Windows;
import io.unecho.testing.Call;
import io.unecho.testing.Edits;
import io.unecho.testing.NeedsTools;
import io.unecho.testing.Signals;
import io.unecho.testing.Tools;
import io.unecho.testing.Wavs;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
  @NeedsTools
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

  private String runProgram(Path out, String... flags) throws Exception {
    return Tools.run(
        Tools.java(),
        List.of(flags),
        "-cp",
        Tools.libraryClassPath(),
        Program.class.getName(),
        folder.resolve("far.wav"),
        folder.resolve("mic.wav"),
        out);
  }

  /** The far end is every second sample of a signal with no sound over 3 kHz. */
  @Test
  void withoutTarsosTheResultIsNearlyTheSame() throws Exception {
    float[] lowPass = new float[129];
    for (int i = 0; i < lowPass.length; i++) {
      lowPass[i] = (float) Windows.lowPass(i - 64, 0.33, 64, 8);
    }
    float[] far = Signals.convolve(Signals.speech(1, RATE, 8), lowPass);
    float[] narrow = new float[far.length / 2];
    for (int i = 0; i < narrow.length; i++) {
      narrow[i] = far[2 * i];
    }
    float[] near = Signals.join(new float[5 * RATE], Signals.speech(7, RATE, 3));
    float[] heard = Signals.mix(Call.echo(far, ROOM), near);
    Path with = folder.resolve("with.wav");
    Path without = folder.resolve("without.wav");
    FileCanceller.create()
        .clean(
            Wavs.write(folder.resolve("far.wav"), RATE / 2, narrow),
            Wavs.write(folder.resolve("mic.wav"), RATE, heard),
            with);
    runProgram(without);
    float[] first = Wavs.read(with);
    float[] second = Wavs.read(without);
    assertThat(second).isNotEqualTo(first);
    assertThat(Signals.ratioDb(first, second, RATE, 1, 5)).isBetween(-0.3, 0.3);
    assertThat(Signals.ratioDb(near, Signals.mix(first, Signals.scale(second, -1)), RATE, 5, 8))
        .isGreaterThan(40);
  }

  @Test
  void theDumpHoldsEachStagesSignalAndARowForEachBlock() throws Exception {
    float[] far = Signals.speech(1, RATE, 2);
    Wavs.write(folder.resolve("far.wav"), RATE, far);
    float[] heard = Wavs.read(Wavs.write(folder.resolve("mic.wav"), RATE, Call.echo(far, ROOM)));
    runProgram(folder.resolve("out.wav"), "-Dunecho.dump=" + folder.resolve("dump"));
    byte[] bytes = Files.readAllBytes(folder.resolve("dump/1/linear.f32"));
    float[] linear = new float[bytes.length / Float.BYTES];
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().get(linear);
    assertThat(Signals.ratioDb(heard, linear, RATE, 1, 2)).isGreaterThan(35);
    List<String> rows = Files.readAllLines(folder.resolve("dump/1/state.csv"));
    assertThat(rows).hasSize(1 + linear.length / 128);
    assertThat(rows.get(1)).contains("TRACKING");
    assertThat(rows.get(200)).containsPattern("(ACQUIRING|TRACKING),40.000,");
  }
}
