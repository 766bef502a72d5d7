package io.unecho;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.unecho.testing.Call;
import io.unecho.testing.Phone;
import io.unecho.testing.Signals;
import io.unecho.testing.Slow;
import io.unecho.testing.Tools;
import io.unecho.testing.Wavs;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A user's program, in a JVM of its own with no flags but the documented one. */
@Isolated("Compiling takes both cores, which the live tests would feel")
@Slow
class FreshJvmTest {
  private static final Path PROGRAM = Path.of("src/test/softphone");

  @TempDir static Path folder;
  private static String path;

  @BeforeAll
  static void packTheLibraryAndWriteACall() throws Exception {
    Path classes =
        Path.of(Settings.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Path descriptor = folder.resolve("descriptor");
    Path library = folder.resolve("unecho.jar");
    tool(
        "javac",
        "-nowarn",
        "-p",
        jars("slf4j-api|jspecify|TarsosDSP"),
        "--patch-module",
        "io.unecho=" + classes,
        "-d",
        descriptor,
        "src/main/module/module-info.java");
    tool("jar", "-cf", library, "-C", classes, "io", "-C", descriptor, "module-info.class");
    path = library + File.pathSeparator + jars("slf4j-api");
    tool(
        "javac",
        "-nowarn",
        "-p",
        path + File.pathSeparator + jars("jspecify|TarsosDSP"),
        "-d",
        folder.resolve("program"),
        PROGRAM.resolve("module-info.java"),
        PROGRAM.resolve("softphone/Softphone.java"));
    path += File.pathSeparator + folder.resolve("program");

    Phone phone = new Phone(3, 16, 100, 200, 7);
    try (DataOutputStream out =
        new DataOutputStream(
            new BufferedOutputStream(Files.newOutputStream(folder.resolve("call"))))) {
      out.writeInt(phone.blocks.size());
      for (Phone.Block block : phone.blocks) {
        out.writeBoolean(block.played());
        out.writeInt(2 * block.length());
        float[] signal = block.played() ? phone.source : phone.mic;
        out.write(
            Wavs.pcm(Arrays.copyOfRange(signal, block.from(), block.from() + block.length())));
      }
    }
  }

  private static String jars(String names) {
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .filter(entry -> entry.matches(".*(" + names + ")[^/]*\\.jar"))
        .collect(Collectors.joining(File.pathSeparator));
  }

  private static void tool(String name, Object... words) {
    String[] arguments = Arrays.stream(words).map(String::valueOf).toArray(String[]::new);
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "true, --add-modules=jdk.incubator.vector, kernels: vector",
    "false, --add-modules=jdk.incubator.vector, kernels: vector",
    "false, --add-modules=jdk.incubator.vector -XX:-UseFMA, no fused multiply-add",
    "true, -Dno.flags, kernels: start Java with --add-modules",
    "false, --add-modules=jdk.incubator.vector -XX:TieredStopAtLevel=1, without the C2 compiler"
  })
  void cancelsOnTwoThreadsWithoutLockOrAllocation(boolean modular, String flags, String kernels)
      throws Exception {
    String printed =
        Tools.run(
            Tools.java(),
            List.of(flags.split(" ", -1)),
            modular
                ? List.of("-p", path, "-m", "softphone/softphone.Softphone")
                : List.of("-cp", path, "softphone.Softphone"),
            folder.resolve("call"));
    assertThat(printed)
        .contains(kernels, "warm: true", "internals open: " + !modular)
        .contains("playback: 0 bytes, 0 waits", "capture: 0 bytes, 0 waits")
        .containsPattern("ERLE at the end: [34]\\d dB");
  }

  /** Prints the megabytes that a canceller's first second allocates, with no warm-up. */
  public static void main(String[] args) {
    float[] far = Signals.speech(1, 16000, 1);
    float[] mic = Call.echo(far, Signals.room(2, 16000, 30, 50));
    EchoCanceller canceller = EchoCanceller.create(16000);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    canceller.process(far, mic, mic);
    System.out.println((threads.getCurrentThreadAllocatedBytes() - before) >> 20);
  }

  /** Vector code that is not compiled allocates every vector, and is slower than real time. */
  @Test
  void theKernelsAreCompiledBeforeTheFirstBlock() throws Exception {
    String printed =
        Tools.run(
            Tools.java(),
            "--add-modules=jdk.incubator.vector",
            "-cp",
            System.getProperty("java.class.path"),
            FreshJvmTest.class.getName());

    assertThat(Long.parseLong(printed.lines().reduce("", (earlier, last) -> last))).isLessThan(100);
  }
}
