package io.unecho.engine.cancel.kalman;

import io.unecho.dsp.kernel.Rows;
import java.util.Arrays;

/**
 * Tracks a low quantile of |E|² / |X|² in each band, the error's power over the far end's. Double
 * talk only ever raises that ratio, so a low quantile is safe from it.
 *
 * <p>For the quantile q, the estimate rises by the factor 1 + step q where the ratio is higher, and
 * falls by 1 + step (1 − q) where it is lower. It is at rest when a share q of the ratios is lower.
 */
final class ResidualRatioTracker {
  /** A young estimate takes steps of this over the number of blocks it has seen. */
  private static final float YOUNG_STEP = 10f;

  /** Share of the far end's peak that is forgotten in a block: 0.5 dB a second. */
  private static final float PEAK_FALL = 0.001f;

  /** Factor by which the error's floor may rise in a block, and the margin kept above it. */
  private static final float FLOOR_RISE = 0.005f;

  private static final float FLOOR_MARGIN = 2f;

  /** The smoothing coefficient of the error's average, whose minimum is its floor. */
  private static final float ERROR_RATE = 0.3f;

  private static final float LARGEST = 1000f;

  private final float quantile;
  private final float matureStep;
  private final float strong;
  private final float[] ratios;
  private final float[] peak;
  private final float[] seen;
  private final float[] meanError;
  private final float[] floor;

  /**
   * @param step the relative size of a step, once the estimate is mature
   * @param strong only blocks whose far end is at least this share of its usual peak tell anything
   */
  ResidualRatioTracker(int bands, float quantile, float step, float strong) {
    this.quantile = quantile;
    matureStep = step;
    this.strong = strong;
    ratios = new float[bands];
    peak = new float[bands];
    seen = new float[bands];
    meanError = new float[bands];
    floor = new float[bands];
    reset();
  }

  void update(float[] far, float[] error) {
    for (int band = 0; band < ratios.length; band++) {
      meanError[band] =
          meanError[band] == 0
              ? error[band]
              : meanError[band] + ERROR_RATE * (error[band] - meanError[band]);
      float risen = (1 + FLOOR_RISE) * floor[band];
      floor[band] = risen < meanError[band] ? risen : meanError[band];
      if (far[band] > peak[band]) {
        // What was seen of a much weaker far end says little about this one.
        seen[band] *= peak[band] / far[band];
        peak[band] = far[band];
      }
      peak[band] *= 1 - PEAK_FALL;
      if (far[band] > strong * peak[band]) {
        float aboveNoise = Math.max(error[band] - FLOOR_MARGIN * floor[band], 0.01f * error[band]);
        follow(band, Math.min(LARGEST, aboveNoise / far[band]));
      }
    }
  }

  private void follow(int band, float ratio) {
    float step = matureStep + YOUNG_STEP / ++seen[band];
    float most = ratios[band] * (1 + step * quantile);
    float least = ratios[band] / (1 + step * (1 - quantile));
    ratios[band] = seen[band] < 2 ? ratio : Math.max(least, Math.min(most, ratio));
  }

  /** The error's power over the far end's, by band. */
  float[] ratios() {
    return ratios;
  }

  /** Forgets the ratios, but not the noise. */
  void restart() {
    Rows.clear(ratios);
    Rows.clear(seen);
  }

  void reset() {
    restart();
    Rows.clear(peak);
    Rows.clear(meanError);
    Arrays.fill(floor, Float.MAX_VALUE / 2);
  }
}
