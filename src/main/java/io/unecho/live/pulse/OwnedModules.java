package io.unecho.live.pulse;

import io.unecho.live.device.VirtualMicrophone;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The modules that unecho has loaded into a Pulse server, told by their owner's process number. */
final class OwnedModules {
  private static final Pattern MODULE =
      Pattern.compile("(?m)^(\\d+)\\t.*unecho\\.owner=(\\d{1,18})");

  /** Waits until its input ends, and then unloads the modules whose line holds its argument. */
  private static final String SWEEP =
      "trap '' INT TERM HUP; read -r line; for module in $(pactl list short modules | grep -F"
          + " \"$1\" | cut -f1); do pactl unload-module \"$module\"; done";

  private OwnedModules() {}

  /** A process that outlives this one, to clear up after a crash or a stop that could not wait. */
  static Process startSweeper() throws IOException {
    String mark = VirtualMicrophone.OWNER + "=" + VirtualMicrophone.PROCESS + "'";
    return new ProcessBuilder("sh", "-c", SWEEP, "unecho", mark)
        .redirectErrorStream(true)
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .start();
  }

  static boolean anotherProcessHasOne() throws IOException {
    return !modulesOf(OwnedModules::isAnotherLiveProcess).isEmpty();
  }

  /** Unloads this process's modules, and those of any that has ended. */
  static void unload() throws IOException {
    for (String module : modulesOf(owner -> !isAnotherLiveProcess(owner))) {
      // A sweeper may have been quicker.
      Pactl.succeeds("unload-module", module);
    }
  }

  /** Newest first. They are looked up each time, as a restarted server uses their numbers anew. */
  private static List<String> modulesOf(LongPredicate owner) throws IOException {
    List<String> modules = new ArrayList<>();
    for (Matcher module = MODULE.matcher(Pactl.run("list", "short", "modules")); module.find(); ) {
      if (owner.test(Long.parseLong(module.group(2)))) {
        modules.add(0, module.group(1));
      }
    }
    return modules;
  }

  private static boolean isAnotherLiveProcess(long process) {
    return process != VirtualMicrophone.PROCESS
        && ProcessHandle.of(process)
            .flatMap(owner -> owner.info().command())
            .filter(command -> command.contains("java"))
            .isPresent();
  }
}
