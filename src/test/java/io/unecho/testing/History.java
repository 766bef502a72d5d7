package io.unecho.testing;

import io.unecho.engine.frame.SignalHistory;
import java.util.Arrays;

/** The engine's stored past, over whole signals with no delay between them. */
public final class History implements SignalHistory {
  /** The index of the newest block. */
  public int newest;

  private final float[] far;
  private final float[] mic;

  public History(float[] far, float[] mic, int newest) {
    this.far = far;
    this.mic = mic;
    this.newest = newest;
  }

  @Override
  public void readFar(int channel, int age, float[] block) {
    read(far, age, block);
  }

  @Override
  public void readUndelayedFar(int channel, int age, float[] block) {
    read(far, age, block);
  }

  @Override
  public void readMic(int age, float[] block) {
    read(mic, age, block);
  }

  private void read(float[] signal, int age, float[] block) {
    Arrays.fill(block, 0);
    if (age <= newest) {
      System.arraycopy(signal, (newest - age) * block.length, block, 0, block.length);
    }
  }
}
