package io.unecho.cli;

import io.unecho.report.Version;
import java.io.IOException;
import picocli.CommandLine.IVersionProvider;

/** What --version prints. */
final class VersionProvider implements IVersionProvider {
  @Override
  public String[] getVersion() throws IOException {
    return new String[] {"unecho " + Version.number()};
  }
}
