package io.unecho.cli.common;

import io.unecho.Setting;
import io.unecho.Settings;
import io.unecho.config.ConfigFile;
import io.unecho.offline.view.OutcomeViews;
import io.unecho.text.Notes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * The canceller's settings on the command line. Flags override the file, and the file the preset.
 */
public final class SettingsOptions {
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
  public @Nullable Path config;

  private static final int FIRST_ORDER = 52;

  @SuppressWarnings("NullAway.Init") // picocli calls addFlags before all else.
  private CommandSpec spec;

  @Spec(Spec.Target.MIXEE)
  void addFlags(CommandSpec command) {
    spec = command;
    int order = FIRST_ORDER;
    for (Setting setting : Setting.values()) {
      OptionSpec.Builder flag =
          OptionSpec.builder(flag(setting)).order(order++).description(setting.help());
      command.addOption(
          setting.placeholder().isEmpty()
              ? flag.type(Boolean.class).arity("0").build()
              : flag.type(String.class).paramLabel(setting.placeholder()).build());
    }
  }

  /** A switch that is on by default has a flag that turns it off. */
  private static String flag(Setting setting) {
    return (onByDefault(setting) ? "--no-" : "--") + setting;
  }

  private static boolean onByDefault(Setting setting) {
    return setting.literal(Settings.defaults()).equals("true");
  }

  public Settings settings() throws IOException {
    return settings(Settings.defaults());
  }

  /** {@code fallback} stands in where no preset was named. */
  public Settings settings(Settings fallback) throws IOException {
    Settings settings = unremarked(fallback);
    remarkOn(settings);
    return settings;
  }

  /** For a command that goes on to change the algorithm. */
  public Settings unremarked(Settings fallback) throws IOException {
    Settings base = preset == null ? fallback : Settings.preset(preset);
    return withFlags(config == null ? base : fileOrPreset(config, base));
  }

  /**
   * Warns of settings that do not do what they seem to. A preset holds an order on purpose, and so
   * does a file that was made from one.
   */
  public void remarkOn(Settings settings) {
    int usualOrder = Settings.defaults().laguerreOrder();
    boolean presetOrder =
        settings.laguerreOrder() != usualOrder
            && spec.findOption(flag(Setting.ORDER)).getValue() == null
            && Settings.presets().stream()
                .anyMatch(
                    name -> Settings.preset(name).laguerreOrder() == settings.laguerreOrder());
    List<String> remarks =
        (presetOrder ? settings.toBuilder().laguerreOrder(usualOrder).build() : settings).remarks();
    OutcomeViews.printNotes(Notes.warn(remarks), spec.commandLine().getErr());
  }

  public Settings withFlags(Settings base) {
    Settings.Builder settings = base.toBuilder();
    for (Setting setting : Setting.values()) {
      Object given = spec.findOption(flag(setting)).getValue();
      if (given != null) {
        Object value = given instanceof Boolean thrown ? thrown != onByDefault(setting) : given;
        try {
          setting.set(settings, value.toString());
        } catch (IllegalArgumentException e) {
          throw new IllegalArgumentException(flag(setting) + ": " + e.getMessage(), e);
        }
        if (setting == Setting.TAIL && settings.build().tailMs() == Settings.defaults().tailMs()) {
          // Files hold the default for no reason, but whoever types it means it.
          settings.fitTail(false);
        }
      }
    }
    return settings.build();
  }

  /** A preset's name serves for a file, unless a file of that name exists. */
  public static Settings fileOrPreset(Path name, Settings base) throws IOException {
    boolean preset = !Files.isRegularFile(name) && Settings.presets().contains(name.toString());
    return preset ? Settings.preset(name.toString()) : ConfigFile.read(name, base);
  }
}
