package io.unecho.engine;

import java.lang.invoke.VarHandle;

/**
 * What the engine last published. The audio thread writes, and never waits. Any other thread takes
 * a copy, and takes it again if the count of changes shows that a write came between.
 */
public final class Readings {
  boolean farActive;
  boolean echoPresent;
  boolean converged;
  boolean nearActive;
  boolean bypassed;
  double delayMs = Double.NaN;
  double talkProbability = Double.NaN;
  double tailMs;
  double erleDb;
  double driftPpm;
  long clippedSamples;
  long rescues;

  /** Odd during a write. */
  private volatile int changes;

  /** Audio thread: makes these the same as others. */
  @SuppressWarnings("NonAtomicVolatileUpdate") // One thread writes.
  void publish(Readings others) {
    changes++;
    VarHandle.storeStoreFence();
    set(others);
    changes++;
  }

  /** Any thread: all of one block's. */
  public Readings snapshot() {
    Readings copy = new Readings();
    for (; ; Thread.onSpinWait()) {
      int before = changes;
      copy.set(this);
      VarHandle.loadLoadFence();
      if (before % 2 == 0 && before == changes) {
        return copy;
      }
    }
  }

  void set(Readings others) {
    farActive = others.farActive;
    echoPresent = others.echoPresent;
    converged = others.converged;
    nearActive = others.nearActive;
    bypassed = others.bypassed;
    delayMs = others.delayMs;
    talkProbability = others.talkProbability;
    tailMs = others.tailMs;
    erleDb = others.erleDb;
    driftPpm = others.driftPpm;
    clippedSamples = others.clippedSamples;
    rescues = others.rescues;
  }

  public boolean farActive() {
    return farActive;
  }

  public boolean echoPresent() {
    return echoPresent;
  }

  public boolean converged() {
    return converged;
  }

  public boolean nearActive() {
    return nearActive;
  }

  public boolean bypassed() {
    return bypassed;
  }

  /** NaN until an echo was found. */
  public double delayMs() {
    return delayMs;
  }

  /** NaN unless talk is detected. */
  public double talkProbability() {
    return talkProbability;
  }

  public double tailMs() {
    return tailMs;
  }

  public double erleDb() {
    return erleDb;
  }

  public double driftPpm() {
    return driftPpm;
  }

  public long rescues() {
    return rescues;
  }

  public long clippedSamples() {
    return clippedSamples;
  }
}
