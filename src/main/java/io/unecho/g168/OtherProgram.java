package io.unecho.g168;

import io.unecho.audio.AudioSource;
import io.unecho.audio.PcmFormat;
import io.unecho.audio.file.AudioInput;
import io.unecho.audio.transform.MixedSource;
import io.unecho.audio.transform.ResampledSource;
import io.unecho.audio.wav.WavWriter;
import io.unecho.measure.CrossCorrelation;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** Any canceller that reads and writes WAV files. Its own delay is measured once, and taken out. */
public final class OtherProgram implements Subject {
  private static final Pattern WORD = Pattern.compile("(?:'[^']*'|\"[^\"]*\"|[^\\s'\"])+");
  private static final Pattern QUOTED = Pattern.compile("'([^']*)'|\"([^\"]*)\"");
  private static final int PATIENCE_MINUTES = 10;
  private static final double LONGEST_DELAY_S = 0.2;

  private final List<String> words;
  private final int delay;

  /**
   * The command is split at spaces outside quotes. No shell sees it, so paths stay single words.
   */
  public OtherProgram(String command) throws IOException {
    if (!command.contains("{far}") || !command.contains("{mic}") || !command.contains("{out}")) {
      throw new IllegalArgumentException(
          "the command must name {far}, {mic} and {out}, as in 'prog {far} {mic} {out}'");
    }
    words =
        WORD.matcher(command)
            .results()
            .map(word -> QUOTED.matcher(word.group()).replaceAll("$1$2"))
            .toList();
    float[] voice = CompositeSource.DOUBLE_TALK.at(-15, 3.2);
    delay =
        new CrossCorrelation(
                voice, call(new float[voice.length], voice), 0, Line.samples(LONGEST_DELAY_S))
            .peakLag();
  }

  /** Writes a stimulus as 16-bit WAV, which every program reads. */
  public static void write(Path path, float[] samples) throws IOException {
    WavWriter.writeFile(path, PcmFormat.of(Line.RATE_HZ, 1, PcmFormat.Coding.INTEGER, 16), samples);
  }

  @Override
  public float[] run(Procedure test, Trial trial) throws IOException {
    int length = trial.far().length + delay;
    return Arrays.copyOfRange(
        call(Arrays.copyOf(trial.far(), length), Arrays.copyOf(trial.mic(), length)),
        delay,
        length);
  }

  private float[] call(float[] far, float[] mic) throws IOException {
    Path folder = Files.createTempDirectory("unecho-g168-");
    List<Path> files =
        List.of(
            folder.resolve("far.wav"),
            folder.resolve("mic.wav"),
            folder.resolve("out.wav"),
            folder.resolve("log"));
    try {
      write(files.get(0), far);
      write(files.get(1), mic);
      execute(
          words.stream()
              .map(
                  word ->
                      word.replace("{far}", files.get(0).toString())
                          .replace("{mic}", files.get(1).toString())
                          .replace("{out}", files.get(2).toString()))
              .toList(),
          files.get(3));
      try (AudioSource out =
          ResampledSource.to(
              Line.RATE_HZ, MixedSource.atMost(1, new AudioInput(files.get(2)).open()))) {
        float[] samples = new float[mic.length];
        if (out.readPadded(samples, samples.length)
            < samples.length - Line.samples(LONGEST_DELAY_S)) {
          throw new IOException(
              words.get(0) + " wrote less than it was given: its output must be as long as {mic}");
        }
        return samples;
      }
    } finally {
      for (Path file : files) {
        Files.deleteIfExists(file);
      }
      folder.toFile().delete();
    }
  }

  private void execute(List<String> command, Path log) throws IOException {
    Process process;
    try {
      process =
          new ProcessBuilder(command)
              .redirectErrorStream(true)
              .redirectOutput(log.toFile())
              .start();
    } catch (IOException e) {
      throw new IOException(
          "cannot run " + words.get(0) + ": check that it is installed, and its name", e);
    }
    process.getOutputStream().close();
    process.onExit().completeOnTimeout(process, PATIENCE_MINUTES, TimeUnit.MINUTES).join();
    if (process.isAlive()) {
      process.destroyForcibly();
      throw new IOException(
          words.get(0)
              + " did not end within "
              + PATIENCE_MINUTES
              + " minutes: check that it does not wait for input");
    }
    if (process.exitValue() != 0) {
      String last =
          new String(Files.readAllBytes(log), StandardCharsets.UTF_8)
              .lines()
              .reduce("", (before, line) -> line);
      throw new IOException(
          words.get(0)
              + " ended with status "
              + process.exitValue()
              + " ("
              + last
              + "): try it on the files of --export");
    }
  }
}
