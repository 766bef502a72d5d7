package io.unecho.panel;

import io.unecho.Status;
import io.unecho.measure.ErleMeter;
import io.unecho.monitor.RunMonitor;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/** The last half minute of a call, in memory. Any thread but an audio thread may use it. */
public final class Tape {
  public static final int SECONDS = 30;

  /** The canceller's status after so many frames. */
  private record Mark(long frame, Status status) {}

  private final int rateHz;
  private final int farChannels;
  private final Loop far;
  private final Loop mic;
  private final Loop out;
  private final Deque<Mark> marks = new ArrayDeque<>();

  public Tape(int rateHz, int farChannels) {
    this.rateHz = rateHz;
    this.farChannels = farChannels;
    // The inputs run ahead of the output by the canceller's latency.
    int frames = (SECONDS + 1) * rateHz;
    far = new Loop(frames * farChannels);
    mic = new Loop(frames);
    out = new Loop(frames);
  }

  /** The output's samples are counted apart, as it is aligned with the microphone. */
  public synchronized void add(
      float[] farBlock,
      float[] micBlock,
      int frames,
      float[] outBlock,
      int outFrames,
      Status status) {
    far.add(farBlock, frames * farChannels);
    mic.add(micBlock, frames);
    out.add(outBlock, outFrames);
    marks.add(new Mark(mic.written, status));
    while (marks.element().frame < out.written - (long) SECONDS * rateHz) {
      marks.remove();
    }
  }

  /** How far the call has got, in frames. */
  public synchronized long position() {
    return out.written;
  }

  /** A copy from a position on, or from as early as is left. */
  public synchronized Clip since(long position) {
    long end = out.written;
    long start = Math.max(position, end - (long) SECONDS * rateHz);
    return new Clip(
        far.copy(start * farChannels, end * farChannels),
        mic.copy(start, end),
        out.copy(start, end),
        marks.stream()
            .filter(mark -> mark.frame > start)
            .map(mark -> new Mark(mark.frame - start, mark.status))
            .toList());
  }

  /** A stretch of the call. */
  public final class Clip {
    public final float[] far;
    public final float[] mic;
    public final float[] out;
    private final List<Mark> marks;

    private Clip(float[] far, float[] mic, float[] out, List<Mark> marks) {
      this.far = far;
      this.mic = mic;
      this.out = out;
      this.marks = marks;
    }

    public boolean everBypassed() {
      return marks.stream().anyMatch(mark -> mark.status.bypassed());
    }

    /** One that has seen just this stretch. */
    public RunMonitor monitor() {
      RunMonitor monitor = new RunMonitor(rateHz, farChannels, 1, ErleMeter.DEFAULT_WINDOW_S);
      int at = 0;
      for (Mark mark : marks) {
        int end = (int) Math.min(mic.length, mark.frame);
        monitor.input(
            Arrays.copyOfRange(far, at * farChannels, end * farChannels),
            Arrays.copyOfRange(mic, at, end),
            end - at);
        monitor.output(Arrays.copyOfRange(out, at, end), end - at);
        monitor.status(mark.status);
        at = end;
      }
      return monitor;
    }
  }

  private static final class Loop {
    private final float[] samples;
    private long written;

    Loop(int length) {
      samples = new float[length];
    }

    void add(float[] block, int count) {
      int at = (int) (written % samples.length);
      int first = Math.min(count, samples.length - at);
      System.arraycopy(block, 0, samples, at, first);
      System.arraycopy(block, first, samples, 0, count - first);
      written += count;
    }

    float[] copy(long from, long to) {
      int at = (int) (from % samples.length);
      float[] copy = Arrays.copyOfRange(samples, at, at + (int) (to - from));
      int first = Math.min(copy.length, samples.length - at);
      System.arraycopy(samples, 0, copy, first, copy.length - first);
      return copy;
    }
  }
}
