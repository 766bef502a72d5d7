package io.unecho.theory;

import java.util.function.IntPredicate;

/** Finds where a property that holds for all larger sizes begins to hold. */
public final class Bisection {
  private Bisection() {}

  /** The least size from 1 to {@code most} that is enough, or {@code most + 1}. */
  public static int least(int most, IntPredicate enough) {
    int low = 0;
    int high = most + 1;
    while (high - low > 1) {
      int middle = (low + high) / 2;
      if (enough.test(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }
}
