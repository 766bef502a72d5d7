package io.unecho.live.stream;

import io.unecho.EchoCanceller;
import io.unecho.Settings;
import io.unecho.Status;
import io.unecho.pairing.SampleRing;
import io.unecho.pairing.XrunCounters;
import java.util.Optional;

/**
 * The rings around the canceller, and the work that moves samples through them. It knows no device.
 * {@link #step} belongs to the engine thread, and never allocates, locks or waits.
 */
public final class Pipeline {
  private static final int RING_SECONDS = 4;

  public final SampleRing farIn;
  public final SampleRing micIn;
  public final SampleRing out;

  private final int rateHz;
  private final int farChannels;
  private final Settings settings;
  private final EchoCanceller canceller;
  private final Pairing pairing;
  private final SampleRing farTap;
  private final SampleRing micTap;
  private final SampleRing outTap;
  private final float[] farBlock;
  private final float[] micBlock;
  private final float[] outBlock;
  private final float[] tail;
  private volatile boolean tailWanted;
  private boolean tapsFull;

  private volatile boolean asleep;
  private volatile boolean restartDue;

  public Pipeline(int rateHz, int farChannels, Settings settings, Pairing pairing) {
    this.rateHz = rateHz;
    this.farChannels = farChannels;
    this.settings = settings;
    this.pairing = pairing;
    canceller = EchoCanceller.create(rateHz, farChannels, settings);
    farIn = pairing.farRing();
    micIn = newRing(rateHz, 1);
    out = new SampleRing(rateHz);
    farTap = newRing(rateHz, farChannels);
    micTap = newRing(rateHz, 1);
    outTap = newRing(rateHz, 1);
    micBlock = new float[canceller.blockFrames()];
    outBlock = new float[micBlock.length];
    farBlock = new float[micBlock.length * farChannels];
    tail = new float[(int) (settings.tailMs() / 1000 * canceller.echoPathRateHz())];
  }

  /** Another of the same kind, on which to warm the JIT up. */
  public Pipeline spare() {
    return new Pipeline(rateHz, farChannels, settings, pairing.another(rateHz, farChannels));
  }

  static SampleRing newRing(int rateHz, int channels) {
    return new SampleRing(RING_SECONDS * rateHz * channels);
  }

  /** Any one thread: says that the inputs are about to be closed, or to be opened again. */
  public void setAsleep(boolean now) {
    if (asleep && !now) {
      restartDue = true;
    }
    asleep = now;
  }

  /** Any thread. */
  public boolean asleep() {
    return asleep;
  }

  /** Cancels one block if its inputs have come, and returns whether it did. */
  public boolean step(long nanos) {
    if (asleep) {
      return false;
    }
    if (restartDue) {
      // The echo path stays, but no sound of the last call.
      restartDue = false;
      micIn.skip(micIn.available());
      pairing.restart();
      canceller.rewind();
    }
    int frames = micBlock.length;
    if (!pairing.next(micIn.available(), farBlock, frames, nanos)) {
      return false;
    }
    if (pairing.takeJump()) {
      canceller.expectJump();
    }
    micIn.read(micBlock, 0, frames);
    canceller.processBlock(farBlock, micBlock, outBlock);
    if (tailWanted) {
      canceller.readEchoTail(tail);
      tailWanted = false;
    }
    // The ring is full only where nothing takes the result, or its output is unplugged.
    out.write(outBlock, frames);
    boolean full =
        outTap.room() < frames || micTap.room() < frames || farTap.room() < farBlock.length;
    xruns().overruns.addAndGet(full && !tapsFull ? 1 : 0);
    tapsFull = full;
    if (!full) {
      farTap.write(farBlock, farBlock.length);
      micTap.write(micBlock, frames);
      outTap.write(outBlock, frames);
    }
    return true;
  }

  /** Engine thread: an input has lost so many frames, and silence stands in for them. */
  public void lose(int frames) {
    xruns().overruns.incrementAndGet();
    canceller.expectGap(Math.min(frames, rateHz));
  }

  /** One other thread: takes what the canceller was given and gave. Returns the count of frames. */
  public int readTaps(float[] far, float[] mic, float[] result) {
    int frames = outTap.read(result, 0, result.length);
    micTap.read(mic, 0, frames);
    farTap.read(far, 0, frames * farChannels);
    pairing.steer(canceller.status(), frames);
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
    return status().driftPpm() + pairing.steeredPpm();
  }

  /** While the engine thread runs, only for what any thread may call. */
  public EchoCanceller canceller() {
    return canceller;
  }

  public XrunCounters xruns() {
    return pairing.xruns();
  }

  public int blockFrames() {
    return micBlock.length;
  }

  /** By how many frames the result lags the microphone in the taps. */
  public int latencyFrames() {
    return canceller.latencySamples() - blockFrames();
  }

  public int rateHz() {
    return rateHz;
  }

  public int farChannels() {
    return farChannels;
  }
}
