package io.unecho.engine.net;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.unecho.engine.suppress.FeatureFingerprint;
import io.unecho.engine.suppress.Features;
import io.unecho.engine.suppress.VoiceBands;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class NetworkTest {
  /** The features that train.py makes up for its reference. */
  private static void run(Network network) {
    float[][] rows = new float[Features.ROWS][VoiceBands.COUNT];
    for (int tick = 0; tick < 50; tick++) {
      for (int row = 0; row < rows.length; row++) {
        for (int band = 0; band < VoiceBands.COUNT; band++) {
          rows[row][band] = (float) Math.sin(0.3 * tick + 1.7 * row + 0.1 * (1 + row % 3) * band);
        }
      }
      network.process(rows, Arrays.copyOf(rows[0], Features.OVERALL));
    }
  }

  private static double[][] reference() throws IOException {
    try (InputStream in = NetworkTest.class.getResourceAsStream("reference.txt")) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .map(line -> Arrays.stream(line.split(" ")).mapToDouble(Double::parseDouble).toArray())
          .toArray(double[][]::new);
    }
  }

  @Test
  void itGivesWhatTheTrainerGave() throws IOException {
    double[][] expected = reference();
    Network network = new Network();
    run(network);
    for (int band = 0; band < VoiceBands.COUNT; band++) {
      assertThat((double) network.voiceLogits()[band]).isCloseTo(expected[0][band], within(0.01));
      assertThat((double) network.keptLogits()[band]).isCloseTo(expected[1][band], within(0.01));
    }
    for (int band = 0; band < VoiceBands.COUNT; band++) {
      assertThat((double) network.noiseLevel()[band]).isCloseTo(expected[4][band], within(0.01));
    }
    assertThat((double) network.talkLogit()).isCloseTo(mean(expected[2]), within(0.01));
    assertThat((double) network.echoLogit()).isCloseTo(mean(expected[3]), within(0.01));
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }

  @Test
  void aResetForgetsEverything() {
    Network network = new Network();
    run(network);
    float[] first = network.voiceLogits().clone();
    network.process(new float[Features.ROWS][VoiceBands.COUNT], new float[Features.OVERALL]);
    network.reset();
    run(network);
    assertThat(network.voiceLogits()).isEqualTo(first);
  }

  @Test
  void theFeaturesAreThoseThatTheWeightsWereTrainedOn() throws IOException {
    ByteBuffer file;
    try (InputStream in = Network.class.getResourceAsStream("weights.bin")) {
      file = ByteBuffer.wrap(in.readAllBytes());
    }
    Matrix last = new Matrix(file);
    while (file.hasRemaining()) {
      last = new Matrix(file);
    }
    float[][] trained = last.byRow();
    double[][] now = FeatureFingerprint.of();
    assertThat(now.length).as("the number of features").isEqualTo(trained.length);
    for (int feature = 0; feature < now.length; feature++) {
      for (int i = 0; i < now[feature].length; i++) {
        // The weights file keeps eight bits of each number.
        assertThat(now[feature][i])
            .as("feature %d has changed: undo that, or run scripts/train", feature)
            .isCloseTo(trained[feature][i], within(0.001 + Math.abs(now[feature][i]) / 250));
      }
    }
  }

  @Test
  void theWeightsAreUnderAMegabyte() throws IOException {
    try (InputStream in = Network.class.getResourceAsStream("weights.bin")) {
      assertThat(in.readAllBytes().length).isLessThan(1_000_000);
    }
  }
}
