package io.unecho;

import io.unecho.filter.PredictorAlgorithm;
import io.unecho.text.Syntax.Amount;
import io.unecho.text.Syntax.Amounts;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How an {@link EchoCanceller} works. Immutable; the defaults suit a laptop in a small room. */
public final class Settings {
  /** Only those that differ from their defaults. */
  private final Map<Setting, Object> values;

  private Settings(Map<Setting, Object> values) {
    this.values = new EnumMap<>(values);
  }

  /** {@return the default settings} */
  public static Settings defaults() {
    return builder().build();
  }

  /**
   * {@return one of the {@link #presets()}}
   *
   * @throws IllegalArgumentException with the presets' names, if this is none of them
   */
  public static Settings preset(String name) {
    return Presets.read(name);
  }

  /** {@return the names of the built-in settings, such as {@code headset}} */
  public static List<String> presets() {
    return Presets.NAMES;
  }

  /** {@return a builder that starts from the defaults} */
  public static Builder builder() {
    return new Builder();
  }

  /** {@return a builder that starts from these settings} */
  public Builder toBuilder() {
    Builder builder = new Builder();
    builder.values.putAll(values);
    return builder;
  }

  Object get(Setting setting) {
    return values.getOrDefault(setting, setting.usual);
  }

  /** {@return the adaptive filter} */
  public Algorithm algorithm() {
    return (Algorithm) get(Setting.ALGORITHM);
  }

  /** {@return how long an echo the filter models, after the delay} */
  public double tailMs() {
    return (Double) get(Setting.TAIL);
  }

  /** {@return whether the tail may be lengthened where the echo needs that} */
  public boolean fitTail() {
    return (Boolean) get(Setting.FIT_TAIL);
  }

  /** {@return whether a hall lengthens the tail: it is the default, and may be lengthened} */
  public boolean tailFollowsRoom() {
    return fitTail() && tailMs() == defaults().tailMs();
  }

  /** {@return the longest delay between far end and echo that is searched} */
  public double maxDelayMs() {
    return (Double) get(Setting.MAX_DELAY);
  }

  /** {@return the memory of a per-sample least-squares filter, or 0 for the default} */
  public double memoryMs() {
    return (Double) get(Setting.MEMORY);
  }

  /** {@return the order of FNTF's predictor} */
  public int predictorOrder() {
    return ((Double) get(Setting.PREDICTOR_ORDER)).intValue();
  }

  /** {@return which of the paper's three versions of FNTF runs} */
  public int fntfVersion() {
    return ((Double) get(Setting.FNTF_VERSION)).intValue();
  }

  /** {@return the per-sample predictor of FNTF; empty where the canceller chooses} */
  public Optional<PredictorAlgorithm> predictor() {
    return ((Optional<?>) get(Setting.PREDICTOR)).map(PredictorAlgorithm.class::cast);
  }

  /** {@return the number of Laguerre sections, unless the tail has fewer taps} */
  public int laguerreOrder() {
    return ((Double) get(Setting.ORDER)).intValue();
  }

  /** {@return the Laguerre poles; empty where the canceller chooses} */
  public double[] poles() {
    return ((List<?>) get(Setting.POLE)).stream().mapToDouble(Double.class::cast).toArray();
  }

  /** {@return whether the echo that the filter leaves is suppressed} */
  public boolean suppress() {
    return (Boolean) get(Setting.SUPPRESS);
  }

  /** {@return how hard the suppressor works} */
  public double strength() {
    return (Double) get(Setting.STRENGTH);
  }

  /** {@return whether the suppressor assumes an echo before one is found} */
  public boolean expectEcho() {
    return (Boolean) get(Setting.EXPECT_ECHO);
  }

  /** {@return whether the room's noise is filled in where echo was suppressed} */
  public boolean comfortNoise() {
    return (Boolean) get(Setting.COMFORT_NOISE);
  }

  /** {@return whether the suppressor also lowers noise} */
  public boolean denoise() {
    return (Boolean) get(Setting.DENOISE);
  }

  /** {@return whether {@link Status#talkProbability()} is worked out} */
  public boolean detectTalk() {
    return (Boolean) get(Setting.DETECT_TALK);
  }

  /** {@return whether drift between the two clocks is followed} */
  public boolean correctDrift() {
    return (Boolean) get(Setting.CORRECT_DRIFT);
  }

  /** {@return whether a Kalman filter's path and estimate help the chosen filter} */
  public boolean helper() {
    return (Boolean) get(Setting.HELPER);
  }

  /** {@return a sentence for each setting that the algorithm ignores, or that changes its form} */
  public List<String> remarks() {
    return Remarks.on(this);
  }

  /** {@return whether the other has the same value for every setting} */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Settings settings && values.equals(settings.values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  /** {@return each setting that differs from its default} */
  @Override
  public String toString() {
    return values.keySet().stream()
        .map(setting -> setting + " = " + setting.literal(this))
        .collect(Collectors.joining(", ", "Settings[", "]"));
  }

  /** Collects settings. Each setter throws IllegalArgumentException for a value out of range. */
  public static final class Builder {
    private final Map<Setting, Object> values = new EnumMap<>(Setting.class);

    private Builder() {}

    Builder put(Setting setting, Object value) {
      values.put(setting, value);
      values.remove(setting, setting.usual);
      return this;
    }

    private Builder amount(Setting setting, double value) {
      return put(setting, ((Amount) setting.syntax).checked(value));
    }

    /** Chooses the adaptive filter. The default is FNTF. */
    public Builder algorithm(Algorithm algorithm) {
      return put(Setting.ALGORITHM, Objects.requireNonNull(algorithm));
    }

    /** Sets the length of echo to model, from 8 to 2,000 ms. The default, 256, follows the room. */
    public Builder tailMs(double tailMs) {
      return amount(Setting.TAIL, tailMs);
    }

    /** With false, even the default tail is never lengthened. */
    public Builder fitTail(boolean fitTail) {
      return put(Setting.FIT_TAIL, fitTail);
    }

    /** Sets the longest delay to search, from 0 to 2,000 ms. The default is 1,000. */
    public Builder maxDelayMs(double maxDelayMs) {
      return amount(Setting.MAX_DELAY, maxDelayMs);
    }

    /**
     * Sets the time over which a per-sample least-squares filter averages the far end, up to 60,000
     * ms. It is never less than twice the filter's length. The default, 0, means from 0.5 to 8 s,
     * by that length.
     */
    public Builder memoryMs(double memoryMs) {
      return amount(Setting.MEMORY, memoryMs);
    }

    /** Sets the order of FNTF's predictor, from 0 to the number of taps. The default is 16. */
    public Builder predictorOrder(int predictorOrder) {
      return amount(Setting.PREDICTOR_ORDER, predictorOrder);
    }

    /** Chooses version 1, 2 or 3 of FNTF. The default is 2, the only one that runs block-wise. */
    public Builder fntfVersion(int fntfVersion) {
      return amount(Setting.FNTF_VERSION, fntfVersion);
    }

    /**
     * Makes FNTF run sample by sample with this predictor. The default, null, leaves the choice to
     * the canceller, which runs block-wise where it can.
     */
    public Builder predictor(@Nullable PredictorAlgorithm predictor) {
      return put(Setting.PREDICTOR, Optional.ofNullable(predictor));
    }

    /** Sets the number of Laguerre sections, from 1 to 4,096. The default is 1,024. */
    public Builder laguerreOrder(int laguerreOrder) {
      return amount(Setting.ORDER, laguerreOrder);
    }

    /**
     * Sets the Laguerre poles, each from -0.95 to 0.95. The list repeats along the sections. The
     * default, none, lets the canceller fit one pole to the echo path.
     */
    public Builder poles(double... poles) {
      Amount range = ((Amounts) Setting.POLE.syntax).each();
      return put(Setting.POLE, Arrays.stream(poles).map(range::checked).boxed().toList());
    }

    /** Turns the suppressor on (the default) or off. Off gives the linear filter's output. */
    public Builder suppress(boolean suppress) {
      return put(Setting.SUPPRESS, suppress);
    }

    /**
     * Sets how hard the suppressor works, from 0.1 to 10. The default is 1. More removes more echo,
     * and less keeps more of the voice in double talk.
     */
    public Builder strength(double strength) {
      return amount(Setting.STRENGTH, strength);
    }

    /**
     * Makes the suppressor assume an echo from the far end's first sound, for a loudspeaker or a
     * line that always has one. The default, false, waits for a sign of it, so that a headset's
     * first words pass untouched.
     */
    public Builder expectEcho(boolean expectEcho) {
      return put(Setting.EXPECT_ECHO, expectEcho);
    }

    /** Turns comfort noise on (the default) or off. */
    public Builder comfortNoise(boolean comfortNoise) {
      return put(Setting.COMFORT_NOISE, comfortNoise);
    }

    /**
     * Has the suppressor also lower fans, hum, keyboards and the room's noise, echo or no echo. It
     * is off by default.
     */
    public Builder denoise(boolean denoise) {
      return put(Setting.DENOISE, denoise);
    }

    /**
     * Runs the suppressor's network all the time, for {@link Status#talkProbability()}. It works
     * without the suppressor too, and is off by default.
     */
    public Builder detectTalk(boolean detectTalk) {
      return put(Setting.DETECT_TALK, detectTalk);
    }

    /** Turns the correction of clock drift on (the default) or off. */
    public Builder correctDrift(boolean correctDrift) {
      return put(Setting.CORRECT_DRIFT, correctDrift);
    }

    /**
     * Lets a Kalman filter help with its path and its estimate (the default), or not. The Kalman
     * filter sets the step size either way.
     */
    public Builder helper(boolean helper) {
      return put(Setting.HELPER, helper);
    }

    /** {@return the settings collected so far} */
    public Settings build() {
      return new Settings(values);
    }
  }
}
