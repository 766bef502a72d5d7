package io.unecho.text;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Durations as users write them. */
public final class Durations {
  private static final Pattern DURATION = Pattern.compile("(-?(?:\\d+\\.?\\d*|\\.\\d+)) ?(ms|s)?");

  private Durations() {}

  /** Reads 256ms or 0.5s. A bare number is in milliseconds. */
  public static double milliseconds(String text) {
    Matcher match = DURATION.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!match.matches()) {
      throw new IllegalArgumentException("'" + text + "' is not a duration such as 256ms or 0.5s");
    }
    return Double.parseDouble(match.group(1)) * ("s".equals(match.group(2)) ? 1000 : 1);
  }
}
