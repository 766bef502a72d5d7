package io.unecho.cli;

import static io.unecho.testing.Edits.RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.unecho.testing.NeedsTools;
import io.unecho.testing.Signals;
import io.unecho.testing.Tools;
import io.unecho.testing.Wavs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@NeedsTools
class FormatsTest extends PairOnDisk {
  private Path coded(Path wav, String name, String codec) throws Exception {
    Tools.ffmpeg("-i", wav, "-c:a", codec, folder.resolve(name));
    return folder.resolve(name);
  }

  private float[] decoded(Path file) throws Exception {
    Tools.ffmpeg("-i", file, "-ar", RATE, folder.resolve("decoded.wav"));
    return Wavs.read(folder.resolve("decoded.wav"));
  }

  private static String probe(Path file) throws Exception {
    String entries = "stream=codec_name,sample_fmt,bits_per_raw_sample";
    return Tools.run("ffprobe", "-v", "error", "-show_entries", entries, "-of", "csv=p=0", file);
  }

  @ParameterizedTest
  @CsvSource({
    "a.wav, adpcm_ms, pcm_s16le",
    "a.wav, adpcm_ima_wav, pcm_s16le",
    "a.w64, pcm_s24le, pcm_s24le",
    "a.caf, pcm_f32le, pcm_f32le",
    "a.au, pcm_mulaw, pcm_s16le",
    "a.flac, flac, pcm_s16le",
    "a.wv, wavpack, pcm_s16le",
    "a.nut, pcm_s16le, pcm_s16le"
  })
  void readsWhatFfmpegReadsAndKeepsItsDepth(String name, String codec, String written)
      throws Exception {
    mic = coded(mic, name, codec);
    assertThat(process().succeeded().out()).doesNotContain("Warning");
    assertThat(probe(out)).startsWith(written);
    assertThat(Signals.ratioDb(MIC, decoded(out), RATE, 2, 15)).isGreaterThan(28);
  }

  @Test
  void readsGsmFromATelephoneSystem() throws Exception {
    Tools.run("sox", mic, "-r", 8000, "-e", "gsm-full-rate", folder.resolve("gsm.wav"));
    mic = folder.resolve("gsm.wav");
    process().succeeded();
    assertThat(Signals.ratioDb(decoded(mic), decoded(out), RATE, 2, 15)).isGreaterThan(15);
  }

  @ParameterizedTest
  @CsvSource({"a.flac, flac", "a.wav, adpcm_ms"})
  @EnabledOnOs(OS.LINUX)
  void readsACodedStream(String name, String codec) throws Exception {
    Path file = coded(mic, name, codec);
    mic = folder.resolve("pipe");
    Tools.run("mkfifo", mic);
    Process writer = new ProcessBuilder("cp", file.toString(), mic.toString()).start();
    process().succeeded();
    assertThat(writer.waitFor()).isZero();
    assertThat(Signals.ratioDb(MIC, Wavs.read(out), RATE, 2, 15)).isGreaterThan(28);
  }

  @Test
  void rawAppliesOnlyToWhatHasNoHeader() throws Exception {
    mic = coded(mic, "mic.flac", "flac");
    byte[] pcm = Wavs.pcm(FAR);
    // A sample of -1 is also how an MP3 frame begins.
    Arrays.fill(pcm, 0, 2, (byte) -1);
    far = Files.write(folder.resolve("far.pcm"), pcm);
    process("--raw", "s16le:16000").succeeded();
    assertThat(Signals.ratioDb(MIC, Wavs.read(out), RATE, 2, 15)).isGreaterThan(40);
    process().refused(1, "far.pcm");
  }

  @ParameterizedTest
  @CsvSource({"flac, flac, true", "ogg, libvorbis, true", "mp3, libmp3lame, false"})
  void aHoleIsNamedAndWhereItCanBeIsFilled(String type, String codec, boolean filled)
      throws Exception {
    mic = coded(mic, "holed." + type, codec);
    byte[] bytes = Files.readAllBytes(mic);
    Arrays.fill(bytes, bytes.length * 2 / 5, bytes.length * 3 / 5, (byte) 0);
    Files.write(mic, bytes);
    assertThat(process().succeeded().out()).contains("holed." + type + " is damaged");
    assertThat(decoded(out).length == MIC.length).isEqualTo(filled);
  }

  @Test
  void aCodedFarEndThatIsCutShortIsNamed() throws Exception {
    far = coded(far, "short.flac", "flac");
    Files.write(far, Arrays.copyOf(Files.readAllBytes(far), (int) Files.size(far) / 2));
    assertThat(process().succeeded().out()).containsOnlyOnce("short.flac is damaged: it holds");
  }

  @ParameterizedTest
  @CsvSource({
    "FLAC, pcm_s16le, 'flac,s16,16'",
    "flac, pcm_s24le, 'flac,s32,24'",
    "flac, pcm_f32le, 'flac,s32,24'",
    "aiff, pcm_s16le, pcm_s16be",
    "opus, pcm_s16le, opus",
    "mp3, pcm_s16le, mp3",
    "ogg, pcm_s16le, vorbis",
    "m4a, pcm_s16le, aac"
  })
  void theExtensionPicksTheFormat(String extension, String micCodec, String written)
      throws Exception {
    float[] voice = Signals.speech(7, RATE, 2);
    Wavs.write(far, RATE, new float[RATE]);
    mic = coded(Wavs.write(mic, RATE, voice), "deep.wav", micCodec);
    out = folder.resolve("a:b." + extension);
    process().succeeded();
    assertThat(probe(out)).startsWith(written);
    float[] got = decoded(out);
    assertThat(got.length).isCloseTo(voice.length, within(1024));
    assertThat(Signals.ratioDb(voice, Signals.mix(got, Signals.scale(voice, -1)), RATE, 0, 1.9))
        .isGreaterThan(written.matches("flac.*|pcm.*") ? 70 : 10);
  }

  @Test
  void anUnknownExtensionIsRefusedAndNoneMeansWav() throws IOException {
    out = folder.resolve("out.txt");
    process().refused(2, "out.txt", ".flac");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("far.wav", "mic.wav");
    out = folder.resolve("tmp.G0sLeXm3u2");
    process().succeeded();
    assertThat(Wavs.read(out)).hasSameSizeAs(MIC);
  }

  @Test
  void anEncoderThatFailsLeavesTheOldFile() throws IOException {
    float[][] nine = new float[9][];
    Arrays.fill(nine, new float[100]);
    Wavs.write(mic, RATE, nine);
    out = Files.writeString(folder.resolve("out.flac"), "old");
    Run run = process("--each-channel", "--causal");
    assertThat(run.status()).isOne();
    assertThat(run.err()).contains("unecho: cannot write", "ffmpeg stopped");
    assertThat(out).hasContent("old");
    assertThat(folder.toFile().list()).hasSize(3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"rw-------", "r--r-----", "rw-rw-rw-"})
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void aReplacedFileKeepsItsPermissions(String permissions) throws IOException {
    Wavs.write(mic, RATE, Arrays.copyOf(MIC, RATE));
    for (String name : new String[] {"out.wav", "out.flac"}) {
      out = Files.writeString(folder.resolve(name), "old");
      Files.setPosixFilePermissions(out, PosixFilePermissions.fromString(permissions));
      process().succeeded();
      assertThat(Files.size(out)).isGreaterThan(100);
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(out)))
          .isEqualTo(permissions);
    }
  }
}
