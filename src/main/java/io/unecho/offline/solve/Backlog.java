package io.unecho.offline.solve;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.dsp.resample.SincTable;
import io.unecho.engine.frame.EngineOptions;

/** The last half minute or so of one microphone and its far end, at the filter's rate. */
final class Backlog {
  /** The far end's channels, then the microphone. */
  private final float[][] rings;

  private final int block;
  private final float[] nearby;
  private final float[] taps = new float[SincTable.TAPS];
  private final float[] later;
  private final float[] ramp;
  private long end;

  /** {@code samples} is a whole number of blocks. */
  Backlog(EngineOptions options, int samples) {
    block = options.blockSamples();
    rings = new float[options.farChannels() + 1][samples];
    nearby = new float[block + SincTable.TAPS + Kernels.MAX_LANES];
    later = new float[block];
    ramp = Rows.ramp(block);
  }

  void add(float[][] far, float[] mic) {
    int at = (int) (end % rings[0].length);
    for (int channel = 0; channel < rings.length; channel++) {
      System.arraycopy(channel < far.length ? far[channel] : mic, 0, rings[channel], at, block);
    }
    end += block;
  }

  /** The samples that have been added. */
  long end() {
    return end;
  }

  void readMic(long from, float[] segment) {
    copy(rings[rings.length - 1], from, segment);
  }

  /** A drifting delay is read at each block's two ends, and fades from the one to the other. */
  void readFar(int channel, long from, Delay delay, float[] segment) {
    if (delay.drift() == 0) {
      copy(rings[channel], from - delay.samples(), segment);
      return;
    }
    for (int at = 0; at < segment.length; at += block) {
      interpolate(rings[channel], from + at, delay.at(from + at), segment, at);
      interpolate(rings[channel], from + at, delay.at(from + at + block), later, 0);
      Kernels.BEST.addScaled(later, 0, -1, segment, at, block);
      Rows.multiply(later, ramp, later);
      Kernels.BEST.addScaled(segment, at, 1, later, 0, block);
    }
  }

  private void interpolate(float[] ring, long from, double delay, float[] out, int at) {
    long whole = (long) Math.ceil(delay);
    SincTable.taps((double) whole - delay, taps);
    copy(ring, from - whole - SincTable.REACH + 1, nearby);
    Kernels.BEST.correlate(taps, 0, taps.length, nearby, 0, out, at, block);
  }

  /** Before the first sample, the ring's unused end gives silence. */
  private static void copy(float[] ring, long from, float[] out) {
    int at = Math.floorMod(from, ring.length);
    int first = Math.min(out.length, ring.length - at);
    System.arraycopy(ring, at, out, 0, first);
    System.arraycopy(ring, 0, out, first, out.length - first);
  }
}
