package io.unecho.engine.cancel.solve;

import io.unecho.dsp.PreEmphasis;
import io.unecho.dsp.SampleHistory;
import io.unecho.dsp.kernel.Rows;
import io.unecho.engine.frame.Aligned;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Levels;
import io.unecho.engine.frame.SignalHistory;
import io.unecho.solver.FarEnd;
import java.util.Arrays;

/**
 * The last seconds in which the far end played, pre-emphasised and lined up, in the solver's
 * segments. Time in which no echo can have sounded is left out.
 */
final class StoredPast {
  final FarEnd far;

  /** Rings by segment: the microphone, and for one trial what the canceller left of it. */
  final float[][] mic;

  private final float[][] error;
  private final float[] farEnergies;
  private final float[] micEnergies;
  private final float[][] farSegment;
  private final int block;
  private final SignalHistory history;
  private final int mostReplayBlocks;

  /** For each channel of the far end, then for the microphone. */
  private final PreEmphasis[] emphasis;

  private final float[] piece;
  private final float[] emphasised;

  private int filled;
  private int silentSegments;
  private int first;
  private int end;

  StoredPast(EngineOptions options, SignalHistory history, int partitions, int segments) {
    this.history = history;
    mostReplayBlocks = options.blocks(SignalHistory.STORED_MS);
    int hop = options.segmentSamples();
    block = options.blockSamples();
    far = new FarEnd(hop, options.farChannels(), partitions, segments);
    mic = new float[segments][hop];
    error = new float[2 * PathTrial.SEGMENTS + 1][hop];
    farEnergies = new float[segments];
    micEnergies = new float[segments];
    farSegment = new float[options.farChannels()][hop];
    emphasis = new PreEmphasis[farSegment.length + 1];
    Arrays.setAll(emphasis, signal -> new PreEmphasis());
    piece = new float[block];
    emphasised = new float[block];
  }

  /**
   * Takes the newest block. Returns whether that has added a segment.
   *
   * @param partitions how many segments an echo may last
   */
  boolean add(Aligned aligned, float[] errorBlock, int partitions) {
    for (int channel = 0; channel < farSegment.length; channel++) {
      SampleHistory played = aligned.far[channel].history();
      System.arraycopy(played.samples(), played.end() - block, farSegment[channel], filled, block);
    }
    return complete(aligned.emphasisedMic, errorBlock, partitions);
  }

  /** Starts anew with at most so many blocks before the newest, at the present delay. */
  void replay(int mostBlocks, int partitions) {
    clear();
    int blocks = Math.min(mostBlocks, mostReplayBlocks);
    int tailBlocks = (partitions - 1) * far.hop / block + 1;
    for (int age = blocks + tailBlocks; age > 0; age--) {
      for (int channel = 0; channel < farSegment.length; channel++) {
        history.readFar(channel, age, piece);
        emphasis[channel].apply(piece, emphasised);
        System.arraycopy(emphasised, 0, farSegment[channel], filled, block);
      }
      history.readMic(Math.min(age, blocks), piece);
      emphasis[farSegment.length].apply(piece, emphasised);
      complete(emphasised, emphasised, partitions);
      if (age > blocks) {
        cut();
      }
    }
  }

  private boolean complete(float[] micBlock, float[] errorBlock, int partitions) {
    int slot = end % mic.length;
    System.arraycopy(micBlock, 0, mic[slot], filled, block);
    System.arraycopy(errorBlock, 0, error(end), filled, block);
    filled = (filled + block) % far.hop;
    if (filled > 0) {
      return false;
    }
    farEnergies[slot] = 0;
    for (float[] channel : farSegment) {
      farEnergies[slot] += Rows.energy(channel);
    }
    boolean silent = farEnergies[slot] < Levels.FAR_AUDIBLE * far.hop;
    silentSegments = silent ? Math.min(partitions + 1, silentSegments) + 1 : 0;
    if (silentSegments > partitions + 1) {
      return false;
    }
    for (int channel = 0; channel < farSegment.length; channel++) {
      far.put(channel, end, farSegment[channel]);
    }
    micEnergies[slot] = Rows.energy(mic[slot]);
    end++;
    return true;
  }

  /** The samples of the segment that is under way. */
  int filled() {
    return filled;
  }

  /** The earliest segment that is of the present path. */
  int first() {
    return first;
  }

  /** The segment that is under way. */
  int end() {
    return end;
  }

  float[] mic(int segment) {
    return mic[segment % mic.length];
  }

  float[] error(int segment) {
    return error[segment % error.length];
  }

  /** The mean power from a segment on. */
  float micPower(int from) {
    return power(micEnergies, from);
  }

  float farPower(int from) {
    return power(farEnergies, from);
  }

  private float power(float[] energies, int from) {
    float sum = 0;
    for (int segment = from; segment < end; segment++) {
      sum += energies[segment % energies.length];
    }
    return sum / ((end - from) * far.hop) + Levels.TINY;
  }

  /** The microphone so far is of another path. */
  void cut() {
    first = end + (filled > 0 ? 1 : 0);
  }

  void clear() {
    far.clear();
    filled = 0;
    silentSegments = 0;
    first = 0;
    end = 0;
  }
}
