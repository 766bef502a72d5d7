package io.unecho.cli;

import io.unecho.Settings;
import io.unecho.config.ConfigFile;
import io.unecho.config.Key;
import io.unecho.offline.run.Notes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * The canceller's settings on the command line. Flags override the file, and the file the preset.
 */
final class SettingsOptions {
  @Option(
      names = "--preset",
      paramLabel = "NAME",
      order = 50,
      description = "Built-in settings: headset, laptop-speakers, room or telephone-line.")
  @Nullable String preset;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      order = 51,
      description = "Settings in TOML, as 'unecho settings' prints them.")
  @Nullable Path config;

  @Spec(Spec.Target.MIXEE)
  CommandSpec spec;

  private final Map<Key, String> flags = new EnumMap<>(Key.class);

  @Option(
      names = "--algorithm",
      paramLabel = "NAME",
      order = 52,
      description = "fntf (the default), laguerre, laguerre-array, ftf, bpls, rls or nlms.")
  void algorithm(String value) {
    flags.put(Key.ALGORITHM, value);
  }

  @Option(
      names = "--tail",
      paramLabel = "TIME",
      order = 53,
      description = "Length of echo to model (256ms).")
  void tail(String value) {
    flags.put(Key.TAIL, value);
  }

  @Option(
      names = "--max-delay",
      paramLabel = "TIME",
      order = 54,
      description = "Longest delay to search (1s).")
  void maxDelay(String value) {
    flags.put(Key.MAX_DELAY, value);
  }

  @Option(
      names = "--no-suppress",
      order = 55,
      description = "Give the linear filter's output, with no suppressor.")
  void noSuppress(boolean off) {
    flags.put(Key.SUPPRESS, String.valueOf(!off));
  }

  @Option(
      names = "--strength",
      paramLabel = "X",
      order = 56,
      description = "How hard to suppress, from 0.1 to 10 (1).")
  void strength(String value) {
    flags.put(Key.STRENGTH, value);
  }

  @Option(
      names = "--denoise",
      order = 56,
      description = "Also lower fans, hum, keyboards and room noise.")
  void denoise(boolean on) {
    flags.put(Key.DENOISE, String.valueOf(on));
  }

  @Option(
      names = "--no-comfort-noise",
      order = 57,
      description = "Leave silence where echo was suppressed.")
  void noComfortNoise(boolean off) {
    flags.put(Key.COMFORT_NOISE, String.valueOf(!off));
  }

  @Option(
      names = "--no-correct-drift",
      order = 58,
      description = "Take both signals to be on one clock.")
  void noCorrectDrift(boolean off) {
    flags.put(Key.CORRECT_DRIFT, String.valueOf(!off));
  }

  @Option(
      names = "--predictor-order",
      paramLabel = "M",
      order = 59,
      description = "Order of FNTF's predictor (16).")
  void predictorOrder(String value) {
    flags.put(Key.PREDICTOR_ORDER, value);
  }

  @Option(
      names = "--fntf-version",
      paramLabel = "V",
      order = 60,
      description = "Version 1, 2 or 3 of FNTF (2).")
  void fntfVersion(String value) {
    flags.put(Key.FNTF_VERSION, value);
  }

  @Option(
      names = "--predictor",
      paramLabel = "NAME",
      order = 61,
      description = "FNTF's predictor: auto, bpls, faest or rls.")
  void predictor(String value) {
    flags.put(Key.PREDICTOR, value);
  }

  @Option(
      names = "--order",
      paramLabel = "M",
      order = 62,
      description = "Number of Laguerre sections.")
  void order(String value) {
    flags.put(Key.ORDER, value);
  }

  @Option(
      names = "--pole",
      paramLabel = "A[,A...]",
      order = 63,
      description = "Laguerre pole, a list of poles, or auto (the default).")
  void pole(String value) {
    flags.put(Key.POLE, value);
  }

  @Option(
      names = "--memory",
      paramLabel = "TIME",
      order = 64,
      description = "Memory of a per-sample least-squares filter (auto).")
  void memory(String value) {
    flags.put(Key.MEMORY, value);
  }

  @Option(
      names = "--expect-echo",
      order = 56,
      description = "Suppress from the first sound, before an echo is found.")
  void expectEcho(boolean on) {
    flags.put(Key.EXPECT_ECHO, String.valueOf(on));
  }

  @Option(
      names = "--no-helper",
      order = 65,
      description = "Leave the chosen algorithm without the Kalman filter's path and estimate.")
  void noHelper(boolean off) {
    flags.put(Key.HELPER, String.valueOf(!off));
  }

  Settings settings() throws IOException {
    return settings(Settings.defaults());
  }

  /** {@code fallback} stands in where no preset was named. */
  Settings settings(Settings fallback) throws IOException {
    Settings settings = unremarked(fallback);
    remarkOn(settings);
    return settings;
  }

  /** For a command that goes on to change the algorithm. */
  Settings unremarked(Settings fallback) throws IOException {
    Settings base = preset == null ? fallback : ConfigFile.preset(preset);
    return withFlags(config == null ? base : fileOrPreset(config, base));
  }

  /** Warns of settings that do not do what they seem to. A preset may hold some on purpose. */
  void remarkOn(Settings settings) throws IOException {
    Settings base = preset == null ? Settings.defaults() : ConfigFile.preset(preset);
    List<String> remarks = new ArrayList<>(settings.remarks());
    remarks.removeAll(base.toBuilder().algorithm(settings.algorithm()).build().remarks());
    OutcomeViews.printNotes(Notes.warn(remarks), spec.commandLine().getErr());
  }

  Settings withFlags(Settings base) {
    Settings.Builder settings = base.toBuilder();
    for (Map.Entry<Key, String> flag : flags.entrySet()) {
      try {
        flag.getKey().set(settings, flag.getValue());
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException("--" + flag.getKey() + ": " + e.getMessage(), e);
      }
    }
    return settings.build();
  }

  /** A preset's name serves for a file, unless a file of that name exists. */
  static Settings fileOrPreset(Path name, Settings base) throws IOException {
    boolean preset = !Files.isRegularFile(name) && ConfigFile.PRESETS.contains(name.toString());
    return preset ? ConfigFile.preset(name.toString()) : ConfigFile.read(name, base);
  }
}
