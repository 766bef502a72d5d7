package io.unecho.offline.input;

import io.unecho.audio.AudioSource;
import io.unecho.audio.file.AudioInput;
import io.unecho.audio.transform.PickedChannels;
import java.util.stream.IntStream;

/**
 * Where the far end or the microphone is stored.
 *
 * @param channel from 0, or {@link #ALL}
 * @param others whether every channel but that one is meant
 */
public record Signal(AudioInput input, int channel, boolean others) {
  public static final int ALL = -1;

  public Signal(AudioInput input) {
    this(input, ALL, false);
  }

  /** Its channels of the opened input. Throws IllegalArgumentException if that lacks them. */
  AudioSource pick(AudioSource file) {
    if (channel == ALL) {
      return file;
    }
    if (channel >= file.channels() || (others && file.channels() == 1)) {
      throw new IllegalArgumentException(
          input.name()
              + (file.channels() == 1
                  ? " has only one channel: give a file for each signal, and choose no channel"
                  : " has no channel " + (channel + 1) + ": choose from 1 to " + file.channels()));
    }
    return new PickedChannels(
        file,
        IntStream.range(0, file.channels()).filter(one -> (one == channel) != others).toArray());
  }
}
