package io.unecho.engine.frame;

/** One block as the canceller leaves it: all that the suppressor and the status get to know. */
public final class Frame {
  /** By channel, the far end at the echo's delay, pre-emphasised. */
  public final float[][] far;

  /** The microphone less its offset. */
  public final float[] mic;

  /** That less the echo estimate. */
  public final float[] error;

  /** The linear output: the error with the offset. With no echo it is the microphone to the bit. */
  public final float[] output;

  /** The microphone less the Kalman filter's estimate. */
  public final float[] kalmanError;

  /** By bin, the power of the echo that is expected to be left, pre-emphasised. */
  public final float[] residualPower;

  /** The power by which the path has surely changed, over the power of the learned one. */
  public float misalignment;

  public boolean echoPresent;

  /** Whether an echo is likely, in the first moments before one is found. */
  public boolean echoSuspected;

  /** Whether learning began anew with this block. */
  public boolean restarted;

  /** Whether least squares is learning a path. */
  public boolean acquiring;

  /** Whether a jump of the delay is being measured, so that a sudden error is likely echo. */
  public boolean jumpDue;

  /** Whether the microphone may hold the echo of a far end that was lost. */
  public boolean inGap;

  /** Whether the error is known to be echo, with no talker in it. */
  public boolean echoAlone;

  /** Whether the path has settled so well that learning no longer pays. */
  public boolean throttled;

  /** From 0 to 1: how surely the error is so loud that it masks what a solved path leaves. */
  public float masking;

  /** See {@link Solved#voice}. */
  public boolean surelyVoice;

  public boolean converged;
  public boolean farActive;
  public boolean nearActive;

  public Frame(EngineOptions options) {
    mic = new float[options.blockSamples()];
    far = new float[options.farChannels()][mic.length];
    error = new float[mic.length];
    output = new float[mic.length];
    kalmanError = new float[mic.length];
    residualPower = new float[mic.length];
  }
}
