package io.unecho.engine.frame;

/** One block as the canceller leaves it: all that the suppressor and the status get to know. */
public final class Frame {
  public final float[] mic;

  /** The microphone less the echo estimate: the linear output. */
  public final float[] output;

  /** The microphone less the Kalman filter's estimate. */
  public final float[] helperOutput;

  /** By bin, the power of the echo that is expected to be left, with its treble boosted. */
  public final float[] residualPower;

  /** The power by which the path has surely changed, over the power of the learned one. */
  public float misalignment;

  public boolean echoPresent;

  /** Whether an echo is likely, in the first moments before one is found. */
  public boolean echoSuspected;

  /** Whether learning began anew with this block. */
  public boolean restarted;

  public boolean converged;
  public boolean farActive;
  public boolean nearActive;

  public Frame(EngineOptions options) {
    mic = new float[options.blockSamples()];
    output = new float[mic.length];
    helperOutput = new float[mic.length];
    residualPower = new float[mic.length];
  }
}
