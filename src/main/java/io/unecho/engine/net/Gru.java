package io.unecho.engine.net;

import io.unecho.dsp.Kernels;
import java.util.Arrays;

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
    for (int i = 0; i < gates.length; i++) {
      gates[i] = inputPart[i] + statePart[i];
    }
    Kernels.BEST.sigmoid(gates);
    System.arraycopy(inputPart, 2 * size, candidate, 0, size);
    System.arraycopy(statePart, 2 * size, statePart, 0, size);
    for (int i = 0; i < size; i++) {
      candidate[i] += gates[i] * statePart[i];
    }
    Kernels.BEST.tanh(candidate, 1, 1, 0);
    System.arraycopy(gates, size, gates, 0, size);
    for (int i = 0; i < size; i++) {
      state[i] = candidate[i] + gates[i] * (state[i] - candidate[i]);
    }
    return state;
  }

  void reset() {
    Arrays.fill(state, 0);
  }
}
