package io.unecho.live.stream;

import io.unecho.EchoCanceller;
import io.unecho.Settings;
import io.unecho.Status;
import io.unecho.pairing.FarCursor;
import io.unecho.pairing.FarPairing;
import io.unecho.pairing.SampleRing;
import io.unecho.pairing.XrunCounters;
import java.util.Optional;

/**
 * The rings around the canceller, and the work that moves samples through them. It knows no device.
 * {@link #step} belongs to the engine thread, and never allocates, locks or waits.
 */
public final class Pipeline {
  private static final int RING_SECONDS = 4;

  /** Small blocks keep the waiting short. The canceller does its own framing. */
  private static final int BLOCKS_PER_SECOND = 500;

  public final SampleRing farIn;
  public final SampleRing micIn;
  public final SampleRing out;

  private final int rateHz;
  private final int farChannels;
  private final boolean playing;
  private final EchoCanceller canceller;
  private final XrunCounters xruns = new XrunCounters();
  private final FarCursor cursor;
  private final FarPairing pairing;
  private final SampleRing farTap;
  private final SampleRing micTap;
  private final SampleRing outTap;
  private final float[] farBlock;
  private final float[] micBlock;
  private final float[] outBlock;
  private final float[] tail;
  private volatile boolean tailWanted;
  private boolean tapsFull;

  /** {@code playing} tells whether an output device takes the result. */
  public Pipeline(int rateHz, int farChannels, Settings settings, boolean playing) {
    this.rateHz = rateHz;
    this.farChannels = farChannels;
    this.playing = playing;
    canceller = EchoCanceller.create(rateHz, farChannels, settings);
    int capacity = RING_SECONDS * rateHz;
    farIn = new SampleRing(capacity * farChannels);
    micIn = new SampleRing(capacity);
    out = new SampleRing(capacity / RING_SECONDS);
    farTap = new SampleRing(capacity * farChannels);
    micTap = new SampleRing(capacity);
    outTap = new SampleRing(capacity);
    cursor = new FarCursor(farIn, farChannels, rateHz);
    pairing = new FarPairing(cursor, xruns);
    micBlock = new float[rateHz / BLOCKS_PER_SECOND];
    outBlock = new float[micBlock.length];
    farBlock = new float[micBlock.length * farChannels];
    tail = new float[(int) (settings.tailMs() / 1000 * canceller.echoPathRateHz())];
  }

  /** Cancels one block if its inputs have come, and returns whether it did. */
  public boolean step(long nanos) {
    int frames = micBlock.length;
    if (!pairing.next(micIn.available(), farBlock, frames, nanos)) {
      return false;
    }
    if (cursor.takeMoved()) {
      canceller.expectJump();
    }
    micIn.read(micBlock, 0, frames);
    canceller.process(farBlock, micBlock, outBlock);
    if (tailWanted) {
      canceller.readEchoTail(tail);
      tailWanted = false;
    }
    if (playing) {
      // The ring is full only while the output is unplugged or nobody listens.
      out.write(outBlock, frames);
    }
    boolean full =
        outTap.room() < frames || micTap.room() < frames || farTap.room() < farBlock.length;
    xruns.overruns.addAndGet(full && !tapsFull ? 1 : 0);
    tapsFull = full;
    if (!full) {
      farTap.write(farBlock, farBlock.length);
      micTap.write(micBlock, frames);
      outTap.write(outBlock, frames);
    }
    return true;
  }

  /** One other thread: takes what the canceller was given and gave. Returns the count of frames. */
  public int readTaps(float[] far, float[] mic, float[] result) {
    int frames = outTap.read(result, 0, result.length);
    micTap.read(mic, 0, frames);
    farTap.read(far, 0, frames * farChannels);
    Status status = canceller.status();
    cursor.steer(status.driftPpm(), status.delayMs().isPresent(), frames);
    return frames;
  }

  /** One other thread: the learned path as of its last call, unless the engine is still to come. */
  public Optional<float[]> pollEchoTail() {
    if (tailWanted) {
      return Optional.empty();
    }
    float[] copy = tail.clone();
    tailWanted = true;
    return Optional.of(copy);
  }

  public Status status() {
    return canceller.status();
  }

  /** How fast the echo's delay would grow, were nothing done about it. */
  public double driftPpm() {
    return status().driftPpm() + cursor.steeredPpm();
  }

  /** While the engine thread runs, only for what any thread may call. */
  public EchoCanceller canceller() {
    return canceller;
  }

  public XrunCounters xruns() {
    return xruns;
  }

  public int rateHz() {
    return rateHz;
  }

  public int farChannels() {
    return farChannels;
  }
}
