package io.unecho.offline.render;

import io.unecho.EchoCanceller;
import io.unecho.Settings;
import io.unecho.State;
import io.unecho.audio.AudioSource;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/**
 * A canceller for each of a microphone's channels.
 *
 * <p>For two passes, a second set learns the recording's opening and then cancels it from the first
 * sample. The first set learns alongside and takes over, since what suits the opening is no better
 * a start for the rest.
 */
public final class Cancellers {
  /** Seconds of echo alone that a first pass learns from. */
  private static final int REHEARSAL_S = 6;

  private static final int CHUNK_FRAMES = 1024;

  private final Settings settings;
  private final int rateHz;
  private final EchoCanceller[] channels;
  private float[] one = new float[0];
  private @Nullable Cancellers rehearsed;
  private long openingFrames;
  private long frames;
  private DoublePredicate mayLearn = atS -> true;

  /** With {@code asLive} they do no more than could be done during a call. */
  public Cancellers(AudioSource far, AudioSource mic, Settings settings, boolean asLive) {
    this.settings = settings;
    rateHz = mic.rateHz();
    channels = new EchoCanceller[mic.channels()];
    Arrays.setAll(
        channels,
        i ->
            asLive
                ? EchoCanceller.create(mic.rateHz(), far.channels(), settings)
                : EchoCanceller.createOffline(mic.rateHz(), far.channels(), settings));
  }

  /** Freezes them at all other times, in seconds. */
  Cancellers learningOnly(DoublePredicate when) {
    mayLearn = when;
    return this;
  }

  /**
   * Learns from the opening of the signals that {@link #process} will be given, and goes back to
   * their start. Returns the frames that it took, or 0 if they held no echo.
   */
  long learnAhead(AudioSource far, AudioSource mic) throws IOException {
    float[] chunk = new float[CHUNK_FRAMES * mic.channels()];
    float[] farChunk = new float[CHUNK_FRAMES * far.channels()];
    int learned = 0;
    while (learned < REHEARSAL_S * rateHz && mic.readPadded(chunk, CHUNK_FRAMES) > 0) {
      far.readPadded(farChunk, CHUNK_FRAMES);
      processAlone(farChunk, chunk);
      State state = lead().status().state();
      boolean learns = state == State.CANCELLING || state == State.LEARNING;
      learned += learns && mayLearn.test((double) frames / rateHz) ? CHUNK_FRAMES : 0;
    }
    long taken = learned > 0 ? frames : 0;
    Arrays.stream(channels).forEach(EchoCanceller::rewind);
    frames = 0;
    return taken;
  }

  /** Has a second set learn ahead, and serve for the opening. */
  public void rehearse(AudioSource far, AudioSource mic) throws IOException {
    Cancellers learner = new Cancellers(far, mic, settings, false);
    openingFrames = learner.learnAhead(far, mic);
    rehearsed = openingFrames > 0 ? learner : null;
  }

  /** Cancels interleaved frames in place. */
  void process(float[] far, float[] mic) {
    if (rehearsed == null) {
      processAlone(far, mic);
      return;
    }
    float[] later = mic.clone();
    processAlone(far, later);
    rehearsed.processAlone(far, mic);
    if (frames > openingFrames) {
      for (int i = 0; i < mic.length; i++) {
        mic[i] += (later[i] - mic[i]) * i / mic.length;
      }
      rehearsed = null;
    }
  }

  private void processAlone(float[] far, float[] mic) {
    int width = channels.length;
    for (EchoCanceller channel : channels) {
      channel.setFrozen(!mayLearn.test((double) frames / rateHz));
    }
    frames += mic.length / width;
    if (width == 1) {
      channels[0].process(far, mic, mic);
      return;
    }
    one = one.length == mic.length / width ? one : new float[mic.length / width];
    for (int channel = 0; channel < width; channel++) {
      for (int i = 0; i < one.length; i++) {
        one[i] = mic[i * width + channel];
      }
      channels[channel].process(far, one, one);
      for (int i = 0; i < one.length; i++) {
        mic[i * width + channel] = one[i];
      }
    }
  }

  /** The one that speaks for all: the first of those now heard that has found an echo. */
  public EchoCanceller lead() {
    EchoCanceller[] heard = rehearsed == null ? channels : rehearsed.channels;
    for (int channel = 0; heard.length > 1 && channel < heard.length; channel++) {
      if (heard[channel].status().delayMs().isPresent()) {
        return heard[channel];
      }
    }
    return heard[0];
  }
}
