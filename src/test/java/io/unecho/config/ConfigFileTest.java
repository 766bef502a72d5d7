package io.unecho.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.unecho.Algorithm;
import io.unecho.Settings;
import io.unecho.filter.PredictorAlgorithm;
import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigFileTest {
  private static final String EVERY_KEY =
      """
      algorithm = "laguerre-array"
      tail = "24.5ms"
      fit-tail = false
      max-delay = "128ms"
      memory = "2000ms"
      predictor-order = 8
      fntf-version = 3
      predictor = "faest"
      order = 50
      pole = [0.7, -0.25]
      suppress = false
      strength = 2.5
      expect-echo = true
      comfort-noise = false
      denoise = true
      correct-drift = false
      helper = false
      detect-talk = true
      """;

  private static Settings parse(byte[] bytes) {
    return ConfigFile.parse("my.toml", bytes, Settings.defaults());
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, false", "UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "UTF-16LE, false"})
  void everyKeyReadsAndWritesBackHoweverItWasSaved(String charset, boolean mark) {
    Settings settings =
        parse(
            ((mark ? "\ufeff" : "") + EVERY_KEY.replace("\n", "\r\n"))
                .getBytes(Charset.forName(charset)));
    assertThat(settings.algorithm()).isEqualTo(Algorithm.LAGUERRE_ARRAY);
    assertThat(settings.tailMs()).isEqualTo(24.5);
    assertThat(settings.predictor()).contains(PredictorAlgorithm.FAEST);
    assertThat(settings.poles()).containsExactly(0.7, -0.25);
    assertThat(ConfigFile.write(settings)).isEqualTo(EVERY_KEY);
  }

  @Test
  void aFileFromBeforeTheLaterKeysKeepsAllItsValues() {
    String earlier = EVERY_KEY.replaceAll("(helper|denoise|fit-tail) = .*\n", "");
    assertThat(ConfigFile.write(parse(earlier.getBytes(UTF_8))))
        .isEqualTo(
            EVERY_KEY
                .replaceAll("(helper|fit-tail) = false", "$1 = true")
                .replace("denoise = true", "denoise = false"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "tial = 3 | 'tial' is not one of the keys algorithm, tail",
        "tail = \"5s\" | tail: the tail must be from 8 to 2000 ms, not 5000",
        "algorithm = \"lms\" | 'lms' is not one of fntf, laguerre",
        "order = 1.5 | not a whole number",
        "suppress = \"maybe\" | neither true nor false",
        "tail = 256ms | write lines such as"
      })
  void aFaultNamesItsLineAndWhatIsAllowed(String line, String words) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> parse(("# mine\n\n" + line).getBytes(UTF_8)))
        .withMessageStartingWith("my.toml, line 3: ")
        .withMessageContaining(words);
  }

  @Test
  void thePresetsAreTheFilesOfTheConfigFolder() throws IOException {
    assertThat(new File("config").list()).hasSameSizeAs(Settings.presets());
    for (String name : Settings.presets()) {
      assertThat(ConfigFile.write(Settings.preset(name)))
          .isEqualTo(
              ConfigFile.write(
                  ConfigFile.read(Path.of("config", name + ".toml"), Settings.defaults())))
          .isNotEqualTo(ConfigFile.write(Settings.defaults()));
    }
  }

  @Test
  @Timeout(60)
  void aMutatedFileGivesSettingsOrAClearError() {
    Random random = new Random(1);
    byte[] marks = "[]{}\"'=.,\\\n-9e#\0".getBytes(UTF_8);
    int refused = 0;
    for (int trial = 0; trial < 1500; trial++) {
      byte[] bytes = EVERY_KEY.getBytes(UTF_8);
      for (int change = random.nextInt(3); change >= 0; change--) {
        bytes[random.nextInt(bytes.length)] =
            random.nextBoolean() ? (byte) random.nextInt() : marks[random.nextInt(marks.length)];
      }
      try {
        assertThat(parse(bytes).tailMs()).isBetween(8.0, 2000.0);
      } catch (IllegalArgumentException e) {
        assertThat(e.getMessage()).startsWith("my.toml");
        refused++;
      }
    }
    assertThat(refused).isBetween(1000, 1499);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> parse(("pole = " + "[".repeat(30000)).getBytes(UTF_8)));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> parse(new byte[70000]))
        .withMessageContaining("64 KB");
  }
}
