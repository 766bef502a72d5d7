package io.unecho.config;

import io.unecho.Algorithm;
import io.unecho.Settings;
import io.unecho.filter.PredictorAlgorithm;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** Every setting's name, and its value's way from and to text. Flags and files share them. */
public enum Key {
  ALGORITHM,
  TAIL,
  MAX_DELAY,
  MEMORY,
  PREDICTOR_ORDER,
  FNTF_VERSION,
  PREDICTOR,
  ORDER,
  POLE,
  SUPPRESS,
  STRENGTH,
  EXPECT_ECHO,
  COMFORT_NOISE,
  DENOISE,
  CORRECT_DRIFT,
  HELPER;

  private static final String AUTO = "auto";

  @Override
  public String toString() {
    return spelling(name());
  }

  /** Sets the value, or throws IllegalArgumentException with the values that are allowed. */
  public Settings.Builder set(Settings.Builder settings, String text) {
    boolean auto = text.strip().equalsIgnoreCase(AUTO);
    return switch (this) {
      case ALGORITHM -> settings.algorithm(oneOf(Algorithm.values(), text, ""));
      case TAIL -> settings.tailMs(Durations.milliseconds(text));
      case MAX_DELAY -> settings.maxDelayMs(Durations.milliseconds(text));
      case MEMORY -> settings.memoryMs(auto ? 0 : Durations.milliseconds(text));
      case PREDICTOR_ORDER -> settings.predictorOrder(whole(text));
      case FNTF_VERSION -> settings.fntfVersion(whole(text));
      case PREDICTOR ->
          settings.predictor(auto ? null : oneOf(PredictorAlgorithm.values(), text, "auto, "));
      case ORDER -> settings.laguerreOrder(whole(text));
      case POLE ->
          auto
              ? settings.poles()
              : settings.poles(
                  Arrays.stream(text.split(",", -1)).mapToDouble(Key::number).toArray());
      case SUPPRESS -> settings.suppress(truth(text));
      case STRENGTH -> settings.strength(number(text));
      case EXPECT_ECHO -> settings.expectEcho(truth(text));
      case COMFORT_NOISE -> settings.comfortNoise(truth(text));
      case DENOISE -> settings.denoise(truth(text));
      case CORRECT_DRIFT -> settings.correctDrift(truth(text));
      case HELPER -> settings.helper(truth(text));
    };
  }

  /** The value as TOML, which is also JSON. */
  public String literal(Settings settings) {
    return switch (this) {
      case ALGORITHM -> quoted(settings.algorithm().toString());
      case TAIL -> duration(settings.tailMs());
      case MAX_DELAY -> duration(settings.maxDelayMs());
      case MEMORY -> settings.memoryMs() == 0 ? quoted(AUTO) : duration(settings.memoryMs());
      case PREDICTOR_ORDER -> plain(settings.predictorOrder());
      case FNTF_VERSION -> plain(settings.fntfVersion());
      case PREDICTOR ->
          quoted(settings.predictor().map(choice -> spelling(choice.name())).orElse(AUTO));
      case ORDER -> plain(settings.laguerreOrder());
      case POLE ->
          settings.poles().length == 0
              ? quoted(AUTO)
              : Arrays.stream(settings.poles())
                  .mapToObj(Key::plain)
                  .collect(Collectors.joining(", ", "[", "]"));
      case SUPPRESS -> String.valueOf(settings.suppress());
      case STRENGTH -> plain(settings.strength());
      case EXPECT_ECHO -> String.valueOf(settings.expectEcho());
      case COMFORT_NOISE -> String.valueOf(settings.comfortNoise());
      case DENOISE -> String.valueOf(settings.denoise());
      case CORRECT_DRIFT -> String.valueOf(settings.correctDrift());
      case HELPER -> String.valueOf(settings.helper());
    };
  }

  /** The constant that {@code text} names. {@code others} goes in front of the list of choices. */
  static <T extends Enum<T>> T oneOf(T[] choices, String text, String others) {
    for (T choice : choices) {
      if (spelling(choice.name()).equals(spelling(text.strip()))) {
        return choice;
      }
    }
    String names =
        Arrays.stream(choices)
            .map(choice -> spelling(choice.name()))
            .collect(Collectors.joining(", "));
    throw new IllegalArgumentException("'" + text + "' is not one of " + others + names);
  }

  private static String spelling(String name) {
    return name.toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static double number(String text) {
    try {
      return new BigDecimal(text.strip()).doubleValue();
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException("'" + text + "' is not a number such as 2 or 0.5", e);
    }
  }

  private static int whole(String text) {
    double value = number(text);
    if (value != Math.rint(value)) {
      throw new IllegalArgumentException("'" + text + "' is not a whole number");
    }
    return (int) value;
  }

  private static boolean truth(String text) {
    if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
      throw new IllegalArgumentException("'" + text + "' is neither true nor false");
    }
    return Boolean.parseBoolean(text);
  }

  private static String duration(double milliseconds) {
    return quoted(plain(milliseconds) + "ms");
  }

  private static String quoted(String text) {
    return '"' + text + '"';
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
