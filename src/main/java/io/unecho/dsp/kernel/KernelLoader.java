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
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return scalar("start Java with --add-modules=jdk.incubator.vector for full speed");
    }
    if (!optimises()) {
      return scalar("this JVM runs without the C2 compiler, so vectors would be slow and allocate");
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

  private static boolean optimises() {
    try {
      HotSpotDiagnosticMXBean vm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return vm != null
          && is(vm, "UseCompiler", "true")
          && (is(vm, "TieredCompilation", "false") || is(vm, "TieredStopAtLevel", "4"))
          && !System.getProperty("java.vm.info", "").contains("emulated-client")
          && !is(vm, "UseJVMCICompiler", "true");
    } catch (LinkageError | IllegalArgumentException notHotSpot) {
      return false;
    }
  }

  private static boolean is(HotSpotDiagnosticMXBean vm, String flag, String value) {
    try {
      return vm.getVMOption(flag).getValue().equals(value);
    } catch (IllegalArgumentException noSuchFlag) {
      return false;
    }
  }

  private static KernelLoader scalar(String reason) {
    LoggerFactory.getLogger(Kernels.class).warn("Using scalar kernels: {}", reason);
    return new KernelLoader(new ScalarKernels(), Optional.of(reason));
  }
}
