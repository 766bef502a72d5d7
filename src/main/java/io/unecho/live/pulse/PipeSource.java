package io.unecho.live.pulse;

import static io.unecho.live.pulse.VirtualMicrophone.NAME;
import static io.unecho.live.pulse.VirtualMicrophone.OWNER;
import static io.unecho.live.pulse.VirtualMicrophone.PROCESS;

import io.unecho.live.device.AudioThread;
import io.unecho.live.device.Stream;
import io.unecho.live.device.Tap;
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
 * The virtual microphone on PulseAudio: a source that passes on whatever is written to a pipe. It
 * has no clock of its own, so the sound waits in no cushion.
 */
final class PipeSource implements Stream {
  /** One write stays within the 4,096 bytes that a pipe takes whole. */
  private static final int MOST_FRAMES = 1024;

  /** The server reads the pipe only while a program listens. After so long, none does. */
  private static final long UNHEARD_NANOS = 200_000_000;

  /** With no microphone for so long, silence is sent, or a listener would think the input dead. */
  private static final long MIC_AWAY_NANOS = 300_000_000;

  private static final long SILENCE_NANOS = 10_000_000;

  private final Path path;
  private final int silenceFrames;
  private final Tap tap;
  private final float[] samples = new float[MOST_FRAMES];
  private final byte[] bytes = new byte[MOST_FRAMES * Float.BYTES];
  private final FloatBuffer floats =
      ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
  private final RandomAccessFile pipe;
  private final FileInputStream unread;
  private final AudioThread thread;
  private long emptyNanos = System.nanoTime();
  private long silenceDueNanos = emptyNanos + MIC_AWAY_NANOS;
  private volatile boolean broken;

  PipeSource(Path path, int rateHz, Tap tap) throws IOException {
    this.path = path;
    this.tap = tap;
    silenceFrames = (int) (rateHz * SILENCE_NANOS / 1e9);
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
          "source_properties='device.description=" + NAME + " " + OWNER + "=" + PROCESS + "'");
      // A server on another machine or in a container makes its pipe where it cannot be seen.
      if (!Files.exists(path)) {
        throw new NoSuchFileException(path.toString());
      }
      // Opened for reading too, it neither waits for the server nor breaks with it.
      pipe = new RandomAccessFile(path.toFile(), "rw");
    } catch (IOException e) {
      unload();
      throw new IOException(
          "PulseAudio cannot make the virtual microphone from the pipe '"
              + path
              + "': run both as one user on one machine, or give --out-device",
          e);
    }
    unread = new FileInputStream(pipe.getFD());
    thread = new AudioThread("virtual microphone", this::carry);
  }

  /** Writes only into an empty pipe, so a program that starts to listen hears nothing old. */
  private boolean carry() {
    try {
      if (unread.available() > 0) {
        return System.nanoTime() - emptyNanos > UNHEARD_NANOS && tap.take(samples) > 0;
      }
      emptyNanos = System.nanoTime();
      int frames = tap.take(samples);
      if (frames > 0) {
        silenceDueNanos = emptyNanos + MIC_AWAY_NANOS;
      } else if (emptyNanos - silenceDueNanos > 0) {
        frames = silenceFrames;
        Arrays.fill(samples, 0);
        silenceDueNanos = Math.max(silenceDueNanos, emptyNanos - UNHEARD_NANOS) + SILENCE_NANOS;
      }
      floats.put(0, samples, 0, frames);
      pipe.write(bytes, 0, frames * Float.BYTES);
      return frames > 0;
    } catch (IOException e) {
      broken = true;
      return false;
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
      VirtualMicrophone.unloadModulesOf(owner -> owner == PROCESS);
    } catch (IOException e) {
      // The server has gone, and the module with it.
      broken = true;
    }
  }
}
