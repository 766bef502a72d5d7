package io.unecho.engine;

/** What the engine last published. The audio thread writes, and any thread reads. */
public final class Readings {
  volatile boolean farActive;
  volatile boolean echoPresent;
  volatile boolean converged;
  volatile boolean nearActive;
  volatile double delayMs = Double.NaN;
  volatile double erleDb;
  volatile double driftPpm;
  volatile long clippedSamples;
  volatile long rescues;

  void clear() {
    farActive = false;
    echoPresent = false;
    converged = false;
    nearActive = false;
    delayMs = Double.NaN;
    erleDb = 0;
    driftPpm = 0;
    clippedSamples = 0;
    rescues = 0;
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

  /** NaN until an echo was found. */
  public double delayMs() {
    return delayMs;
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
