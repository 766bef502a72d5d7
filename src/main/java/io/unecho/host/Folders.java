package io.unecho.host;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.util.Map;
import java.util.Set;

/** Where unecho keeps what is the user's alone. */
public final class Folders {
  private static final String NAME = "unecho";
  private static final Set<PosixFilePermission> PRIVATE =
      PosixFilePermissions.fromString("rwx------");

  /** Elsewhere, as on Windows, the user's own folders are private already. */
  private static final boolean POSIX =
      FileSystems.getDefault().supportedFileAttributeViews().contains("posix");

  private Folders() {}

  /** For what lasts from run to run. It may not exist yet. */
  public static Path state() {
    Map<String, String> environment = System.getenv();
    String system = System.getProperty("os.name");
    Path usual =
        system.startsWith("Windows")
            ? Path.of(environment.getOrDefault("LOCALAPPDATA", System.getProperty("user.home")))
            : inHome(system.startsWith("Mac") ? "Library/Application Support" : ".local/state");
    return chosenOr("XDG_STATE_HOME", usual).resolve(NAME);
  }

  static Path configuration() {
    return chosenOr("XDG_CONFIG_HOME", inHome(".config"));
  }

  private static Path inHome(String folder) {
    return Path.of(System.getenv().getOrDefault("HOME", System.getProperty("user.home")), folder);
  }

  private static Path chosenOr(String variable, Path usual) {
    Path chosen = Path.of(System.getenv().getOrDefault(variable, ""));
    return chosen.isAbsolute() ? chosen : usual;
  }

  /** For what lasts as long as a run. It exists, and nobody else can enter it. */
  public static Path runtime() throws IOException {
    String runtime = System.getenv("XDG_RUNTIME_DIR");
    Path folder =
        runtime != null && Files.isWritable(Path.of(runtime))
            ? Path.of(runtime, NAME)
            : Path.of(
                System.getProperty("java.io.tmpdir"), NAME + "-" + System.getProperty("user.name"));
    try {
      return Files.createDirectory(folder, privately());
    } catch (FileAlreadyExistsException e) {
      if (!POSIX
          || (Files.getPosixFilePermissions(folder, NOFOLLOW_LINKS).equals(PRIVATE)
              && Files.getOwner(folder, NOFOLLOW_LINKS).equals(user()))) {
        return folder;
      }
      throw new IOException(
          "'" + folder + "' would carry your voice, but is not a folder of yours alone: remove it",
          e);
    } catch (IOException e) {
      throw new IOException(
          "cannot create '" + folder + "': set XDG_RUNTIME_DIR to a folder that you may write to",
          e);
    }
  }

  /** In a container the user may have no name. */
  private static UserPrincipal user() throws IOException {
    Path self = Path.of("/proc/self");
    return Files.exists(self)
        ? Files.getOwner(self)
        : self.getFileSystem()
            .getUserPrincipalLookupService()
            .lookupPrincipalByName(System.getProperty("user.name"));
  }

  /** Creates a folder, and those above it, for the user alone. */
  public static Path createPrivate(Path folder) throws IOException {
    return Files.createDirectories(folder, privately());
  }

  private static FileAttribute<?>[] privately() {
    return POSIX
        ? new FileAttribute<?>[] {PosixFilePermissions.asFileAttribute(PRIVATE)}
        : new FileAttribute<?>[0];
  }
}
