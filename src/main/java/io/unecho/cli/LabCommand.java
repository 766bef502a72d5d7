package io.unecho.cli;

import io.unecho.audio.AudioSource;
import io.unecho.audio.ResampledSource;
import io.unecho.lab.Experiment;
import io.unecho.lab.Finding;
import io.unecho.report.Json;
import io.unecho.report.Page;
import io.unecho.report.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Rerun the papers' experiments with unecho's own filters. --report has the plots.")
final class LabCommand extends Subcommand {
  private static final int RATE_HZ = 8000;

  @Parameters(
      paramLabel = "EXPERIMENT",
      description = "Of laguerre, fntf, equaliser, eigenvalues and precision (all).")
  List<Experiment> experiments = List.of(Experiment.values());

  @Mixin ReportOptions reports;

  @Override
  void run() throws IOException, InterruptedException {
    DistinctFiles files = new DistinctFiles();
    reports.check(files);
    PrintWriter screen = screen(files);
    List<Callable<List<Finding>>> jobs = new ArrayList<>();
    try (AudioSource sample = ResampledSource.to(RATE_HZ, DemoCommand.sampleSpeech())) {
      float[] speech = sample.readAll(2 * RATE_HZ);
      experiments.forEach(experiment -> jobs.add(() -> experiment.run(speech)));
    }
    List<Finding> findings =
        Parallel.run(jobs, done -> done.forEach(finding -> print(finding, screen))).stream()
            .flatMap(List::stream)
            .toList();
    List<Finding.Claim> claims =
        findings.stream().flatMap(finding -> finding.claims().stream()).toList();
    String verdict =
        "Our figures agree with "
            + claims.stream().filter(Finding.Claim::agrees).count()
            + " of the papers' "
            + claims.size()
            + " claims.";
    screen.println(verdict);
    Json json =
        new Json()
            .put("warnings", List.of())
            .put("experiments", findings.stream().map(LabCommand::json).toList());
    reports.write(spec, null, json, () -> table(claims), () -> page(findings, verdict));
  }

  private static void print(Finding finding, PrintWriter screen) {
    screen.println(finding.title());
    screen.println(finding.setup());
    table(finding.claims()).lines().forEach(line -> screen.println("  " + line));
    screen.println();
  }

  private static Table table(List<Finding.Claim> claims) {
    Table table = new Table("What", "The paper", "Ours", "");
    claims.forEach(
        claim ->
            table.add(
                claim.what(),
                claim.paper(),
                claim.ours(),
                claim.agrees() ? "agrees" : "DISAGREES"));
    return table;
  }

  private static Json json(Finding finding) {
    List<Json> claims =
        finding.claims().stream()
            .map(
                c ->
                    new Json()
                        .put("what", c.what())
                        .put("paper", c.paper())
                        .put("ours", c.ours())
                        .put("agrees", c.agrees()))
            .toList();
    return new Json()
        .put("title", finding.title())
        .put("setup", finding.setup())
        .put("claims", claims);
  }

  private static Page page(List<Finding> findings, String verdict) {
    Page page = new Page("The papers' experiments", verdict);
    for (Finding finding : findings) {
      page.heading(finding.title()).note(finding.setup()).table(table(finding.claims()));
      finding.charts().forEach(page::chart);
    }
    return page;
  }
}
