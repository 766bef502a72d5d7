package io.unecho.report;

import io.unecho.Settings;
import io.unecho.config.ConfigFile;
import io.unecho.files.OutputFile;
import io.unecho.text.UserText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes a report's page to a file. */
public final class ReportFile {
  private ReportFile() {}

  /** Ends the page with the command that repeats the run. */
  public static void write(
      Path file, Page page, List<String> arguments, @Nullable Settings settings)
      throws IOException {
    String words = arguments.stream().map(UserText::shellWord).collect(Collectors.joining(" "));
    page.heading("To reproduce").code("# unecho " + Version.number() + "\nunecho " + words);
    OutputFile.writeText(
        file, (settings == null ? page : page.code(ConfigFile.write(settings))).html());
  }
}
