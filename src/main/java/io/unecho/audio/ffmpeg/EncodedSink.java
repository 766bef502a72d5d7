package io.unecho.audio.ffmpeg;

import io.unecho.audio.AudioSink;
import io.unecho.audio.PcmFormat;
import io.unecho.audio.PcmFormat.Coding;
import io.unecho.audio.wav.WavWriter;
import io.unecho.files.OutputFile;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;

/** Writes a file through ffmpeg. */
public final class EncodedSink implements AudioSink {
  private final OutputFile file;
  private final PcmFormat format;
  private final Ffmpeg ffmpeg;
  private final OutputStream pipe;

  /** {@code coding} is ffmpeg's options for the output. */
  public EncodedSink(OutputFile file, PcmFormat format, List<String> coding) throws IOException {
    this.file = file;
    this.format = format;
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-f",
                (format.coding() == Coding.FLOAT ? "f" : "s") + format.validBits() + "le",
                "-ar",
                String.valueOf(format.rateHz()),
                "-ac",
                String.valueOf(format.channels()),
                "-i",
                "pipe:0",
                "-y"));
    arguments.addAll(coding);
    arguments.add(Ffmpeg.url(file.place()));
    try {
      ffmpeg = Ffmpeg.start(arguments);
    } catch (IOException e) {
      throw file.trouble(
          new IOException(
              "its format needs ffmpeg, which is not installed: install it, or name a .wav file",
              e));
    }
    pipe = ffmpeg.process().getOutputStream();
  }

  @Override
  public void write(float[] samples, int frames) throws IOException {
    try {
      pipe.write(WavWriter.toRawBytes(format, samples, frames));
    } catch (IOException e) {
      throw failure();
    }
  }

  @Override
  public void finish() throws IOException {
    try {
      pipe.close();
    } catch (IOException e) {
      throw failure();
    }
    // Some versions end well although the disk was full.
    if (!ffmpeg.succeeded() || ffmpeg.log().firstError().isPresent()) {
      throw failure();
    }
  }

  private IOException failure() throws IOException {
    ffmpeg.succeeded();
    String said = ffmpeg.log().firstError().orElse("nothing");
    return file.trouble(
        new IOException("ffmpeg stopped, and reports \"" + said + "\": name a .wav file instead"));
  }

  @Override
  public void close() {
    ffmpeg.close();
  }
}
