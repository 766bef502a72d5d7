package io.unecho.audio.transform;

import static org.assertj.core.api.Assertions.assertThat;

import io.unecho.audio.ArraySource;
import io.unecho.audio.AudioSource;
import io.unecho.audio.transform.SplicedSource.Piece;
import io.unecho.testing.Signals;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SplicedSourceTest {
  @Test
  void anyCutsGiveWhatCopyingThePiecesGives() throws IOException {
    Random random = new Random(1);
    float[] source = Signals.noise(1, 60_000, 0.1, 0);
    for (int trial = 0; trial < 200; trial++) {
      List<Piece> pieces = new ArrayList<>();
      float[] expected = new float[2 * source.length];
      int shift = random.nextInt(2000) - 1000;
      for (int from = 0, cut = 0; cut < 5; cut++) {
        int to = cut == 4 ? source.length : from + 3000 + random.nextInt(5000);
        pieces.add(new Piece(from, to, shift));
        for (int i = Math.max(from, -shift); i < to; i++) {
          expected[i + shift] = source[i];
        }
        int by = random.nextInt(6000) - 3000;
        from = by < 0 || random.nextBoolean() ? to - by : to;
        shift += by;
      }
      AudioSource spliced = new SplicedSource(new ArraySource(source, 8000), pieces);
      assertThat(Arrays.copyOf(spliced.readAll(expected.length), expected.length))
          .isEqualTo(expected);
    }
  }
}
