package io.unecho.cli;

import static io.unecho.testing.Options.RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.unecho.testing.Signals;
import io.unecho.testing.Tools;
import io.unecho.testing.Wavs;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TalkLabelsTest extends PairOnDisk {
  /** Someone talks from 6 to 8 s. */
  private static final float[] BOTH =
      Signals.mix(
          MIC,
          Signals.join(
              new float[6 * RATE],
              Signals.scale(Signals.speech(7, RATE, 2), 0.3),
              new float[7 * RATE]));

  @ParameterizedTest
  @ValueSource(strings = {"--causal", "--two-pass", "--no-suppress"})
  void theLabelsAndTheJsonHoldTheTalkerAlone(String mode) throws IOException {
    Wavs.write(mic, RATE, BOTH);
    Path labels = folder.resolve("talk.txt");
    Path json = folder.resolve("r.json");
    process(mode, "--talk", labels, "--json", json).succeeded();

    List<String> lines = Files.readAllLines(labels);
    JsonArray talk = Run.json(json).getAsJsonArray("talk");
    assertThat(lines).isNotEmpty().hasSize(talk.size());
    double seconds = 0;
    for (int i = 0; i < lines.size(); i++) {
      assertThat(lines.get(i)).matches("[0-9.]+\t[0-9.]+\ttalk");
      String[] fields = lines.get(i).split("\t", -1);
      JsonObject span = talk.get(i).getAsJsonObject();
      double startS = span.get("start_s").getAsDouble();
      double endS = span.get("end_s").getAsDouble();
      assertThat(Double.parseDouble(fields[0])).isCloseTo(startS, within(1e-3)).isBetween(5.9, 8.0);
      assertThat(Double.parseDouble(fields[1])).isCloseTo(endS, within(1e-3)).isBetween(6.0, 8.2);
      seconds += endS - startS;
    }
    assertThat(seconds).isGreaterThan(1.5);
  }

  @Test
  void withoutTheFlagTheJsonHasNoTalk() throws IOException {
    Path json = folder.resolve("r.json");
    process("--causal", "--json", json).succeeded();
    assertThat(Run.json(json).has("talk")).isFalse();
  }

  @Test
  void aFailedRunLeavesEarlierLabelsAndNoInputIsReplaced() throws IOException {
    process("--talk", mic).refused(2, "--talk and --mic are the same file");
    Path labels = Files.writeString(folder.resolve("talk.txt"), "earlier");
    Files.writeString(far, "no audio");
    assertThat(process("--talk", labels).status()).isNotZero();
    assertThat(labels).hasContent("earlier");
  }

  @Test
  @Timeout(60)
  void onAStreamAStartIsWrittenWhileTheTalkerStillTalks() throws Exception {
    Path labels = folder.resolve("talk.txt");
    Process process =
        new ProcessBuilder(
                Tools.java(),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "process",
                "--in=-",
                "--raw=f32le:16000:2",
                "--out=" + out,
                "--talk=" + labels)
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    try (OutputStream in = process.getOutputStream()) {
      int frames = RATE * 13 / 2;
      ByteBuffer bytes = ByteBuffer.allocate(8 * frames).order(ByteOrder.LITTLE_ENDIAN);
      for (int i = 0; i < frames; i++) {
        bytes.putFloat(FAR[i]).putFloat(BOTH[i]);
      }
      in.write(bytes.array());
      in.flush();
      while (process.isAlive() && (!Files.exists(labels) || Files.size(labels) == 0)) {
        Thread.sleep(20);
      }
      assertThat(Files.readString(labels)).matches("(6\\.[01]\\d\\d)\t\\1\ttalk starts\n");
    }
    assertThat(process.waitFor()).isZero();
    assertThat(Files.readAllLines(labels)).hasSize(2).last().asString().endsWith("\ttalk");
  }
}
