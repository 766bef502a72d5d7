package io.unecho.offline.solve;

import io.unecho.measure.Quantiles;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Divides a span into the stretches in which one path holds. The candidates are no echo, the whole
 * span's path, and the path of each part, which may serve beside that part too. A Viterbi search
 * picks the sequence with the least {@link Misfit}, so a change is found to the frame.
 */
final class Stretches {
  /** A part lasts about 4 s. A path that changes faster is the tracking filter's to follow. */
  private static final int PART_SEGMENTS = 64;

  /** What a change of the path must gain in all. */
  private static final float SWITCH = 1;

  /** What a path must gain in each frame, as any fit takes a little of the voice and the noise. */
  private static final float OVERFIT = 0.05f;

  /** The path of a part must gain this much more. */
  private static final float PART_OVERFIT = 0.08f;

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Candidate(float @Nullable [][] path, float[] misfits, float overfit) {}

  private Stretches() {}

  /** Those that hold an echo. {@code causal} has the misfits to compare them with. */
  static List<Stretch> of(Span span, PathFitter fitter, List<Float> causal) {
    List<Candidate> candidates = candidates(span, fitter);
    int[] chosen = cheapest(span, candidates);
    IntToDoubleFunction ahead =
        frame -> causal.get(frame) - candidates.get(chosen[frame]).misfits[frame];
    double[] leads = span.unseen(0, chosen.length).mapToDouble(ahead).toArray();
    double usualLead = leads.length == 0 ? 0 : Quantiles.median(leads);
    List<Stretch> stretches = new ArrayList<>();
    for (int from = 0, to = 1; to <= chosen.length; to++) {
      if (to < chosen.length && chosen[to] == chosen[from]) {
        continue;
      }
      Candidate candidate = candidates.get(chosen[from]);
      double lead = span.unseen(from, to).mapToDouble(ahead).average().orElse(usualLead);
      // A lead from the causal run's first second says nothing for a model that loses after it.
      lead = usualLead < 0 ? Math.min(lead, usualLead) : lead;
      if (candidate.path != null) {
        // An echo that returns may do so in the first half of the frame that shows it.
        boolean returns = from > 0 && candidates.get(chosen[from - 1]).path == null;
        stretches.add(new Stretch(returns ? from - 1 : from, to, candidate.path, lead));
      }
      from = to;
    }
    return stretches;
  }

  private static List<Candidate> candidates(Span span, PathFitter fitter) {
    int segments = span.segments();
    float[][] whole = fitter.whole();
    List<Candidate> candidates = new ArrayList<>();
    candidates.add(new Candidate(null, span.misfits(span.far.newPath(), 0, segments), 0));
    candidates.add(new Candidate(whole, span.misfits(whole, 0, segments), 0));
    int parts = Math.round((float) segments / PART_SEGMENTS);
    for (int part = 0; parts > 1 && part < parts; part++) {
      int from = part * segments / parts;
      int to = (part + 1) * segments / parts;
      float[][] path = fitter.part(whole, from, to);
      float[] misfits = span.misfits(path, from - PART_SEGMENTS, to + PART_SEGMENTS);
      candidates.add(new Candidate(path, misfits, PART_OVERFIT));
    }
    return candidates;
  }

  private static int[] cheapest(Span span, List<Candidate> candidates) {
    double[] totals = new double[candidates.size()];
    int[][] cameFrom = new int[span.segments()][totals.length];
    for (int frame = 0; frame < cameFrom.length; frame++) {
      int best = leastOf(totals);
      double switched = totals[best] + SWITCH;
      for (int i = 0; i < totals.length; i++) {
        Candidate candidate = candidates.get(i);
        cameFrom[frame][i] = totals[i] <= switched ? i : best;
        totals[i] = Math.min(totals[i], switched) + candidate.misfits[frame];
        totals[i] += candidate.overfit;
        totals[i] += candidate.path != null && span.farPlays(frame) ? OVERFIT : 0;
      }
    }
    int[] chosen = new int[cameFrom.length];
    for (int frame = chosen.length - 1, i = leastOf(totals); frame >= 0; i = cameFrom[frame--][i]) {
      chosen[frame] = i;
    }
    return chosen;
  }

  private static int leastOf(double[] values) {
    int least = 0;
    for (int i = 1; i < values.length; i++) {
      least = values[i] < values[least] ? i : least;
    }
    return least;
  }
}
