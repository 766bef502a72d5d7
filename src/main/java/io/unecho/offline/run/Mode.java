package io.unecho.offline.run;

import java.util.OptionalDouble;

/**
 * How much of the future a run may use.
 *
 * @param surveys whether it looks through the recording first, to line the two signals up
 * @param solves whether it learns the echo path from the sound before and after each moment
 * @param shiftS by how much the far end is delayed by hand
 */
public record Mode(boolean surveys, boolean solves, OptionalDouble shiftS) {
  public static final Mode CAUSAL = new Mode(false, false, OptionalDouble.empty());
  public static final Mode LINED_UP = new Mode(true, false, OptionalDouble.empty());
  public static final Mode LOOK_AHEAD = new Mode(true, true, OptionalDouble.empty());

  public Mode shiftedBy(double seconds) {
    return new Mode(false, solves, OptionalDouble.of(seconds));
  }
}
