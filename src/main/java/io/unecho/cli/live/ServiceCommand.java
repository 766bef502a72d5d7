package io.unecho.cli.live;

import io.unecho.cli.common.SettingsOptions;
import io.unecho.cli.common.Subcommand;
import io.unecho.host.Service;
import io.unecho.host.ServiceUnit;
import io.unecho.text.UserText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.OptionSpec;

@Command(
    description = "Keep 'live' running as a systemd user service.",
    subcommands = {
      ServiceCommand.Install.class,
      ServiceCommand.Show.class,
      ServiceCommand.Remove.class
    })
public final class ServiceCommand {
  private static final String NOT_INSTALLED = "The service is not installed.";

  @Command(
      name = "install",
      description = "Start it now and at each login, with these flags of 'live'.")
  static final class Install extends Subcommand {
    @Mixin RoutingOptions devices;
    @Mixin StreamOptions stream;
    @Mixin PathOptions paths;
    @Mixin SettingsOptions options;

    @Override
    protected void run() throws IOException {
      Service service = new Service();
      // A fault that the service would meet at every start is told now.
      devices.request(false, true);
      stream.tryOut(options.settings());
      String launcher = System.getProperty("unecho.launcher");
      if (launcher == null) {
        throw new IOException("the service needs the 'unecho' launcher: run this through it");
      }
      service.install(ServiceUnit.text(Path.of(launcher), liveArguments(), javaFinders()));
      out().println("Installed " + UserText.oneLine(service.file()) + ", and started it.");
      out().println("'unecho panel' shows whether it works, and 'unecho service remove' ends it.");
    }

    private List<String> liveArguments() {
      List<String> arguments = new ArrayList<>(List.of("live", "--unattended"));
      for (OptionSpec flag : spec.commandLine().getParseResult().matchedOptions()) {
        Object value = flag.getValue();
        if (flag.arity().max() == 0) {
          arguments.add(flag.longestName());
        } else {
          // The service starts in another folder. A preset's name may stand for a file.
          boolean file = value instanceof Path path && path.toFile().isFile();
          arguments.add(
              flag.longestName() + "=" + (file ? ((Path) value).toAbsolutePath() : value));
        }
      }
      return arguments;
    }

    /** systemd does not read the shell's profile. */
    private static Map<String, String> javaFinders() {
      Map<String, String> variables = new TreeMap<>(System.getenv());
      variables.keySet().retainAll(List.of("JAVA_HOME", "PATH"));
      return variables;
    }
  }

  @Command(
      name = "status",
      description = "Say whether it runs. The exit status is 1 if it does not.")
  static final class Show extends Subcommand {
    @Override
    protected void run() throws IOException {
      Service service = new Service();
      if (!service.installed()) {
        out().println(NOT_INSTALLED + " 'unecho service install' does that.");
        markFailed();
        return;
      }
      Service.State state = service.state();
      if (state.active().equals("active")) {
        out().println("The service is running. 'unecho panel' shows whether it removes echo.");
      } else {
        out()
            .println(
                (state.detail().equals("auto-restart")
                        ? "The service has failed, and is being started again."
                        : "The service is " + UserText.oneLine(state.active()) + ".")
                    + " 'journalctl --user -u unecho' says why.");
        markFailed();
      }
      if (!state.enablement().equals("enabled")) {
        out().println("It does not start at login. 'unecho service install' mends that.");
      }
    }
  }

  @Command(name = "remove", description = "Stop it, and delete its unit.")
  static final class Remove extends Subcommand {
    @Override
    protected void run() throws IOException {
      Service service = new Service();
      if (service.installed()) {
        service.remove();
        out().println("Stopped the service, and deleted " + UserText.oneLine(service.file()) + ".");
      } else {
        out().println(NOT_INSTALLED);
      }
    }
  }
}
