package io.unecho.audio.wav;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.unecho.audio.AudioFile;
import io.unecho.audio.file.AudioInput;
import io.unecho.testing.Wavs;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WavReaderTest {
  private static final byte[] HALF_THEN_QUARTER = HexFormat.of().parseHex("004000e0");

  @TempDir Path folder;

  /**
   * A mono file with an odd-sized chunk before its data, and a chunk after it if it has a length.
   */
  private static byte[] wav(
      String magic,
      int tag,
      int size,
      int bits,
      boolean extensible,
      int rateHz,
      byte[] data,
      int stated) {
    ByteBuffer b = ByteBuffer.allocate(200 + data.length);
    b.order(magic.equals("RIFX") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    b.put(magic.getBytes(US_ASCII)).putInt(-1).put("WAVE".getBytes(US_ASCII));
    boolean rf64 = magic.equals("RF64");
    if (rf64) {
      b.put("ds64".getBytes(US_ASCII)).putInt(28).putLong(0).putLong(stated).putLong(0).putInt(0);
    }
    b.put("fmt ".getBytes(US_ASCII))
        .putInt(extensible ? 40 : 16)
        .putShort((short) (extensible ? 0xfffe : tag));
    b.putShort((short) 1)
        .putInt(rateHz)
        .putInt(rateHz * size)
        .putShort((short) size)
        .putShort((short) (extensible ? 8 * size : bits));
    if (extensible) {
      b.putShort((short) 22).putShort((short) bits).putInt(4).putInt(tag).put(new byte[12]);
    }
    b.put("LIST".getBytes(US_ASCII)).putInt(3).put(new byte[4]);
    b.put("data".getBytes(US_ASCII)).putInt(rf64 ? -1 : stated).put(data);
    if (stated == data.length) {
      b.put("cue ".getBytes(US_ASCII)).putInt(0);
    }
    return Arrays.copyOf(b.array(), b.position());
  }

  private AudioFile open(byte[] file) throws IOException {
    return new AudioInput(Files.write(folder.resolve("in.wav"), file)).open();
  }

  @ParameterizedTest
  @CsvSource({
    "RIFF, 1, 1, 8, false, c060",
    "RIFF, 1, 2, 16, false, 004000e0",
    "RIFF, 1, 2, 12, false, 004000e0",
    "RIFX, 1, 2, 16, false, 4000e000",
    "RIFF, 1, 3, 24, true, 0000400000e0",
    "RIFX, 1, 3, 24, true, 400000e00000",
    "RIFF, 1, 4, 24, true, 00000040000000e0",
    "RF64, 1, 4, 32, false, 00000040000000e0",
    "RIFF, 1, 8, 64, false, 000000000000004000000000000000e0",
    "RIFF, 3, 4, 32, false, 0000003f000080be",
    "RIFX, 3, 4, 32, false, 3f000000be800000",
    "RIFF, 3, 8, 64, true, 000000000000e03f000000000000d0bf"
  })
  void readsEveryForm(String magic, int tag, int size, int bits, boolean extensible, String hex)
      throws IOException {
    byte[] data = HexFormat.of().parseHex(hex);
    try (AudioFile source =
        open(wav(magic, tag, size, bits, extensible, 8000, data, data.length))) {
      assertThat(source.readAll(9)).containsExactly(0.5f, -0.25f);
      assertThat(source.warnings()).isEmpty();
    }
  }

  @Test
  void readsTwentyFourBitsThatArePaddedAbove() throws IOException {
    try (AudioFile source =
        open(wav("RIFF", 1, 4, 24, false, 8000, HexFormat.of().parseHex("010040000000e000"), 8))) {
      assertThat(source.readAll(9)).containsExactly(0.5f + 0x1p-23f, -0.25f);
    }
  }

  @ParameterizedTest
  @CsvSource({"6, ALAW", "7, ULAW"})
  void g711AgreesWithTheJdk(int tag, String encoding) throws IOException {
    byte[] codes = new byte[256];
    for (int i = 0; i < codes.length; i++) {
      codes[i] = (byte) i;
    }
    AudioFormat format =
        new AudioFormat(new AudioFormat.Encoding(encoding), 8000, 8, 1, 1, 8000, false);
    AudioInputStream coded = new AudioInputStream(new ByteArrayInputStream(codes), format, 256);
    byte[] expected =
        AudioSystem.getAudioInputStream(new AudioFormat(8000, 16, 1, true, false), coded)
            .readAllBytes();
    try (AudioFile source = open(wav("RIFF", tag, 1, 8, false, 8000, codes, 256))) {
      assertThat(source.readAll(999)).isEqualTo(Wavs.samples(expected));
    }
  }

  @Test
  void muLawCodesEachOfItsLevelsAsItself() {
    for (int code = 0; code < 256; code++) {
      assertThat(G711.fromMuLaw(G711.toMuLaw(G711.fromMuLaw(code))))
          .isEqualTo(G711.fromMuLaw(code));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, -1, 0x7fffffff, 0x7ffff000})
  void aHeaderFromAPipeReadsToTheEnd(int stated) throws IOException {
    try (AudioFile source = open(wav("RIFF", 1, 2, 16, false, 8000, HALF_THEN_QUARTER, stated))) {
      assertThat(source.readAll(9)).containsExactly(0.5f, -0.25f);
      assertThat(source.warnings()).isEmpty();
    }
  }

  @Test
  void aTruncatedFileReadsAsFarAsItGoes() throws IOException {
    try (AudioFile source =
        open(wav("RIFF", 1, 2, 16, false, 8000, Arrays.copyOf(HALF_THEN_QUARTER, 5), 100))) {
      assertThat(source.readAll(99)).containsExactly(0.5f, -0.25f);
      assertThat(source.warnings()).singleElement().asString().contains("2 of the 50 frames");
    }
  }

  @Test
  void aRateThatCannotCarrySpeechIsRefused() {
    assertThatIOException()
        .isThrownBy(() -> open(wav("RIFF", 1, 2, 16, false, 1234, HALF_THEN_QUARTER, 4)))
        .withMessageContaining("1234 Hz is too low to carry speech");
  }

  @Test
  @Timeout(60)
  void aMutatedHeaderGivesSamplesOrOneClearLine() throws IOException {
    Random random = new Random(1);
    int refused = 0;
    for (int trial = 0; trial < 3000; trial++) {
      byte[] file =
          wav(trial % 2 == 0 ? "RIFF" : "RF64", 1, 2, 16, trial % 3 == 0, 8000, new byte[40], 40);
      for (int change = random.nextInt(4); change >= 0; change--) {
        file[random.nextInt(file.length - 40)] =
            (byte) (random.nextBoolean() ? random.nextInt() : -1);
      }
      byte[] cut =
          Arrays.copyOf(file, file.length - (trial % 5 == 0 ? random.nextInt(file.length) : 0));
      if (goesToFfmpeg(cut) && trial % 30 > 0) {
        continue;
      }
      try (AudioFile source = open(cut)) {
        assertThat(source.readAll(1000).length).isLessThan(file.length);
      } catch (IOException e) {
        assertThat(e.getMessage()).matches("cannot read .*in.wav: .+: .+");
        refused++;
      }
    }
    assertThat(refused).isBetween(500, 2900);
  }

  /** It takes long to start, so only a sample of those is tried. */
  private static boolean goesToFfmpeg(byte[] file) throws IOException {
    if (!WavReader.recognises(file)) {
      return true;
    }
    try {
      WavReader.open("", new ByteArrayInputStream(file)).close();
      return false;
    } catch (IllegalArgumentException e) {
      return e instanceof WavReader.Compressed;
    }
  }
}
