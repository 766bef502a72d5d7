package io.unecho;

import io.unecho.filter.PredictorAlgorithm;
import io.unecho.text.Syntax;
import io.unecho.text.Syntax.Amount;
import io.unecho.text.Syntax.Amounts;
import io.unecho.text.Syntax.Choice;
import io.unecho.text.Syntax.Switch;
import io.unecho.text.Syntax.Unit;
import java.util.List;
import java.util.Optional;

/**
 * Each of the {@link Settings} by its name, for reading and writing it as text. Its default, range,
 * flag, configuration key and JSON field all follow from its line here.
 */
@SuppressWarnings("ImmutableEnumChecker") // Every syntax and every value is immutable.
public enum Setting {
  ALGORITHM(
      new Choice(List.of(Algorithm.values()), false),
      Algorithm.FNTF,
      "The filter: fntf, laguerre, laguerre-array, ftf, bpls, rls or nlms"),
  TAIL(new Amount("the tail", 8, 2000, Unit.MILLISECONDS), 256.0, "Length of echo to model"),
  FIT_TAIL(new Switch(), true, "Keep the tail as it is, however long the echo lasts"),
  MAX_DELAY(
      new Amount("the longest delay", 0, 2000, Unit.MILLISECONDS),
      1000.0,
      "Longest delay to search"),
  MEMORY(
      new Amount("the memory", 0, 60000, Unit.MILLISECONDS_OR_AUTO),
      0.0,
      "Memory of a per-sample least-squares filter"),
  PREDICTOR_ORDER(
      new Amount("the predictor order", 0, 32000, Unit.WHOLE), 16.0, "Order of FNTF's predictor"),
  FNTF_VERSION(new Amount("the FNTF version", 1, 3, Unit.WHOLE), 2.0, "Version 1, 2 or 3 of FNTF"),
  PREDICTOR(
      new Choice(List.of(PredictorAlgorithm.values()), true),
      Optional.empty(),
      "FNTF's predictor: bpls, faest or rls"),
  ORDER(
      new Amount("the Laguerre order", 1, 4096, Unit.WHOLE), 1024.0, "Number of Laguerre sections"),
  POLE(
      new Amounts(new Amount("a pole", -0.95, 0.95, Unit.NONE)),
      List.of(),
      "Laguerre pole, or a list of poles"),
  SUPPRESS(new Switch(), true, "Give the linear filter's output, with no suppressor"),
  STRENGTH(
      new Amount("the strength", 0.1, 10, Unit.NONE), 1.0, "How hard to suppress, from 0.1 to 10"),
  EXPECT_ECHO(new Switch(), false, "Suppress from the first sound, before an echo is found"),
  COMFORT_NOISE(new Switch(), true, "Leave silence where echo was suppressed"),
  DENOISE(new Switch(), false, "Also lower fans, hum, keyboards and room noise"),
  CORRECT_DRIFT(new Switch(), true, "Take both signals to be on one clock"),
  HELPER(
      new Switch(),
      true,
      "Leave the chosen algorithm without the Kalman filter's path and estimate, or the solver's"),
  DETECT_TALK(new Switch(), false, "Keep the network running, to tell when the near end talks");

  final Syntax syntax;
  final Object usual;
  private final String help;

  Setting(Syntax syntax, Object usual, String help) {
    this.syntax = syntax;
    this.usual = usual;
    this.help = help;
  }

  /**
   * {@return the setting of this name, in any case}
   *
   * @throws IllegalArgumentException with the names, if it is none of them
   */
  public static Setting named(String name) {
    return Syntax.oneOf(List.of(values()), name, "the keys ");
  }

  /**
   * Sets it from text such as {@code 256ms}, {@code true} or {@code auto}, and returns the builder.
   *
   * @throws IllegalArgumentException with the values that are allowed
   */
  public Settings.Builder set(Settings.Builder settings, String text) {
    return settings.put(this, syntax.parse(text));
  }

  /** {@return its value as TOML, which is also JSON} */
  public String literal(Settings settings) {
    return syntax.literal(settings.get(this));
  }

  /** {@return what stands for its value in a line of help, or nothing for a switch} */
  public String placeholder() {
    return syntax.placeholder();
  }

  /** {@return a line on what it is and its default, or for a switch, on what throwing it does} */
  public String help() {
    return placeholder().isEmpty()
        ? help + "."
        : help + " (" + syntax.literal(usual).replace("\"", "") + ").";
  }

  /** {@return its name in configuration files} */
  @Override
  public String toString() {
    return Syntax.spelling(name());
  }
}
