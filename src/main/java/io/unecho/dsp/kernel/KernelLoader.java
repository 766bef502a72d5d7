package io.unecho.dsp.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;
import org.slf4j.LoggerFactory;

/**
 * Picks the kernels once. The vector class is loaded by name, as its module may be absent.
 *
 * @param whyScalar empty for the vector kernels
 */
public record KernelLoader(Kernels kernels, Optional<String> whyScalar) {
  public static final KernelLoader CHOICE = choose();

  private static KernelLoader choose() {
    if (Boolean.getBoolean("unecho.scalar")) {
      return new KernelLoader(new ScalarKernels(), Optional.of("unecho.scalar is set"));
    }
    if (!hasVectorApi()) {
      return scalar("start Java with --add-modules=jdk.incubator.vector for full speed");
    }
    if (!optimises()) {
      return scalar("this JVM runs without the C2 compiler, so vectors would be slow and allocate");
    }
    if (is("UseFMA", "false")) {
      // The Vector API would round each fused multiply-add exactly, by BigDecimal.
      return scalar(
          "this processor has no fused multiply-add (FMA), which the vector kernels need");
    }
    try {
      return new KernelLoader(
          Class.forName("io.unecho.dsp.kernel.VectorKernels")
              .asSubclass(Kernels.class)
              .getDeclaredConstructor()
              .newInstance(),
          Optional.empty());
    } catch (ReflectiveOperationException | LinkageError e) {
      return scalar(String.valueOf(e.getCause() == null ? e : e.getCause()));
    }
  }

  /** The module need not be in the boot layer, as the command line may load it later. */
  private static boolean hasVectorApi() {
    try {
      Class.forName("jdk.incubator.vector.Vector", false, KernelLoader.class.getClassLoader());
      return true;
    } catch (ClassNotFoundException e) {
      return false;
    }
  }

  private static boolean optimises() {
    return is("UseCompiler", "true")
        && (is("TieredCompilation", "false") || is("TieredStopAtLevel", "4"))
        && !System.getProperty("java.vm.info", "").contains("emulated-client")
        && !is("UseJVMCICompiler", "true");
  }

  private static boolean is(String flag, String value) {
    try {
      HotSpotDiagnosticMXBean vm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return vm != null && vm.getVMOption(flag).getValue().equals(value);
    } catch (LinkageError | IllegalArgumentException notHotSpotOrNoSuchFlag) {
      return false;
    }
  }

  private static KernelLoader scalar(String reason) {
    LoggerFactory.getLogger(Kernels.class).warn("Using scalar kernels: {}", reason);
    return new KernelLoader(new ScalarKernels(), Optional.of(reason));
  }
}
