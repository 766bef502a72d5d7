package io.unecho.cli.bench;

import io.unecho.Settings;
import io.unecho.cli.common.DistinctFiles;
import io.unecho.cli.common.Parallel;
import io.unecho.cli.common.ProgressDisplay;
import io.unecho.cli.common.ReportOptions;
import io.unecho.cli.common.SettingsOptions;
import io.unecho.cli.common.Subcommand;
import io.unecho.files.FileTrouble;
import io.unecho.g168.Conditions;
import io.unecho.g168.Hybrid;
import io.unecho.g168.OtherProgram;
import io.unecho.g168.Procedure;
import io.unecho.g168.Result;
import io.unecho.g168.Subject;
import io.unecho.g168.Trial;
import io.unecho.report.BenchViews;
import io.unecho.report.Json;
import io.unecho.text.Durations;
import io.unecho.text.UserText;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Run G.168-style tests, with the telephone-line preset.")
public final class G168Command extends Subcommand {
  @Option(
      names = "--tests",
      split = ",",
      paramLabel = "NAME",
      order = 1,
      description = "Of 2A, 2B, 2C, 3A, 3B, 3C, 4, 5, 6, 7 and 9 (all).")
  @Nullable List<String> testNames;

  @Option(
      names = "--paths",
      split = ",",
      paramLabel = "MODEL",
      order = 2,
      description = "Of m1 to m8 (m1,m4,m7).")
  @Nullable List<String> paths;

  @Option(
      names = "--levels",
      split = ",",
      paramLabel = "DBM0",
      order = 3,
      description = "Far-end levels from -30 to 0 (-10,-25).")
  @Nullable List<Double> levels;

  @Option(
      names = "--erl",
      split = ",",
      paramLabel = "DB",
      order = 4,
      description = "Echo return losses (6, or the least that a path allows).")
  @Nullable List<Double> losses;

  @Option(
      names = "--delay",
      split = ",",
      paramLabel = "TIME",
      order = 5,
      description = "Delays of the path (16ms).")
  @Nullable List<String> delays;

  @Option(names = "--g711", order = 6, description = "Put mu-law codecs at both ends of the path.")
  boolean g711;

  @Option(
      names = "--full",
      order = 7,
      description = "Sweep all paths, four levels, two losses and two delays, where not given.")
  boolean full;

  @Option(
      names = "--command",
      paramLabel = "'PROG {far} {mic} {out}'",
      order = 8,
      description = "Test another canceller, in the tests that need no freeze control.")
  @Nullable String command;

  @Option(
      names = "--export",
      paramLabel = "FOLDER",
      order = 9,
      description = "Only write the stimuli there, as WAV files.")
  @Nullable Path export;

  @Mixin ReportOptions reports;
  @Mixin SettingsOptions options;

  @Override
  protected void run() throws IOException, InterruptedException {
    Settings settings = options.settings(Settings.preset("telephone-line"));
    List<Procedure> tests = tests();
    List<Conditions> sweep = sweep();
    DistinctFiles files = new DistinctFiles().input("--config", options.config);
    reports.check(files);
    if (export != null) {
      export(export, tests, sweep);
      return;
    }
    Subject subject = command == null ? Subject.engine(settings) : new OtherProgram(command);
    List<Callable<Result>> jobs = new ArrayList<>();
    tests.forEach(
        test -> sweep.forEach(conditions -> jobs.add(() -> Result.of(test, conditions, subject))));
    BenchViews views;
    try (ProgressDisplay progress = ProgressDisplay.on(err())) {
      AtomicInteger done = new AtomicInteger();
      views =
          new BenchViews(
              Parallel.run(
                  jobs,
                  result ->
                      progress.show("Testing: " + done.incrementAndGet() + " of " + jobs.size())));
    }
    PrintWriter screen = screen(files);
    views.summary().lines().forEach(screen::println);
    screen.println(BenchViews.UNCONFIRMED_NOTE);
    screen.println(views.verdict());
    String name = command == null ? settings.algorithm().toString() : command;
    Json json = new Json().put("canceller", name).put("warnings", List.of()).putAll(views.json());
    reports.write(
        spec, command == null ? settings : null, json, views::table, () -> views.page(name));
    if (!views.passed()) {
      markFailed();
    }
  }

  private List<Procedure> tests() {
    List<Procedure> tests =
        testNames == null
            ? List.of(Procedure.values())
            : testNames.stream().map(Procedure::named).distinct().toList();
    if (command != null && testNames != null && tests.stream().anyMatch(Procedure::needsFreeze)) {
      throw new IllegalArgumentException(
          "tests 2C, 4 and 6 need a freeze control, which --command lacks: leave them out");
    }
    return tests.stream().filter(test -> command == null || !test.needsFreeze()).toList();
  }

  private List<Conditions> sweep() {
    List<Conditions> sweep = new ArrayList<>();
    for (String path :
        chosen(
            paths,
            List.of("m1", "m4", "m7"),
            List.of("m1", "m2", "m3", "m4", "m5", "m6", "m7", "m8"))) {
      int model = path.matches("[mM]?\\d") ? path.charAt(path.length() - 1) - '0' : 0;
      for (double level :
          chosen(levels, List.of(-10.0, -25.0), List.of(0.0, -10.0, -20.0, -30.0))) {
        for (double loss : chosen(losses, List.of(6.0), List.of(6.0, 20.0))) {
          for (String delay : chosen(delays, List.of("16"), List.of("0", "64"))) {
            sweep.add(
                new Conditions(
                    new Hybrid(model, loss, Durations.milliseconds(delay)), level, g711));
          }
        }
      }
    }
    return sweep;
  }

  private <T> List<T> chosen(@Nullable List<T> given, List<T> few, List<T> all) {
    if (given != null) {
      return given;
    }
    return full ? all : few;
  }

  private void export(Path folder, List<Procedure> tests, List<Conditions> sweep)
      throws IOException {
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw FileTrouble.writing(folder, e);
    }
    for (Procedure test : tests) {
      for (Conditions conditions : sweep) {
        Trial trial = test.trial(conditions);
        String name = test + "_" + conditions.toString().replace(" ", "").replace(',', '_');
        OtherProgram.write(folder.resolve(name + "_far.wav"), trial.far());
        OtherProgram.write(folder.resolve(name + "_mic.wav"), trial.mic());
      }
    }
    out().println("Wrote " + tests.size() * sweep.size() + " pairs to " + UserText.oneLine(folder));
  }
}
