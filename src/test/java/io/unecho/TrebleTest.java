package io.unecho;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.unecho.testing.Call;
import io.unecho.testing.Edits;
import io.unecho.testing.Signals;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** The band above the long filter's, at 48 kHz. White noise has most of its power there. */
class TrebleTest {
  private static final int RATE = 48000;
  private static final float[] PATH = Signals.room(2, RATE, 30, 8);

  /** Short of the top of the band, where no delay line can glide. */
  private static float[] hiss(int seconds) {
    float[] slower = Signals.noise(1, seconds * RATE * 3 / 4, 0.05, 0);
    return Arrays.copyOf(Edits.stretched(slower, 4 / 3.0), seconds * RATE);
  }

  @Test
  void aBriefDriftIsLetGoWithNoBurstOfEcho() {
    int turn = 2 * RATE;
    float[] far = hiss(16);
    float[] echo = Signals.convolve(far, PATH);
    float[] drifting = Edits.stretched(echo, 1 + 5.0 / turn);
    float[] still = Signals.join(new float[5], echo);
    float[] mic = Arrays.copyOf(Signals.splice(drifting, still, turn), far.length);
    Call call =
        new Call(RATE, Call.LINEAR, far, Signals.mix(mic, Signals.noise(3, far.length, 1e-4, 0)));
    assertThat(call.statuses(1.9, 2).get(0).driftPpm()).isCloseTo(52, within(8.0));
    assertThat(call.lastStatus().driftPpm()).isZero();
    for (double at = 7; at < 15; at += 0.25) {
      assertThat(call.erleDb(at, at + 0.25)).isGreaterThan(39);
    }
  }
}
