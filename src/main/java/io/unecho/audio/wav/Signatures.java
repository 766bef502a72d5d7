package io.unecho.audio.wav;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/** Tells a file with a header from raw samples, by its first bytes. */
public final class Signatures {
  private static final List<String> STARTS =
      List.of(
          "ID3\2",
          "ID3\3",
          "ID3\4",
          "fLaC",
          "OggS",
          "FORM",
          "RIFF",
          "riff",
          "caff",
          ".snd",
          "#!AMR",
          "wvpk",
          "MAC ",
          "TTA1",
          "FLV\1",
          "NIST_1A",
          "Creative",
          ".SoX",
          "\u001aE\u00df\u00a3",
          "0&\u00b2u");

  private Signatures() {}

  /** Raw samples often begin like an MP3 or AAC frame, so there the name must agree. */
  public static boolean headed(byte[] start, Path path) {
    String text = new String(start, StandardCharsets.ISO_8859_1);
    return text.startsWith("ftyp", 4)
        || STARTS.stream().anyMatch(text::startsWith)
        || (mpegFrame(start) && path.toString().matches("(?is).*\\.(mp[23]|aac)"));
  }

  public static boolean mpegFrame(byte[] start) {
    return start.length > 1 && start[0] == -1 && (start[1] & 0xe0) == 0xe0 && start[1] != -2;
  }
}
