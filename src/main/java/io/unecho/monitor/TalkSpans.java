package io.unecho.monitor;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Turns the probability of near-end talk into spans that bridge the gaps between words. */
public final class TalkSpans {
  private static final double STARTS_FROM = 0.9;
  private static final double LASTS_FROM = 0.6;

  /** Anything shorter is a click, or the first moment of a new echo. */
  private static final double SHORTEST_S = 0.075;

  private static final double LONGEST_GAP_S = 0.275;

  public record Span(double startS, double endS) {}

  /** Is told of each start and each end as soon as it is known. */
  public interface Listener {
    Listener NONE = new Listener() {};

    /** The first sound has been looked at. */
    default void listening() throws IOException {}

    default void started(double startS) throws IOException {}

    default void ended(Span span) throws IOException {}
  }

  private final List<Span> spans = new ArrayList<>();
  private final Listener listener;
  private boolean talking;
  private double lookedS;
  private double startS;
  private double heardS;

  public TalkSpans(Listener listener) {
    this.listener = listener;
  }

  /** Takes the probability at a time, which stands for all since the last look. */
  public void add(double atS, double probability) throws IOException {
    if (lookedS == 0) {
      listener.listening();
    }
    lookedS = atS;
    if (probability >= (talking ? LASTS_FROM : STARTS_FROM)) {
      heardS = atS;
      if (!talking && atS - startS > SHORTEST_S) {
        talking = true;
        listener.started(startS);
      }
    } else if (!talking || atS - heardS > LONGEST_GAP_S) {
      finish();
    }
  }

  /** Ends a span that is still open. */
  public void finish() throws IOException {
    if (talking) {
      talking = false;
      Span span = new Span(startS, heardS);
      spans.add(span);
      listener.ended(span);
    }
    startS = lookedS;
  }

  /** Those that have ended. */
  public List<Span> spans() {
    return spans;
  }
}
