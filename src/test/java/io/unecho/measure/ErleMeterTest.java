package io.unecho.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.unecho.measure.Erle.Kind;
import io.unecho.testing.Signals;
import org.junit.jupiter.api.Test;

class ErleMeterTest {
  private static final int RATE = 8000;
  private static final int WINDOW = 6000;

  @Test
  void readsKnownLossesAndLeavesOutSilenceAndDoubleTalk() {
    // By window: 10 dB, 10 dB, then 30 dB, with the far end silent in one and a talker in another.
    double[] outGains = {0.316228, 0.316228, 0.0316228, 0.0316228, 1, 0.0316228, 1, 0.0316228};
    ErleMeter meter = new ErleMeter(RATE, 1, 1, 0.75);
    float[] noise = Signals.noise(1, WINDOW, 0.1, 0);
    for (int w = 0; w < outGains.length; w++) {
      float[] mic = Signals.scale(noise, 0.5);
      meter.far().add(w == 4 ? new float[WINDOW] : noise, 0, WINDOW);
      meter.out().add(Signals.scale(mic, outGains[w]), 0, WINDOW);
      for (int at = 0; at < WINDOW; at += 250) {
        if (w == 6) {
          meter.markNearTalk();
        }
        meter.mic().add(mic, at, 250);
      }
    }
    Erle erle = meter.read(0);
    assertThat(erle.windows().get(0).erleDb()).isCloseTo(10, within(0.01));
    assertThat(erle.windows().get(4).erleDb()).isNaN();
    assertThat(erle.windows().get(6).kind()).isEqualTo(Kind.DOUBLE_TALK);
    // A talker's first syllable can lie in the window before the one in which it is noticed.
    assertThat(erle.windows().get(5).kind()).isEqualTo(Kind.DOUBLE_TALK);
    assertThat(erle.windows().get(7).kind()).isEqualTo(Kind.ECHO);
    assertThat(erle.overallDb()).isCloseTo(10 * Math.log10(7 / 1.204), within(0.01));
    assertThat(erle.steadyDb()).isCloseTo(30, within(0.01));
    assertThat(erle.erlDb()).isCloseTo(6.02, within(0.01));
    assertThat(erle.combinedLossDb()).isCloseTo(36.02, within(0.01));
    assertThat(erle.convergenceS()).isCloseTo(1.5, within(0.01));
  }
}
