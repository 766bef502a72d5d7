package io.unecho.offline.review;

import io.unecho.audio.AudioSource;
import io.unecho.audio.transform.TappedSource;
import io.unecho.offline.input.Study;
import io.unecho.offline.survey.EchoShare;
import io.unecho.offline.survey.Survey;
import io.unecho.offline.survey.Surveyor;
import io.unecho.offline.survey.Thinned;
import io.unecho.offline.survey.WhitenedLowBand;
import java.io.Closeable;
import java.io.IOException;

/** Keeps a thin copy of a run's signals, from which to tell afterwards what went wrong in it. */
public final class Hindsight implements Closeable {
  /** A stream may never end. */
  private static final double MOST_STREAM_S = 4 * 3600;

  private final Study study;
  private final Thinned far;
  private final Thinned mic;
  private final Thinned out;

  public Hindsight(Study study, int rateHz) {
    this.study = study;
    far = new Thinned(rateHz);
    mic = new Thinned(rateHz);
    out = new Thinned(rateHz);
  }

  public AudioSource far(AudioSource source) {
    return tap(source, far);
  }

  /** A file can be read again instead. */
  public AudioSource mic(AudioSource source) {
    return study.recording().rereadable() ? source : tap(source, mic);
  }

  public AudioSource out(AudioSource source) {
    return tap(source, out);
  }

  private AudioSource tap(AudioSource source, Thinned copy) {
    double mostS = study.recording().rereadable() ? Double.POSITIVE_INFINITY : MOST_STREAM_S;
    return new TappedSource(
        source,
        (samples, frames) -> {
          if (copy.seconds() < mostS) {
            copy.add(samples, source.channels(), frames);
          }
        });
  }

  public EchoShare echoShare() {
    return new EchoShare(far, out);
  }

  /** For a run that did not look ahead. */
  public Survey survey() throws IOException {
    if (study.recording().rereadable()) {
      return study.survey(true);
    }
    try (WhitenedLowBand played = WhitenedLowBand.of(far.from(0), 1, MOST_STREAM_S);
        WhitenedLowBand heard = WhitenedLowBand.of(mic.from(0), 1, MOST_STREAM_S)) {
      return Surveyor.survey(
          played, heard, speed -> WhitenedLowBand.of(far.from(0), speed, MOST_STREAM_S));
    }
  }

  @Override
  public void close() throws IOException {
    try (far;
        mic) {
      out.close();
    }
  }
}
