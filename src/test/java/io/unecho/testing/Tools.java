package io.unecho.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Other programs, which must succeed. Each call returns what it printed. */
public final class Tools {
  private Tools() {}

  public static String run(Object... words) throws IOException, InterruptedException {
    List<String> command =
        Arrays.stream(words)
            .flatMap(word -> word instanceof List<?> list ? list.stream() : Stream.of(word))
            .map(String::valueOf)
            .toList();
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    process.getOutputStream().close();
    String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(command + "\n" + printed).isZero();
    return printed;
  }

  public static String ffmpeg(Object... words) throws IOException, InterruptedException {
    return run("ffmpeg", "-v", "error", "-y", Arrays.asList(words));
  }

  /** Writes a shell script that stands in for a program. */
  public static void standIn(Path file, String script) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, "#!/bin/sh\n" + script + "\n");
    assertThat(file.toFile().setExecutable(true)).isTrue();
  }

  public static String java() {
    return Path.of(System.getProperty("java.home"), "bin", "java").toString();
  }

  /** What a program that depends on the library gets, and the tests' own classes. */
  public static String libraryClassPath() {
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .filter(entry -> !entry.endsWith(".jar") || entry.matches(".*(slf4j-api|jspecify).*"))
        .collect(Collectors.joining(File.pathSeparator));
  }
}
