package io.unecho.engine.net;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;

/** The trained layers, in the order in which network.py writes them. All networks share them. */
final class Weights {
  static final Weights TRAINED = new Weights(read("weights.bin"));

  final BandLayer encode;
  final BandLayer summarise;
  final Dense gather;
  final Dense fromInput;
  final Dense fromState;
  final Dense scatter;
  final BandLayer rate;
  final BandLayer aim;
  final BandLayer head;
  final BandLayer refine;
  final BandLayer decide;

  private Weights(ByteBuffer file) {
    encode = new BandLayer(new Matrix(file), new Matrix(file));
    summarise = new BandLayer(new Matrix(file), new Matrix(file));
    gather = new Dense(new Matrix(file), new Matrix(file));
    Matrix inputWeights = new Matrix(file);
    Matrix stateWeights = new Matrix(file);
    fromInput = new Dense(inputWeights, new Matrix(file));
    fromState = new Dense(stateWeights, new Matrix(file));
    scatter = new Dense(new Matrix(file), new Matrix(file));
    rate = new BandLayer(new Matrix(file), new Matrix(file));
    aim = new BandLayer(new Matrix(file), new Matrix(file));
    head = new BandLayer(new Matrix(file), new Matrix(file));
    refine = new BandLayer(new Matrix(file), new Matrix(file));
    decide = new BandLayer(new Matrix(file), new Matrix(file));
  }

  private static ByteBuffer read(String name) {
    try (InputStream in = Weights.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new IllegalStateException(name + " is missing from the jar: keep its resources");
      }
      return ByteBuffer.wrap(in.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
