package io.unecho.offline.run;

import io.unecho.EchoCanceller;
import io.unecho.Settings;
import io.unecho.audio.AudioFile;
import io.unecho.audio.AudioSink;
import io.unecho.audio.AudioSource;
import io.unecho.audio.PcmFormat;
import io.unecho.audio.file.OutputFormat;
import io.unecho.audio.transform.ResampledSource;
import io.unecho.audio.transform.TappedSource;
import io.unecho.files.OutputFile;
import io.unecho.measure.ErleMeter;
import io.unecho.monitor.RunMonitor;
import io.unecho.monitor.TalkSpans;
import io.unecho.offline.input.Recording;
import io.unecho.offline.input.Study;
import io.unecho.offline.render.AlignedInput;
import io.unecho.offline.render.CancelledSource;
import io.unecho.offline.render.Cancellers;
import io.unecho.offline.render.SeamGuard;
import io.unecho.offline.render.Timeline;
import io.unecho.offline.review.Hindsight;
import io.unecho.offline.review.Outcome;
import io.unecho.offline.solve.LookAhead;
import io.unecho.offline.solve.Reverberation;
import io.unecho.offline.survey.Survey;
import java.io.IOException;
import java.io.UncheckedIOException;

/**
 * One recording's way through the canceller: survey, line up, solve, cancel, and judge the result.
 */
public record FileRun(Study study, Settings settings, Mode mode, double windowS) {
  private static final int STREAM_CHUNK_FRAMES = 1024;

  /** Files take fewer, larger writes. A stream must not wait for them. */
  private static final int FILE_CHUNK_FRAMES = 32 * STREAM_CHUNK_FRAMES;

  private interface Destination {
    AudioSink open(PcmFormat format) throws IOException;
  }

  public FileRun(Study study, Settings settings, Mode mode) {
    this(study, settings, mode, ErleMeter.DEFAULT_WINDOW_S);
  }

  /** Runs, and writes the output. The caller commits it. */
  public Outcome into(OutputFile file, OutputFormat format) throws IOException {
    return into(file, format, new TalkSpans(TalkSpans.Listener.NONE));
  }

  /** The same, and if the settings detect talk, {@code talk} is given it as it comes. */
  public Outcome into(OutputFile file, OutputFormat format, TalkSpans talk) throws IOException {
    return run(samples -> format.open(file, samples), talk);
  }

  /** Runs for the figures alone. */
  public Outcome measure() throws IOException {
    return run(samples -> AudioSink.NOWHERE, new TalkSpans(TalkSpans.Listener.NONE));
  }

  public boolean looksAhead() {
    return mode.surveys() && study.recording().rereadable();
  }

  /** What the run goes by. It is worked out only once. */
  public Survey survey() throws IOException {
    return looksAhead() ? study.survey(settings.correctDrift()) : Survey.none();
  }

  private Outcome run(Destination destination, TalkSpans talk) throws IOException {
    try (AlignedInput feed = new AlignedInput(study);
        Hindsight hindsight = new Hindsight(study, feed.files().rateHz());
        LookAhead ahead = new LookAhead();
        AudioSink sink = destination.open(outputFormat(feed.files()))) {
      Survey survey = survey();
      int rateHz = feed.files().rateHz();
      boolean withheld = study.recording().oneSignal() || survey.onlyCrosstalk();
      boolean solves =
          mode.solves() && settings.helper() && study.recording().rereadable() && !withheld;
      Timeline timeline = timeline(survey, rateHz, solves);
      AudioSource far = hindsight.far(feed.far(survey, timeline));
      AudioSource mic = hindsight.mic(feed.mic());
      Cancellers cancellers =
          new Cancellers(mic, () -> canceller(rateHz, far.channels(), timeline.settings(), solves));
      RunMonitor monitor = new RunMonitor(rateHz, far.channels(), mic.channels(), windowS);
      CancelledSource cancelled = new CancelledSource(far, mic, cancellers, monitor, withheld);
      AudioSource out = settings.detectTalk() ? cancelled.tellingTalk(talk) : cancelled;
      if (settings.suppress() && !survey.jumps().isEmpty()) {
        out = new SeamGuard(out, monitor.meter().mic(), survey.jumps());
      }
      if (solves) {
        ahead.guide(cancellers, study, survey, timeline, settings);
      }
      drain(hindsight.out(new TappedSource(out, monitor::output)), feed.files().micFile(), sink);
      talk.finish();
      return new Review(this, feed, timeline, monitor, cancellers.lead()).outcome(hindsight, ahead);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private EchoCanceller canceller(int rateHz, int farChannels, Settings fitted, boolean solves) {
    if (solves) {
      return EchoCanceller.withoutSolver(rateHz, farChannels, fitted, !looksAhead());
    }
    return looksAhead()
        ? EchoCanceller.createOffline(rateHz, farChannels, fitted)
        : EchoCanceller.create(rateHz, farChannels, fitted);
  }

  private Timeline timeline(Survey survey, int rateHz, boolean solves) throws IOException {
    if (mode.shiftS().isPresent()) {
      return Timeline.shifted(mode.shiftS().getAsDouble(), rateHz, settings);
    }
    Timeline timeline = Timeline.of(survey, rateHz, settings);
    return solves && settings.tailFollowsRoom()
        ? Reverberation.fitted(study, survey, timeline)
        : timeline;
  }

  private PcmFormat outputFormat(Recording.Opened in) {
    return in.micFile()
        .format()
        .forOutput(study.recording().eachChannel() ? in.mic().channels() : 1);
  }

  private void drain(AudioSource cancelled, AudioFile mic, AudioSink sink) throws IOException {
    AudioSource out = ResampledSource.to(mic.rateHz(), cancelled);
    int most = study.recording().rereadable() ? FILE_CHUNK_FRAMES : STREAM_CHUNK_FRAMES;
    float[] chunk = new float[most * out.channels()];
    double rateHz = out.rateHz();
    long frames = 0;
    for (int count; (count = out.read(chunk, most)) > 0; ) {
      // Resampling there and back can round the length up.
      count = (int) Math.min(count, mic.framesRead() - frames);
      sink.write(chunk, count);
      frames += count;
      study.progress().update("Cancelling", frames / rateHz, mic.statedFrames() / rateHz);
    }
    if (frames == 0) {
      throw new IOException(
          study.recording().mic().input().name() + " holds no samples: copy or record it again");
    }
    sink.finish();
  }
}
