package io.unecho.cli;

import static io.unecho.testing.Edits.RATE;

import io.unecho.testing.Call;
import io.unecho.testing.Signals;
import io.unecho.testing.Wavs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A far end and its echo in files, for tests that change one thing about them. */
abstract class PairOnDisk {
  static final float[] FAR = Signals.speech(1, RATE, 15);
  static final float[] MIC = Call.echo(FAR, Signals.room(2, RATE, 40, 100));

  @TempDir Path folder;
  Path far;
  Path mic;
  Path out;

  @BeforeEach
  void writeThePair() throws IOException {
    far = Wavs.write(folder.resolve("far.wav"), RATE, FAR);
    mic = Wavs.write(folder.resolve("mic.wav"), RATE, MIC);
    out = folder.resolve("out.wav");
  }

  Run process(Object... more) {
    return Run.of(
        Stream.concat(
                Stream.of("process", "--far", far, "--mic", mic, "--out", out), Stream.of(more))
            .toArray());
  }

  double erleDb(double fromS, double toS) throws IOException {
    return Signals.ratioDb(Wavs.read(mic), Wavs.read(out), RATE, fromS, toS);
  }
}
