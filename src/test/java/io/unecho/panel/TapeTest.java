package io.unecho.panel;

import static org.assertj.core.api.Assertions.assertThat;

import io.unecho.EchoCanceller;
import io.unecho.Status;
import io.unecho.testing.Signals;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class TapeTest {
  @Test
  void itKeepsTheLastHalfMinuteInStep() {
    int rate = 8000;
    int block = 333;
    int latency = 128;
    float[] far = Signals.noise(1, 2 * 1700 * block, 0.1, 0);
    float[] mic = Signals.noise(2, far.length / 2, 0.1, 0);
    Status status = EchoCanceller.create(rate).status();
    Tape tape = new Tape(rate, 2);
    for (int at = 0; at < mic.length; at += block) {
      float[] out = Arrays.copyOfRange(mic, Math.max(0, at - latency), at + block - latency);
      tape.add(
          Arrays.copyOfRange(far, 2 * at, 2 * (at + block)),
          Arrays.copyOfRange(mic, at, at + block),
          block,
          out,
          out.length,
          status);
    }
    Tape.Clip clip = tape.since(0);
    int end = mic.length - latency;
    assertThat(clip.mic)
        .isEqualTo(Arrays.copyOfRange(mic, end - 30 * rate, end))
        .isEqualTo(clip.out);
    assertThat(clip.far).isEqualTo(Arrays.copyOfRange(far, 2 * (end - 30 * rate), 2 * end));
    assertThat(clip.monitor().seconds()).isEqualTo(30);
    assertThat(tape.since(end - 5).mic).hasSize(5);
  }
}
