package io.unecho.engine;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.resample.LowBand;
import io.unecho.dsp.resample.TwoBands;
import io.unecho.engine.frame.EngineOptions;
import java.util.Arrays;

/**
 * At high rates, splits each signal into a decimated low band for the long filter, and the treble.
 * The treble is the delayed signal less its interpolated low band, so the two add up exactly.
 */
final class BandSplit {
  final float[][] lowFar;
  final float[][] trebleFar;
  final float[] lowMic;
  final float[] lowOut;

  /** The microphone's treble, which is cleaned in place. */
  final float[] treble;

  private final TwoBands[] farBands;
  private final TwoBands micBands;
  private final LowBand outBand;
  private final int factor;

  BandSplit(EngineOptions options) {
    factor = options.decimation();
    int block = options.blockSamples();
    farBands = new TwoBands[options.farChannels()];
    Arrays.setAll(farBands, channel -> new TwoBands(factor, block));
    micBands = new TwoBands(factor, block);
    outBand = new LowBand(factor, block);
    lowFar = new float[farBands.length][block];
    trebleFar = new float[farBands.length][factor * block];
    lowMic = new float[block];
    lowOut = new float[block];
    treble = new float[factor * block];
  }

  void split(float[][] far, float[] mic) {
    for (int channel = 0; channel < far.length; channel++) {
      farBands[channel].split(far[channel], lowFar[channel], trebleFar[channel]);
    }
    micBands.split(mic, lowMic, treble);
  }

  void merge(float[] out) {
    outBand.up(lowOut, out);
    Kernels.BEST.addScaled(out, 0, 1, treble, 0, out.length);
  }

  int latencySamples() {
    return factor * LowBand.ROUND_TRIP_SAMPLES;
  }

  void rewind() {
    for (TwoBands bands : farBands) {
      bands.clear();
    }
    micBands.clear();
    outBand.clear();
  }
}
