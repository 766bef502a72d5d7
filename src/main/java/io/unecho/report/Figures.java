package io.unecho.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;

/** Numbers for people, the same in every locale. NaN stands for a figure that was not measured. */
public final class Figures {
  private Figures() {}

  public static String fixed(double value, int decimals) {
    if (!Double.isFinite(value)) {
      return "-";
    }
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString();
  }

  public static String decibels(double value) {
    return Double.isFinite(value) ? fixed(value, 1) + " dB" : "-";
  }

  public static String seconds(double value) {
    return Double.isFinite(value) ? fixed(value, 2) + " s" : "-";
  }

  /** A place in a recording, as a player shows it: 1:05, or 1:02:05. */
  public static String clock(double seconds) {
    long whole = Math.round(seconds);
    return whole < 3600
        ? String.format(Locale.ROOT, "%d:%02d", whole / 60, whole % 60)
        : String.format(Locale.ROOT, "%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
  }

  /** A count and its noun, which must take a plain s in the plural. */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** Three significant digits, with an exponent where the value is very large or small. */
  public static String significant(double value) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, "%.3g", value) : "-";
  }
}
