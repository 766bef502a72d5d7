package io.unecho.offline.render;

import io.unecho.EchoCanceller;
import io.unecho.Settings;
import io.unecho.audio.AudioSource;
import io.unecho.audio.transform.ChannelCensus;
import io.unecho.audio.transform.Fork;
import io.unecho.audio.transform.MixedSource;
import io.unecho.audio.transform.ResampledSource;
import io.unecho.audio.transform.RetimedSource;
import io.unecho.audio.transform.SplicedSource;
import io.unecho.measure.Quantiles;
import io.unecho.offline.input.Recording;
import io.unecho.offline.input.Study;
import io.unecho.offline.survey.Crosstalk;
import io.unecho.offline.survey.Survey;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;

/**
 * One reading of a recording as the canceller takes it: at its rate, lined up, and free of
 * crosstalk.
 */
public final class AlignedInput implements Closeable {
  /** Crosstalk is cancelled like an echo the other way, for which it is put at this lag. */
  private static final double CROSSTALK_LAG_S = 0.03;

  private static final Settings FOR_CROSSTALK =
      Settings.builder().suppress(false).maxDelayMs(2000 * CROSSTALK_LAG_S).build();

  private final Study study;
  private final List<Closeable> readings = new ArrayList<>();
  private final Recording.Opened files;
  private final ChannelCensus census;

  public AlignedInput(Study study) throws IOException {
    this.study = study;
    files = open();
    census =
        study
            .micCensus()
            .orElseGet(() -> new ChannelCensus(files.mic().rateHz(), files.mic().channels()));
  }

  private Recording.Opened open() throws IOException {
    Recording.Opened opened = study.recording().open();
    readings.add(opened);
    return opened;
  }

  public Recording.Opened files() {
    return files;
  }

  /** What the microphone's channels hold, as far as they are known. */
  public ChannelCensus census() {
    return census;
  }

  public AudioSource mic() {
    return study.recording().eachChannel()
        ? ResampledSource.to(files.rateHz(), files.mic())
        : mono(files);
  }

  /** In place of {@link #mic}: its channels mixed, even where each is to be cleaned. */
  public AudioSource mono() {
    return mono(files);
  }

  private AudioSource mono(Recording.Opened in) {
    return ResampledSource.to(
        in.rateHz(),
        study.micCensus().isPresent()
            ? MixedSource.after(census, in.mic())
            : MixedSource.during(census, in.mic()));
  }

  public AudioSource far(Survey survey, Timeline timeline) throws IOException {
    AudioSource far = linedUp(files, survey, timeline);
    if (survey.crosstalk().isEmpty() || survey.onlyCrosstalk()) {
      return far;
    }
    Crosstalk crosstalk = survey.crosstalk().get();
    double leadS = leadS(crosstalk, timeline);
    DoublePredicate plain =
        atS -> atS >= leadS && crosstalk.plainFrames().get((int) ((atS - leadS) / Survey.FRAME_S));
    AudioSource voice = voice(open(), crosstalk, leadS);
    Cancellers cancellers =
        new Cancellers(
                far,
                () -> EchoCanceller.createOffline(far.rateHz(), voice.channels(), FOR_CROSSTALK))
            .learningOnly(plain);
    try (Recording.Opened in = study.recording().open()) {
      cancellers.learnAhead(voice(in, crosstalk, leadS), linedUp(in, survey, timeline));
    }
    Fork fork = new Fork(far);
    return new CrosstalkFreeSource(
        fork.branch(),
        new CancelledSource(voice, fork.branch(), cancellers, null, false),
        crosstalk.whole());
  }

  private static AudioSource linedUp(Recording.Opened in, Survey survey, Timeline timeline) {
    AudioSource far = MixedSource.atMost(2, in.far());
    return new SplicedSource(
        survey.speed() == 1
            ? ResampledSource.to(in.rateHz(), far)
            : new RetimedSource(far, in.rateHz(), survey.speed()),
        timeline.pieces());
  }

  /** How long after the microphone the lined-up far end has its copy. */
  private static double leadS(Crosstalk crosstalk, Timeline timeline) {
    return Quantiles.median(
        crosstalk.lags().stream()
            .mapToDouble(lag -> timeline.shiftS(lag.micS()) - lag.lagS())
            .toArray());
  }

  /** The microphone where the far end may hold it, just ahead of its copy. */
  private AudioSource voice(Recording.Opened in, Crosstalk crosstalk, double leadS) {
    return SplicedSource.shifted(
        new FramedSource(mono(in), crosstalk.frames()),
        Math.round((leadS - CROSSTALK_LAG_S) * in.rateHz()));
  }

  @Override
  public void close() throws IOException {
    for (Closeable reading : readings) {
      reading.close();
    }
  }
}
