package io.unecho.live.stream;

import io.unecho.Status;
import io.unecho.pairing.FarCursor;
import io.unecho.pairing.FarPairing;
import io.unecho.pairing.SampleRing;
import io.unecho.pairing.XrunCounters;

/** Pairs two streams that each have a clock of their own, by when their samples arrive. */
public final class ArrivalPairing implements Pairing {
  private final SampleRing far;
  private final XrunCounters xruns = new XrunCounters();
  private final FarCursor cursor;
  private final FarPairing pairing;

  public ArrivalPairing(int rateHz, int farChannels) {
    far = Pipeline.newRing(rateHz, farChannels);
    cursor = new FarCursor(far, farChannels, rateHz);
    pairing = new FarPairing(cursor, xruns);
  }

  @Override
  public Pairing another(int rateHz, int farChannels) {
    return new ArrivalPairing(rateHz, farChannels);
  }

  @Override
  public SampleRing farRing() {
    return far;
  }

  @Override
  public XrunCounters xruns() {
    return xruns;
  }

  @Override
  public boolean next(int micWaiting, float[] block, int frames, long nanos) {
    return pairing.next(micWaiting, block, frames, nanos);
  }

  @Override
  public boolean takeJump() {
    return cursor.takeMoved();
  }

  @Override
  public void restart() {
    pairing.restart();
  }

  @Override
  public void steer(Status status, int frames) {
    cursor.steer(status.driftPpm(), status.delayMs().isPresent(), frames);
  }

  @Override
  public double steeredPpm() {
    return cursor.steeredPpm();
  }
}
