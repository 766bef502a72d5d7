package io.unecho.offline.run;

import java.util.OptionalDouble;

/**
 * How much of the future a run may use.
 *
 * @param surveys whether it looks through the recording first, to line the two signals up
 * @param solves whether it learns the echo path from the sound before and after each moment
 * @param fitsTail whether it may lengthen the default tail for the room
 * @param shiftS by how much the far end is delayed by hand
 */
public record Mode(boolean surveys, boolean solves, boolean fitsTail, OptionalDouble shiftS) {
  public static final Mode CAUSAL = new Mode(false, false, false, OptionalDouble.empty());
  public static final Mode LINED_UP = new Mode(true, false, false, OptionalDouble.empty());
  public static final Mode LOOK_AHEAD = new Mode(true, true, true, OptionalDouble.empty());

  public Mode shiftedBy(double seconds) {
    return new Mode(false, solves, false, OptionalDouble.of(seconds));
  }

  public Mode keepingTail() {
    return new Mode(surveys, solves, false, shiftS);
  }
}
