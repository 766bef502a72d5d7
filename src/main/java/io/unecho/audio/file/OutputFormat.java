package io.unecho.audio.file;

import io.unecho.audio.AudioSink;
import io.unecho.audio.PcmFormat;
import io.unecho.audio.PcmFormat.Coding;
import io.unecho.audio.ffmpeg.EncodedSink;
import io.unecho.audio.wav.WavWriter;
import io.unecho.files.OutputFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The kinds of audio file that can be written. All but the first two need ffmpeg. */
public enum OutputFormat {
  WAV(""),
  RAW(""),
  FLAC("-c:a flac -f flac"),
  OPUS("-c:a libopus -f opus"),
  MP3("-c:a libmp3lame -q:a 2 -f mp3"),
  OGG("-c:a libvorbis -q:a 6 -f ogg"),
  M4A("-c:a aac -f ipod"),
  AIFF("-c:a pcm_sBITSbe -f aiff");

  /** A longer ending, as mktemp makes, names no format. */
  private static final Pattern EXTENSION = Pattern.compile("(?s).*[^/\\\\]\\.([a-z][a-z0-9]{1,3})");

  private static final Map<String, OutputFormat> OTHER_NAMES =
      Map.of("wave", WAV, "tmp", WAV, "part", WAV, "pcm", RAW, "aif", AIFF, "oga", OGG);

  private final String coding;

  OutputFormat(String coding) {
    this.coding = coding;
  }

  /** What the name asks for: WAV if nothing. Throws IllegalArgumentException for any other. */
  public static OutputFormat of(Path name) {
    Matcher match = EXTENSION.matcher(name.toString().toLowerCase(Locale.ROOT));
    if (!match.matches()) {
      return WAV;
    }
    OutputFormat known = OTHER_NAMES.get(match.group(1));
    for (OutputFormat format : values()) {
      known = format.toString().equals(match.group(1)) ? format : known;
    }
    if (known == null) {
      throw new IllegalArgumentException(
          "cannot write "
              + name
              + " as ."
              + match.group(1)
              + ": end its name in one of "
              + Arrays.stream(values()).map(one -> "." + one).collect(Collectors.joining(" ")));
    }
    return known;
  }

  /** Starts to write. The samples keep their depth, as far as this format has one. */
  public AudioSink open(OutputFile file, PcmFormat samples) throws IOException {
    if (coding.isEmpty()) {
      return new WavWriter(file, samples, this == WAV);
    }
    PcmFormat fed =
        samples.coding() == Coding.FLOAT && (this == FLAC || this == AIFF)
            ? PcmFormat.of(samples.rateHz(), samples.channels(), Coding.INTEGER, 24)
            : samples;
    String options = coding.replace("BITS", String.valueOf(fed.validBits()));
    return new EncodedSink(file, fed, List.of(options.split(" ", -1)));
  }

  /** Its extension. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
