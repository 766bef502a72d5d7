package io.unecho.audio.file;

import io.unecho.audio.AudioFile;
import io.unecho.audio.AudioSource;
import io.unecho.audio.PcmFormat;
import io.unecho.audio.PcmFormat.Coding;
import io.unecho.audio.ffmpeg.Ffmpeg;
import io.unecho.audio.ffmpeg.FfmpegLog;
import io.unecho.audio.ffmpeg.FfmpegLog.Track;
import io.unecho.audio.transform.DerivedSource;
import io.unecho.audio.transform.SplicedSource;
import io.unecho.audio.wav.PcmSource;
import io.unecho.audio.wav.WavReader;
import io.unecho.files.FileTrouble;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** One track of any file or stream that ffmpeg reads. */
public final class DecodedFile extends DerivedSource implements AudioFile {
  private static final String NOT_AUDIO =
      "it is not audio that unecho knows: give a WAV file, or state the format of raw samples with"
          + " --raw";

  /** Codecs pad and trim a little, so a smaller loss is none. */
  private static final double NOTABLE_LOSS_S = 0.3;

  /**
   * Fills holes by the timestamps, so that what follows one keeps its time, and prints the first.
   *
   * <p>Register 3 is by how much a packet's timestamp is ahead of the samples, 1 the same for the
   * last packet, 0 how much of that is believed, and 2 the recent jitter. A step of 8 ms beyond the
   * jitter is a hole. A slow drift or a jitter is left alone, up to 100 ms: each mend is a click.
   * ffmpeg's own first_pts would pad anew wherever the channels change.
   */
  private static final String KEEP_TIME =
      "asetpts='st(3,T-NB_CONSUMED_SAMPLES/SR);ifnot(N,st(0,st(1,print(T,32))));"
          + "if(gt(min(ld(3)-ld(1),ld(3)-ld(0)),0.008+3*ld(2))+gt(abs(ld(3)-ld(0)),0.1),st(0,ld(3)));"
          + "st(2,max(0.99*ld(2),min(0.1,abs(ld(3)-ld(1)))));st(1,ld(3));"
          + "(ld(0)+NB_CONSUMED_SAMPLES/SR)/TB',aresample=async=1:min_hard_comp=0.004";

  /** A start that is no later than this is a timestamp's rounding. */
  private static final double ROUNDING_S = 0.001;

  private final AudioInput input;
  private final Ffmpeg ffmpeg;
  private final PcmSource samples;
  private final List<Track> tracks;
  private final int bits;

  /** The track, after the silence until it starts. */
  private final AudioSource timed;

  private long framesRead;
  private boolean ended;

  private DecodedFile(AudioInput input, Ffmpeg ffmpeg, PcmSource samples) throws IOException {
    super(samples);
    this.ffmpeg = ffmpeg;
    this.samples = samples;
    this.input = input;
    tracks = ffmpeg.log().tracks();
    bits = input.track() < tracks.size() ? tracks.get(input.track()).bits() : 0;
    double startS = ffmpeg.log().startS();
    timed =
        Math.abs(startS) > ROUNDING_S
            ? SplicedSource.shifted(samples, Math.round(startS * rateHz()))
            : samples;
  }

  /**
   * @param bytes the input from its start
   * @param familiar whether it begins as some audio format does
   */
  static DecodedFile open(AudioInput input, InputStream bytes, boolean familiar)
      throws IOException {
    Ffmpeg ffmpeg = start(input, familiar);
    try {
      if (input.rereadable()) {
        bytes.close();
      } else {
        pump(bytes, ffmpeg.process().getOutputStream());
      }
      int count = ffmpeg.log().tracks().size();
      if (count > 0 && input.track() >= count) {
        throw input.noSuchTrack(count);
      }
      if (ffmpeg.log().guessed() && !familiar) {
        throw new IOException(NOT_AUDIO);
      }
      return new DecodedFile(input, ffmpeg, readHeader(input, ffmpeg, familiar));
    } catch (IOException | IllegalArgumentException e) {
      ffmpeg.close();
      throw e;
    }
  }

  private static Ffmpeg start(AudioInput input, boolean familiar) throws IOException {
    try {
      return Ffmpeg.start(
          List.of(
              "-i",
              input.rereadable() ? Ffmpeg.url(input.path()) : "pipe:0",
              "-map",
              "0:a:" + input.track(),
              "-af",
              KEEP_TIME,
              "-c:a",
              "pcm_f32le",
              "-f",
              "wav",
              "pipe:1"));
    } catch (IOException e) {
      throw new IOException(
          familiar
              ? "its format needs ffmpeg, which is not installed: install it, or give a PCM WAV"
                  + " file"
              : NOT_AUDIO,
          e);
    }
  }

  private static PcmSource readHeader(AudioInput input, Ffmpeg ffmpeg, boolean familiar)
      throws IOException {
    InputStream decoded = ffmpeg.process().getInputStream();
    decoded.mark(1);
    if (decoded.read() < 0) {
      throw new IOException(familiar ? noAudio(input) : NOT_AUDIO);
    }
    decoded.reset();
    return WavReader.open(input.name(), decoded);
  }

  private static String noAudio(AudioInput input) {
    return "ffmpeg finds no audio in it: "
        + (input.rereadable()
            ? "copy or record it again"
            : "some formats cannot be piped, so give it as a file");
  }

  private static void pump(InputStream from, OutputStream to) {
    Thread pump =
        new Thread(
            () -> {
              try (from;
                  to) {
                byte[] chunk = new byte[1 << 14];
                for (int count; (count = from.read(chunk)) >= 0; to.flush()) {
                  to.write(chunk, 0, count);
                }
              } catch (IOException stopped) {
                // ffmpeg has ended, or sees its input end, and says what that means.
              }
            },
            "unecho-ffmpeg-input");
    pump.setDaemon(true);
    pump.start();
  }

  @Override
  public int read(float[] into, int frames) throws IOException {
    int count = timed.read(into, frames);
    framesRead += count;
    ended |= count < frames;
    if (ended && framesRead() == 0 && !input.rereadable()) {
      throw FileTrouble.reading(input.name(), new IOException(noAudio(input)));
    }
    return count;
  }

  @Override
  public PcmFormat format() {
    return bits == 0 ? samples.format() : PcmFormat.of(rateHz(), channels(), Coding.INTEGER, bits);
  }

  @Override
  public long statedFrames() {
    double seconds = ffmpeg.log().seconds();
    return Double.isNaN(seconds) ? UNKNOWN : Math.round(seconds * rateHz());
  }

  @Override
  public long framesRead() {
    return framesRead;
  }

  @Override
  public List<String> tracks() {
    return tracks.stream().map(Track::description).toList();
  }

  @Override
  public List<String> warnings() throws IOException {
    FfmpegLog log = ffmpeg.log();
    List<String> faults = new ArrayList<>();
    if (ended && !ffmpeg.succeeded()) {
      faults.add("decoding stopped after " + seconds(framesRead()));
    } else if (ended
        && log.secondsAreExact()
        && statedFrames() - framesRead() > NOTABLE_LOSS_S * rateHz()) {
      faults.add("it holds " + seconds(framesRead()) + " of its " + seconds(statedFrames()));
    }
    if (log.filledSamples() > 0) {
      faults.add("silence stands for about " + seconds(log.filledSamples()) + " that is missing");
    }
    log.firstError().ifPresent(error -> faults.add("ffmpeg reports \"" + error + '"'));
    List<String> warnings = new ArrayList<>(samples.warnings());
    if (!faults.isEmpty()) {
      warnings.add(
          input.name() + " is damaged: " + String.join(", and ", faults) + ". Copy it again.");
    }
    return warnings;
  }

  private String seconds(long frames) {
    return String.format(Locale.ROOT, "%.1f s", (double) frames / rateHz());
  }

  @Override
  public void close() {
    ffmpeg.close();
  }
}
