package io.unecho.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.unecho.files.FileTrouble;
import io.unecho.files.OutputFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** unecho as a service of the user's systemd. */
public final class Service {
  private static final String UNIT = "unecho.service";

  private final Path folder = Folders.configuration().resolve("systemd/user");

  /** Throws where the system is not Linux. */
  public Service() throws IOException {
    if (!System.getProperty("os.name").startsWith("Linux")) {
      throw new IOException(
          "the service is for Linux: here, add 'unecho live --panel' to your login items");
    }
  }

  public Path file() {
    return folder.resolve(UNIT);
  }

  public boolean installed() {
    return Files.exists(file());
  }

  /** Writes the unit, and starts it now and from now on. */
  public void install(String unit) throws IOException {
    requireOurs();
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw FileTrouble.writing(file(), e);
    }
    OutputFile.writeText(file(), unit);
    try {
      systemctl("daemon-reload");
      systemctl("enable", UNIT);
      systemctl("restart", UNIT);
    } catch (IOException e) {
      throw new IOException("'" + file() + "' is written but not started, as " + e.getMessage(), e);
    }
  }

  /** Stops it, and deletes the unit. */
  public void remove() throws IOException {
    requireOurs();
    boolean managed = managerAnswers();
    if (managed) {
      systemctl("disable", "--now", UNIT);
    }
    try (Stream<Path> units = Files.list(folder)) {
      for (Path wants : units.filter(path -> path.toString().endsWith(".wants")).toList()) {
        Files.deleteIfExists(wants.resolve(UNIT));
      }
      Files.delete(file());
    } catch (IOException e) {
      throw FileTrouble.writing(file(), e);
    }
    if (managed) {
      systemctl("daemon-reload");
    }
  }

  /** What systemd calls ActiveState, SubState and UnitFileState. */
  public record State(String active, String detail, String enablement) {}

  public State state() throws IOException {
    Map<String, String> properties =
        systemctl("show", "--property=ActiveState,SubState,UnitFileState", UNIT)
            .lines()
            .map(line -> line.split("=", 2))
            .filter(pair -> pair.length == 2)
            .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1], (first, last) -> last));
    return new State(
        properties.getOrDefault("ActiveState", "unknown"),
        properties.getOrDefault("SubState", ""),
        properties.getOrDefault("UnitFileState", ""));
  }

  private void requireOurs() throws IOException {
    if (installed() && !new String(Files.readAllBytes(file()), UTF_8).contains(ServiceUnit.MARK)) {
      throw new IOException("'" + file() + "' was not written by unecho: move it away first");
    }
  }

  private static boolean managerAnswers() {
    try {
      systemctl("show", "--property=Version");
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private static String systemctl(String... arguments) throws IOException {
    Process process;
    try {
      process =
          new ProcessBuilder(
                  Stream.concat(Stream.of("systemctl", "--user"), Stream.of(arguments)).toList())
              .redirectErrorStream(true)
              .start();
    } catch (IOException e) {
      throw new IOException(
          "there is no systemctl: without systemd, add 'unecho live --panel' to your login items",
          e);
    }
    try (InputStream output = process.getInputStream()) {
      String printed = new String(output.readAllBytes(), UTF_8);
      if (process.onExit().join().exitValue() != 0) {
        throw new IOException(
            "'systemctl --user "
                + arguments[0]
                + "' failed ("
                + printed.lines().findFirst().orElse("no answer")
                + "): run this from your desktop session, without sudo");
      }
      return printed;
    }
  }
}
