package io.unecho.live.stream;

import io.unecho.audio.AudioSource;
import io.unecho.live.device.Feed;
import io.unecho.pairing.SampleRing;
import java.io.IOException;
import java.util.Arrays;

/** Plays a mono source. */
public final class FilePlayback implements Feed {
  private final AudioSource file;
  private final SampleRing ahead;
  private final float[] chunk = new float[1024];
  private int silenceToFollow;

  public FilePlayback(AudioSource file) {
    this.file = file;
    ahead = new SampleRing(file.rateHz());
    // Long enough for the last echo to come back.
    silenceToFollow = file.rateHz() * 3 / 4;
  }

  /** Supervising thread: reads ahead. Returns false once all has been played. */
  public boolean refill() throws IOException {
    while (silenceToFollow > 0 && ahead.room() >= chunk.length) {
      silenceToFollow -= chunk.length - file.readPadded(chunk, chunk.length);
      ahead.write(chunk, chunk.length);
    }
    return ahead.available() > 0;
  }

  @Override
  public void render(float[] out, int frames) {
    Arrays.fill(out, ahead.read(out, 0, frames), frames, 0);
  }
}
