package io.unecho.pairing;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * A wait-free ring of samples for one producer thread and one consumer thread.
 *
 * <p>Each side owns one growing count and publishes it with a release store, which the other side
 * reads with an acquire load. The two counts lie a cache line apart.
 */
public final class SampleRing {
  private static final VarHandle COUNTS = MethodHandles.arrayElementVarHandle(long[].class);
  private static final int WRITTEN = 16;
  private static final int READ = 32;

  private final long[] counts = new long[48];
  private final float[] samples;

  /** Holds at least {@code capacity} samples. */
  public SampleRing(int capacity) {
    samples = new float[Integer.highestOneBit(Math.max(1, 2 * capacity - 1))];
  }

  /** Any thread: the samples that wait. The consumer can read at least so many. */
  public int available() {
    long read = (long) COUNTS.getAcquire(counts, READ);
    return (int) ((long) COUNTS.getAcquire(counts, WRITTEN) - read);
  }

  /** Any thread. The producer can write at least so many. */
  public int room() {
    return samples.length - available();
  }

  /** Producer: writes the first {@code count} samples if all fit, and returns whether they did. */
  public boolean write(float[] from, int count) {
    if (count > room()) {
      return false;
    }
    long written = counts[WRITTEN];
    int at = (int) written & (samples.length - 1);
    int first = Math.min(count, samples.length - at);
    System.arraycopy(from, 0, samples, at, first);
    System.arraycopy(from, first, samples, 0, count - first);
    COUNTS.setRelease(counts, WRITTEN, written + count);
    return true;
  }

  /** Consumer: reads up to {@code most} samples, and returns how many. */
  public int read(float[] to, int toAt, int most) {
    int count = Math.min(most, available());
    long read = counts[READ];
    int at = (int) read & (samples.length - 1);
    int first = Math.min(count, samples.length - at);
    System.arraycopy(samples, at, to, toAt, first);
    System.arraycopy(samples, 0, to, toAt + first, count - first);
    COUNTS.setRelease(counts, READ, read + count);
    return count;
  }

  /** Consumer: drops up to {@code most} samples. */
  public void skip(int most) {
    COUNTS.setRelease(counts, READ, counts[READ] + Math.min(most, available()));
  }
}
