package io.unecho.audio.wav;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.unecho.audio.AudioFile;
import io.unecho.audio.PcmFormat;
import io.unecho.audio.PcmFormat.Coding;
import io.unecho.audio.file.AudioInput;
import io.unecho.files.OutputFile;
import io.unecho.testing.Wavs;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WavWriterTest {
  private static final PcmFormat SIXTEEN = PcmFormat.of(8000, 1, Coding.INTEGER, 16);

  @TempDir Path folder;

  @Test
  void theJdkReadsWhatWasWrittenWithLoudSamplesClipped() throws IOException {
    Path path = folder.resolve("out.wav");
    WavWriter.writeFile(path, SIXTEEN, new float[] {0.5f, -0.25f, 2, -2});
    assertThat(Wavs.read(path)).containsExactly(0.5f, -0.25f, 32767 / 32768f, -1);
  }

  @ParameterizedTest
  @CsvSource({"INTEGER, 24", "FLOAT, 32"})
  void widerFormatsComeBackExactly(Coding coding, int bits) throws IOException {
    float[] samples = {0x1p-23f, -0.75f, 0.5f + 0x1p-20f};
    Path path = folder.resolve("out.wav");
    WavWriter.writeFile(path, PcmFormat.of(8000, 1, coding, bits), samples);
    try (AudioFile source = new AudioInput(path).open()) {
      assertThat(source.readAll(9)).isEqualTo(samples);
    }
    assertThat(Files.size(path)).isEven();
  }

  @Test
  void overFourGigabytesTheHeaderIsRf64() throws IOException {
    byte[] header = WavWriter.header(SIXTEEN, 5L << 30).array();
    assertThat(new String(header, 0, 4, US_ASCII)).isEqualTo("RF64");
    assertThat(WavReader.open("large", new ByteArrayInputStream(header)).statedFrames())
        .isEqualTo(5L << 29);
  }

  @Test
  void anOutputThatIsNotCommittedLeavesTheOldFileAndNothingElse() throws IOException {
    Path path = Files.writeString(folder.resolve("out.wav"), "old");
    try (OutputFile file = new OutputFile(path)) {
      new WavWriter(file, SIXTEEN, true).write(new float[10], 10);
    }
    assertThat(path).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("out.wav");
  }
}
