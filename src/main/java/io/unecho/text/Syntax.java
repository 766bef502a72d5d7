package io.unecho.text;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** A kind of value: its way from and to text, and its range. */
public sealed interface Syntax {
  String AUTO = "auto";

  /** Throws IllegalArgumentException with the values that are allowed. */
  Object parse(String text);

  /** The value as TOML, which is also JSON. */
  String literal(Object value);

  /** What stands for a value in a line of help. */
  String placeholder();

  /** A Boolean. */
  record Switch() implements Syntax {
    @Override
    public Object parse(String text) {
      if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
        throw new IllegalArgumentException("'" + text + "' is neither true nor false");
      }
      return Boolean.parseBoolean(text);
    }

    @Override
    public String literal(Object value) {
      return value.toString();
    }

    @Override
    public String placeholder() {
      return "";
    }
  }

  /** A constant. If {@code optional}, it is in an Optional, which "auto" leaves empty. */
  record Choice(List<? extends Enum<?>> choices, boolean optional) implements Syntax {
    @Override
    public Object parse(String text) {
      if (!optional) {
        return oneOf(choices, text, "");
      }
      return isAuto(text) ? Optional.empty() : Optional.of(oneOf(choices, text, "auto, "));
    }

    @Override
    public String literal(Object value) {
      Optional<?> chosen = value instanceof Optional<?> maybe ? maybe : Optional.of(value);
      return quoted(chosen.isEmpty() ? AUTO : spelling(((Enum<?>) chosen.get()).name()));
    }

    @Override
    public String placeholder() {
      return "NAME";
    }
  }

  /** What an {@link Amount} counts. */
  enum Unit {
    NONE,
    WHOLE,
    MILLISECONDS,
    /** The same, where 0 is written "auto". */
    MILLISECONDS_OR_AUTO
  }

  /** A Double. {@code name} begins the sentence that refuses one. */
  record Amount(String name, double least, double most, Unit unit) implements Syntax {
    @Override
    public Object parse(String text) {
      if (timed()) {
        boolean auto = unit == Unit.MILLISECONDS_OR_AUTO && isAuto(text);
        return checked(auto ? 0 : Durations.milliseconds(text));
      }
      double value = number(text);
      if (unit == Unit.WHOLE && value != Math.rint(value)) {
        throw new IllegalArgumentException("'" + text + "' is not a whole number");
      }
      return checked(value);
    }

    private boolean timed() {
      return unit == Unit.MILLISECONDS || unit == Unit.MILLISECONDS_OR_AUTO;
    }

    /** The value, if it is in range. */
    public double checked(double value) {
      if (value >= least && value <= most) {
        // Or -0.0 would not equal 0.
        return value + 0.0;
      }
      throw new IllegalArgumentException(
          "%s must be from %s to %s%s, not %s"
              .formatted(name, plain(least), plain(most), timed() ? " ms" : "", plain(value)));
    }

    @Override
    public String literal(Object value) {
      double amount = (Double) value;
      if (unit == Unit.MILLISECONDS_OR_AUTO && amount == 0) {
        return quoted(AUTO);
      }
      return timed() ? quoted(plain(amount) + "ms") : plain(amount);
    }

    @Override
    public String placeholder() {
      return timed() ? "TIME" : unit == Unit.WHOLE ? "N" : "X";
    }
  }

  /** A List of Doubles, which "auto" leaves empty. */
  record Amounts(Amount each) implements Syntax {
    @Override
    public Object parse(String text) {
      return isAuto(text)
          ? List.of()
          : Arrays.stream(text.split(",", -1)).map(each::parse).toList();
    }

    @Override
    public String literal(Object value) {
      List<?> list = (List<?>) value;
      return list.isEmpty()
          ? quoted(AUTO)
          : list.stream().map(each::literal).collect(Collectors.joining(", ", "[", "]"));
    }

    @Override
    public String placeholder() {
      return "X[,X...]";
    }
  }

  /** The constant that {@code text} names. {@code others} goes in front of the list of choices. */
  static <T extends Enum<?>> T oneOf(List<T> choices, String text, String others) {
    for (T choice : choices) {
      if (spelling(choice.name()).equals(spelling(text.strip()))) {
        return choice;
      }
    }
    String names =
        choices.stream().map(choice -> spelling(choice.name())).collect(Collectors.joining(", "));
    throw new IllegalArgumentException("'" + text + "' is not one of " + others + names);
  }

  /** A constant's name as users write it. */
  static String spelling(String name) {
    return name.toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static boolean isAuto(String text) {
    return text.strip().equalsIgnoreCase(AUTO);
  }

  private static double number(String text) {
    try {
      return new BigDecimal(text.strip()).doubleValue();
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException("'" + text + "' is not a number such as 2 or 0.5", e);
    }
  }

  private static String quoted(String text) {
    return '"' + text + '"';
  }

  private static String plain(double value) {
    return Math.abs(value) < 1e12
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }
}
