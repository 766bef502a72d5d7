package io.unecho.measure;

import io.unecho.audio.AudioSource;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;

/**
 * How far the echo in one recording lags the far end in another, found by looking ahead.
 *
 * @param swapped whether the far end looks like an echo of the microphone, not the other way round
 */
public record FileOffset(double lagS, boolean swapped) {
  private static final int RATE_HZ = 4000;

  /** How widely to search. Lengths are in samples at the search rate. */
  public enum Search {
    /** Quick, and enough for the usual pair that starts together. It must be the more sure. */
    NEAR(RATE_HZ * 3 / 5, RATE_HZ * 14 / 5, 1, 14),
    /** The files may start 10 s apart, plus the echo's delay. It gives up after 20 minutes. */
    FAR(RATE_HZ * 21 / 2, 11 * RATE_HZ, 110, 10);

    private final int reach;
    private final int stretch;
    private final int mostStretches;

    /** Unrelated speech reaches about 7. */
    private final double clearProminence;

    Search(int reach, int stretch, int mostStretches, double clearProminence) {
      this.reach = reach;
      this.stretch = stretch;
      this.mostStretches = mostStretches;
      this.clearProminence = clearProminence;
    }
  }

  /** Reverberation follows its peak. With this many times more before it, time runs backwards. */
  private static final double BACKWARDS = 1.5;

  /** Searches stretch by stretch of two mono sources until one shows a clear echo. */
  public static Optional<FileOffset> find(AudioSource far, AudioSource mic, Search search)
      throws IOException {
    Thinned thinFar = new Thinned(far);
    Thinned thinMic = new Thinned(mic);
    float[] heard = new float[search.stretch + 2 * search.reach];
    thinMic.read(heard, search.stretch + search.reach);
    for (int stretch = 0; stretch < search.mostStretches; stretch++) {
      float[] played = new float[search.stretch];
      if (!thinFar.read(played, 0)) {
        break;
      }
      System.arraycopy(heard, search.stretch, heard, 0, 2 * search.reach);
      thinMic.read(heard, 2 * search.reach);
      CrossCorrelation correlation = new CrossCorrelation(played, heard, 0, 2 * search.reach);
      if (correlation.prominence(RATE_HZ / 4) > search.clearProminence) {
        double lagS = (double) (correlation.peakLag() - search.reach) / RATE_HZ;
        boolean louder =
            Decibels.meanPower(heard, correlation.peakLag(), correlation.peakLag() + search.stretch)
                > 2 * Decibels.meanPower(played, 0, search.stretch);
        return Optional.of(
            new FileOffset(lagS, lagS < 0 && runsBackwards(correlation, lagS, louder)));
      }
    }
    return Optional.empty();
  }

  /** A dry path looks the same both ways. Then a short lead of the louder signal decides. */
  private static boolean runsBackwards(
      CrossCorrelation correlation, double lagS, boolean micLouder) {
    double before = correlation.meanSquare(-RATE_HZ / 25, -RATE_HZ / 500);
    double after = correlation.meanSquare(RATE_HZ / 500, RATE_HZ / 25);
    return before > BACKWARDS * after || (BACKWARDS * before > after && micLouder && lagS > -0.5);
  }

  /** A source averaged down to the search rate: crude, but alike for both, and quick. */
  private static final class Thinned {
    private final AudioSource source;
    private long samplesIn;
    private long samplesOut;

    Thinned(AudioSource source) {
      this.source = source;
    }

    /** Fills {@code out} from {@code from} on. Returns whether the source had anything left. */
    boolean read(float[] out, int from) throws IOException {
      long start = samplesIn;
      float[] in = new float[(int) (inputIndex(samplesOut + out.length - from) - start)];
      int count = source.readPadded(in, in.length);
      Arrays.fill(out, from, out.length, 0);
      for (int i = from; i < out.length; i++) {
        long end = inputIndex(++samplesOut);
        float weight = 1f / (end - samplesIn);
        while (samplesIn < end) {
          out[i] += weight * in[(int) (samplesIn++ - start)];
        }
      }
      return count > 0;
    }

    private long inputIndex(long outputIndex) {
      return outputIndex * source.rateHz() / RATE_HZ;
    }
  }
}
