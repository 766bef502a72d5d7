package io.unecho.testing;

import io.unecho.engine.frame.EngineOptions;
import java.util.Arrays;

/** The engine's options for tests of its stages. */
public final class Options {
  public static final int RATE = 16000;
  public static final int BLOCK = 128;
  public static final EngineOptions MONO = withChannels(1);

  private Options() {}

  public static EngineOptions withChannels(int farChannels) {
    return of(farChannels, 128);
  }

  public static EngineOptions of(int farChannels, double tailMs) {
    return new EngineOptions(
        RATE,
        farChannels,
        tailMs,
        false,
        1000,
        true,
        true,
        true,
        true,
        1,
        false,
        true,
        false,
        false);
  }

  public static float[] block(float[] signal, int index) {
    return Arrays.copyOfRange(signal, index * BLOCK, (index + 1) * BLOCK);
  }
}
