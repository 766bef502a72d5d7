package io.unecho.live;

import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import org.jspecify.annotations.Nullable;
import org.lwjgl.BufferUtils;
import org.lwjgl.openal.ALC10;
import org.lwjgl.openal.ALC11;
import org.lwjgl.openal.EXTDisconnect;
import org.lwjgl.openal.EXTFloat32;

/** An OpenAL input, and the thread that carries its samples into a ring. */
final class Capture implements Device {
  private static final int MOST_FRAMES = 1024;

  private final String name;
  private final int rateHz;
  private final int channels;
  private final SampleRing ring;
  private final Mishaps mishaps;
  private final IntBuffer waiting = BufferUtils.createIntBuffer(1);
  private final FloatBuffer captured;
  private final float[] samples;
  private long device;
  private @Nullable AudioThread thread;
  private boolean overrunning;

  Capture(String name, int rateHz, int channels, SampleRing ring, Mishaps mishaps) {
    this.name = name;
    this.rateHz = rateHz;
    this.channels = channels;
    this.ring = ring;
    this.mishaps = mishaps;
    captured = BufferUtils.createFloatBuffer(MOST_FRAMES * channels);
    samples = new float[MOST_FRAMES * channels];
  }

  @Override
  public boolean reopen() {
    close();
    int format =
        channels == 1 ? EXTFloat32.AL_FORMAT_MONO_FLOAT32 : EXTFloat32.AL_FORMAT_STEREO_FLOAT32;
    // PulseAudio sizes its bursts by this buffer, but holds on to what overflows it.
    device = ALC11.alcCaptureOpenDevice(name, rateHz, format, rateHz / 10);
    if (device != 0) {
      ALC11.alcCaptureStart(device);
      thread = new AudioThread("capture", this::carry);
    }
    return device != 0;
  }

  private boolean carry() {
    ALC10.alcGetIntegerv(device, ALC11.ALC_CAPTURE_SAMPLES, waiting);
    int frames = Math.min(MOST_FRAMES, waiting.get(0));
    if (frames <= 0) {
      return false;
    }
    ALC11.alcCaptureSamples(device, captured, frames);
    captured.get(0, samples, 0, frames * channels);
    boolean dropped = !ring.write(samples, frames * channels);
    mishaps.overruns.addAndGet(dropped && !overrunning ? 1 : 0);
    overrunning = dropped;
    return true;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public boolean connected() {
    return device != 0 && ALC10.alcGetInteger(device, EXTDisconnect.ALC_CONNECTED) != 0;
  }

  @Override
  public void close() {
    if (thread != null) {
      thread.close();
      ALC11.alcCaptureCloseDevice(device);
      thread = null;
      device = 0;
    }
  }
}
