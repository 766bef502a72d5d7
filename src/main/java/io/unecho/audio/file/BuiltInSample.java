package io.unecho.audio.file;

import io.unecho.audio.AudioSource;
import io.unecho.audio.wav.WavReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;

/** The recording of a room that comes with the program. */
public final class BuiltInSample {
  private BuiltInSample() {}

  /** Opens room_far.wav or room_mic.wav. */
  public static InputStream open(String name) {
    return Objects.requireNonNull(BuiltInSample.class.getResourceAsStream(name));
  }

  /** Ten seconds of speech, for the live check. */
  public static AudioSource speech() throws IOException {
    return WavReader.open("the sample", open("room_far.wav"));
  }
}
