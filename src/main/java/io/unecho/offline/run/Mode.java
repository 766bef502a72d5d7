package io.unecho.offline.run;

import java.util.OptionalDouble;

/**
 * How much of the future a run may use.
 *
 * @param surveys whether it looks through the recording first, to line the two signals up
 * @param twoPass whether it learns the echo path before the first sample is cancelled
 * @param shiftS by how much the far end is delayed by hand
 */
public record Mode(boolean surveys, boolean twoPass, OptionalDouble shiftS) {
  public static final Mode CAUSAL = new Mode(false, false, OptionalDouble.empty());
  public static final Mode LOOK_AHEAD = new Mode(true, false, OptionalDouble.empty());
  public static final Mode TWO_PASS = new Mode(true, true, OptionalDouble.empty());

  public Mode shiftedBy(double seconds) {
    return new Mode(false, twoPass, OptionalDouble.of(seconds));
  }
}
