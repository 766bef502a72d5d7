package io.unecho.engine.suppress;

import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Levels;

/**
 * Smooths the network's logits of near-end talk and of echo into controls for all bands. Each is a
 * peak follower with an instant attack and a linear release.
 */
final class TalkState {
  /** With only an echo the logits fall by this, as a scrap of it is then plainly heard. */
  private static final float ECHO_ONLY_SHIFT = 4.5f;

  /** Under double talk the steady noise is lowered to this share: the voice needs the room. */
  private static final float DUCKED = 0.08f;

  /** Rises at once as a logit goes from one value to another, and fades over a time. */
  private static final class Belief {
    private final float from;
    private final float to;
    private final float fade;
    private float level;

    Belief(EngineOptions options, float from, float to, double fadeMs) {
      this.from = from;
      this.to = to;
      fade = 1f / Ticks.in(options, fadeMs);
    }

    void update(float logit, float most) {
      level = Math.max(most * Levels.ramp(logit, from, to), level - fade);
    }
  }

  private final Belief talkNow;
  private final Belief talkLately;
  private final Belief echo;
  private final Belief doubleTalk;

  TalkState(EngineOptions options) {
    talkNow = new Belief(options, -2, 1, 80);
    talkLately = new Belief(options, -2, 2, 600);
    echo = new Belief(options, -4, -2, 500);
    // Only sure talk lowers the background, which then stays down between words.
    doubleTalk = new Belief(options, 4.5f, 5.5f, 1500);
  }

  /**
   * A noise that has grown can pass for talk, so the sound must be {@code overNoise} to duck it.
   */
  void update(float talkLogit, float echoLogit, boolean overNoise) {
    talkNow.update(talkLogit, 1);
    talkLately.update(talkLogit, 1);
    echo.update(echoLogit, 1);
    doubleTalk.update(talkLogit, overNoise ? echo.level : 0);
  }

  float talkingNow() {
    return talkNow.level;
  }

  float talkedLately() {
    return Math.min(1, Math.max(talkNow.level, 2 * talkLately.level));
  }

  float talkingAlone() {
    return talkNow.level * (1 - echo.level);
  }

  float echoOnlyShift() {
    return ECHO_ONLY_SHIFT * echo.level * (1 - talkLately.level);
  }

  /** The share of the steady noise's power to keep. */
  float background() {
    return (float) Math.pow(DUCKED, Math.min(1, 2 * doubleTalk.level));
  }

  void reset() {
    talkNow.level = 0;
    talkLately.level = 0;
    echo.level = 0;
    doubleTalk.level = 0;
  }
}
