package io.unecho.engine.suppress;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.dsp.spectrum.SkewedSpectrum;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Frame;
import java.util.Arrays;

/** The power of each of a frame's signals, band by band. */
final class BandPowers {
  static final double COHERENCE_MS = 90;

  /** Of the error mix. */
  final float[] error = new float[VoiceBands.COUNT];

  final float[] mic = new float[VoiceBands.COUNT];

  /** Of the Kalman filter's estimate, which no gate holds back. */
  final float[] estimate = new float[VoiceBands.COUNT];

  final float[] far = new float[VoiceBands.COUNT];

  /** What the Kalman filter expects to leave. */
  final float[] residual = new float[VoiceBands.COUNT];

  /** Of the difference between the two filters, which shows how sure they are. */
  final float[] disagreement = new float[VoiceBands.COUNT];

  /** The parts of the error that have lately been coherent with the estimate and the far end. */
  final float[] likeEstimate = new float[VoiceBands.COUNT];

  final float[] likeFar = new float[VoiceBands.COUNT];

  private final VoiceBands bands;
  private final VoiceBands coarseBands;
  private final SkewedSpectrum[] farSpectra;
  private final Coherence withEstimate;
  private final Coherence withFar;
  private final float[] difference;
  private final float[] power;
  private final float[] side = new float[VoiceBands.COUNT];

  BandPowers(EngineOptions options) {
    int block = options.blockSamples();
    bands = new VoiceBands(2 * block, options.filterRateHz());
    coarseBands = new VoiceBands(block, options.filterRateHz());
    farSpectra = new SkewedSpectrum[options.farChannels()];
    Arrays.setAll(farSpectra, channel -> new SkewedSpectrum(block));
    withEstimate = new Coherence(2 * block, Ticks.smoothing(options, COHERENCE_MS));
    withFar = new Coherence(2 * block, Ticks.smoothing(options, COHERENCE_MS));
    difference = new float[4 * block];
    power = new float[2 * block];
  }

  /** Measures what the running means need. */
  void track(Frame frame, ErrorMix mix) {
    measure(mix.spectrum(), error);
    bands.average(mix.micPower(), mic);
    measureDifference(mix.mic(), mix.kalman(), estimate);
    withEstimate.update(mix.spectrum(), difference, power);
    farSpectra[0].analyse(frame.far[0]);
    measure(farSpectra[0].spectrum(), far);
    withFar.update(mix.spectrum(), farSpectra[0].spectrum(), power);
    if (farSpectra.length > 1) {
      farSpectra[1].analyse(frame.far[1]);
      measure(farSpectra[1].spectrum(), side);
      Kernels.BEST.addScaled(far, 0, 1, side, 0, far.length);
    }
  }

  /** Measures the rest, which only the network needs. */
  void complete(Frame frame, ErrorMix mix) {
    coarseBands.average(frame.residualPower, residual);
    Rows.scale(residual, 1f / frame.mic.length);
    measureDifference(mix.filtered(), mix.kalman(), disagreement);
    bands.average(withEstimate.explained(), likeEstimate);
    bands.average(withFar.explained(), likeFar);
  }

  void pass(Frame frame) {
    for (int channel = 0; channel < farSpectra.length; channel++) {
      farSpectra[channel].pass(frame.far[channel]);
    }
  }

  private void measureDifference(SkewedSpectrum from, SkewedSpectrum taken, float[] byBand) {
    Rows.subtract(from.spectrum(), taken.spectrum(), difference);
    measure(difference, byBand);
  }

  private void measure(float[] spectrum, float[] byBand) {
    Kernels.BEST.power(spectrum, power);
    bands.average(power, byBand);
  }

  void rewind() {
    for (SkewedSpectrum spectrum : farSpectra) {
      spectrum.clear();
    }
    withEstimate.reset();
    withFar.reset();
  }
}
