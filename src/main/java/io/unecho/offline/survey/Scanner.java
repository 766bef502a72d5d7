package io.unecho.offline.survey;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.dsp.spectrum.RealFft;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Searches seconds of the far end for a stretch of the microphone. */
final class Scanner {
  static final int MOST_FRAMES = 16;

  private static final int SIZE = 1 << 15;
  private static final RealFft FFT = new RealFft(SIZE / 2);

  /** One peak is taken from so many lags. */
  private static final int CELL = 32;

  /** A peak is held against so many cells on each side. A tone or a glide raises them all. */
  private static final int SURROUNDING = 24;

  /** Unrelated speech seldom stands out so far, and then not for long. */
  private static final double PROMINENT = 6.5;

  /** Beside a silence the surroundings are taken to be at least this share of what chance gives. */
  private static final double LEAST_SPREAD = 0.3;

  /** A lag at which the two may match. */
  record Seed(long lag, int sign, double height, double prominence) {}

  private final WhitenedLowBand far;
  private final WhitenedLowBand mic;
  private final float[] heard = new float[SIZE];
  private final float[] played = new float[SIZE];
  private final float[] sums = new float[SIZE];
  private final float[] magnitudes = new float[SIZE];
  private final double[] totals = new double[SIZE / CELL + 1];

  Scanner(WhitenedLowBand far, WhitenedLowBand mic) {
    this.far = far;
    this.mic = mic;
  }

  /** The stretch may have up to {@link #MOST_FRAMES} frames. */
  List<Seed> scan(int fromFrame, int frames, long leastLag, long mostLag) throws IOException {
    long from = (long) fromFrame * WhitenedLowBand.FRAME;
    int length = frames * WhitenedLowBand.FRAME;
    hear(from, length);
    List<Seed> seeds = new ArrayList<>();
    long least = Math.max(leastLag, from - far.length());
    for (long lag = Math.min(mostLag, from + length); lag > least; lag -= SIZE - length) {
      Arrays.fill(sums, 0);
      addProducts(from - lag);
      collect(lag, (SIZE - length) / CELL, length, seeds);
    }
    return seeds;
  }

  /** Adds up the stretches that begin at some hits. The seeds' lags count from the hits' own. */
  List<Seed> scanAlong(List<Hit> starts) throws IOException {
    int length = MOST_FRAMES * WhitenedLowBand.FRAME;
    int reach = (SIZE - length) / 2;
    Arrays.fill(sums, 0);
    for (Hit start : starts) {
      hear(start.micAt(), length);
      addProducts(start.farAt() - reach);
    }
    List<Seed> seeds = new ArrayList<>();
    collect(reach, 2 * reach / CELL, length * starts.size(), seeds);
    return seeds;
  }

  private void hear(long from, int length) throws IOException {
    Arrays.fill(heard, 0);
    mic.read(from, heard, length);
    FFT.forward(heard);
  }

  private void addProducts(long farFrom) throws IOException {
    far.read(farFrom, played, SIZE);
    FFT.forward(played);
    Kernels.BEST.conjugateMultiplyAdd(heard, played, sums);
  }

  private void collect(long longestLag, int cells, int samples, List<Seed> seeds) {
    FFT.inverse(sums);
    double chance = Math.sqrt(samples / Whitener.BAND_SHARE);
    Rows.map(-1, sums, 0, magnitudes);
    Kernels.BEST.max(sums, magnitudes, magnitudes);
    for (int cell = 0; cell < cells; cell++) {
      totals[cell + 1] = totals[cell] + Rows.sum(magnitudes, cell * CELL, CELL);
    }
    for (int cell = 0; cell < cells; cell++) {
      int from = Math.max(0, cell - SURROUNDING);
      int to = Math.min(cells, cell + SURROUNDING + 1);
      double spread = Math.sqrt(Math.PI / 2) * (totals[to] - totals[from]) / ((to - from) * CELL);
      double height = Math.sqrt(Kernels.BEST.largestSquare(sums, cell * CELL, CELL));
      double prominence = height / Math.max(spread, LEAST_SPREAD * chance);
      if (prominence > PROMINENT) {
        int top = Rows.strongest(sums, cell * CELL, (cell + 1) * CELL);
        seeds.add(new Seed(longestLag - top, sums[top] > 0 ? 1 : -1, height, prominence));
      }
    }
  }
}
