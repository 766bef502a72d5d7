package io.unecho.pairing;

import java.util.Arrays;

/**
 * The place in the far end that belongs to the microphone's next frame. The microphone's clock
 * leads.
 *
 * <p>The place moves on with every block, even when silence must stand in for the far end, so time
 * does not slip. Its speed comes from the canceller, which sees a drift in the echo itself: arrival
 * times are too coarse to steer by. They only tell when the place is wrong, which is judged by
 * {@link FarPairing} for a far end that is heard after it was played, and by {@link FarQueue} for
 * one that is handed over before. The two have different evidence: only the first may wait, and
 * only the second may come in bursts of seconds.
 */
public final class FarCursor {
  static final double MOST_DRIFT = 0.001;

  /** The speed takes over the canceller's drift in about this long. */
  private static final double STEERING_S = 30;

  final int rateHz;
  private final Varispeed far;

  /** The place, less what has left the ring. Under 0, silence is due. */
  private long ahead;

  private boolean moved;
  private volatile double speed = 1;
  private volatile boolean echoHeld;

  public FarCursor(SampleRing ring, int channels, int rateHz) {
    this.rateHz = rateHz;
    far = new Varispeed(ring, channels);
  }

  /** Any one thread: takes what the canceller has shown over the last so many frames. */
  public void steer(double driftPpm, boolean echoHeld, int frames) {
    double change = driftPpm * -1e-6 * frames / (STEERING_S * rateHz);
    speed = 1 + Math.max(-MOST_DRIFT, Math.min(MOST_DRIFT, speed - 1 + change));
    this.echoHeld = echoHeld;
  }

  /** Any thread: how fast the echo's delay would grow, were the far end's speed not changed. */
  public double steeredPpm() {
    return (1 - speed) * 1e6;
  }

  boolean echoHeld() {
    return echoHeld;
  }

  long place() {
    return far.position() + ahead;
  }

  /** The frames that have ever come. */
  long arrived() {
    return far.position() + far.availableFrames();
  }

  /** The frames that will be left after a block. Under 0, they have yet to come. */
  double spare(int frames) {
    return arrived() - place() - frames * speed - 1;
  }

  /** Moves the place on by so many frames. Moving it back puts silence in. */
  void move(long frames) {
    ahead += frames;
    moved |= frames != 0;
  }

  /** Whether the place was moved since this was last asked. The canceller should be told. */
  public boolean takeMoved() {
    boolean was = moved;
    moved = false;
    return was;
  }

  /** Drops what the place has passed, and what is older than the newest {@code mostKept} frames. */
  void catchUp(long mostKept) {
    ahead -= far.skipFrames(Math.max(ahead, far.availableFrames() - mostKept));
  }

  /** Drops all that waits, and puts the place at the next frame to come. */
  void restart() {
    catchUp(0);
    ahead = 0;
  }

  /** Whether silence is due before the far end goes on. */
  boolean early() {
    return ahead < 0;
  }

  /** Fills the block and returns true, if all of it is there. */
  boolean read(float[] block, int frames) {
    double speedNow = speed;
    boolean there = ahead == 0 && far.canRead(frames, speedNow);
    if (there) {
      far.read(block, frames, speedNow);
    }
    return there;
  }

  /** Gives silence for a block, and moves on all the same. */
  void pass(float[] block, int frames) {
    ahead += far.pass(frames, speed);
    Arrays.fill(block, 0);
  }

  /**
   * Fills the block with the silence that is due, what there is, and silence for what is missing.
   */
  void readAny(float[] block, int frames) {
    ahead = far.readPadded(block, frames, speed, ahead);
  }
}
