package io.unecho.g168;

import io.unecho.EchoCanceller;
import io.unecho.Settings;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;

/** A canceller under test. Several threads may run it at once. */
public interface Subject {
  /** Returns Sout, as long as the microphone and aligned with it. */
  float[] run(Procedure test, Trial trial) throws IOException;

  /** The same without the suppressor, if the test has it on and it can be switched off. */
  default Optional<float[]> runLinear(Procedure test, Trial trial) {
    return Optional.empty();
  }

  /** The real engine, with the suppressor and the comfort noise that each test calls for. */
  static Subject engine(Settings settings) {
    return new Subject() {
      @Override
      public float[] run(Procedure test, Trial trial) {
        Settings.Builder chosen =
            settings.toBuilder().suppress(test.suppressed()).comfortNoise(test == Procedure.TEST_9);
        return cancel(chosen.build(), trial);
      }

      @Override
      public Optional<float[]> runLinear(Procedure test, Trial trial) {
        return test.suppressed()
            ? Optional.of(cancel(settings.toBuilder().suppress(false).build(), trial))
            : Optional.empty();
      }
    };
  }

  private static float[] cancel(Settings settings, Trial trial) {
    EchoCanceller canceller = EchoCanceller.create(Line.RATE_HZ, settings);
    int length = trial.far().length;
    int latency = canceller.latencySamples();
    int learning = Math.min(length, trial.frozenFrom());
    float[] out = Arrays.copyOf(trial.mic(), length + latency);
    canceller.process(trial.far(), out, out, learning);
    canceller.setFrozen(true);
    float[] rest = Arrays.copyOfRange(out, learning, out.length);
    canceller.process(Arrays.copyOfRange(trial.far(), learning, out.length), rest, rest);
    System.arraycopy(rest, 0, out, learning, rest.length);
    return Arrays.copyOfRange(out, latency, out.length);
  }
}
