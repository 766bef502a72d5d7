package io.unecho.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.unecho.engine.frame.EngineOptions;
import io.unecho.testing.Signals;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BandSplitTest {
  @ParameterizedTest
  @ValueSource(ints = {32000, 48000})
  void theTwoBandsAddUpToTheDelayedSignal(int rateHz) {
    EngineOptions options =
        new EngineOptions(
            rateHz, 1, 128, false, 1000, true, true, true, true, 1, false, true, false, false);
    BandSplit bands = new BandSplit(options);
    int frame = bands.treble.length;
    float[] signal = Signals.noise(1, 10 * frame, 0.1, 0);
    float[] out = new float[frame];
    for (int at = 0; at < signal.length; at += frame) {
      bands.split(new float[1][frame], Arrays.copyOfRange(signal, at, at + frame));
      System.arraycopy(bands.lowMic, 0, bands.lowOut, 0, bands.lowOut.length);
      bands.merge(out);
    }
    int end = signal.length - bands.latencySamples();
    assertThat(out).containsExactly(Arrays.copyOfRange(signal, end - frame, end), within(1e-6f));
  }
}
