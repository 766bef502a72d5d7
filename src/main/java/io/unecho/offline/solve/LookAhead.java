package io.unecho.offline.solve;

import io.unecho.EchoCanceller;
import io.unecho.Settings;
import io.unecho.offline.input.Study;
import io.unecho.offline.render.AlignedInput;
import io.unecho.offline.render.Cancellers;
import io.unecho.offline.render.Timeline;
import io.unecho.offline.survey.Survey;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Solves a recording ahead of its cancellers, on a second reading of it. While they run, a fault in
 * that reading reaches them as an {@link UncheckedIOException}.
 */
public final class LookAhead implements Closeable {
  private @Nullable AlignedInput input;
  private @Nullable Spans spans;
  private final List<Guide> guides = new ArrayList<>();
  private final List<Deque<SolvedSpan>> ready = new ArrayList<>();

  /**
   * Begins, for cancellers that have had no sound yet.
   *
   * @param asked the settings before any lengthening of the tail
   */
  public void guide(
      Cancellers cancellers, Study study, Survey survey, Timeline timeline, Settings asked)
      throws IOException {
    input = new AlignedInput(study);
    Layout layout = new Layout(cancellers.lead().engine().options());
    CausalRun causal = new CausalRun(layout, input.far(survey, timeline), input.mic(), asked);
    Spans solved =
        new Spans(layout, causal, cancellers.all().size(), Arrivals.of(survey, timeline));
    spans = solved;
    for (EchoCanceller canceller : cancellers.all()) {
      Deque<SolvedSpan> own = new ArrayDeque<>();
      ready.add(own);
      Guide guide = new Guide(layout, () -> take(own, solved));
      guides.add(guide);
      canceller.engine().lookAhead(guide);
    }
  }

  /** Whether most of a time held sound that is surely no echo, however like the far end it is. */
  public boolean heardVoice(double fromS, double toS) {
    return guides.stream().anyMatch(guide -> guide.heardVoice(fromS, toS));
  }

  private SolvedSpan take(Deque<SolvedSpan> own, Spans solved) {
    if (own.isEmpty()) {
      List<SolvedSpan> next = solved.take();
      for (int channel = 0; channel < next.size(); channel++) {
        ready.get(channel).add(next.get(channel));
      }
    }
    return own.remove();
  }

  @Override
  public void close() throws IOException {
    if (spans != null) {
      spans.close();
    }
    if (input != null) {
      input.close();
    }
  }
}
