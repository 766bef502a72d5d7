package io.unecho.testing;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;

/** 16-bit WAV files through the JDK's own reader and writer, which share nothing with ours. */
public final class Wavs {
  private Wavs() {}

  public static Path write(Path path, int rateHz, float[]... channels) throws IOException {
    AudioFormat format = new AudioFormat(rateHz, 16, channels.length, true, false);
    AudioSystem.write(
        new AudioInputStream(new ByteArrayInputStream(pcm(channels)), format, channels[0].length),
        AudioFileFormat.Type.WAVE,
        path.toFile());
    return path;
  }

  /** Interleaved, little-endian. */
  public static byte[] pcm(float[]... channels) {
    ByteBuffer bytes =
        ByteBuffer.allocate(2 * channels.length * channels[0].length)
            .order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < channels[0].length; i++) {
      for (float[] channel : channels) {
        bytes.putShort((short) Math.max(-32768, Math.min(32767, Math.round(channel[i] * 32768))));
      }
    }
    return bytes.array();
  }

  public static float[] samples(byte[] pcm) {
    ByteBuffer bytes = ByteBuffer.wrap(pcm).order(ByteOrder.LITTLE_ENDIAN);
    float[] samples = new float[pcm.length / 2];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = bytes.getShort() / 32768f;
    }
    return samples;
  }

  public static float[] read(Path path) throws IOException {
    try (AudioInputStream in = AudioSystem.getAudioInputStream(path.toFile())) {
      return samples(in.readAllBytes());
    } catch (UnsupportedAudioFileException e) {
      throw new IOException(e);
    }
  }

  public static AudioFormat format(Path path) throws IOException, UnsupportedAudioFileException {
    return AudioSystem.getAudioFileFormat(path.toFile()).getFormat();
  }
}
