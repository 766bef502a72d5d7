package io.unecho.engine.suppress;

import io.unecho.dsp.kernel.Rows;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Frame;
import io.unecho.engine.frame.Misalignment;

/**
 * Decides how far the suppressor's gains apply, and whether the network need run at all. With no
 * sign of an echo they do not apply, so that a voice on headphones passes to the bit.
 */
final class SuppressorActivation {
  private static final double FADE_MS = 200;

  /** A room rings on for so long beyond the filter's tail. */
  private static final double RINGING_MS = 1000;

  /** An echo shows within so much far end. Until then the network gets ready for one. */
  private static final double OPENING_MS = 3000;

  /** Under a talker, a learned path may look unlearned for so long. */
  private static final double LAPSE_MS = 3000;

  /** The logit from which the network's belief in an echo bears out a hint of one. */
  private static final float ECHO_BELIEVED = 1.5f;

  /** A voice that the network hears is not at risk, so from this logit the hint alone will do. */
  private static final float TALK_HEARD = 1f;

  private static final float SILENCE_HEARD = -2f;

  /** A far end is narrow if no more than so many bands hold at least this share of it each. */
  private static final int NARROW_BANDS = 6;

  private static final float NARROW_DEPTH = 1e-3f;

  /** The far end's bands are remembered for about so long. */
  private static final double PLAYED_MS = 300;

  /** After a gap in the far end, a talker who has just begun is muted for no longer than this. */
  private static final double MOST_HELD_MS = 120;

  /** 1 for the bands that a chime or a tone leaves empty, until its path is known. */
  final float[] unplayed = new float[VoiceBands.COUNT];

  private final float[] played = new float[VoiceBands.COUNT];
  private final float playedRate;
  private final boolean expectEcho;
  private final float fade;
  private final int ringingTicks;
  private final int openingTicks;
  private final int lapseTicks;
  private final int mostHeldTicks;
  private int unlearnedTicks;
  private int quietTicks;
  private int echolessTicks;
  private float share;
  private boolean awaiting;
  private boolean hinted;

  /** Whether least squares is trying a guessed delay, as when headphones were pulled out. */
  private boolean probing;

  private boolean narrow;
  private boolean nearEndSilent;
  private int gapTicks;

  SuppressorActivation(EngineOptions options) {
    expectEcho = options.expectEcho();
    fade = 1f / Ticks.in(options, FADE_MS);
    playedRate = 1f / Ticks.in(options, PLAYED_MS);
    ringingTicks = Ticks.in(options, options.tailMs() + RINGING_MS);
    openingTicks = Ticks.in(options, OPENING_MS);
    lapseTicks = Ticks.in(options, LAPSE_MS);
    mostHeldTicks = Ticks.in(options, MOST_HELD_MS);
    reset();
  }

  void watch(Frame frame, float[] farPower, boolean learn) {
    quietTicks = frame.farActive ? 0 : Math.min(ringingTicks, quietTicks + 1);
    boolean suspected = learn && frame.echoSuspected && !farEndSilent();
    if (frame.echoPresent || frame.acquiring || suspected) {
      echolessTicks = 0;
    } else if (frame.farActive) {
      echolessTicks = Math.min(openingTicks, echolessTicks + 1);
    }
    unlearnedTicks = frame.converged ? 0 : Math.min(lapseTicks, unlearnedTicks + 1);
    boolean changed = learn && frame.converged && frame.misalignment > Misalignment.UNKNOWN_PATH;
    awaiting = expectEcho && (frame.echoPresent ? changed : suspected);
    awaiting |= frame.jumpDue && frame.farActive && nearEndSilent;
    awaiting |= frame.echoAlone;
    gapTicks = frame.inGap ? Math.min(mostHeldTicks, gapTicks + 1) : 0;
    share = awaiting || (frame.echoPresent && !farEndSilent()) ? 1 : Math.max(0, share - fade);
    Rows.average(played, playedRate, farPower);
    Rows.clear(unplayed);
    narrow = !frame.converged && !expectEcho && isNarrow(played);
    if (narrow) {
      markUnplayed();
    }
    probing = frame.acquiring && !frame.echoPresent;
    // A chime shows the aligner no delay, and puts few bands of a voice at risk.
    hinted = suspected || (learn && frame.farActive && share < 1 && isNarrow(farPower));
  }

  private void markUnplayed() {
    float least = NARROW_DEPTH * Rows.sum(played);
    for (int band = 0; band < played.length; band++) {
      unplayed[band] = played[band] < least ? 1 : 0;
    }
  }

  private static boolean isNarrow(float[] power) {
    return Rows.countHolding(power, NARROW_DEPTH) <= NARROW_BANDS;
  }

  /** The network can tell an echo before the canceller has found it. */
  void apply(float talkLogit, float echoLogit) {
    boolean believed = echoLogit > ECHO_BELIEVED;
    if (hinted
        ? believed || talkLogit > TALK_HEARD
        : believed && probing && talkLogit < SILENCE_HEARD) {
      share = 1;
    }
    // For one tick a new path looks just like the start of a word.
    boolean wasSilent = nearEndSilent;
    // The echo of a lost far end looks like talk too, so the verdict from before the gap stands.
    boolean held = gapTicks > 0 && gapTicks < mostHeldTicks;
    nearEndSilent = held ? wasSilent : talkLogit < SILENCE_HEARD;
    awaiting |= expectEcho && wasSilent && !nearEndSilent && believed;
  }

  /** Whether the far end is a chime or a tone whose path is not known. */
  boolean narrow() {
    return narrow;
  }

  boolean farEndSilent() {
    return quietTicks == ringingTicks;
  }

  /** From 0, where no echo is suppressed, to 1. */
  float share() {
    return share;
  }

  /** Whether the user has said that an echo will come, and its path is not known. */
  boolean awaiting() {
    return awaiting;
  }

  boolean learned() {
    return unlearnedTicks == 0;
  }

  /** Whether a sudden error should rather be taken for a word than for a new echo. */
  boolean trustsOnsets() {
    return !expectEcho && unlearnedTicks < lapseTicks;
  }

  boolean surelyNoEcho() {
    return share == 0 && (farEndSilent() || echolessTicks == openingTicks);
  }

  void reset() {
    Rows.clear(played);
    quietTicks = ringingTicks;
    unlearnedTicks = lapseTicks;
    echolessTicks = 0;
    share = 0;
    awaiting = false;
    nearEndSilent = false;
  }
}
