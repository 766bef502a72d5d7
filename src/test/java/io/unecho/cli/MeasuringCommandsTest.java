package io.unecho.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import io.unecho.testing.Call;
import io.unecho.testing.NeedsTools;
import io.unecho.testing.Signals;
import io.unecho.testing.Slow;
import io.unecho.testing.Wavs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Slow
class MeasuringCommandsTest {
  private static final int RATE = 16000;
  private static final float[] FAR = Signals.speech(1, RATE, 12);
  private static final float[] ECHO = Call.echo(FAR, Signals.room(2, RATE, 40, 20));

  @TempDir Path folder;
  private Path far;
  private Path mic;
  private Path json;

  @BeforeEach
  void writeThePair() throws IOException {
    far = Wavs.write(folder.resolve("far.wav"), RATE, FAR);
    mic = Wavs.write(folder.resolve("mic.wav"), RATE, ECHO);
    json = folder.resolve("figures.json");
  }

  @Test
  void erleFindsTheCancellersDelayAndLeavesOutDoubleTalk() throws IOException {
    float[] near = Signals.join(new float[15 * RATE / 2], Signals.speech(7, RATE, 2));
    Wavs.write(mic, RATE, Signals.mix(ECHO, near));
    Path out =
        Wavs.write(
            folder.resolve("out.wav"),
            RATE,
            Signals.join(new float[160], Signals.mix(Signals.scale(ECHO, 0.05), near)));
    Run.of("erle", "--mic", mic, "--out", out, "--far", far, "--json", json).succeeded();
    JsonObject erle = Run.json(json).getAsJsonObject("erle");
    assertThat(Run.json(json).get("latency_ms").getAsDouble()).isEqualTo(10);
    assertThat(erle.get("steady_db").getAsDouble()).isCloseTo(26.02, within(0.1));
    assertThat(erle.get("overall_db").getAsDouble()).isLessThan(3);
    assertThat(erle.get("erl_db").getAsDouble())
        .isCloseTo(Signals.ratioDb(FAR, ECHO, RATE, 0, 12), within(0.5));
    assertThat(Run.of("erle", "--mic", mic, "--out", out, "--window", "200ms").succeeded().out())
        .contains("under 700 ms");
  }

  @Test
  void compareCallsATieATie() {
    assertThat(
            Run.of(
                    "compare",
                    "--far",
                    far,
                    "--mic",
                    mic,
                    "--tail",
                    "8ms",
                    "--no-suppress",
                    "--pole",
                    "0",
                    "laguerre",
                    "ftf")
                .succeeded()
                .out())
        .contains("laguerre and ftf remove about as much echo");
  }

  @Test
  void compareGivesEachChoiceTheFiguresOfItsOwnRun() throws IOException {
    Run.of(
            "compare",
            "--far",
            far,
            "--mic",
            mic,
            "--tail",
            "32ms",
            "--no-suppress",
            "--json",
            json,
            "--no-helper",
            "fntf",
            "nlms")
        .succeeded();
    double[] overall =
        Run.json(json).getAsJsonArray("runs").asList().stream()
            .mapToDouble(
                run ->
                    run.getAsJsonObject().getAsJsonObject("erle").get("overall_db").getAsDouble())
            .toArray();
    Path out = folder.resolve("out.wav");
    for (int i = 0; i < 2; i++) {
      Run.of(
              "process",
              "--far",
              far,
              "--mic",
              mic,
              "--out",
              out,
              "--tail",
              "32ms",
              "--no-suppress",
              "--no-helper",
              "--algorithm",
              i == 0 ? "fntf" : "nlms")
          .succeeded();
      assertThat(overall[i])
          .isCloseTo(
              Signals.ratioDb(Signals.centred(ECHO), Signals.centred(Wavs.read(out)), RATE, 0, 12),
              within(0.1));
    }
    assertThat(overall[0]).isNotEqualTo(overall[1]);
  }

  @Test
  void tuneWritesAShortFilterThatReachesTheWantedErle() throws IOException {
    Path config = folder.resolve("tuned.toml");
    assertThat(
            Run.of("tune", "--far", far, "--mic", mic, "--erle", "30", "--out", config)
                .succeeded()
                .out())
        .contains("Recommended:", "laguerre, order", "bits (Liavas");
    assertThat(Files.readString(config)).containsPattern("tail = \"(16|24|32|64)ms\"");
    Path out = folder.resolve("out.wav");
    Run.of("process", "--far", far, "--mic", mic, "--out", out, "--config", config, "--no-suppress")
        .succeeded();
    assertThat(Signals.ratioDb(ECHO, Wavs.read(out), RATE, 6, 12)).isGreaterThan(30);
  }

  @Test
  void flagsOverrideTheFileAndTheFileThePreset() throws IOException {
    Path config = Files.writeString(folder.resolve("my.toml"), "tail = \"100ms\"\nstrength = 3\n");
    assertThat(
            Run.of("settings", "--preset", "telephone-line", "--config", config, "--strength", "2")
                .succeeded()
                .out())
        .contains("tail = \"100ms\"", "max-delay = \"128ms\"", "strength = 2");
  }

  @Test
  void theLabAgreesWithThePapersWhereTheirSignalsAreKnown() {
    assertThat(Run.of("lab").succeeded().out().lines())
        .filteredOn(
            line ->
                line.matches(
                    ".*(Magnitudes at|Error at 20 bits|At 11 bits|With no rescue|BPLS, (16|15|8|6)"
                        + " bits|RLS, 8 bits|best pole).*"))
        .hasSize(12)
        .allMatch(line -> line.matches(".* agrees .* [78] of 8"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"fntf", "laguerre"})
  void theDefaultG168SetPasses(String algorithm) {
    assertThat(Run.of("g168", "--algorithm", algorithm).succeeded().out())
        .contains("All 66 runs pass.")
        .doesNotContainIgnoringCase("compliant");
  }

  @Test
  @NeedsTools
  void g168RunsAnotherProgramAndFailsIt() throws IOException {
    Run run =
        Run.of(
            "g168",
            "--tests",
            "2B,5",
            "--paths",
            "m2",
            "--levels",
            "-20",
            "--json",
            json,
            "--command",
            "sh -c 'cp \"$1\" \"$2\"' {far} {mic} {out}");
    assertThat(run.status()).isOne();
    assertThat(run.out()).contains("1 of 2 runs fail, in test 2B.");
    assertThat(Run.json(json).get("passed").getAsBoolean()).isFalse();
    Run.of("g168", "--command", "no-such-canceller {far} {mic} {out}")
        .refused(1, "cannot run no-such-canceller");
    Run.of(
            "g168",
            "--tests",
            "2A",
            "--paths",
            "m2",
            "--levels",
            "-20",
            "--export",
            folder.resolve("stimuli"))
        .succeeded();
    assertThat(Wavs.read(folder.resolve("stimuli/2A_m2_-20dBm0_ERL7dB_16ms_far.wav")).length)
        .isEqualTo(17 * 8000);
  }
}
