package io.unecho.measure;

import io.unecho.measure.Erle.Kind;
import io.unecho.measure.Erle.Window;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Collects the powers of far end, microphone and output as they stream by, and reads ERLE off them.
 */
public final class ErleMeter {
  /** The window of Merched and Sayed: 6,000 samples at 8 kHz. */
  public static final double DEFAULT_WINDOW_S = 0.75;

  private static final int HOPS = 15;

  /** A window is silent under this level, or this far under the loudest one. */
  private static final double SILENT_DB = -65;

  private static final double SILENT_BELOW_PEAK_DB = 30;

  /** A window is double talk if the near end talks in at least so many of its hops. */
  private static final int DOUBLE_TALK_HOPS = 2;

  /**
   * A talker is noticed this late, and one syllable in a window of echo would spoil the steady
   * ERLE.
   */
  private static final int TALK_SEEN_LATE_HOPS = 4;

  private static final double CONVERGED_WITHIN_DB = 3;

  /** A window whose output is this much louder, and lowered this much less, is not steady. */
  private static final double OUTLIER_DB = 10;

  private static final double NEAR_NOISE_DB = 4;

  private final double windowSeconds;
  private final PowerTrack far;
  private final PowerTrack mic;
  private final PowerTrack out;
  private final BitSet nearTalk;

  /** {@code farChannels} is 0 where there is no far end: then the microphone tells the silences. */
  public ErleMeter(int rateHz, int farChannels, int micChannels, double windowSeconds) {
    this.windowSeconds = windowSeconds;
    nearTalk = new BitSet();
    mic = new PowerTrack(micChannels * rateHz, windowSeconds / HOPS);
    out = new PowerTrack(micChannels * rateHz, windowSeconds / HOPS);
    far = farChannels == 0 ? mic : new PowerTrack(farChannels * rateHz, windowSeconds / HOPS);
  }

  private ErleMeter(ErleMeter signals, ErleMeter listener) {
    windowSeconds = signals.windowSeconds;
    mic = signals.mic;
    out = signals.out;
    far = listener.far;
    nearTalk = listener.nearTalk;
  }

  /**
   * The figures with the far end and the double talk that another meter of the same windows saw.
   */
  public Erle read(ErleMeter listener, double delayS) {
    return new ErleMeter(this, listener).read(delayS);
  }

  public PowerTrack far() {
    return far;
  }

  public PowerTrack mic() {
    return mic;
  }

  public PowerTrack out() {
    return out;
  }

  /** Notes that the near end talks where the microphone's track has got to. */
  public void markNearTalk() {
    nearTalk.set(mic.hops());
  }

  /** Says afterwards whether the near end talked between two times. */
  public void setNearTalk(double fromS, double toS, boolean talked) {
    nearTalk.set((int) (fromS / windowSeconds * HOPS), (int) (toS / windowSeconds * HOPS), talked);
  }

  /** The figures so far, for an echo that lags the far end by {@code delayS}. */
  public Erle read(double delayS) {
    int hops = Math.min(mic.hops(), out.hops());
    int lag = (int) Math.round(delayS / windowSeconds * HOPS);
    // Rounded down, or the start of the echo, where the most of it is left, could be passed over.
    int leastLag = (int) Math.floor(delayS / windowSeconds * HOPS);
    // A short rest joins no window, unless it is all there is.
    int size = Math.max(1, Math.min(HOPS, hops));
    double loudest =
        IntStream.range(0, hops / size)
            .mapToDouble(w -> far.mean(w * size - lag, size))
            .max()
            .orElse(0);
    double silentDb = Math.max(SILENT_DB, Decibels.ofPower(loudest) - SILENT_BELOW_PEAK_DB);
    List<Window> windows = new ArrayList<>();
    for (int hop = 0; hop + size <= hops; hop += size) {
      windows.add(window(hop, size, lag, silentDb));
    }
    List<Window> echo = windows.stream().filter(window -> window.kind() == Kind.ECHO).toList();
    double firstS = Double.NaN;
    double convergedS = Double.NaN;
    if (!echo.isEmpty()) {
      double wantedDb =
          median(echo.subList(echo.size() / 2, echo.size()), Window::erleDb) - CONVERGED_WITHIN_DB;
      for (int hop = 0; hop + size <= hops && Double.isNaN(convergedS); hop++) {
        Window sliding = window(hop, size, lag, silentDb);
        if (Double.isNaN(firstS) && Decibels.ofPower(far.mean(hop - leastLag, 1)) > silentDb) {
          firstS = sliding.startS();
        }
        if (!Double.isNaN(firstS) && sliding.kind() == Kind.ECHO && sliding.erleDb() >= wantedDb) {
          convergedS = sliding.startS();
        }
      }
    }
    double steadyFromS = Double.isNaN(convergedS) ? 0 : convergedS;
    List<Window> converged = echo.stream().filter(one -> one.startS() >= steadyFromS).toList();
    List<Window> steady = withoutOutliers(converged);
    List<Window> played = windows.stream().filter(window -> window.kind() != Kind.SILENCE).toList();
    double steadyDb = ratioDb(steady, Window::micDb, Window::outDb);
    return new Erle(
        windowSeconds,
        ratioDb(played, Window::micDb, Window::outDb),
        steadyDb,
        ratioDb(steady, Window::farDb, Window::micDb),
        steadyDb > CONVERGED_WITHIN_DB ? convergedS - firstS : Double.NaN,
        Decibels.ofPower(totalPower(steady, Window::outDb) / steady.size())
                < mic.floorDb() + NEAR_NOISE_DB
            && mic.floorDb() < median(steady, Window::micDb) - 2 * NEAR_NOISE_DB,
        converged.size() - steady.size(),
        windows);
  }

  /** One word that was not seen as talk would outweigh minutes of well cancelled echo. */
  private static List<Window> withoutOutliers(List<Window> windows) {
    double leastErleDb = median(windows, Window::erleDb) - OUTLIER_DB;
    double mostOutDb = median(windows, Window::outDb) + OUTLIER_DB;
    return windows.stream()
        .filter(window -> window.erleDb() > leastErleDb || window.outDb() < mostOutDb)
        .toList();
  }

  private static double median(List<Window> windows, ToDoubleFunction<Window> level) {
    return Quantiles.median(windows.stream().mapToDouble(level).toArray());
  }

  /** The last whole windows, oldest first, for a running display. */
  public List<Window> latest(int count) {
    int whole = out.hops() / HOPS;
    return IntStream.range(Math.max(0, whole - count), whole)
        .mapToObj(w -> window(w * HOPS, HOPS, 0, SILENT_DB))
        .toList();
  }

  private Window window(int hop, int size, int lag, double silentDb) {
    double farDb = Decibels.ofPower(far.mean(hop - lag, size));
    Kind kind =
        nearTalk.get(hop, hop + size + TALK_SEEN_LATE_HOPS).cardinality() >= DOUBLE_TALK_HOPS
            ? Kind.DOUBLE_TALK
            : Kind.ECHO;
    return new Window(
        hop * windowSeconds / HOPS,
        farDb < silentDb ? Kind.SILENCE : kind,
        far == mic ? Double.NaN : farDb,
        Decibels.ofPower(mic.mean(hop, size)),
        Decibels.ofPower(out.mean(hop, size)));
  }

  private static double ratioDb(
      List<Window> windows, ToDoubleFunction<Window> over, ToDoubleFunction<Window> under) {
    return 10 * Math.log10(totalPower(windows, over) / totalPower(windows, under));
  }

  private static double totalPower(List<Window> windows, ToDoubleFunction<Window> level) {
    return windows.stream().mapToDouble(level).map(Decibels::toPower).sum();
  }
}
