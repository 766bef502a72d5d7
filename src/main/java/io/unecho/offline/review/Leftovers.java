package io.unecho.offline.review;

import io.unecho.measure.Erle;
import io.unecho.measure.ErleMeter;
import io.unecho.measure.Quantiles;
import java.util.List;
import java.util.function.Predicate;

/** What a canceller let through: echo, and sound that is not the far end's. */
public record Leftovers(List<ResidualEcho> echo, List<ResidualEcho> other) {
  public static final Leftovers NONE = new Leftovers(List.of(), List.of());

  /** Other sound is taken for a talker only beside a canceller that shows it can do this well. */
  private static final double CAPABLE_DB = 25;

  public Leftovers withoutEcho(Predicate<ResidualEcho> mistaken) {
    return new Leftovers(echo.stream().filter(mistaken.negate()).toList(), other);
  }

  /** Puts right what the canceller took for talk, and what it missed. */
  public void correct(ErleMeter meter, Erle erle) {
    double[] played =
        erle.windows().stream().mapToDouble(Erle.Window::erleDb).filter(Double::isFinite).toArray();
    echo.forEach(one -> meter.setNearTalk(one.fromS(), one.toS(), false));
    if (Quantiles.at(0.85, played) > CAPABLE_DB) {
      other.forEach(one -> meter.setNearTalk(one.fromS(), one.toS(), true));
    }
  }
}
