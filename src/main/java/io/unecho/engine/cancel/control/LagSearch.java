package io.unecho.engine.cancel.control;

import io.unecho.dsp.PreEmphasis;
import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.dsp.resample.SincTable;
import io.unecho.dsp.spectrum.PartitionedSignal;
import io.unecho.dsp.spectrum.RealFft;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Levels;
import io.unecho.engine.frame.SignalHistory;
import java.util.Arrays;

/**
 * Looks for the backup path's echo b in one block of the microphone y, at every delay d:
 *
 * <pre>
 * misfit(d) = Σ (y(n) − b(n − d))²
 * </pre>
 *
 * As the whole path and its gain are known, one block is enough, where GCC-PHAT needs a syllable.
 * It fails under a talker, and so a close fit also shows that nobody talks.
 */
final class LagSearch {
  /** Between samples the misfit falls, so at whole ones it need only be under this share. */
  private static final float PROMISING = 0.7f;

  /** A held note fits a period away too. A delay is unique if all others leave so much more. */
  private static final float UNIQUE = 3;

  /** The work in a block is at most that of filtering so many partitions. */
  private static final int MOST_PARTITIONS = 8192;

  private final int block;
  private final SignalHistory past;
  private final BackupPath backup;
  private final RealFft fft;
  private final int mostMissed;
  private final int mostCaughtUp;
  private final PreEmphasis[] emphasis;

  /** The far end with no delay, and its echo through the backup path. */
  private final PartitionedSignal[] far;

  private final PartitionedSignal echo;

  private final float[] piece;
  private final float[] emphasised;
  private final float[] micSpectrum;
  private final float[] correlation;
  private final float[] taps = new float[SincTable.TAPS];

  private int missed;
  private int bestDelay;
  private float least;
  private float second;
  private double delay;

  LagSearch(EngineOptions options, SignalHistory past, BackupPath backup) {
    this.past = past;
    this.backup = backup;
    block = options.blockSamples();
    fft = new RealFft(block);
    far = new PartitionedSignal[options.farChannels()];
    Arrays.setAll(far, channel -> new PartitionedSignal(block, options.tailBlocks() + 1));
    emphasis = new PreEmphasis[far.length];
    Arrays.setAll(emphasis, channel -> new PreEmphasis());
    echo = new PartitionedSignal(block, options.longestDelay() / block + 2);
    mostMissed = echo.partitions() + options.tailBlocks();
    mostCaughtUp = MOST_PARTITIONS / (options.tailBlocks() * far.length);
    piece = new float[block];
    emphasised = new float[block];
    micSpectrum = new float[2 * block];
    correlation = new float[2 * block];
    forget();
  }

  /** Counts a block, whether or not it is searched. */
  void pass() {
    missed = Math.min(mostMissed, missed + 1);
  }

  /** The stored echo is of another path, or of another stream. */
  void forget() {
    missed = mostMissed;
  }

  /** Returns the least misfit, as a share of {@code reference}, or 1 if none comes near. */
  float search(float[] mic, float reference) {
    if (!catchUp()) {
      return 1;
    }
    least = PROMISING * reference;
    second = Float.MAX_VALUE;
    bestDelay = -1;
    fft.forwardLate(mic, micSpectrum);
    float heard = Rows.energy(mic);
    for (int p = 0; p < echo.partitions() - 1; p++) {
      // An echo with too little energy cannot explain the block, whatever its shape.
      if (echo.energy(p) + echo.energy(p + 1) > heard / 2) {
        scan(p, heard);
      }
    }
    return bestDelay < 0 ? 1 : refine(mic) / reference;
  }

  private boolean catchUp() {
    for (int done = 0; missed > 0 && done < mostCaughtUp; done++) {
      missed--;
      for (int channel = 0; channel < far.length; channel++) {
        past.readUndelayedFar(channel, missed, piece);
        emphasis[channel].apply(piece, emphasised);
        far[channel].push(emphasised);
      }
      echo.push(backup.estimate(far));
    }
    return missed == 0;
  }

  /** Tries the delays of one partition. */
  private void scan(int p, float heard) {
    Rows.clear(correlation);
    Kernels.BEST.conjugateMultiplyAdd(echo.spectra()[p], micSpectrum, correlation);
    fft.inverse(correlation);
    float[] samples = echo.history().samples();
    int end = echo.history().end() - p * block;
    float energy = echo.energy(p);
    for (int lag = 0; lag < block; lag++) {
      float misfit = heard - 2 * correlation[lag] + energy;
      if (misfit < (bestDelay < 0 ? least : second)) {
        rank(p * block + lag, misfit);
      }
      float entering = samples[end - lag - block - 1];
      float leaving = samples[end - lag - 1];
      energy += entering * entering - leaving * leaving;
    }
  }

  private void rank(int candidate, float misfit) {
    boolean samePeak = bestDelay >= 0 && candidate - bestDelay <= 2;
    if (misfit < least) {
      second = samePeak || bestDelay < 0 ? second : least;
      least = misfit;
      bestDelay = candidate;
    } else if (!samePeak && misfit > 0) {
      second = misfit;
    }
  }

  /** Moves the best delay between the samples, by a parabola's vertex. Returns its misfit. */
  private float refine(float[] mic) {
    delay = bestDelay;
    if (bestDelay <= SincTable.REACH) {
      return least;
    }
    for (double step = 0.5; step > 0.1; step /= 4) {
      float before = misfit(mic, delay - step);
      float after = misfit(mic, delay + step);
      float bend = before + after - 2 * least + Levels.TINY;
      delay += step * Math.max(-1, Math.min(1, (before - after) / (2 * bend)));
      least = misfit(mic, delay);
    }
    return least;
  }

  private float misfit(float[] mic, double at) {
    int whole = (int) Math.ceil(at);
    SincTable.taps(whole - at, taps);
    int from = echo.history().end() - whole - block - SincTable.REACH + 1;
    Kernels.BEST.correlate(taps, 0, taps.length, echo.history().samples(), from, piece, 0, block);
    Rows.subtract(mic, piece, piece);
    return Rows.energy(piece);
  }

  /** In samples, the delay that the last search found, or NaN if another fitted about as well. */
  double delay() {
    return second > UNIQUE * least ? delay : Double.NaN;
  }
}
