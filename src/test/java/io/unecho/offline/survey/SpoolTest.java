package io.unecho.offline.survey;

import static org.assertj.core.api.Assertions.assertThat;

import io.unecho.testing.Signals;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SpoolTest {
  @Test
  void anyStretchReadsAsItWasAddedWithZerosOutside() throws IOException {
    int margin = 20_000;
    float[] row = Signals.noise(1, 600_000, 1, 0);
    float[] padded = Signals.join(new float[margin], row, new float[2 * margin]);
    Random random = new Random(1);
    try (Spool spool = new Spool()) {
      for (int at = 0, count; at < row.length; at += count) {
        count = Math.min(row.length - at, random.nextInt(margin));
        spool.add(Arrays.copyOfRange(row, at, at + count), count);
      }
      assertThat(spool.length()).isEqualTo(row.length);
      float[] read = new float[margin];
      for (int from = 0; from < row.length + margin; from += random.nextInt(margin)) {
        spool.read(from - margin, read, margin);
        assertThat(read).isEqualTo(Arrays.copyOfRange(padded, from, from + margin));
      }
    }
  }
}
