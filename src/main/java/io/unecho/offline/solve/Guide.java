package io.unecho.offline.solve;

import io.unecho.dsp.kernel.Rows;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Solved;
import io.unecho.engine.frame.Solved.Level;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Tells one engine, block by block, what was solved for it. */
final class Guide implements Consumer<Solved> {
  /**
   * A path that holds still may trail the causal misfit by this, 1.5 dB. A filter that follows a
   * singer's harmonics has the lower error, but not the better path.
   */
  private static final double STILL_TRAILING = 0.5;

  private final Layout layout;
  private final int hop;
  private final Supplier<SolvedSpan> spans;
  private final BitSet voice = new BitSet();
  private @Nullable SolvedSpan span;
  private @Nullable Stretch handedOver;
  private long position;

  Guide(Layout layout, Supplier<SolvedSpan> spans) {
    this.layout = layout;
    this.spans = spans;
    hop = layout.hop();
  }

  @Override
  public void accept(Solved solved) {
    if (span == null || position == span.end()) {
      span = spans.get();
    }
    int skipped = skippedTaps(span);
    int longest = layout.options().longestDelay();
    solved.startDelay = Math.min(longest, span.delay().at(position) + skipped);
    solved.endDelay = Math.min(longest, span.delay().at(position + solved.echo.length) + skipped);
    if (!giveEcho(span, skipped, solved)) {
      boolean heard = span.arrivals().heardAt(layout.seconds(position));
      solved.level = heard ? Level.DELAY : Level.NOTHING;
      solved.peak = Math.max(0, layout.lead() - skipped);
      solved.handsOver = false;
      solved.voice = false;
    }
    voice.set((int) (position / hop), solved.voice);
    position += solved.echo.length;
  }

  /** The engine's filter begins later than the solver's, and cannot begin before the far end. */
  private int skippedTaps(SolvedSpan span) {
    double least = Math.min(span.delay().at(span.start()), span.delay().at(span.end()));
    int usual = layout.lead() - layout.options().samples(EngineOptions.PRE_DELAY_MS);
    return (int) Math.max(usual, Math.ceil(-least));
  }

  /** Returns false, and gives nothing, where the causal result stands. */
  private boolean giveEcho(SolvedSpan span, int skipped, Solved solved) {
    int segment = (int) ((position - span.start()) / hop);
    Stretch stretch = span.stretchAt(segment);
    SpanEcho echo = span.echo();
    if (stretch == null || echo == null) {
      return false;
    }
    boolean still = echo.residual().still(segment);
    if (stretch.lead() < (still ? -STILL_TRAILING : 0)) {
      return false;
    }
    System.arraycopy(echo.at(segment), (int) (position % hop), solved.echo, 0, solved.echo.length);
    solved.residualShare = echo.residual().share(segment);
    solved.voice = echo.residual().voice(segment);
    // Until it is still, the engine may move its delay away from the path's.
    solved.handsOver = !stretch.equals(handedOver) || (still && !solved.still());
    solved.level = still ? Level.STILL : Level.ECHO;
    if (solved.handsOver) {
      handOver(stretch, skipped, solved);
    }
    return true;
  }

  private void handOver(Stretch stretch, int skipped, Solved solved) {
    handedOver = stretch;
    int partitions = layout.partitions();
    int taps = Math.min(partitions * hop - skipped, solved.path[0].length - solved.echo.length);
    float loudest = 0;
    Rows.clear(solved.path);
    for (int channel = 0; channel < solved.path.length; channel++) {
      for (int tap = 0; tap < taps; tap++) {
        int at = skipped + tap;
        float value = stretch.path()[channel * partitions + at / hop][at % hop];
        solved.path[channel][tap] = value;
        solved.peak = Math.abs(value) > loudest ? tap : solved.peak;
        loudest = Math.max(loudest, Math.abs(value));
      }
    }
  }

  /** Whether the near end was surely heard for most of a time that has been cancelled. */
  boolean heardVoice(double fromS, double toS) {
    int from = (int) (fromS / layout.seconds(hop));
    int to = (int) (toS / layout.seconds(hop));
    return 2 * voice.get(from, to).cardinality() > to - from;
  }
}
