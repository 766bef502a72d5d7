package io.unecho.audio.wav;

/** The A-law and mu-law codes of ITU-T G.711, to and from 16-bit samples. */
public final class G711 {
  private static final int MU_BIAS = 132;

  private G711() {}

  static int fromALaw(int code) {
    int bits = (code ^ 0x55) & 0xff;
    int segment = (bits >> 4) & 7;
    int step = (bits & 15) << 4;
    int size = segment == 0 ? step + 8 : (step + 264) << (segment - 1);
    return bits >= 128 ? size : -size;
  }

  public static int fromMuLaw(int code) {
    int bits = ~code & 0xff;
    int size = ((((bits & 15) << 3) + MU_BIAS) << ((bits >> 4) & 7)) - MU_BIAS;
    return bits >= 128 ? -size : size;
  }

  public static int toMuLaw(int sample) {
    int biased = Math.min(Math.abs(sample) + MU_BIAS, Short.MAX_VALUE);
    int segment = 24 - Integer.numberOfLeadingZeros(biased);
    return ~((sample < 0 ? 128 : 0) | segment << 4 | ((biased >> (segment + 3)) & 15)) & 0xff;
  }
}
