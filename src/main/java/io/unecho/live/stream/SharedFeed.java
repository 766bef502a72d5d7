package io.unecho.live.stream;

import io.unecho.live.device.Feed;
import java.util.Arrays;

/** Gives a feed to one output after another. It fades out on the old one, and in on the new. */
public final class SharedFeed {
  private final Feed feed;
  private final int rateHz;
  private final RingOwnership ownership = new RingOwnership();

  public SharedFeed(Feed feed, int rateHz) {
    this.feed = feed;
    this.rateHz = rateHz;
  }

  /** For a new output, which takes over when it first asks for sound. */
  public Feed next() {
    return new Output();
  }

  private final class Output implements Feed {
    private final int number = ownership.newClaimant();
    private final Splice splice = new Splice(1, rateHz);
    private boolean playing = number == 1;

    @Override
    public void render(float[] out, int frames) {
      boolean plays = ownership.take(number);
      if (plays) {
        feed.render(out, frames);
        ownership.release(number);
      } else {
        Arrays.fill(out, 0, frames, 0);
      }
      if (plays != playing) {
        splice.cut();
      }
      playing = plays;
      splice.smooth(out, frames);
    }
  }
}
