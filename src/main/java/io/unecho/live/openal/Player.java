package io.unecho.live.openal;

import io.unecho.live.device.Disposal;
import io.unecho.live.device.Endpoint;
import io.unecho.live.device.Feed;
import io.unecho.live.device.StereoWriter;
import io.unecho.live.device.Stream;
import java.io.IOException;
import java.nio.IntBuffer;
import org.jspecify.annotations.Nullable;
import org.lwjgl.openal.AL;
import org.lwjgl.openal.AL10;
import org.lwjgl.openal.ALC;
import org.lwjgl.openal.ALC10;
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
public final class Player implements Stream {
  private final StereoWriter writer;
  private final SOFTCallbackBufferType callback;
  private final long device;
  private volatile boolean closed;

  /** A null {@code openAlName} opens OpenAL's default. */
  public Player(@Nullable String openAlName, Endpoint output, int rateHz, Feed feed)
      throws IOException {
    writer = new StereoWriter(feed);
    device = ALC10.alcOpenDevice(openAlName);
    if (device == 0) {
      throw OpenAl.cannotOpen(output);
    }
    callback = SOFTCallbackBufferType.create((user, data, bytes) -> pull(data, bytes));
    int[] attributes = {
      ALC10.ALC_FREQUENCY,
      rateHz,
      SOFTHRTF.ALC_HRTF_SOFT,
      0,
      SOFTOutputLimiter.ALC_OUTPUT_LIMITER_SOFT,
      0,
      0
    };
    long context = ALC10.alcCreateContext(device, attributes);
    if (context == 0) {
      close();
      throw OpenAl.cannotOpen(output);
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
    ALC10.alcMakeContextCurrent(0);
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

  private int pull(long data, int bytes) {
    if (closed) {
      MemoryUtil.memSet(data, 0, bytes);
    } else {
      writer.write(data, bytes / StereoWriter.FRAME_BYTES);
    }
    return bytes;
  }

  @Override
  public boolean connected() {
    return OpenAl.connected(device);
  }

  @Override
  public void close() {
    closed = true;
    // This also ends the context. Destroying that first could block with OpenAL's global lock held.
    Disposal.run(
        () -> {
          ALC10.alcCloseDevice(device);
          callback.free();
        });
  }
}
