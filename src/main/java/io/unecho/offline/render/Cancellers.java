package io.unecho.offline.render;

import io.unecho.EchoCanceller;
import io.unecho.State;
import io.unecho.audio.AudioSource;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.Supplier;

/** A canceller for each of a microphone's channels. */
public final class Cancellers {
  /** Seconds of echo alone that are learned ahead. */
  private static final int LEARNING_S = 6;

  private static final int CHUNK_FRAMES = 1024;

  private final int rateHz;
  private final EchoCanceller[] channels;
  private float[] one = new float[0];
  private long frames;
  private DoublePredicate mayLearn = atS -> true;

  /** {@code each} makes the canceller for one channel. */
  public Cancellers(AudioSource mic, Supplier<EchoCanceller> each) {
    rateHz = mic.rateHz();
    channels = new EchoCanceller[mic.channels()];
    Arrays.setAll(channels, i -> each.get());
  }

  /** Freezes them at all other times, in seconds. */
  Cancellers learningOnly(DoublePredicate when) {
    mayLearn = when;
    return this;
  }

  /**
   * Learns from the opening of the signals that {@link #process} will be given, and goes back to
   * their start.
   */
  void learnAhead(AudioSource far, AudioSource mic) throws IOException {
    float[] chunk = new float[CHUNK_FRAMES * mic.channels()];
    float[] farChunk = new float[CHUNK_FRAMES * far.channels()];
    int learned = 0;
    while (learned < LEARNING_S * rateHz && mic.readPadded(chunk, CHUNK_FRAMES) > 0) {
      far.readPadded(farChunk, CHUNK_FRAMES);
      process(farChunk, chunk);
      State state = lead().status().state();
      boolean learns = state == State.CANCELLING || state == State.LEARNING;
      learned += learns && mayLearn.test((double) frames / rateHz) ? CHUNK_FRAMES : 0;
    }
    Arrays.stream(channels).forEach(EchoCanceller::rewind);
    frames = 0;
  }

  /** Cancels interleaved frames in place. */
  void process(float[] far, float[] mic) {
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

  public List<EchoCanceller> all() {
    return List.of(channels);
  }

  /** The highest of any channel, or 0 if talk is not detected. */
  double talkProbability() {
    double highest = 0;
    for (EchoCanceller channel : channels) {
      highest = Math.max(highest, channel.status().talkProbability().orElse(0));
    }
    return highest;
  }

  /** The one that speaks for all: the first that has found an echo. */
  public EchoCanceller lead() {
    for (int channel = 0; channels.length > 1 && channel < channels.length; channel++) {
      if (channels[channel].status().delayMs().isPresent()) {
        return channels[channel];
      }
    }
    return channels[0];
  }
}
