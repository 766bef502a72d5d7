package io.unecho.engine.net;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;

/** A gated recurrent unit (Cho et al., 2014), with its gates in PyTorch's order. */
final class Gru {
  private final Dense fromInput;
  private final Dense fromState;
  private final float[] inputPart;
  private final float[] statePart;
  private final int[] places;
  private final float[] gates;
  private final float[] candidate;
  private final float[] state;

  Gru(Dense fromInput, Dense fromState) {
    this.fromInput = fromInput;
    this.fromState = fromState;
    inputPart = fromInput.newOutput();
    statePart = fromState.newOutput();
    state = new float[fromState.inputs()];
    candidate = new float[state.length];
    places = new int[fromInput.inputs()];
    gates = new float[2 * state.length];
  }

  /** Rectifies the input, which it overwrites, and returns the new state. */
  float[] step(float[] input) {
    int size = state.length;
    fromInput.applyToPositive(input, places, inputPart);
    fromState.apply(state, statePart);
    Rows.add(inputPart, statePart, gates);
    Kernels.BEST.sigmoid(gates);
    Kernels.BEST.multiply(statePart, 2 * size, gates, candidate);
    Kernels.BEST.addScaled(candidate, 0, 1, inputPart, 2 * size, size);
    Kernels.BEST.tanh(candidate, 1, 1, 0);
    Rows.subtract(state, candidate, state);
    Kernels.BEST.multiply(gates, size, state, state);
    Rows.add(candidate, state, state);
    return state;
  }

  void reset() {
    Rows.clear(state);
  }
}
