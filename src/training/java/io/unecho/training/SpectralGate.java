package io.unecho.training;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.dsp.spectrum.ShortTimeSpectrum;
import io.unecho.engine.suppress.VoiceBands;
import java.util.Arrays;

/**
 * A device's own suppressor: it turns down weak bins, those that last, and others on a whim. No
 * linear filter can follow the echo that is left.
 */
final class SpectralGate {
  private static final int BLOCK = 128;

  private final float[][] gains;

  /** Sets the gains by what {@code heard} holds. */
  SpectralGate(Studio studio, float[] heard) {
    Dice dice = studio.dice();
    float threshold = (float) Math.pow(Sounds.level(heard) * dice.decibels(-25, 14), 2) * BLOCK;
    float closed = (float) dice.decibels(-70, -10);
    float rate = (float) dice.ratio(0.15, 1);
    boolean steep = dice.chance(0.5);
    float ducking = dice.chance(0.35) ? (float) dice.ratio(1, 30) : 0;
    float duckingRate = (float) dice.ratio(0.01, 0.15);
    float[] lasting = new float[BLOCK];
    double whimDb = dice.chance(0.4) ? 0 : dice.between(2, 18);
    int whimBlocks = 3 + dice.under(20);
    VoiceBands bands = new VoiceBands(BLOCK, studio.rateHz());
    float[] whims = new float[VoiceBands.COUNT];
    float[] wanted = new float[BLOCK];
    float[] whim = new float[BLOCK];
    float[] power = new float[BLOCK];
    ShortTimeSpectrum spectrum = new ShortTimeSpectrum(BLOCK);
    gains = new float[heard.length / BLOCK][BLOCK];
    for (int frame = 0; frame < gains.length; frame++) {
      if (frame % whimBlocks == 0) {
        double drift = dice.normal();
        for (int band = 0; band < whims.length; band++) {
          drift = 0.95 * drift + 0.3 * dice.normal();
          whims[band] = (float) Math.min(1, Math.pow(10, whimDb * drift / 20));
        }
        bands.spread(whims, wanted);
      }
      Rows.average(whim, 0.4f, wanted);
      spectrum.analyse(block(heard, frame));
      Rows.average(power, rate, spectrum.power());
      for (int k = 0; k < BLOCK; k++) {
        float open = power[k] / (power[k] + threshold + ducking * lasting[k]);
        gains[frame][k] = whim[k] * Math.max(closed, steep ? open * open * open : open);
      }
      Rows.average(lasting, duckingRate, power);
    }
  }

  float[] apply(float[] signal) {
    ShortTimeSpectrum spectrum = new ShortTimeSpectrum(BLOCK);
    float[] out = new float[signal.length];
    float[] piece = new float[2 * BLOCK];
    for (int frame = 0; frame < gains.length; frame++) {
      spectrum.analyse(block(signal, frame));
      Kernels.BEST.weigh(spectrum.spectrum(), gains[frame], piece);
      spectrum.resynthesise(piece);
      if (frame > 0) {
        Sounds.addAt(out, (frame - 1) * BLOCK, piece, 1);
      }
    }
    return out;
  }

  private static float[] block(float[] signal, int frame) {
    return Arrays.copyOfRange(signal, frame * BLOCK, (frame + 1) * BLOCK);
  }
}
