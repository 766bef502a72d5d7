package io.unecho;

import io.unecho.filter.PredictorAlgorithm;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How an {@link EchoCanceller} works. Immutable; the defaults suit a laptop in a small room. */
public final class Settings {
  private final Builder values;

  private Settings(Builder values) {
    this.values = values;
  }

  /** {@return the default settings} */
  public static Settings defaults() {
    return builder().build();
  }

  /** {@return a builder that starts from the defaults} */
  public static Builder builder() {
    return new Builder();
  }

  /** {@return a builder that starts from these settings} */
  public Builder toBuilder() {
    return values.copy();
  }

  /** {@return the adaptive filter} */
  public Algorithm algorithm() {
    return values.algorithm;
  }

  /** {@return how long an echo the filter models, after the delay} */
  public double tailMs() {
    return values.tailMs;
  }

  /** {@return the longest delay between far end and echo that is searched} */
  public double maxDelayMs() {
    return values.maxDelayMs;
  }

  /** {@return the memory of a per-sample least-squares filter, or 0 for the default} */
  public double memoryMs() {
    return values.memoryMs;
  }

  /** {@return the order of FNTF's predictor} */
  public int predictorOrder() {
    return values.predictorOrder;
  }

  /** {@return which of the paper's three versions of FNTF runs} */
  public int fntfVersion() {
    return values.fntfVersion;
  }

  /** {@return the per-sample predictor of FNTF; empty where the canceller chooses} */
  public Optional<PredictorAlgorithm> predictor() {
    return Optional.ofNullable(values.predictor);
  }

  /** {@return the number of Laguerre sections, unless the tail has fewer taps} */
  public int laguerreOrder() {
    return values.laguerreOrder;
  }

  /** {@return the Laguerre poles; empty where the canceller chooses} */
  public double[] poles() {
    return values.poles.clone();
  }

  /** {@return whether the echo that the filter leaves is suppressed} */
  public boolean suppress() {
    return values.suppress;
  }

  /** {@return how hard the suppressor works} */
  public double strength() {
    return values.strength;
  }

  /** {@return whether the suppressor assumes an echo before one is found} */
  public boolean expectEcho() {
    return values.expectEcho;
  }

  /** {@return whether the room's noise is filled in where echo was suppressed} */
  public boolean comfortNoise() {
    return values.comfortNoise;
  }

  /** {@return whether the suppressor also lowers noise} */
  public boolean denoise() {
    return values.denoise;
  }

  /** {@return whether drift between the two clocks is followed} */
  public boolean correctDrift() {
    return values.correctDrift;
  }

  /** {@return whether a Kalman filter's path and estimate help the chosen filter} */
  public boolean helper() {
    return values.helper;
  }

  /** {@return a sentence for each setting that the algorithm ignores, or that changes its form} */
  public List<String> remarks() {
    return Remarks.on(this);
  }

  /** Collects settings. Each setter throws IllegalArgumentException for a value out of range. */
  public static final class Builder {
    private Algorithm algorithm = Algorithm.FNTF;
    private double tailMs = 256;
    private double maxDelayMs = 1000;
    private double memoryMs = 0;
    private int predictorOrder = 16;
    private int fntfVersion = 2;
    private @Nullable PredictorAlgorithm predictor;
    private int laguerreOrder = 1024;
    private double[] poles = {};
    private boolean suppress = true;
    private double strength = 1;
    private boolean expectEcho = false;
    private boolean comfortNoise = true;
    private boolean denoise = false;
    private boolean correctDrift = true;
    private boolean helper = true;

    private Builder() {}

    private Builder copy() {
      Builder copy = new Builder();
      copy.algorithm = algorithm;
      copy.tailMs = tailMs;
      copy.maxDelayMs = maxDelayMs;
      copy.memoryMs = memoryMs;
      copy.predictorOrder = predictorOrder;
      copy.fntfVersion = fntfVersion;
      copy.predictor = predictor;
      copy.laguerreOrder = laguerreOrder;
      copy.poles = poles;
      copy.suppress = suppress;
      copy.strength = strength;
      copy.expectEcho = expectEcho;
      copy.comfortNoise = comfortNoise;
      copy.denoise = denoise;
      copy.correctDrift = correctDrift;
      copy.helper = helper;
      return copy;
    }

    /** Chooses the adaptive filter. The default is FNTF. */
    public Builder algorithm(Algorithm algorithm) {
      this.algorithm = Objects.requireNonNull(algorithm);
      return this;
    }

    /** Sets the length of echo to model, from 8 to 2,000 ms. The default is 256. */
    public Builder tailMs(double tailMs) {
      this.tailMs = within("the tail", tailMs, 8, 2000, " ms");
      return this;
    }

    /** Sets the longest delay to search, from 0 to 2,000 ms. The default is 1,000. */
    public Builder maxDelayMs(double maxDelayMs) {
      this.maxDelayMs = within("the longest delay", maxDelayMs, 0, 2000, " ms");
      return this;
    }

    /**
     * Sets the time over which a per-sample least-squares filter averages the far end, up to 60,000
     * ms. It is never less than twice the filter's length. The default, 0, means from 0.5 to 8 s,
     * by that length.
     */
    public Builder memoryMs(double memoryMs) {
      this.memoryMs = within("the memory", memoryMs, 0, 60000, " ms");
      return this;
    }

    /** Sets the order of FNTF's predictor, from 0 to the number of taps. The default is 16. */
    public Builder predictorOrder(int predictorOrder) {
      this.predictorOrder = (int) within("the predictor order", predictorOrder, 0, 32000, "");
      return this;
    }

    /** Chooses version 1, 2 or 3 of FNTF. The default is 2, the only one that runs block-wise. */
    public Builder fntfVersion(int fntfVersion) {
      this.fntfVersion = (int) within("the FNTF version", fntfVersion, 1, 3, "");
      return this;
    }

    /**
     * Makes FNTF run sample by sample with this predictor. The default, null, leaves the choice to
     * the canceller, which runs block-wise where it can.
     */
    public Builder predictor(@Nullable PredictorAlgorithm predictor) {
      this.predictor = predictor;
      return this;
    }

    /** Sets the number of Laguerre sections, from 1 to 4,096. The default is 1,024. */
    public Builder laguerreOrder(int laguerreOrder) {
      this.laguerreOrder = (int) within("the Laguerre order", laguerreOrder, 1, 4096, "");
      return this;
    }

    /**
     * Sets the Laguerre poles, each from -0.95 to 0.95. The list repeats along the sections. The
     * default, none, lets the canceller fit one pole to the echo path.
     */
    public Builder poles(double... poles) {
      this.poles =
          Arrays.stream(poles).map(pole -> within("a pole", pole, -0.95, 0.95, "")).toArray();
      return this;
    }

    /** Turns the suppressor on (the default) or off. Off gives the linear filter's output. */
    public Builder suppress(boolean suppress) {
      this.suppress = suppress;
      return this;
    }

    /**
     * Sets how hard the suppressor works, from 0.1 to 10. The default is 1. More removes more echo,
     * and less keeps more of the voice in double talk.
     */
    public Builder strength(double strength) {
      this.strength = within("the strength", strength, 0.1, 10, "");
      return this;
    }

    /**
     * Makes the suppressor assume an echo from the far end's first sound, for a loudspeaker or a
     * line that always has one. The default, false, waits for a sign of it, so that a headset's
     * first words pass untouched.
     */
    public Builder expectEcho(boolean expectEcho) {
      this.expectEcho = expectEcho;
      return this;
    }

    /** Turns comfort noise on (the default) or off. */
    public Builder comfortNoise(boolean comfortNoise) {
      this.comfortNoise = comfortNoise;
      return this;
    }

    /**
     * Has the suppressor also lower fans, hum, keyboards and the room's noise, echo or no echo. It
     * is off by default.
     */
    public Builder denoise(boolean denoise) {
      this.denoise = denoise;
      return this;
    }

    /** Turns the correction of clock drift on (the default) or off. */
    public Builder correctDrift(boolean correctDrift) {
      this.correctDrift = correctDrift;
      return this;
    }

    /**
     * Lets a Kalman filter help with its path and its estimate (the default), or not. Without it
     * the output shows what the chosen algorithm does by itself.
     */
    public Builder helper(boolean helper) {
      this.helper = helper;
      return this;
    }

    /** {@return the settings collected so far} */
    public Settings build() {
      return new Settings(copy());
    }

    private static double within(
        String name, double value, double least, double most, String unit) {
      if (value >= least && value <= most) {
        return value;
      }
      throw new IllegalArgumentException(
          name
              + " must be from "
              + plain(least)
              + " to "
              + plain(most)
              + unit
              + ", not "
              + plain(value));
    }

    private static String plain(double value) {
      return Math.abs(value) < 1e12
          ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
          : Double.toString(value);
    }
  }
}
