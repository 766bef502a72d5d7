package io.unecho;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each package may use only what is listed for it, so the library needs no optional dependency. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains("test-classes"))
          .importPackages("io.unecho");

  @ParameterizedTest
  @CsvSource({
    ".text, .text",
    ".pairing, .dsp",
    ".lines, io.unecho",
    ".dsp, jdk.incubator.vector org.slf4j com.sun.management",
    ".filter, .dsp",
    ".filter.block, .filter .dsp",
    ".engine.frame, .dsp",
    ".engine.align, .engine.frame .dsp",
    ".engine.cancel, .engine.frame .filter.block .dsp",
    ".engine.net, .dsp",
    ".engine.suppress, .engine.net .engine.frame .dsp",
    ".engine, .engine.. .filter.block .dsp",
    "'', .engine .engine.frame .filter.. .dsp .text .pairing com.sun.management",
    ".audio, .dsp be.tarsos..",
    ".measure, .audio .dsp org.jtransforms..",
    ".host, .audio",
    ".panel, io.unecho .host .audio .measure .offline.run .report com.sun.net.httpserver",
    ".live.device, org.lwjgl..",
    ".live.routing, .live.device",
    ".live.stream, io.unecho .live.device .pairing .audio .dsp",
    ".live.openal, .live.device org.lwjgl..",
    ".live.pulse, .live.device .live.openal .pairing .host",
    ".live.pipewire, io.unecho .live.device .live.stream .pairing org.lwjgl..",
    ".live, io.unecho .live.device .live.routing .live.stream .live.openal .live.pulse"
        + " .live.pipewire .host .pairing .audio",
    ".live.session, io.unecho .live .live.device .live.routing .live.stream .pairing .panel .host"
        + " .offline.run .offline.view .audio .measure .report .config com.sun.management",
    ".offline.view, io.unecho .offline.run .offline.survey .measure .report .text",
    ".offline.survey, .audio .measure .dsp",
    ".offline.run, io.unecho .offline.survey .audio .measure .report .text",
    ".offline.batch, io.unecho .offline.run .audio .measure .config .report com.google.gson..",
    ".offline.tune, io.unecho .offline.run .offline.survey .engine.frame .audio .measure .lab"
        + " .report .text",
    ".offline, io.unecho .offline.run .audio .measure",
    ".tarsos, io.unecho be.tarsos..",
    ".config, io.unecho .filter .audio org.tomlj",
    ".g168, io.unecho .measure .audio .dsp org.jtransforms..",
    ".lab, .filter .dsp .measure .g168 .report org.apache.commons.math3..",
    ".report, io.unecho .g168 .config .measure .audio .text com.google.gson.. org.jtransforms.."
  })
  void arrowsPointOneWay(String name, String allowed) {
    String[] packages =
        Stream.concat(
                Stream.of("io.unecho" + name, "java..", "javax..", "org.jspecify.."),
                Stream.of(allowed.split(" "))
                    .map(other -> other.startsWith(".") ? "io.unecho" + other : other))
            .toArray(String[]::new);
    classes()
        .that()
        .resideInAPackage("io.unecho" + name)
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(packages)
        .check(PRODUCT);
  }
}
