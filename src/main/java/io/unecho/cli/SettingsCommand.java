package io.unecho.cli;

import io.unecho.config.ConfigFile;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(description = "Print the settings that a preset, a file and flags add up to, as TOML.")
final class SettingsCommand extends Subcommand {
  @Mixin SettingsOptions options;

  @Override
  void run() throws IOException {
    out().print(ConfigFile.write(options.settings()));
  }
}
