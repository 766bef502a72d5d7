package io.unecho.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.unecho.engine.suppress.Features;
import io.unecho.engine.suppress.VoiceBands;
import io.unecho.testing.Call;
import io.unecho.testing.Signals;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExampleTest {
  private static final int RATE = Corpus.RATE_HZ;
  private static final int LENGTH = Example.BLOCKS * 128;
  private static final Corpus CORPUS =
      new Corpus(
          List.of(Speaker.of(Signals.speech(1, RATE, 6)), Speaker.of(Signals.speech(7, RATE, 6))),
          List.of(Signals.noise(1, RATE, 0.1, 0.9)),
          List.of(),
          List.of(Signals.room(2, RATE, 2, 100), Signals.room(3, RATE, 1, 200)));

  /** The median, over the scene, of the right gain for the voice at 1 kHz. */
  private static double voiceGain(boolean asFile, float[] far, float[] mic, float[] voice)
      throws IOException {
    byte[] bytes =
        Example.of(new Scene(RATE, Call.LINEAR, asFile, far, mic, voice, new float[LENGTH], 0.05));
    int ticks = Example.BLOCKS / 2;
    int[] steps =
        IntStream.range(0, ticks)
            .map(
                tick -> tick * (bytes.length / ticks) + (Features.ROWS + 3) * VoiceBands.COUNT + 16)
            .map(at -> Byte.toUnsignedInt(bytes[at]))
            .sorted()
            .toArray();
    return 2 * Math.pow(steps[ticks / 2] / 255.0, 1 / 0.3);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theRightGainKeepsAVoiceAndDropsAnEcho(boolean asFile) throws IOException {
    float[] sound = Signals.noise(1, LENGTH, 0.05, 0.5);
    float[] echo = Call.echo(sound, Signals.room(2, RATE, 40, 20));
    assertThat(voiceGain(asFile, new float[LENGTH], sound, sound)).isBetween(0.98, 1.02);
    assertThat(voiceGain(asFile, sound, echo, new float[LENGTH])).isZero();
  }

  @Test
  void everySceneIsAudioAndItsSeedRepeatsIt() {
    for (int seed = 0; seed < 150; seed++) {
      Scene scene = new Director(CORPUS, seed, 256).scene();
      for (float[] signal : List.of(scene.far(), scene.mic(), scene.voice(), scene.noise())) {
        assertThat(Signals.rms(signal)).as("seed %d", seed).isBetween(0.0, 1.0);
      }
      assertThat(new Director(CORPUS, seed, 256).scene().mic()).isEqualTo(scene.mic());
    }
  }

  @Test
  void aHallIsConvolvedToItsEnd() {
    float[] click = new float[3 * RATE];
    click[10] = 1;
    float[] hall = Signals.noise(1, 2 * RATE + 5000, 0.1, 0);
    assertThat(Arrays.copyOfRange(Sounds.convolve(click, hall), 10, 10 + hall.length))
        .containsExactly(hall, within(1e-5f));
  }
}
