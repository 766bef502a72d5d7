package io.unecho.live.pulse;

import static io.unecho.live.device.VirtualMicrophone.NAME;
import static io.unecho.live.device.VirtualMicrophone.OWNER;
import static io.unecho.live.device.VirtualMicrophone.PROCESS;

import io.unecho.live.device.AudioThread;
import io.unecho.live.device.Libc;
import io.unecho.live.device.Stream;
import io.unecho.live.device.TimedTask;
import io.unecho.pairing.SampleRing;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * A source that passes on whatever is written to a pipe, and the thread that writes the result
 * there. PulseAudio reads the pipe as it fills, so the sound waits in no jitter buffer.
 */
final class PipeSource implements Stream {
  /** One write stays within the 4,096 bytes that a pipe takes whole. */
  private static final int MOST_FRAMES = 1024;

  /** More than the longest burst waits in the pipe only when the server has stopped reading. */
  private static final double MOST_BACKLOG_S = 0.15;

  /** With no microphone for so long, silence is sent, or a listener would think the input dead. */
  private static final long MIC_AWAY_NANOS = 300_000_000;

  private static final long SILENCE_NANOS = 20_000_000;

  private final Path path;
  private final int silenceFrames;
  private final int mostBacklogBytes;
  private final SampleRing result;
  private final float[] samples = new float[MOST_FRAMES];
  private final byte[] bytes = new byte[MOST_FRAMES * Float.BYTES];
  private final FloatBuffer floats =
      ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
  private final RandomAccessFile pipe;
  private final FileInputStream unread;
  private final TimedTask task = new TimedTask(this::carry);
  private final AudioThread thread;
  private boolean writing;
  private long silenceDueNanos;
  private volatile boolean recorded;
  private volatile boolean broken;

  /** {@code properties} are further ones of the source. */
  PipeSource(Path path, int rateHz, String properties, SampleRing result) throws IOException {
    this.path = path;
    this.result = result;
    silenceFrames = (int) (rateHz * SILENCE_NANOS / 1e9);
    mostBacklogBytes = (int) (MOST_BACKLOG_S * rateHz * Float.BYTES);
    Files.deleteIfExists(path);
    try {
      Pactl.run(
          "load-module",
          "module-pipe-source",
          "source_name=" + NAME,
          "file='" + path.toString().replaceAll("['\\\\]", "\\\\$0") + "'",
          "format=float32le",
          "channels=1",
          "rate=" + rateHz,
          "source_properties='device.description=%s %s %s=%s'"
              .formatted(NAME, properties, OWNER, PROCESS));
      // A server on another machine or in a container makes its pipe where it cannot be seen.
      if (!Files.exists(path)) {
        throw new NoSuchFileException(path.toString());
      }
      // Opened for reading too, it neither waits for the server nor breaks with it.
      pipe = new RandomAccessFile(path.toFile(), "rw");
    } catch (IOException e) {
      unload();
      throw new IOException(
          "the sound server cannot make the virtual microphone from the pipe '"
              + path
              + "': run both as one user on one machine, or give --out-device",
          e);
    }
    unread = new FileInputStream(pipe.getFD());
    thread = new AudioThread("virtual microphone", task);
  }

  /** Any thread. */
  void wake() {
    task.wake();
  }

  /** Any thread. */
  void setRecorded(boolean now) {
    if (recorded != now) {
      recorded = now;
      wake();
    }
  }

  /** Returns how long to sleep. */
  private long carry() {
    long nanos = System.nanoTime();
    if (writing != recorded) {
      // The next program to listen must hear nothing of the last call.
      writing = !writing;
      Libc.drainPipe(path);
      result.skip(result.available());
      silenceDueNanos = nanos + MIC_AWAY_NANOS;
    }
    if (!writing) {
      result.skip(result.available());
      return TimedTask.UNTIL_WOKEN;
    }
    for (int frames; (frames = result.read(samples, 0, MOST_FRAMES)) > 0; ) {
      write(frames);
      silenceDueNanos = nanos + MIC_AWAY_NANOS;
    }
    if (nanos - silenceDueNanos >= 0) {
      Arrays.fill(samples, 0);
      write(silenceFrames);
      silenceDueNanos = Math.max(silenceDueNanos, nanos - SILENCE_NANOS) + SILENCE_NANOS;
    }
    return silenceDueNanos - nanos;
  }

  private void write(int frames) {
    try {
      if (unread.available() < mostBacklogBytes) {
        floats.put(0, samples, 0, frames);
        pipe.write(bytes, 0, frames * Float.BYTES);
      }
    } catch (IOException e) {
      broken = true;
    }
  }

  @Override
  public boolean connected() {
    return !broken && Files.exists(path);
  }

  @Override
  public void close() {
    thread.close();
    unload();
    try {
      pipe.close();
    } catch (IOException e) {
      broken = true;
    }
  }

  private void unload() {
    try {
      OwnedModules.unload();
    } catch (IOException e) {
      // The server has gone, and the module with it.
      broken = true;
    }
  }
}
