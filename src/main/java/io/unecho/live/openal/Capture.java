package io.unecho.live.openal;

import io.unecho.live.device.AudioThread;
import io.unecho.live.device.Disposal;
import io.unecho.live.device.Endpoint;
import io.unecho.live.device.Intake;
import io.unecho.live.device.Stream;
import io.unecho.live.device.TimedTask;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import org.jspecify.annotations.Nullable;
import org.lwjgl.BufferUtils;
import org.lwjgl.openal.ALC10;
import org.lwjgl.openal.ALC11;
import org.lwjgl.openal.EXTFloat32;

/** An OpenAL input, and the thread that carries its samples to an intake. */
public final class Capture implements Stream {
  private static final int MOST_FRAMES = 1024;

  /** The device's buffer, which holds several of the longest bursts. */
  private static final int BUFFER_MS = 500;

  private final Intake intake;
  private final int channels;
  private final CaptureSchedule schedule;
  private final IntBuffer waiting = BufferUtils.createIntBuffer(1);
  private final FloatBuffer captured;
  private final float[] samples;
  private final long device;
  private final AudioThread thread;
  private volatile boolean closed;

  /** A null {@code openAlName} opens OpenAL's default. */
  public Capture(@Nullable String openAlName, Endpoint input, int rateHz, Intake intake)
      throws IOException {
    this.intake = intake;
    channels = intake.channelsToCapture(input);
    schedule = new CaptureSchedule(rateHz);
    captured = BufferUtils.createFloatBuffer(MOST_FRAMES * channels);
    samples = new float[MOST_FRAMES * channels];
    int format =
        channels == 1 ? EXTFloat32.AL_FORMAT_MONO_FLOAT32 : EXTFloat32.AL_FORMAT_STEREO_FLOAT32;
    device = ALC11.alcCaptureOpenDevice(openAlName, rateHz, format, rateHz * BUFFER_MS / 1000);
    if (device == 0) {
      throw OpenAl.cannotOpen(input);
    }
    ALC11.alcCaptureStart(device);
    thread = new AudioThread("capture", new TimedTask(this::carry));
  }

  /** Returns how long to sleep. */
  private long carry() {
    ALC10.alcGetIntegerv(device, ALC11.ALC_CAPTURE_SAMPLES, waiting);
    int burst = Math.max(0, waiting.get(0));
    long sleepNanos = schedule.sleepNanosAfter(burst, System.nanoTime());
    for (int done = 0; done < burst; done += MOST_FRAMES) {
      int frames = Math.min(MOST_FRAMES, burst - done);
      ALC11.alcCaptureSamples(device, captured, frames);
      captured.get(0, samples, 0, frames * channels);
      // A thread that was stuck in OpenAL may wake when the intake has another producer.
      if (!closed) {
        intake.accept(samples, channels, frames);
      }
    }
    return sleepNanos;
  }

  @Override
  public boolean connected() {
    return OpenAl.connected(device);
  }

  @Override
  public void close() {
    closed = true;
    thread.close();
    Disposal.run(() -> ALC11.alcCaptureCloseDevice(device));
  }
}
