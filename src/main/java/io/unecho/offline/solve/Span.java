package io.unecho.offline.solve;

import io.unecho.dsp.kernel.Rows;
import io.unecho.solver.FarEnd;
import io.unecho.solver.Stft;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Some seconds of the two signals, with the far end at the echo's delay. */
final class Span {
  /** Of so many frames, the last few are held out of every fit. */
  private static final int HOLD_OUT_PERIOD = 24;

  private static final int HELD_OUT = 3;

  /** A muted microphone has less power than this. */
  private static final float MUTED = 0.01f * Stft.QUIETEST;

  /** The far end plays in a segment that has this share of the mean energy. */
  private static final float PLAYING = 0.01f;

  final int hop;
  final FarEnd far;
  final float[][] mic;
  private final Backlog backlog;
  private final int channels;
  private final boolean[] muted;
  private final float[] farEnergies;
  private final float[][] spectra;
  private final float[] row;
  private long start;
  private int segments;
  private Delay delay = Delay.NONE;
  private double farEnergy;
  private double micEnergy;

  Span(Layout layout, Backlog backlog) {
    this.backlog = backlog;
    hop = layout.hop();
    channels = layout.options().farChannels();
    far = new FarEnd(hop, channels, layout.partitions(), layout.mostSegments());
    mic = new float[layout.mostSegments()][hop];
    muted = new boolean[mic.length];
    farEnergies = new float[mic.length];
    spectra = far.newSpectra();
    row = new float[hop];
  }

  /** Reads both signals, conditioned for solving. */
  void load(long start, int segments, Delay delay) {
    this.start = start;
    this.segments = segments;
    Conditioner conditioner = new Conditioner();
    micEnergy = 0;
    for (int segment = far.firstSegment(); segment < segments; segment++) {
      float[] sound = mic[Math.max(0, segment)];
      backlog.readMic(start + (long) segment * hop, sound);
      muted[Math.max(0, segment)] = Rows.energy(sound) < MUTED * hop;
      conditioner.apply(sound);
      micEnergy += Rows.energy(sound);
    }
    loadFar(delay);
  }

  /** Reads the far end anew. */
  void loadFar(Delay delay) {
    this.delay = delay;
    Rows.clear(farEnergies);
    farEnergy = 0;
    for (int channel = 0; channel < channels; channel++) {
      Conditioner conditioner = new Conditioner();
      for (int segment = far.firstSegment(); segment < segments; segment++) {
        backlog.readFar(channel, start + (long) segment * hop, delay, row);
        conditioner.apply(row);
        far.put(channel, segment, row);
        float energy = Rows.energy(row);
        farEnergies[Math.max(0, segment)] += energy;
        farEnergy += energy;
      }
    }
  }

  /** Once all is solved: reads both signals as they were recorded. */
  void loadPlain() {
    for (int segment = far.firstSegment(); segment < segments; segment++) {
      long from = start + (long) segment * hop;
      backlog.readMic(from, mic[Math.max(0, segment)]);
      for (int channel = 0; channel < channels; channel++) {
        backlog.readFar(channel, from, delay, row);
        far.put(channel, segment, row);
      }
    }
  }

  int segments() {
    return segments;
  }

  Delay delay() {
    return delay;
  }

  /** Whether both signals hold sound. */
  boolean sounds() {
    return Math.min(farEnergy, micEnergy) > MUTED * hop * segments;
  }

  /** The microphone's power over the far end's, which no path's gain is likely to exceed. */
  float gain() {
    return (float) (micEnergy / farEnergy);
  }

  boolean farPlays(int segment) {
    return farEnergies[segment] > PLAYING * farEnergy / segments;
  }

  /** Whether a frame may be fitted to. Silence from a muted microphone would unlearn the path. */
  boolean teaches(int frame) {
    return frame % HOLD_OUT_PERIOD < HOLD_OUT_PERIOD - HELD_OUT
        && !muted[frame]
        && !muted[frame - 1];
  }

  /** The frames with a far end that share no sample with one that is fitted to. */
  IntStream unseen(int from, int to) {
    return IntStream.range(from, to)
        .filter(frame -> frame % HOLD_OUT_PERIOD == HOLD_OUT_PERIOD - 2 && farPlays(frame));
  }

  /** Makes {@link #echo} use this path. */
  void use(float[][] path) {
    far.transform(path, spectra);
  }

  void echo(int segment, float[] out) {
    far.convolve(spectra, segment, out);
  }

  /** By frame, the {@link Misfit} of a path's error, which is infinite outside these frames. */
  float[] misfits(float[][] path, int from, int to) {
    float[] misfits = new float[segments];
    Arrays.fill(misfits, Float.POSITIVE_INFINITY);
    Misfit misfit = new Misfit(hop);
    use(path);
    for (int segment = Math.max(0, from - 1); segment < Math.min(segments, to); segment++) {
      echo(segment, row);
      Rows.subtract(mic[segment], row, row);
      float next = misfit.next(row);
      misfits[segment] = segment < from ? misfits[segment] : next;
    }
    return misfits;
  }
}
