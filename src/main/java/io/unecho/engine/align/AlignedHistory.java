package io.unecho.engine.align;

import io.unecho.dsp.SampleHistory;
import io.unecho.dsp.kernel.Rows;
import io.unecho.dsp.resample.DelayLine;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.SignalHistory;
import java.util.Arrays;

/**
 * Stores both signals, and reads the far end at the echo's delay, by windowed-sinc interpolation.
 */
final class AlignedHistory implements SignalHistory {
  private final int block;
  private final DelayLine[] far;
  private final SampleHistory mic;
  private double startDelay;
  private double endDelay;
  private float offset;

  AlignedHistory(EngineOptions options) {
    block = options.blockSamples();
    int replayBlocks = options.blocks(STORED_MS) + 1;
    int reach = options.longestDelay() + (replayBlocks + options.tailBlocks() + 2) * block;
    far = new DelayLine[options.farChannels()];
    Arrays.setAll(far, channel -> new DelayLine(reach, block));
    mic = new SampleHistory(replayBlocks * block);
  }

  void add(float[][] farBlock, float[] micBlock, float micOffset) {
    for (int channel = 0; channel < far.length; channel++) {
      far[channel].write(farBlock[channel]);
    }
    mic.append(micBlock, block);
    offset = micOffset;
  }

  /** The delay in samples at the newest block's start and at its end. */
  void setDelay(double start, double end) {
    startDelay = start;
    endDelay = end;
  }

  @Override
  public void readFar(int channel, int age, float[] out) {
    far[channel].read(startDelay + age * block, endDelay + age * block, out);
  }

  @Override
  public void readUndelayedFar(int channel, int age, float[] out) {
    far[channel].read(age * block, age * block, out);
  }

  @Override
  public void readMic(int age, float[] out) {
    System.arraycopy(mic.samples(), mic.end() - (age + 1) * block, out, 0, block);
    Rows.map(1, out, -offset, out);
  }

  void clear() {
    for (DelayLine line : far) {
      line.clear();
    }
    mic.clear();
  }
}
