package io.unecho;

import static io.unecho.testing.Edits.RATE;
import static org.assertj.core.api.Assertions.assertThat;

import io.unecho.testing.Call;
import io.unecho.testing.Edits;
import io.unecho.testing.Signals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A compressor lies between the far end and the loudspeaker. */
class CompressorTest {
  private static final float[] FAR = Signals.speech(1, RATE, 24);
  private static final float[] ROOM = Signals.room(2, RATE, 40, 200);

  private static float[] compressed(double attackMs, double releaseMs, double ratio) {
    float[] out = new float[FAR.length];
    double power = 0;
    for (int i = 0; i < out.length; i++) {
      double square = FAR[i] * FAR[i];
      power += (square - power) * 1000 / (RATE * (square > power ? attackMs : releaseMs));
      out[i] = (float) (FAR[i] * Math.min(1, Math.pow(power / 4e-4, (1 / ratio - 1) / 2)));
    }
    return out;
  }

  @ParameterizedTest
  @CsvSource({"40, 40, 4", "10, 100, 3"})
  void theFilterAloneRemovesItsEcho(double attackMs, double releaseMs, double ratio) {
    float[] mic = Call.echo(compressed(attackMs, releaseMs, ratio), ROOM);
    assertThat(new Call(RATE, Call.LINEAR, FAR, mic).erleDb(12, 24)).isGreaterThan(24);
  }

  @Test
  void onceItIsSwitchedOffThePathIsLinearAgain() {
    float[] played = Signals.mix(Edits.only(compressed(40, 40, 4), 0, 8), Edits.only(FAR, 8, 24));
    assertThat(new Call(RATE, Call.LINEAR, FAR, Call.echo(played, ROOM)).erleDb(20, 24))
        .isGreaterThan(38);
  }
}
