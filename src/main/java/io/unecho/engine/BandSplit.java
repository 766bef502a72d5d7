package io.unecho.engine;

import io.unecho.dsp.Kernels;
import io.unecho.dsp.LowBand;
import io.unecho.dsp.PartitionedSignal;
import io.unecho.dsp.TwoBands;
import org.jspecify.annotations.Nullable;

/**
 * At high rates, hands the low band to the long filter and cancels the rest with a short one:
 * treble holds little of speech's power, and dies away fast in a room.
 */
final class BandSplit {
  private static final double HIGH_TAIL_MS = 16;

  private final int factor;
  private final int block;
  private final TwoBands[] farBands;
  private final TwoBands micBands;
  private final LowBand outBand;
  private final FarDelayLine[] highFarLines;
  private final PartitionedSignal[] highFar;
  private final KalmanFilter filter;
  private final EchoGate gate = new EchoGate();
  private final float[][] lowFar;
  private final float[] lowMic;
  private final float[] high;
  private final float[] highEcho;
  private final float[] piece;
  private final TrebleSuppressor treble;
  private float residualEnergy;
  private int alignmentsSeen;
  private boolean resting;

  BandSplit(EngineOptions options) {
    factor = options.decimation();
    block = options.blockSamples();
    int channels = options.farChannels();
    int partitions = (int) Math.ceil(HIGH_TAIL_MS * options.rateHz() / 1000 / block);
    farBands = new TwoBands[channels];
    highFarLines = new FarDelayLine[channels];
    highFar = new PartitionedSignal[channels];
    for (int channel = 0; channel < channels; channel++) {
      farBands[channel] = new TwoBands(factor, block);
      highFarLines[channel] =
          new FarDelayLine(factor * (Alignment.longestDelay(options) + block), block);
      highFar[channel] = new PartitionedSignal(block, partitions);
    }
    micBands = new TwoBands(factor, block);
    outBand = new LowBand(factor, block);
    filter = new KalmanFilter(highFar, partitions, options.rateHz());
    lowFar = new float[channels][block];
    lowMic = new float[block];
    high = new float[factor * block];
    highEcho = new float[high.length];
    piece = new float[block];
    treble = new TrebleSuppressor(high.length, options.comfortNoise());
  }

  void split(float[][] far, float[] mic) {
    for (int channel = 0; channel < far.length; channel++) {
      farBands[channel].split(far[channel], lowFar[channel], high);
      highFarLines[channel].write(high);
    }
    micBands.split(mic, lowMic, high);
  }

  float[][] lowFar() {
    return lowFar;
  }

  float[] lowMic() {
    return lowMic;
  }

  /** Cancels the high band at the delay that the low band found. */
  void cancelHigh(LinearStage low, boolean learn) {
    residualEnergy = 0;
    if (!low.echoPresent()) {
      return;
    }
    if (alignmentsSeen != low.restarts()) {
      alignmentsSeen = low.restarts();
      filter.reset();
    }
    // So short a filter need learn from only one piece of each frame, and later of every other.
    resting = low.converged() && !resting;
    int judgedAt = factor / 2 * block;
    double from = factor * low.alignment().lastDelay();
    double glide = (factor * low.alignment().exactDelay() - from) / high.length;
    // A delay that holds still need not be exact, as the filter learns the rest.
    from = glide == 0 ? Math.rint(from) : from;
    for (int at = 0; at < high.length; at += block) {
      int age = high.length - block - at;
      for (int channel = 0; channel < highFar.length; channel++) {
        highFarLines[channel].read(
            age + from + glide * at, age + from + glide * (at + block), piece);
        highFar[channel].push(piece);
      }
      if (at == judgedAt) {
        System.arraycopy(high, at, piece, 0, block);
        filter.filter(piece);
        residualEnergy = factor * filter.residualEnergy();
        if (learn && !resting) {
          filter.assess();
          filter.learn(false);
        }
      } else {
        filter.estimateOnly();
      }
      System.arraycopy(filter.estimate(), 0, highEcho, at, block);
    }
    gate.subtract(high, highEcho, true, high);
  }

  void merge(float[] low, @Nullable Suppressor suppressor, float[] out) {
    if (suppressor != null) {
      treble.process(high, residualEnergy, suppressor);
    }
    outBand.up(low, out);
    Kernels.BEST.addScaled(out, 0, 1, high, 0, out.length);
  }

  int latencySamples() {
    return factor * LowBand.ROUND_TRIP_SAMPLES;
  }

  void rewind() {
    for (int channel = 0; channel < highFar.length; channel++) {
      farBands[channel].clear();
      highFarLines[channel].clear();
      highFar[channel].clear();
    }
    micBands.clear();
    outBand.clear();
    treble.reset();
  }

  void forget() {
    filter.reset();
    gate.reset();
    alignmentsSeen = 0;
    resting = false;
  }
}
