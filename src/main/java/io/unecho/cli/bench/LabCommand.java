package io.unecho.cli.bench;

import io.unecho.audio.AudioSource;
import io.unecho.audio.file.BuiltInSample;
import io.unecho.audio.transform.ResampledSource;
import io.unecho.cli.common.DistinctFiles;
import io.unecho.cli.common.ReportOptions;
import io.unecho.cli.common.Subcommand;
import io.unecho.lab.Experiment;
import io.unecho.lab.Finding;
import io.unecho.report.Json;
import io.unecho.report.Page;
import io.unecho.report.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Rerun the papers' experiments with unecho's own filters. --report has the plots.")
public final class LabCommand extends Subcommand {
  private static final int RATE_HZ = 8000;

  private static final String RULE =
      "A claim agrees if its rule holds with "
          + Finding.SEEDS_TO_AGREE
          + " of "
          + Finding.SEEDS
          + " seeds. The figure shown is that of the first seed that goes with the majority.";

  @Parameters(
      paramLabel = "EXPERIMENT",
      description = "Of laguerre, fntf, equaliser, eigenvalues and precision (all).")
  List<Experiment> experiments = List.of(Experiment.values());

  @Mixin ReportOptions reports;

  @Override
  protected void run() throws IOException {
    DistinctFiles files = new DistinctFiles();
    reports.check(files);
    PrintWriter screen = screen(files);
    List<Finding> findings = new ArrayList<>();
    try (AudioSource sample = ResampledSource.to(RATE_HZ, BuiltInSample.speech())) {
      float[] speech = sample.readAll(2 * RATE_HZ);
      for (Experiment experiment : experiments) {
        for (Finding finding : experiment.run(speech)) {
          print(finding, screen);
          findings.add(finding);
        }
      }
    }
    List<Finding.Claim> claims =
        findings.stream().flatMap(finding -> finding.claims().stream()).toList();
    String verdict =
        "Our figures agree with "
            + claims.stream().filter(Finding.Claim::agrees).count()
            + " of the papers' "
            + claims.size()
            + " claims.";
    screen.println(RULE);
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
    Table table = new Table("What", "The paper", "Ours", "", "Rule", "Seeds");
    claims.forEach(
        claim ->
            table.add(
                claim.what(),
                claim.paper(),
                claim.ours(),
                claim.agrees() ? "agrees" : "DISAGREES",
                claim.rule(),
                claim.held() + " of " + Finding.SEEDS));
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
                        .put("agrees", c.agrees())
                        .put("rule", c.rule())
                        .put("seeds_held", c.held())
                        .put("seeds", Finding.SEEDS))
            .toList();
    return new Json()
        .put("title", finding.title())
        .put("setup", finding.setup())
        .put("claims", claims);
  }

  private static Page page(List<Finding> findings, String verdict) {
    Page page =
        new Page("The papers' experiments", verdict)
            .paragraph(RULE + " The plots are of the first.");
    for (Finding finding : findings) {
      page.heading(finding.title()).note(finding.setup()).table(table(finding.claims()));
      finding.charts().forEach(page::chart);
    }
    return page;
  }
}
