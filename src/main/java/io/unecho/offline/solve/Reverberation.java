package io.unecho.offline.solve;

import io.unecho.EchoCanceller;
import io.unecho.Settings;
import io.unecho.audio.AudioSource;
import io.unecho.engine.FilterInput;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.offline.input.Study;
import io.unecho.offline.render.AlignedInput;
import io.unecho.offline.render.Timeline;
import io.unecho.offline.survey.Survey;
import io.unecho.solver.FarEnd;
import java.io.IOException;
import java.util.Comparator;
import java.util.stream.LongStream;

/** Finds how long a tail the room needs, by solving one span with ever longer ones. */
public final class Reverberation {
  /** A path that has under this share of its energy in its last quarter has died away: 45 dB. */
  private static final double DIED_AWAY = 3e-5;

  /** What a doubled tail must gain, in the mean of the frames that it was not fitted to. */
  private static final double WORTH = 0.015;

  /** The span is the best of so many, from the first echo on. */
  private static final int SPANS_LOOKED_AT = 8;

  private static final int CHUNK_FRAMES = 1024;

  private final Settings settings;
  private final EngineOptions options;
  private final Backlog backlog;
  private final long start;
  private final int segments;

  /** Reads the span, with the microphone's channels mixed. */
  private Reverberation(AlignedInput input, AudioSource far, Timeline timeline, Arrivals all)
      throws IOException {
    settings = timeline.settings();
    options = EchoCanceller.engineOptions(far.rateHz(), far.channels(), settings);
    Layout longest = layout(Timeline.LONGEST_TAIL_MS);
    backlog = new Backlog(options, longest.backlog());
    start = busiestSpan(all, longest);
    long end = start + (long) longest.mostSegments() * longest.hop();
    long length = fill(far, input.mono(), end + longest.margin()) / options.decimation();
    segments = (int) ((Math.min(end, length) - start) / longest.hop());
  }

  /** The timeline, with its tail doubled for as long as that cancels more. */
  public static Timeline fitted(Study study, Survey survey, Timeline timeline) throws IOException {
    Arrivals all = Arrivals.of(survey, timeline);
    if (all.lags().isEmpty()) {
      return timeline;
    }
    try (AlignedInput input = new AlignedInput(study)) {
      Reverberation room = new Reverberation(input, input.far(survey, timeline), timeline, all);
      return timeline.withTailMs(room.tailMs(all));
    }
  }

  private Layout layout(double tailMs) {
    return new Layout(
        EchoCanceller.engineOptions(
            options.rateHz(), options.farChannels(), settings.toBuilder().tailMs(tailMs).build()));
  }

  /** The first sample of the span in which the echo is heard most. */
  private static long busiestSpan(Arrivals all, Layout layout) {
    long length = (long) layout.usualSegments() * layout.hop();
    double lengthS = layout.seconds(length);
    long first = (long) (all.lags().get(0).micS() / lengthS);
    double mostS = layout.seconds((long) layout.mostSegments() * layout.hop());
    Comparator<Long> byLags =
        Comparator.comparingInt(n -> all.between(n * lengthS, n * lengthS + mostS).lags().size());
    return length * LongStream.range(first, first + SPANS_LOOKED_AT).boxed().max(byLags).orElse(0L);
  }

  /** Returns the frames that the microphone had. */
  private long fill(AudioSource far, AudioSource mic, long until) throws IOException {
    FilterInput input = new FilterInput(options, backlog::add);
    float[] micChunk = new float[CHUNK_FRAMES];
    float[] farChunk = new float[CHUNK_FRAMES * far.channels()];
    long frames = 0;
    while (backlog.end() < until) {
      frames += mic.readPadded(micChunk, CHUNK_FRAMES);
      far.readPadded(farChunk, CHUNK_FRAMES);
      input.add(farChunk, micChunk);
    }
    return frames;
  }

  private double tailMs(Arrivals all) {
    Layout first = layout(settings.tailMs());
    long end = start + (long) Math.max(0, segments) * first.hop();
    Arrivals arrivals = all.between(first.seconds(start), first.seconds(end));
    if (arrivals.lags().isEmpty()) {
      return settings.tailMs();
    }
    Delay delay = arrivals.delay(first, (start + end) / 2);
    double bestMs = settings.tailMs();
    double least = Double.POSITIVE_INFINITY;
    for (double tailMs = bestMs; ; tailMs = Math.min(Timeline.LONGEST_TAIL_MS, 2 * tailMs)) {
      Span span = new Span(layout(tailMs), backlog);
      span.load(start, segments, delay);
      if (!span.sounds()) {
        return bestMs;
      }
      float[][] path = new PathFitter(span, settings.correctDrift()).whole();
      float[] misfits = span.misfits(path, 0, segments);
      double misfit =
          span.unseen(0, segments)
              .mapToDouble(frame -> misfits[frame])
              .average()
              .orElse(Double.NaN);
      if (!(misfit < least - WORTH)) {
        return bestMs;
      }
      if (tailMs >= Timeline.LONGEST_TAIL_MS || diesAway(path, span.far)) {
        return tailMs;
      }
      bestMs = tailMs;
      least = misfit;
      delay = span.delay();
    }
  }

  private static boolean diesAway(float[][] path, FarEnd far) {
    int all = far.partitions;
    return far.energy(path, all * 3 / 4, all) <= DIED_AWAY * far.energy(path, 0, all);
  }
}
