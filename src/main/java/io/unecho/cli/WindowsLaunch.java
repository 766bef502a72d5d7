package io.unecho.cli;

import java.security.Security;

/** The part of the Windows launcher's work that only Java can do. */
final class WindowsLaunch {
  private WindowsLaunch() {}

  /** Returns the arguments. Call it before all else. */
  static String[] prepare() {
    loadVectorApi();
    // Java's own random numbers are seeded by asking every network adapter, which can fail.
    Security.setProperty("security.provider.1", "SunMSCAPI");
    Security.setProperty("security.provider.2", "SUN");
    return WindowsArguments.split(System.getenv().getOrDefault("UNECHO_ARGUMENTS", ""));
  }

  /** With --add-modules, Java prints a warning that no flag stops and cmd cannot filter out. */
  private static void loadVectorApi() {
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, "jdk.incubator.vector");
    } catch (ReflectiveOperationException e) {
      // The scalar kernels run, and say which flag is missing.
    }
  }
}
