package io.unecho.engine;

import io.unecho.dsp.kernel.Rows;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Frame;
import io.unecho.engine.frame.Levels;

/** Turns each block's evidence into readings that are steady enough to show. */
final class StatusMeter {
  private static final double ERLE_WINDOW_MS = 750;

  /** A talker still counts as talking for this long, which bridges the gaps between words. */
  private static final double HANGOVER_MS = 300;

  /**
   * A talker is in both microphone and output, and in each with this share of the other's power.
   */
  private static final float PASSED = 0.05f;

  /** Anything shorter is a click, or a microphone that was cut off. */
  private static final double LEAST_TALK_MS = 32;

  private static final Readings AT_START = new Readings();

  private final Readings readings = new Readings();
  private final Readings published = new Readings();
  private final double msPerSample;
  private final double tailMs;
  private final boolean detectTalk;
  private final double erleRate;
  private final int hangoverBlocks;
  private final int leastTalkBlocks;
  private double micEnergy;
  private double outEnergy;
  private int farHold;
  private int nearHold;
  private int talkingBlocks;

  StatusMeter(EngineOptions options) {
    msPerSample = 1000 / options.filterRateHz();
    tailMs = options.tailMs();
    detectTalk = options.detectTalk();
    erleRate = (double) options.blockSamples() / options.samples(ERLE_WINDOW_MS);
    leastTalkBlocks = options.blocks(LEAST_TALK_MS);
    hangoverBlocks = options.samples(HANGOVER_MS) / options.blockSamples();
    reset();
  }

  void update(Frame frame, float[] mic, float[] out, boolean bypassed) {
    if (bypassed != readings.bypassed) {
      // What was measured before says nothing of the output now.
      micEnergy = 0;
      outEnergy = 0;
      readings.erleDb = 0;
      readings.bypassed = bypassed;
    }
    farHold = frame.farActive ? hangoverBlocks : Math.max(0, farHold - 1);
    float heard = Rows.energy(mic) + Levels.TINY;
    float kept = Rows.energy(out) + Levels.TINY;
    boolean talks =
        (frame.nearActive || frame.surelyVoice) && kept > PASSED * heard && heard > PASSED * kept;
    talkingBlocks = talks ? Math.min(leastTalkBlocks, talkingBlocks + 1) : 0;
    nearHold = talkingBlocks == leastTalkBlocks ? hangoverBlocks : Math.max(0, nearHold - 1);
    if (frame.farActive && !bypassed && (nearHold == 0 || !frame.converged)) {
      micEnergy += erleRate * (heard - micEnergy);
      outEnergy += erleRate * (kept - outEnergy);
      readings.erleDb = frame.echoPresent ? 10 * Math.log10(micEnergy / outEnergy) : 0;
    }
    readings.farActive = farHold > 0;
    readings.nearActive = nearHold > 0;
    readings.echoPresent = frame.echoPresent;
    readings.converged = frame.converged;
  }

  /** 0 stands for the tail that was set. */
  void setTail(int taps) {
    readings.tailMs = Math.max(tailMs, Math.rint(taps * msPerSample));
  }

  void setTalk(float probability) {
    readings.talkProbability = probability;
  }

  void publish(double echoLagSamples, double driftPpm, long clippedSamples, long rescues) {
    readings.delayMs = echoLagSamples * msPerSample;
    readings.driftPpm = driftPpm;
    readings.clippedSamples = clippedSamples;
    readings.rescues = rescues;
    published.publish(readings);
  }

  Readings readings() {
    return published;
  }

  void reset() {
    micEnergy = 0;
    outEnergy = 0;
    farHold = 0;
    nearHold = 0;
    talkingBlocks = 0;
    readings.set(AT_START);
    setTail(0);
    setTalk(detectTalk ? 0 : Float.NaN);
    published.publish(readings);
  }
}
