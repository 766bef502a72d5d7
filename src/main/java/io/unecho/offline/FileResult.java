package io.unecho.offline;

import io.unecho.offline.review.Outcome;
import io.unecho.text.Notes;
import java.util.List;
import java.util.OptionalDouble;

/** What came of cleaning a recording. Immutable. */
public final class FileResult {
  private final String verdict;
  private final Notes notes;
  private final double erleDb;
  private final double delayMs;

  FileResult(Outcome outcome) {
    verdict = outcome.verdict();
    notes = outcome.notes();
    erleDb = outcome.erle().steadyDb();
    delayMs = outcome.timing().delayMs();
  }

  /** {@return one sentence on how it went} */
  public String verdict() {
    return verdict;
  }

  /** {@return a sentence for each thing that was found and dealt with, such as a jump in time} */
  public List<String> findings() {
    return notes.findings();
  }

  /** {@return a sentence for each thing that the user should know, such as echo that remains} */
  public List<String> warnings() {
    return notes.warnings();
  }

  /** {@return microphone over output power while the far end played alone, if it ever did} */
  public OptionalDouble steadyErleDb() {
    return measured(erleDb);
  }

  /** {@return the last time from the far end to its echo, if one was found; it may be negative} */
  public OptionalDouble delayMs() {
    return measured(delayMs);
  }

  private static OptionalDouble measured(double figure) {
    return Double.isNaN(figure) ? OptionalDouble.empty() : OptionalDouble.of(figure);
  }

  @Override
  public String toString() {
    return verdict;
  }
}
