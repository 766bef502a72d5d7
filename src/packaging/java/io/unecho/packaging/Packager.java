package io.unecho.packaging;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;

/** Makes the packages that need no Java, from the distribution's zip. Maven runs it as a source. */
@NullMarked
public final class Packager {
  private static final String MODULES =
      "java.desktop,jdk.charsets,jdk.httpserver,jdk.incubator.vector,jdk.management,jdk.unsupported";

  /** Without these, Linux needs no library for windows, fonts, sound or JPEG. */
  private static final String UNUSED_LIBRARIES =
      "regex:.*/lib(awt_xawt|jawt|splashscreen|fontmanager|jsound|javajpeg|lcms)[.]so";

  private static final Path DEBIAN = Path.of("src/packaging/debian").toAbsolutePath();

  private static final String SYSTEM =
      System.getProperty("os.name")
          .toLowerCase(Locale.ROOT)
          .replace("mac os x", "macos")
          .replaceFirst(" .*", "");
  private static final boolean WINDOWS = SYSTEM.equals("windows");
  private static final boolean ARM = System.getProperty("os.arch").equals("aarch64");

  private final Path build;
  private final String version;
  private final Path image;

  private Packager(Path build, String version) {
    this.build = build;
    this.version = version;
    image = build.resolve("image").resolve("unecho-" + version);
  }

  /** Takes the build folder and the version. */
  public static void main(String[] args) throws InterruptedException {
    try {
      Packager packager = new Packager(Path.of(args[0]), args[1]);
      packager.unpack();
      packager.addRuntime();
      packager.archive();
      if (Files.exists(Path.of("/etc/debian_version"))) {
        packager.deb();
      }
    } catch (IOException e) {
      System.err.println("Packaging failed: " + e.getMessage());
      System.exit(1);
    }
  }

  private void unpack() throws IOException {
    delete(image);
    try (FileSystem zip = FileSystems.newFileSystem(build.resolve("unecho-" + version + ".zip"))) {
      Path top = zip.getPath("unecho-" + version);
      for (Path entry : walk(top)) {
        if (Files.isRegularFile(entry) && runsHere(entry.getFileName().toString())) {
          Path copy = image.resolve(top.relativize(entry).toString());
          Files.createDirectories(copy.getParent());
          Files.copy(entry, copy);
        }
      }
    }
    image.resolve("unecho").toFile().setExecutable(true, false);
  }

  private static boolean runsHere(String name) {
    if (name.contains("-natives-")) {
      return name.endsWith("-natives-" + SYSTEM + (ARM ? "-arm64" : "") + ".jar");
    }
    return !name.equals(WINDOWS ? "unecho" : "unecho.cmd");
  }

  private void addRuntime() throws IOException, InterruptedException {
    Path runtime = image.resolve("runtime");
    run(
        jdkTool("jlink"),
        "--add-modules",
        MODULES + (WINDOWS ? ",jdk.crypto.mscapi" : ""),
        "--exclude-files=" + UNUSED_LIBRARIES,
        "--no-header-files",
        "--no-man-pages",
        "--strip-java-debug-attributes",
        "--output",
        runtime);
    // jlink leaves out the archive of classes, without which Java starts slowly.
    run(runtime.resolve("bin/java"), "-Xshare:dump", "-XX:+UseSerialGC", "-Xlog:disable");
  }

  private void archive() throws IOException, InterruptedException {
    String name = image.getFileName() + "-" + SYSTEM + (ARM ? "-arm64" : "-x64");
    Path archive = build.resolve(name + (WINDOWS ? ".zip" : ".tar.gz"));
    // A zip would lose the right to execute.
    String packer = WINDOWS ? jdkTool("jar") : "tar";
    run(packer, WINDOWS ? "-cMf" : "-czf", archive, "-C", image.getParent(), image.getFileName());
    System.out.println("Wrote " + archive);
  }

  /** The image is given as a runtime, so jpackage adds no launcher beside ours. */
  private void deb() throws IOException, InterruptedException {
    for (String file : List.of("unecho.desktop", "unecho.svg")) {
      Files.copy(DEBIAN.resolve(file), image.resolve("lib").resolve(file));
    }
    run(
        jdkTool("jpackage"),
        "--type",
        "deb",
        "--name",
        "unecho",
        "--app-version",
        version,
        "--runtime-image",
        image,
        "--resource-dir",
        DEBIAN,
        "--dest",
        build);
    System.out.println("Wrote a .deb in " + build);
  }

  private static String jdkTool(String name) {
    return Path.of(System.getProperty("java.home"), "bin", name).toString();
  }

  private static void run(Object... words) throws IOException, InterruptedException {
    List<String> command = Arrays.stream(words).map(String::valueOf).toList();
    if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
      throw new IOException(
          words[0] + " failed: it needs a whole JDK, and for a .deb the package fakeroot");
    }
  }

  private static void delete(Path folder) throws IOException {
    List<Path> paths = Files.exists(folder) ? walk(folder) : new ArrayList<>();
    paths.sort(Comparator.reverseOrder());
    for (Path path : paths) {
      // Windows deletes no read-only file.
      path.toFile().setWritable(true);
      Files.delete(path);
    }
  }

  private static List<Path> walk(Path folder) throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      return new ArrayList<>(paths.toList());
    }
  }
}
