package io.unecho.dsp.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/** The shapes of the processor's vectors. The JIT folds them only as constants. */
final class Vectors {
  static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  static final int LANES = FLOATS.length();
  static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
  static final int DOUBLE_LANES = DOUBLES.length();

  /** Each exchanges the lanes that lie so far apart. */
  static final VectorShuffle<Float> SWAP_1 = swap(1);

  static final VectorShuffle<Float> SWAP_2 = swap(2);
  static final VectorShuffle<Float> SWAP_4 = swap(4);
  static final VectorShuffle<Float> SWAP_8 = swap(8);

  private Vectors() {}

  private static VectorShuffle<Float> swap(int distance) {
    int[] partners = new int[LANES];
    for (int lane = 0; lane < LANES; lane++) {
      partners[lane] = (lane ^ distance) % LANES;
    }
    return VectorShuffle.fromArray(FLOATS, partners, 0);
  }
}
