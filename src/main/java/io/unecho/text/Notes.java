package io.unecho.text;

import java.util.List;
import java.util.stream.Stream;

/**
 * Sentences for the user.
 *
 * @param findings what was found and dealt with
 * @param warnings what may need the user's hand
 */
public record Notes(List<String> findings, List<String> warnings) {
  public static final Notes NONE = new Notes(List.of(), List.of());

  public static Notes found(String finding) {
    return new Notes(List.of(finding), List.of());
  }

  public static Notes warn(String... warnings) {
    return warn(List.of(warnings));
  }

  public static Notes warn(List<String> warnings) {
    return new Notes(List.of(), warnings);
  }

  /** These and then those, with no sentence twice. */
  public Notes and(Notes more) {
    return new Notes(join(findings, more.findings), join(warnings, more.warnings));
  }

  private static List<String> join(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).distinct().toList();
  }
}
