package io.unecho;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each package may use only what is listed for it, so the library needs no optional dependency. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains("test-classes"))
          .importPackages("io.unecho");

  /** A name that ends in two dots stands for a package and all under it. */
  private static final String ARROWS =
      """
      .text
      .files
      .theory             .filter .measure org.apache.commons.math3..
      .dsp.kernel         jdk.incubator.vector org.slf4j com.sun.management
      .dsp..              jdk.incubator.vector org.slf4j com.sun.management
      .pairing            .dsp..
      .filter             .dsp..
      .filter.block       .filter .dsp..
      .solver             .dsp..
      .engine.frame       .dsp..
      .engine.align       .engine.frame .dsp..
      .engine.cancel..    .engine.frame .solver .filter.block .dsp..
      .engine.net         .dsp..
      .engine.suppress    .engine.net .engine.frame .dsp..
      .engine             .engine.. .filter.block .dsp..
      io.unecho           .engine .engine.frame .filter.. .dsp.. .text .pairing com.sun.management
      .lines              io.unecho
      .tarsos             io.unecho be.tarsos..
      .audio
      .audio.transform    .audio .dsp.. be.tarsos..
      .audio.wav          .audio .files .dsp..
      .audio.ffmpeg       .audio .audio.wav .files
      .audio.file         .audio.. .files
      .measure            .audio .dsp.. org.jtransforms..
      .monitor            io.unecho .measure
      .host               .files
      .config             io.unecho .filter .files org.tomlj
      .panel              io.unecho .host .files .measure .monitor .report com.sun.net.httpserver
      .live.device        org.lwjgl..
      .live.routing       .live.device
      .live.stream        io.unecho .live.device .pairing .audio .dsp..
      .live.openal        .live.device org.lwjgl..
      .live.wasapi        .live.device org.lwjgl..
      .live.pulse         .live.device .live.openal .pairing .host
      .live.pipewire      io.unecho .live.device .live.stream .pairing org.lwjgl..
      .live               io.unecho .live.. .host .pairing .audio .files
      .live.session       io.unecho .live .live.device .live.routing .live.stream .pairing .panel \
                          .host .offline.review .offline.view .audio.. .files .measure .monitor \
                          .report .config .text com.sun.management
      .offline.survey     .audio.. .files .measure .dsp..
      .offline.input      io.unecho .offline.survey .audio.. .files .text
      .offline.render     io.unecho .offline.input .offline.survey .audio.. .measure .monitor
      .offline.solve      io.unecho .offline.render .offline.input .offline.survey .engine \
                          .engine.frame .solver .audio .measure .dsp..
      .offline.review     io.unecho .offline.render .offline.input .offline.survey .audio.. \
                          .measure .monitor .report .text
      .offline.run        io.unecho .offline.review .offline.render .offline.input .offline.survey \
                          .offline.solve .audio.. .files .measure .monitor .report .text
      .offline.view       io.unecho .offline.review .offline.survey .measure .monitor .report .text
      .offline.batch      io.unecho .offline.run .offline.review .offline.input .audio.. .files \
                          .measure .config .report .text com.google.gson..
      .offline.tune       io.unecho .offline.. .engine.frame .audio.. .measure .monitor .theory \
                          .report .text
      .offline            io.unecho .offline.run .offline.review .offline.input .audio.. .files \
                          .measure .text
      .g168               io.unecho .measure .audio.. .dsp.. org.jtransforms..
      .lab                .filter .dsp.. .measure .theory .g168 .report org.apache.commons.math3..
      .report             io.unecho .g168 .config .measure .audio.. .files .text \
                          com.google.gson.. org.jtransforms..
      .cli.common         io.unecho .offline.input .offline.view .audio.. .config .files .report \
                          .text picocli org.lwjgl..
      .cli.file           io.unecho .cli.common .offline.. .audio.. .config .files .measure \
                          .monitor .report .text picocli
      .cli.live           io.unecho .cli.common .live .live.device .live.routing .live.stream \
                          .live.session .offline.review .offline.view .audio.. .host .pairing \
                          .panel .files .measure .report .text picocli
      .cli.bench          io.unecho .cli.common .g168 .lab .audio.. .files .report .text picocli
      .cli                io.unecho .cli.. .config .dsp.warmup .report .text picocli
      """;

  static Stream<List<String>> rows() {
    return ARROWS
        .lines()
        .map(
            row ->
                Stream.of(row.split(" +"))
                    .map(name -> name.startsWith(".") ? "io.unecho" + name : name)
                    .toList());
  }

  @ParameterizedTest
  @MethodSource("rows")
  void aPackageUsesOnlyWhatIsListedForIt(List<String> row) {
    String[] allowed =
        Stream.concat(row.stream(), Stream.of("java..", "javax..", "org.jspecify.."))
            .toArray(String[]::new);
    classes()
        .that()
        .resideInAPackage(row.get(0))
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(allowed)
        .check(PRODUCT);
  }

  @Test
  void everyPackageIsListed() {
    classes()
        .should()
        .resideInAnyPackage(rows().map(row -> row.get(0)).toArray(String[]::new))
        .check(PRODUCT);
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("io.(**)").should().beFreeOfCycles().check(PRODUCT);
  }
}
