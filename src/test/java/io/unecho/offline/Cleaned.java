package io.unecho.offline;

import static io.unecho.testing.Edits.RATE;

import io.unecho.testing.Signals;
import io.unecho.testing.Wavs;
import java.io.IOException;
import java.nio.file.Path;

/** A pair of signals after their way through files. */
@SuppressWarnings("ArrayRecordComponent")
record Cleaned(float[] mic, float[] out, FileResult result) {
  static Cleaned in(Path folder, float[] far, float[] mic) throws IOException {
    return by(FileCanceller.create(), folder, far, mic);
  }

  static Cleaned by(FileCanceller canceller, Path folder, float[] far, float[] mic)
      throws IOException {
    Path heard = Wavs.write(folder.resolve("mic.wav"), RATE, mic);
    Path out = folder.resolve("out.wav");
    FileResult result =
        canceller.clean(Wavs.write(folder.resolve("far.wav"), RATE, far), heard, out);
    return new Cleaned(Wavs.read(heard), Wavs.read(out), result);
  }

  double erleDb(double fromS) {
    return Signals.ratioDb(mic, out, RATE, fromS, (double) mic.length / RATE);
  }

  /** The talker over all else in the output. */
  double voiceDb(float[] near, double fromS) {
    float[] rest = Signals.mix(out, Signals.scale(near, -1));
    return Signals.ratioDb(near, rest, RATE, fromS, (double) mic.length / RATE);
  }

  String said() {
    return result.findings() + " " + result.warnings();
  }
}
