package io.unecho;

import java.math.BigDecimal;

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

  /** {@return how long an echo the filter models, after the delay} */
  public double tailMs() {
    return values.tailMs;
  }

  /** {@return the longest delay between far end and echo that is searched} */
  public double maxDelayMs() {
    return values.maxDelayMs;
  }

  /** {@return whether the echo that the filter leaves is suppressed} */
  public boolean suppress() {
    return values.suppress;
  }

  /** Collects settings. Each setter throws IllegalArgumentException for a value out of range. */
  public static final class Builder {
    private double tailMs = 256;
    private double maxDelayMs = 500;
    private boolean suppress = true;

    private Builder() {}

    private Builder copy() {
      Builder copy = new Builder();
      copy.tailMs = tailMs;
      copy.maxDelayMs = maxDelayMs;
      copy.suppress = suppress;
      return copy;
    }

    /** Sets the length of echo to model, from 8 to 2,000 ms. The default is 256. */
    public Builder tailMs(double tailMs) {
      this.tailMs = within("the tail", tailMs, 8, 2000, " ms");
      return this;
    }

    /** Sets the longest delay to search, from 0 to 2,000 ms. The default is 500. */
    public Builder maxDelayMs(double maxDelayMs) {
      this.maxDelayMs = within("the longest delay", maxDelayMs, 0, 2000, " ms");
      return this;
    }

    /** Turns the suppressor on (the default) or off. Off gives the linear filter's output. */
    public Builder suppress(boolean suppress) {
      this.suppress = suppress;
      return this;
    }

    /** {@return the settings collected so far} */
    public Settings build() {
      return new Settings(copy());
    }

    private static double within(String name, double value, int least, int most, String unit) {
      if (value >= least && value <= most) {
        return value;
      }
      String given =
          Double.isFinite(value)
              ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
              : Double.toString(value);
      throw new IllegalArgumentException(
          name + " must be from " + least + " to " + most + unit + ", not " + given);
    }
  }
}
