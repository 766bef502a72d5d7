package io.unecho.cli;

import io.unecho.cli.common.SettingsOptions;
import io.unecho.cli.common.Subcommand;
import io.unecho.config.ConfigFile;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(description = "Print the settings that a preset, a file and flags add up to, as TOML.")
final class SettingsCommand extends Subcommand {
  @Mixin SettingsOptions options;

  @Override
  protected void run() throws IOException {
    out().print(ConfigFile.write(options.settings()));
  }
}
