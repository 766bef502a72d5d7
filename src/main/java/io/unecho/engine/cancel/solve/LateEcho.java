package io.unecho.engine.cancel.solve;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.engine.frame.Levels;
import io.unecho.solver.FarEnd;

/**
 * The part of a solved path that lies beyond the tracking filter's tail. Its lags are longer than a
 * segment, so each segment of its echo is worked out in advance, at a small part of the cost of a
 * longer tracking filter.
 */
final class LateEcho {
  /** Partitions that hold under this share of the path's energy between them are left out. */
  private static final float NEGLIGIBLE = 1e-5f;

  /** Where a gain explains this share of the error, the volume changes by up to this factor. */
  private static final float VOLUME_ERROR = 0.4f;

  private static final float MOST_STEP = 3;

  private final FarEnd far;
  private final int earlyTaps;
  private final float[][] path;
  private final float[][] spectra;
  private final float[] segment;
  private int partitions;

  LateEcho(FarEnd far, int earlyTaps) {
    this.far = far;
    this.earlyTaps = earlyTaps;
    path = far.newPath();
    spectra = far.newSpectra();
    segment = new float[far.hop];
  }

  /** Takes on the late part of a path of so many partitions. */
  void take(float[][] whole, int used) {
    float spare = NEGLIGIBLE * far.energy(whole, 0, used);
    for (partitions = used; partitions * far.hop > earlyTaps; partitions--) {
      spare -= far.energy(whole, partitions - 1, partitions);
      if (spare < 0) {
        break;
      }
    }
    partitions = partitions * far.hop > earlyTaps ? partitions : 0;
    for (int row : far.rows(partitions)) {
      System.arraycopy(whole[row], 0, path[row], 0, far.hop);
      int early = earlyTaps - row % far.partitions * far.hop;
      Rows.clear(path[row], 0, Math.max(0, Math.min(far.hop, early)));
    }
    far.transform(path, partitions, spectra);
  }

  /** Works out a segment's echo, from the far end before it. */
  void predict(int next) {
    if (partitions > 0) {
      far.convolve(spectra, partitions, next, segment);
    } else {
      Rows.clear(segment);
    }
  }

  /** Reads the block that begins so many samples into that segment. */
  void read(int at, float[] block) {
    System.arraycopy(segment, at, block, 0, block.length);
  }

  /**
   * Scales the path by the least-squares gain, if the segment's {@code error} is mostly its echo.
   */
  void followVolume(float[] error) {
    if (partitions > 0) {
      float cross = Kernels.BEST.dot(error, 0, segment, 0, far.hop);
      float slope = cross / (Rows.energy(segment) + Levels.TINY);
      if (slope * cross > VOLUME_ERROR * Rows.energy(error)) {
        scale(Math.max(1 / MOST_STEP, Math.min(MOST_STEP, 1 + slope)));
      }
    }
  }

  private void scale(float factor) {
    for (int row : far.rows(partitions)) {
      Rows.scale(path[row], factor);
      Rows.scale(spectra[row], factor);
    }
  }

  void addTo(float[][] whole) {
    for (int row : far.rows(partitions)) {
      Rows.add(whole[row], path[row], whole[row]);
    }
  }

  /** Adds the first channel's. */
  void addTo(float[] taps) {
    for (int p = 0; p < partitions; p++) {
      Kernels.BEST.addScaled(taps, p * far.hop, 1, path[p], 0, far.hop);
    }
  }

  /** The partitions of the whole path, or 0 if it has no late part. */
  int partitions() {
    return partitions;
  }

  void drop() {
    partitions = 0;
    Rows.clear(segment);
  }
}
