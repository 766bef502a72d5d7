package io.unecho.cli;

import io.unecho.cli.bench.G168Command;
import io.unecho.cli.bench.LabCommand;
import io.unecho.cli.common.Terminal;
import io.unecho.cli.file.BatchCommand;
import io.unecho.cli.file.CompareCommand;
import io.unecho.cli.file.DemoCommand;
import io.unecho.cli.file.ErleCommand;
import io.unecho.cli.file.ProcessCommand;
import io.unecho.cli.file.TuneCommand;
import io.unecho.cli.live.DevicesCommand;
import io.unecho.cli.live.LiveCommand;
import io.unecho.cli.live.PanelCommand;
import io.unecho.cli.live.ServiceCommand;
import io.unecho.dsp.warmup.KernelWarmUp;
import io.unecho.text.UserText;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** Chooses the command, and turns each failure into one line and an exit status. */
@Command(
    name = "unecho",
    description = "Removes a loudspeaker's echo from a microphone signal.",
    mixinStandardHelpOptions = true,
    versionProvider = VersionProvider.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100)
public final class Main {
  private static final List<Map.Entry<String, Class<?>>> COMMANDS =
      List.of(
          Map.entry("demo", DemoCommand.class),
          Map.entry("process", ProcessCommand.class),
          Map.entry("live", LiveCommand.class),
          Map.entry("panel", PanelCommand.class),
          Map.entry("service", ServiceCommand.class),
          Map.entry("devices", DevicesCommand.class),
          Map.entry("batch", BatchCommand.class),
          Map.entry("erle", ErleCommand.class),
          Map.entry("compare", CompareCommand.class),
          Map.entry("g168", G168Command.class),
          Map.entry("tune", TuneCommand.class),
          Map.entry("lab", LabCommand.class),
          Map.entry("settings", SettingsCommand.class),
          Map.entry("completion", CompletionCommand.class),
          Map.entry("help", CommandLine.HelpCommand.class));

  private Main() {}

  public static void main(String[] args) {
    String[] words = Boolean.getBoolean("unecho.cmd") ? WindowsLaunch.prepare() : args;
    KernelWarmUp.inBackground();
    System.setProperty("java.awt.headless", "true");
    System.exit(run(Terminal.out(), Terminal.err(), words));
  }

  static CommandLine commandLine(String... args) {
    CommandLine line = new CommandLine(new Main());
    for (Map.Entry<String, Class<?>> command : commandsFor(args)) {
      line.addSubcommand(command.getKey(), command.getValue());
    }
    return line;
  }

  static int run(PrintWriter out, PrintWriter err, String... args) {
    CommandLine line = commandLine(args);
    line.setOut(out)
        .setErr(err)
        // A file's name may start with @.
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler(Main::wrongUsage)
        .setExecutionExceptionHandler((fault, command, parsed) -> failed(fault, command));
    if (args.length == 0) {
      line.usage(err);
      return ExitCode.USAGE;
    }
    try {
      return line.execute(args);
    } catch (OutOfMemoryError e) {
      complain(
          line,
          "out of memory: shorten the tail or lower the order, or allow more with"
              + " JAVA_OPTS=-Xmx2g");
      return ExitCode.SOFTWARE;
    } catch (Error e) {
      return failed(e, line);
    }
  }

  /** Only the command that was named, if any: picocli takes milliseconds to inspect each. */
  private static List<Map.Entry<String, Class<?>>> commandsFor(String[] args) {
    for (Map.Entry<String, Class<?>> command : COMMANDS) {
      if (args.length > 0 && command.getKey().equals(args[0]) && !args[0].equals("help")) {
        return List.of(command);
      }
    }
    return COMMANDS;
  }

  private static int wrongUsage(ParameterException fault, String[] args) {
    CommandLine command = fault.getCommandLine();
    List<String> alike =
        fault instanceof UnmatchedArgumentException unknown ? unknown.getSuggestions() : List.of();
    complain(
        command,
        fault.getMessage()
            + (alike.isEmpty() ? "" : "; did you mean " + String.join(" or ", alike) + "?")
            + " (see '"
            + command.getCommandSpec().qualifiedName()
            + " --help')");
    return ExitCode.USAGE;
  }

  private static int failed(Throwable fault, CommandLine command) {
    if (fault instanceof IllegalArgumentException && !Boolean.getBoolean("unecho.trace")) {
      complain(command, String.valueOf(fault.getMessage()));
      return ExitCode.USAGE;
    }
    if (fault instanceof IOException) {
      complain(command, String.valueOf(fault.getMessage()));
    } else if (Boolean.getBoolean("unecho.trace")) {
      fault.printStackTrace(command.getErr());
    } else {
      complain(
          command, "internal error (" + fault + "); JAVA_OPTS=-Dunecho.trace=true shows where");
    }
    return ExitCode.SOFTWARE;
  }

  private static void complain(CommandLine command, String message) {
    command.getErr().println("unecho: " + UserText.oneLine(message));
  }
}
