package io.unecho.live.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.unecho.live.device.Feed;
import io.unecho.live.device.Intake;
import io.unecho.pairing.SampleRing;
import io.unecho.pairing.XrunCounters;
import io.unecho.testing.Signals;
import java.nio.FloatBuffer;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** Each device carries a low tone, so that a click shows as a step. */
class HandoverTest {
  private static final int RATE = 16000;
  private static final int BLOCK = 100;
  private static final float[] TONE = Signals.tone(RATE, 200, 1, 0.5);

  private static float[] block(float[] signal, int index) {
    return Arrays.copyOfRange(signal, index * BLOCK, (index + 1) * BLOCK);
  }

  @Test
  void anOldInputIsHeardUntilTheNewOneSounds() {
    SampleRing ring = new SampleRing(RATE);
    RingIntake intake = new RingIntake(ring, 1, RATE, new XrunCounters(), () -> {});
    Intake old = intake.next();
    Intake next = intake.next();
    float[] opposite = Signals.scale(TONE, -1);
    for (int i = 0; i < 10; i++) {
      if (i >= 5) {
        next.accept(block(opposite, i), 1, BLOCK);
      }
      old.accept(block(TONE, i), 1, BLOCK);
    }
    float[] heard = new float[ring.available()];
    ring.read(heard, 0, heard.length);
    assertThat(heard).hasSize(10 * BLOCK).startsWith(block(TONE, 0)).endsWith(block(opposite, 9));
    assertThat(Signals.largestStep(heard)).isLessThan(1.5 * Signals.largestStep(TONE));
  }

  @Test
  void anOldOutputFadesAsTheNewOneTakesOver() {
    FloatBuffer source = FloatBuffer.wrap(TONE);
    SharedFeed feed = new SharedFeed((out, frames) -> source.get(out, 0, frames), RATE);
    Feed old = feed.next();
    Feed next = feed.next();
    FloatBuffer onOld = FloatBuffer.allocate(10 * BLOCK);
    FloatBuffer onNext = FloatBuffer.allocate(10 * BLOCK);
    for (int i = 0; i < 10; i++) {
      float[] out = new float[BLOCK];
      if (i >= 5) {
        next.render(out, BLOCK);
      }
      onNext.put(out);
      old.render(out, BLOCK);
      onOld.put(out);
    }
    assertThat(onOld.array()).startsWith(block(TONE, 0)).endsWith(new float[BLOCK]);
    assertThat(onNext.array()).endsWith(block(TONE, 9));
    assertThat(Math.max(Signals.largestStep(onOld.array()), Signals.largestStep(onNext.array())))
        .isLessThan(1.5 * Signals.largestStep(TONE));
  }

  @Test
  void aLossIsFilledToItsLengthWithNoClickAndStereoIsAveraged() {
    SampleRing ring = new SampleRing(RATE);
    Intake input = new RingIntake(ring, 1, RATE, new XrunCounters(), () -> {}).next();
    for (int i = 0; i < 10; i++) {
      float[] stereo = new float[2 * BLOCK];
      for (int frame = 0; frame < BLOCK; frame++) {
        stereo[2 * frame] = 2 * block(TONE, i)[frame];
      }
      if (i == 3) {
        input.acceptLoss(3 * BLOCK);
      } else if (i < 3 || i > 5) {
        input.accept(stereo, 2, BLOCK);
      }
    }
    float[] heard = new float[ring.available()];
    ring.read(heard, 0, heard.length);
    assertThat(heard).hasSize(10 * BLOCK).endsWith(block(TONE, 9));
    assertThat(block(heard, 5)).containsOnly(0);
    assertThat(Signals.largestStep(heard)).isLessThan(1.5 * Signals.largestStep(TONE));
  }
}
