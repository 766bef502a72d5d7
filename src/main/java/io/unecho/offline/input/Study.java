package io.unecho.offline.input;

import io.unecho.audio.AudioFile;
import io.unecho.audio.AudioSource;
import io.unecho.audio.transform.ChannelCensus;
import io.unecho.audio.transform.MixedSource;
import io.unecho.audio.transform.TappedSource;
import io.unecho.offline.survey.Survey;
import io.unecho.offline.survey.Surveyor;
import io.unecho.offline.survey.WhitenedLowBand;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What is learned by reading a recording ahead. It is kept, for further runs on the same one. */
public final class Study {
  private static final int CHUNK_FRAMES = 8192;

  private final Recording recording;
  private final Progress progress;
  private final @Nullable ChannelCensus census;
  private final Map<Boolean, Survey> surveys = new HashMap<>();
  private final List<String> damage = new ArrayList<>();

  public Study(Recording recording, Progress progress) throws IOException {
    this.recording = recording;
    this.progress = progress;
    census = recording.mic().input().rereadable() ? takeCensus(recording.mic()) : null;
  }

  private static ChannelCensus takeCensus(Signal signal) throws IOException {
    try (AudioFile file = signal.input().open()) {
      AudioSource mic = signal.pick(file);
      ChannelCensus census = new ChannelCensus(mic.rateHz(), mic.channels());
      float[] chunk = new float[CHUNK_FRAMES * mic.channels()];
      for (int count; mic.channels() > 1 && (count = mic.read(chunk, CHUNK_FRAMES)) > 0; ) {
        census.add(chunk, count);
      }
      return census;
    }
  }

  public Recording recording() {
    return recording;
  }

  public Progress progress() {
    return progress;
  }

  /** Of the whole microphone, unless that is a stream. */
  public Optional<ChannelCensus> micCensus() {
    return Optional.ofNullable(census);
  }

  /** What a survey found wrong with the files, of which a run may read less. */
  public List<String> damage() {
    return damage;
  }

  /** The recording must be in files. Unless {@code retime}, the far end keeps its speed. */
  public Survey survey(boolean retime) throws IOException {
    Survey survey = surveys.get(retime);
    if (survey == null) {
      try (Recording.Opened in = recording.open();
          WhitenedLowBand far = lowBand(in.far(), in.farFile(), 1);
          WhitenedLowBand mic =
              lowBand(MixedSource.after(micCensus().orElseThrow(), in.mic()), in.micFile(), 1)) {
        damage.addAll(in.damage());
        survey = retime ? Surveyor.survey(far, mic, this::farAt) : Surveyor.survey(far, mic);
      }
      surveys.put(retime, survey);
    }
    return survey;
  }

  private WhitenedLowBand farAt(double speed) throws IOException {
    try (AudioFile file = recording.far().input().open()) {
      return lowBand(recording.far().pick(file), file, speed);
    }
  }

  private WhitenedLowBand lowBand(AudioSource source, AudioFile file, double speed)
      throws IOException {
    double rateHz = file.rateHz();
    TappedSource.Tap reporter =
        (samples, frames) ->
            progress.update(
                "Looking ahead", file.framesRead() / rateHz, file.statedFrames() / rateHz);
    return WhitenedLowBand.of(new TappedSource(source, reporter), speed, Double.POSITIVE_INFINITY);
  }
}
