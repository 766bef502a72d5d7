package io.unecho.live;

import java.nio.IntBuffer;
import org.lwjgl.openal.AL;
import org.lwjgl.openal.AL10;
import org.lwjgl.openal.ALC;
import org.lwjgl.openal.ALC10;
import org.lwjgl.openal.EXTDisconnect;
import org.lwjgl.openal.EXTFloat32;
import org.lwjgl.openal.SOFTCallbackBuffer;
import org.lwjgl.openal.SOFTCallbackBufferType;
import org.lwjgl.openal.SOFTDirectChannels;
import org.lwjgl.openal.SOFTDirectChannelsRemix;
import org.lwjgl.openal.SOFTHRTF;
import org.lwjgl.openal.SOFTOutputLimiter;
import org.lwjgl.openal.SOFTOutputMode;
import org.lwjgl.system.MemoryUtil;

/**
 * An OpenAL output whose mixer pulls the samples just as it needs them, with no queue to wait in.
 */
final class Player implements Device {
  /** Makes the sound, on the mixer's thread. */
  interface Source {
    void render(float[] out, int frames);
  }

  private static final int MOST_FRAMES = 1024;
  private static final int FRAME_BYTES = 2 * Float.BYTES;

  private final String name;
  private final int rateHz;
  private final Source source;
  private final float[] samples = new float[MOST_FRAMES];
  private final SOFTCallbackBufferType callback =
      SOFTCallbackBufferType.create((user, data, bytes) -> pull(data, bytes));
  private long device;
  private long context;

  Player(String name, int rateHz, Source source) {
    this.name = name;
    this.rateHz = rateHz;
    this.source = source;
  }

  /** The rate that an output runs at when left to itself, or 0 if it does not open. */
  static int nativeRateHz(String name) {
    long device = ALC10.alcOpenDevice(name);
    if (device == 0) {
      return 0;
    }
    long context = ALC10.alcCreateContext(device, (IntBuffer) null);
    int rateHz = ALC10.alcGetInteger(device, ALC10.ALC_FREQUENCY);
    ALC10.alcDestroyContext(context);
    ALC10.alcCloseDevice(device);
    return rateHz;
  }

  @Override
  public boolean reopen() {
    close();
    device = ALC10.alcOpenDevice(name);
    if (device == 0) {
      return false;
    }

    int[] attributes = {
      ALC10.ALC_FREQUENCY,
      rateHz,
      SOFTHRTF.ALC_HRTF_SOFT,
      0,
      SOFTOutputLimiter.ALC_OUTPUT_LIMITER_SOFT,
      0,
      0
    };
    context = ALC10.alcCreateContext(device, attributes);
    if (context == 0) {
      close();
      return false;
    }
    ALC10.alcMakeContextCurrent(context);
    AL.createCapabilities(ALC.createCapabilities(device));
    int buffer = AL10.alGenBuffers();
    // Only stereo can go straight to the channels, past OpenAL's panning and its loss of level.
    SOFTCallbackBuffer.alBufferCallbackSOFT(
        buffer, EXTFloat32.AL_FORMAT_STEREO_FLOAT32, rateHz, callback, device);
    int voice = AL10.alGenSources();
    AL10.alSourcei(
        voice,
        SOFTDirectChannels.AL_DIRECT_CHANNELS_SOFT,
        SOFTDirectChannelsRemix.AL_REMIX_UNMATCHED_SOFT);
    AL10.alSourcei(voice, AL10.AL_BUFFER, buffer);
    // On a mono device OpenAL adds the two channels up.
    boolean mono =
        ALC10.alcGetInteger(device, SOFTOutputMode.ALC_OUTPUT_MODE_SOFT)
            == SOFTOutputMode.ALC_MONO_SOFT;
    AL10.alSourcef(voice, AL10.AL_GAIN, mono ? 0.5f : 1);
    AL10.alSourcePlay(voice);
    return true;
  }

  private int pull(long data, int bytes) {
    for (int done = 0; done < bytes / FRAME_BYTES; done += MOST_FRAMES) {
      int frames = Math.min(MOST_FRAMES, bytes / FRAME_BYTES - done);
      source.render(samples, frames);
      for (int i = 0; i < frames; i++) {
        long frame = data + (long) FRAME_BYTES * (done + i);
        MemoryUtil.memPutFloat(frame, samples[i]);
        MemoryUtil.memPutFloat(frame + Float.BYTES, samples[i]);
      }
    }
    return bytes;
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
    if (context != 0) {
      ALC10.alcMakeContextCurrent(0);
      ALC10.alcDestroyContext(context);
      context = 0;
    }
    if (device != 0) {
      ALC10.alcCloseDevice(device);
      device = 0;
    }
  }
}
