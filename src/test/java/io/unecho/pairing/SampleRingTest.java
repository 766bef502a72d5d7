package io.unecho.pairing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@SuppressWarnings("ThreadPriorityCheck") // Yielding lets the test run on one core.
class SampleRingTest {
  /** Every count below this is exact as a float. */
  private static final int TOTAL = 1 << 24;

  @Test
  @Timeout(120)
  void twoThreadsLoseRepeatAndReorderNothing() throws Exception {
    SampleRing ring = new SampleRing(256);
    CompletableFuture<Void> producer =
        CompletableFuture.runAsync(() -> produce(ring), task -> new Thread(task).start());
    Random random = new Random(2);
    float[] block = new float[100];
    int wrong = 0;
    for (int next = 0; next < TOTAL; ) {
      int count = ring.read(block, 0, 1 + random.nextInt(block.length));
      for (int i = 0; i < count; i++) {
        wrong += (int) block[i] == next++ ? 0 : 1;
      }
      if (count == 0) {
        Thread.yield();
      }
    }
    producer.get();
    assertThat(wrong).isZero();
    assertThat(ring.available()).isZero();
  }

  private static void produce(SampleRing ring) {
    Random random = new Random(1);
    float[] block = new float[100];
    for (int next = 0; next < TOTAL; ) {
      int count = Math.min(TOTAL - next, 1 + random.nextInt(block.length));
      for (int i = 0; i < count; i++) {
        block[i] = next++;
      }
      while (!ring.write(block, count)) {
        Thread.yield();
      }
    }
  }

  @Test
  void aWriteThatDoesNotFitWritesNothing() {
    SampleRing ring = new SampleRing(4);
    assertThat(ring.write(new float[] {1, 2, 3}, 3)).isTrue();
    assertThat(ring.write(new float[] {4, 5}, 2)).isFalse();
    ring.skip(1);
    float[] rest = new float[4];
    assertThat(ring.read(rest, 0, 4)).isEqualTo(2);
    assertThat(rest).containsExactly(2, 3, 0, 0);
  }
}
