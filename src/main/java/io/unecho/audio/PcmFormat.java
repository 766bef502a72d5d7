package io.unecho.audio;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How samples lie in bytes.
 *
 * @param sampleBytes the size of a sample's container
 * @param validBits how much of the container is used
 */
public record PcmFormat(
    int rateHz, int channels, Coding coding, int sampleBytes, int validBits, boolean bigEndian) {
  /** Half of this is the least bandwidth in which words can be told apart. */
  private static final int LOWEST_RATE_HZ = 4000;

  private static final int HIGHEST_RATE_HZ = 768_000;
  private static final int MOST_CHANNELS = 64;

  /** Integers of one byte are unsigned, and wider ones signed. */
  public enum Coding {
    INTEGER,
    FLOAT,
    A_LAW,
    MU_LAW
  }

  /** Throws IllegalArgumentException, with the cause and the mend, for a format out of bounds. */
  public PcmFormat {
    if (rateHz < LOWEST_RATE_HZ || rateHz > HIGHEST_RATE_HZ) {
      String cause =
          rateHz >= 0 && rateHz < LOWEST_RATE_HZ ? "too low to carry speech" : "too high";
      throw new IllegalArgumentException(
          "its rate of "
              + Integer.toUnsignedString(rateHz)
              + " Hz is "
              + cause
              + ": use a recording made at 4000 to 768000 Hz");
    }
    if (channels < 1 || channels > MOST_CHANNELS) {
      throw new IllegalArgumentException(
          "it has " + channels + " channels: use a file with 1 to 64");
    }
    boolean known =
        switch (coding) {
          case INTEGER -> sampleBytes >= 1 && sampleBytes <= 8;
          case FLOAT -> sampleBytes == 4 || sampleBytes == 8;
          case A_LAW, MU_LAW -> sampleBytes == 1;
        };
    if (!known) {
      throw new IllegalArgumentException(
          "its samples of "
              + sampleBytes
              + " bytes are of no known kind: save it again as 16-bit PCM");
    }
  }

  /** Little-endian samples that fill their containers. */
  public static PcmFormat of(int rateHz, int channels, Coding coding, int bits) {
    return new PcmFormat(rateHz, channels, coding, bits / 8, bits, false);
  }

  /** Reads TYPE:RATE[:CHANNELS], with a type as sox, ffmpeg and parec name them. */
  public static PcmFormat parse(String text) {
    Matcher match =
        Pattern.compile(
                "(?:u8|s(16|24|32)(le|be)|f(32|64)(le|be)|(alaw|ulaw)):(\\d{1,7})(?::(\\d{1,3}))?")
            .matcher(text);
    if (!match.matches()) {
      throw new IllegalArgumentException(
          "'"
              + text
              + "' is not a raw format such as s16le:16000:2; the types are u8, s16, s24, s32, f32"
              + " and f64 with le or be, alaw and ulaw");
    }
    boolean floats = match.group(3) != null;
    String width = match.group(floats ? 3 : 1);
    int bits = width == null ? 8 : Integer.parseInt(width);
    Coding plain = floats ? Coding.FLOAT : Coding.INTEGER;
    Coding law = "alaw".equals(match.group(5)) ? Coding.A_LAW : Coding.MU_LAW;
    int channels = match.group(7) == null ? 1 : Integer.parseInt(match.group(7));
    return new PcmFormat(
        Integer.parseInt(match.group(6)),
        channels,
        match.group(5) == null ? plain : law,
        bits / 8,
        bits,
        text.contains("be:"));
  }

  public int frameBytes() {
    return channels * sampleBytes;
  }

  /** The smallest of 16-bit, 24-bit and float that loses nothing audible of this format. */
  public PcmFormat forOutput(int outputChannels) {
    int bits = validBits > 0 ? Math.min(validBits, 8 * sampleBytes) : 8 * sampleBytes;
    return coding == Coding.FLOAT || bits > 24
        ? of(rateHz, outputChannels, Coding.FLOAT, 32)
        : of(rateHz, outputChannels, Coding.INTEGER, bits > 16 ? 24 : 16);
  }
}
