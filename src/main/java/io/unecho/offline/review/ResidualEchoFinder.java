package io.unecho.offline.review;

import io.unecho.measure.ErleMeter;
import io.unecho.monitor.RunMonitor;
import io.unecho.offline.survey.EchoShare;
import io.unecho.offline.survey.Survey;
import io.unecho.offline.survey.Survey.Lag;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** Finds where an output is hardly quieter than the microphone, and that is echo and no talker. */
public final class ResidualEchoFinder {
  /** Stretches of this length are judged, a second apart. */
  private static final double BLOCK_S = 3;

  /** Echo that is lowered by less is plainly heard, unless it is near the microphone's noise. */
  private static final double POOR_DB = 15;

  private static final double OVER_NOISE_DB = 3;

  /**
   * A block holds echo if this share of it is coherent with the far end. Talkers reach half that.
   */
  private static final double ECHO_SHARE = 0.15;

  /** Late reverberation is looked for this much after the echo's start. */
  private static final double TAIL_S = 0.12;

  /** Less than this is a canceller that is still learning. */
  private static final double LEAST_S = 1.5;

  /** Stretches that are nearer to each other are one. */
  private static final double JOINED_S = 3;

  private static final double STEP_S = 0.25;

  /** So many blocks are searched for an echo whose lag is not known. */
  private static final int MOST_SEARCHED = 8;

  private final ErleMeter meter;
  private final EchoShare share;
  private final double noiseDb;
  private final double[] poorBlocks;

  public ResidualEchoFinder(RunMonitor monitor, EchoShare share) {
    this.share = share;
    meter = monitor.meter();
    noiseDb = meter.mic().floorDb();
    poorBlocks =
        DoubleStream.iterate(0, atS -> atS + BLOCK_S / 2 < monitor.seconds(), atS -> atS + 1)
            .filter(atS -> poor(atS, BLOCK_S))
            .toArray();
  }

  private boolean poor(double fromS, double seconds) {
    return loweredDb(fromS, seconds) < POOR_DB
        && meter.out().levelDb(fromS, seconds) > noiseDb + OVER_NOISE_DB;
  }

  private double loweredDb(double fromS, double seconds) {
    return meter.mic().levelDb(fromS, seconds) - meter.out().levelDb(fromS, seconds);
  }

  /** Whether a sample of the poor blocks holds the far end at any lag, so that a survey pays. */
  public boolean suspects() throws IOException {
    int stride = (poorBlocks.length + MOST_SEARCHED - 1) / MOST_SEARCHED;
    for (int i = stride / 2; i < poorBlocks.length; i += stride) {
      if (share.anywhere(poorBlocks[i], poorBlocks[i] + BLOCK_S)) {
        return true;
      }
    }
    return false;
  }

  /** At the one delay that the canceller found. */
  public Leftovers at(double delayS) throws IOException {
    return find(atS -> delayS, 0, 1);
  }

  /**
   * At a survey's lags, for a far end that is delayed by {@code shiftS} and lacks {@code speed}.
   */
  public Leftovers along(Survey survey, DoubleUnaryOperator shiftS, double speed)
      throws IOException {
    double[] times = survey.lags().mapToDouble(Lag::micS).toArray();
    double[] lags =
        survey
            .lags()
            .mapToDouble(lag -> lag.lagS() - shiftS.applyAsDouble(lag.micS()) / speed)
            .toArray();
    DoubleUnaryOperator lagS =
        atS -> {
          int found = Arrays.binarySearch(times, atS);
          return lags[Math.min(lags.length - 1, found >= 0 ? found : -found - 1)];
        };
    return find(lagS, survey.spreadS(), speed);
  }

  private Leftovers find(DoubleUnaryOperator lagS, double spreadS, double speed)
      throws IOException {
    BitSet echo = new BitSet();
    BitSet other = new BitSet();
    for (double fromS : poorBlocks) {
      int first = (int) (fromS / STEP_S);
      (holdsEcho(fromS, lagS, spreadS, speed) ? echo : other)
          .set(first, first + (int) (BLOCK_S / STEP_S));
    }
    other.andNot(echo);
    return new Leftovers(stretches(echo, JOINED_S), stretches(other, 2 * STEP_S));
  }

  /** The poor ones among some steps, joined where they are near each other. */
  private List<ResidualEcho> stretches(BitSet steps, double joinedS) {
    double[] poor =
        steps.stream()
            .mapToDouble(step -> step * STEP_S)
            .filter(atS -> poor(atS, STEP_S))
            .toArray();
    List<ResidualEcho> all = new ArrayList<>();
    for (int first = 0, last = 0; last < poor.length; last++) {
      if (last + 1 == poor.length || poor[last + 1] - poor[last] > joinedS) {
        double seconds = poor[last] + STEP_S - poor[first];
        if ((last + 1 - first) * STEP_S >= LEAST_S) {
          all.add(
              new ResidualEcho(
                  poor[first], poor[first] + seconds, loweredDb(poor[first], seconds)));
        }
        first = last + 1;
      }
    }
    return all;
  }

  private boolean holdsEcho(double fromS, DoubleUnaryOperator lagS, double spreadS, double speed)
      throws IOException {
    double earlyS = lagS.applyAsDouble(fromS);
    double lateS = lagS.applyAsDouble(fromS + BLOCK_S / 2);
    double[] firstsS =
        Math.abs(lateS - earlyS) < TAIL_S / 2
            ? new double[] {earlyS}
            : new double[] {earlyS, lateS};
    for (double firstS : firstsS) {
      for (double laterS : DoubleStream.of(0, TAIL_S, spreadS).distinct().toArray()) {
        if (share.between(fromS, fromS + BLOCK_S, firstS + laterS, speed) > ECHO_SHARE) {
          return true;
        }
      }
    }
    return false;
  }
}
