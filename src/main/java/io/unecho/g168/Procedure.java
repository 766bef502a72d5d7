package io.unecho.g168;

import static io.unecho.g168.CompositeSource.DOUBLE_TALK;
import static io.unecho.g168.CompositeSource.SINGLE_TALK;
import static io.unecho.g168.Limit.Kind.MATCH;
import static io.unecho.g168.Limit.Kind.OUTPUT;
import static io.unecho.g168.Limit.Kind.RESIDUAL;

import java.util.Arrays;
import java.util.function.BiConsumer;

/** The tests. */
public enum Procedure {
  TEST_2A("convergence, suppressor on", true),
  TEST_2B("convergence", false),
  TEST_2C("convergence in noise", true),
  TEST_3A("quiet double talk", false),
  TEST_3B("loud double talk", false),
  TEST_3C("conversation", true),
  TEST_4("leak rate", false),
  TEST_5("echo vanishes", false),
  TEST_6("tones", false),
  TEST_7("stability", false),
  TEST_9("comfort noise", true);

  private static final double CONVERGE_S = 10.5;
  private static final double LOOK_S = 2.8;
  private static final double END = Double.POSITIVE_INFINITY;

  private final String title;
  private final boolean suppressed;

  Procedure(String title, boolean suppressed) {
    this.title = title;
    this.suppressed = suppressed;
  }

  public static Procedure named(String name) {
    return Arrays.stream(values())
        .filter(test -> test.toString().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "there is no test '" + name + "': choose from " + Arrays.toString(values())));
  }

  @Override
  public String toString() {
    return name().substring("TEST_".length());
  }

  public String title() {
    return title;
  }

  boolean suppressed() {
    return suppressed;
  }

  public boolean needsFreeze() {
    return this == TEST_2C || this == TEST_4 || this == TEST_6;
  }

  public Trial trial(Conditions conditions) {
    Trial trial = new Trial(conditions);
    double level = conditions.levelDbm0();
    double res = conditions.residualDbm0();
    switch (this) {
      case TEST_2A ->
          onThreePaths(
              trial,
              conditions,
              (phase, name) ->
                  phase
                      .play(SINGLE_TALK.at(level, 5.6))
                      .limit(name + "loss at 50 ms", OUTPUT, 0.05, 1, level - 20, false)
                      .limit(
                          name + "RET from 1 s", OUTPUT, 1, END, conditions.returnedDbm0(), true));
      case TEST_2B ->
          onThreePaths(trial, conditions, (phase, name) -> converge(phase, name, conditions, true));
      case TEST_2C -> {
        double noise = Math.min(level - 15, -30);
        trial.play(SINGLE_TALK.at(level, 1), ShapedNoise.hoth(noise, 1)).freeze();
        trial
            .play(SINGLE_TALK.at(level, LOOK_S))
            .limit("under the noise", OUTPUT, 0.35, END, noise, true);
      }
      case TEST_3A ->
          trial
              .play(SINGLE_TALK.at(level, 8.4), DOUBLE_TALK.at(level - 15, 8.4))
              .limit("residual from 5 s", RESIDUAL, 5, END, level - 15, true);
      case TEST_3B -> {
        for (int below : new int[] {0, 6, 30}) {
          trial
              .play(SINGLE_TALK.at(level, CONVERGE_S))
              .play(SINGLE_TALK.at(level, 5.6), DOUBLE_TALK.at(level - below, 5.6));
          trial.limit(
              "near end " + below + " dB under L",
              RESIDUAL,
              0,
              END,
              res + (below == 0 ? 10 : 3),
              true);
        }
      }
      case TEST_3C -> converse(trial, conditions);
      case TEST_4 -> {
        trial.play(SINGLE_TALK.at(level, CONVERGE_S)).play(new float[Line.samples(120)]).freeze();
        trial
            .play(SINGLE_TALK.at(level, LOOK_S))
            .limit("after 120 s of silence", OUTPUT, 0, END, res + 10, false);
      }
      case TEST_5 ->
          converge(
              trial.play(SINGLE_TALK.at(level, CONVERGE_S)).path(new float[1]),
              "",
              conditions,
              false);
      case TEST_6 -> {
        trial.play(SINGLE_TALK.at(level, CONVERGE_S));
        double[] first = Tables.column("test6_tones", 0);
        double[] second = Tables.column("test6_tones", 1);
        for (int row = 0; row < first.length; row++) {
          trial.play(Line.tones(level, 5, first[row], second[row]));
        }
        trial
            .freeze()
            .play(SINGLE_TALK.at(level, LOOK_S))
            .limit("after the tones", OUTPUT, 0, END, res + 10, true);
      }
      case TEST_7 ->
          trial
              .path(conditions.path().response(true))
              .play(Line.tones(level, 120, 941, 0))
              .limit("tone from 10 s", OUTPUT, 10, END, 0.83 * level - 30, false);
      case TEST_9 -> matchNoise(trial);
    }
    return trial;
  }

  /** From a cleared filter, then on the next model's path, then with 10 dB more loss. */
  private static void onThreePaths(
      Trial trial, Conditions conditions, BiConsumer<Trial, String> phase) {
    Hybrid first = conditions.path();
    Hybrid second = new Hybrid(first.model() % Hybrid.MODELS + 1, first.erlDb(), first.delayMs());
    phase.accept(trial, "");
    phase.accept(trial.path(second.response(false)), "new path: ");
    phase.accept(
        trial.path(
            new Hybrid(second.model(), Math.min(100, second.erlDb() + 10), second.delayMs())
                .response(false)),
        "new ERL: ");
  }

  private static void converge(Trial trial, String name, Conditions conditions, boolean confirmed) {
    trial.play(SINGLE_TALK.at(conditions.levelDbm0(), 12.6));
    trial.limit(name + "loss from 1 s", OUTPUT, 1, 10, conditions.levelDbm0() - 20, confirmed);
    trial.limit(name + "RES from 10 s", OUTPUT, 10, END, conditions.residualDbm0(), confirmed);
  }

  private static void converse(Trial trial, Conditions conditions) {
    float[] far = SINGLE_TALK.at(conditions.levelDbm0(), 5.6);
    float[] near = DOUBLE_TALK.at(conditions.levelDbm0(), 5.6);
    double nearPeak = new LevelMeter(near).highestDbm0(0, 5.6);
    trial
        .play(far, near)
        .play(Arrays.copyOf(far, Line.samples(1.4)))
        .limit("part 2, far end", OUTPUT, 0, END, nearPeak, true);
    trial
        .play(Arrays.copyOf(far, Line.samples(5)))
        .limit("part 3, far end", OUTPUT, 0, END, conditions.returnedDbm0(), false);
    trial.play(far, near).limit("part 4, both", OUTPUT, 0, END, nearPeak + 6, true);
    trial
        .play(new float[near.length], near)
        .limit("part 5, near end", OUTPUT, 0, END, nearPeak + 6, true);
  }

  private static void matchNoise(Trial trial) {
    for (int noiseDbm0 : new int[] {-45, -55, -45}) {
      float[] noise = ShapedNoise.hoth(noiseDbm0, 13);
      int alone = Line.samples(10);
      trial.play(new float[alone], Arrays.copyOf(noise, alone));
      trial.play(ShapedNoise.white(-10, 3), Arrays.copyOfRange(noise, alone, noise.length));
      trial.limit(
          "noise at " + noiseDbm0 + " dBm0",
          MATCH,
          2,
          2.7,
          new LevelMeter(noise).meanDbm0(12, 12.7),
          true);
    }
  }
}
