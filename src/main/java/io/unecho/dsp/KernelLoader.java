package io.unecho.dsp;

import org.slf4j.LoggerFactory;

/** Picks the kernels once. The vector class is loaded by name, as its module may be absent. */
final class KernelLoader {
  private KernelLoader() {}

  static Kernels load() {
    if (Boolean.getBoolean("unecho.scalar")) {
      return new ScalarKernels();
    }
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return scalar("start Java with --add-modules=jdk.incubator.vector for full speed");
    }
    try {
      return Class.forName("io.unecho.dsp.VectorKernels")
          .asSubclass(Kernels.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | LinkageError e) {
      return scalar(String.valueOf(e.getCause() == null ? e : e.getCause()));
    }
  }

  private static Kernels scalar(String reason) {
    LoggerFactory.getLogger(Kernels.class).warn("Using scalar kernels: {}", reason);
    return new ScalarKernels();
  }
}
