package io.unecho.text;

import java.util.List;

/** Pieces of sentences. */
public final class Words {
  private Words() {}

  /** As in "a, b and c". */
  public static String listed(List<String> items) {
    int last = items.size() - 1;
    return last < 1
        ? String.join("", items)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }
}
