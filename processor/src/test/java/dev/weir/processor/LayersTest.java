package dev.weir.processor;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the packages of the planner and the processor to their layers. */
class LayersTest {
  /**
   * Each package under {@code dev.weir}, and those that it stands on. It may also use what they
   * stand on. A line names only packages above it, so there can be no cycle.
   */
  private static final String LAYERS =
      """
      planner.table
      planner.graph              planner.table
      planner.plan               planner.graph
      planner.net                planner.plan
      planner.check              planner.net
      planner.declare            planner.graph
      planner.expand             planner.declare
      planner.family             planner.expand planner.check

      processor.algebra.term
      processor.algebra.lts      processor.algebra.term
      processor.algebra.explore  processor.algebra.lts
      processor.algebra.split    processor.algebra.explore planner.graph
      processor.cli              processor.algebra.split

      processor.check            planner.check
      processor.invariant        processor.check

      processor.read.source      planner.declare
      processor.read.parse       processor.read.source processor.algebra.split
      processor.read.types       processor.read.parse planner.family
      processor.read.api         processor.read.types
      processor.read             processor.read.api processor.invariant

      processor.emit.report      planner.plan processor.algebra.split
      processor.emit             processor.read.api

      processor                  processor.read processor.emit processor.emit.report
      """;

  private static final String TESTS =
      LayersTest.class.getProtectionDomain().getCodeSource().getLocation().getPath();

  private static final JavaClasses COMPILER =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains(TESTS))
          .importPackages("dev.weir.planner", "dev.weir.processor");

  /** Returns each package with all that it may use, itself included. */
  private static Map<String, Set<String>> allowed() {
    Map<String, Set<String>> allowed = new LinkedHashMap<>();
    for (String line : LAYERS.lines().filter(line -> !line.isBlank()).toList()) {
      List<String> names = Stream.of(line.split(" +", -1)).map(name -> "dev.weir." + name).toList();
      Set<String> below = new HashSet<>(names);
      for (String name : names.subList(1, names.size())) {
        assertWithMessage("the packages above %s", names.get(0)).that(allowed).containsKey(name);
        below.addAll(allowed.get(name));
      }
      allowed.put(names.get(0), below);
    }
    return allowed;
  }

  @Test
  void everyPackageIsALayer() {
    assertThat(COMPILER.stream().map(JavaClass::getPackageName).distinct().toList())
        .containsExactlyElementsIn(allowed().keySet());
  }

  @Test
  void eachLayerUsesOnlyThoseThatItStandsOn() {
    Map<String, Set<String>> allowed = allowed();
    allowed.forEach(
        (layer, below) -> {
          Stream<String> others = allowed.keySet().stream().filter(name -> !below.contains(name));
          forbid(List.of(layer), others.toArray(String[]::new));
        });
  }

  @Test
  void thePlannerTheAlgebraAndTheChecksNeedNoJavaCompiler() {
    forbid(
        List.of(
            "dev.weir.planner..",
            "dev.weir.processor.algebra..",
            "dev.weir.processor.cli",
            "dev.weir.processor.check",
            "dev.weir.processor.invariant"),
        "javax.annotation.processing..",
        "javax.lang.model..",
        "javax.tools..",
        "com.sun.source..",
        "com.palantir.javapoet..");
  }

  private static void forbid(List<String> packages, String... dependencies) {
    noClasses()
        .that()
        .resideInAnyPackage(packages.toArray(String[]::new))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(dependencies)
        .check(COMPILER);
  }
}
