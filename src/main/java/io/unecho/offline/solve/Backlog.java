package io.unecho.offline.solve;

import io.unecho.dsp.PreEmphasis;
import io.unecho.dsp.resample.DelayLine;
import io.unecho.engine.frame.EngineOptions;
import java.util.Arrays;

/** The last half minute or so of one microphone and its far end, at the filter's rate. */
final class Backlog {
  private final DelayLine[] far;
  private final DelayLine mic;
  private final PreEmphasis[] farEmphasis;
  private final PreEmphasis micEmphasis = new PreEmphasis();
  private final float[] block;
  private long end;

  Backlog(EngineOptions options, int samples) {
    block = new float[options.blockSamples()];
    far = new DelayLine[options.farChannels()];
    Arrays.setAll(far, channel -> new DelayLine(samples, block.length));
    farEmphasis = new PreEmphasis[far.length];
    Arrays.setAll(farEmphasis, channel -> new PreEmphasis());
    mic = new DelayLine(samples, block.length);
  }

  /** Pre-emphasis keeps strong bass from leaking over the weak bins. */
  void add(float[][] farBlock, float[] micBlock) {
    for (int channel = 0; channel < far.length; channel++) {
      farEmphasis[channel].apply(farBlock[channel], block);
      far[channel].write(block);
    }
    micEmphasis.apply(micBlock, block);
    mic.write(block);
    end += block.length;
  }

  /** The samples that have been stored. */
  long end() {
    return end;
  }

  void readMic(long from, float[] segment) {
    read(mic, from, Delay.NONE, segment);
  }

  void readFar(int channel, long from, Delay delay, float[] segment) {
    read(far[channel], from, delay, segment);
  }

  private void read(DelayLine line, long from, Delay delay, float[] segment) {
    for (int at = 0; at < segment.length; at += block.length) {
      long blockEnd = from + at + block.length;
      double age = (double) (end - blockEnd);
      line.read(age + delay.at(from + at), age + delay.at(blockEnd), block);
      System.arraycopy(block, 0, segment, at, block.length);
    }
  }
}
