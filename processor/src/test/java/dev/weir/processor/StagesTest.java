package dev.weir.processor;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the compiler's stages to their one-way order. */
class StagesTest {
  private static final String ENTRY = "dev.weir.processor";

  /** The stages in order, and last the package of the processor's entry class. */
  private static final List<String> ORDER =
      Stream.concat(
              Stream.of("algebra", "read", "emit", "cli").map(StagesTest::stage), Stream.of(ENTRY))
          .toList();

  private static final JavaClasses COMPILER =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(ENTRY);

  @Test
  void everyClassIsInAStage() {
    classes().should().resideInAnyPackage(ORDER.toArray(String[]::new)).check(COMPILER);
  }

  @Test
  void eachStageKnowsOnlyThoseBeforeIt() {
    for (int i = 1; i < ORDER.size(); i++) {
      forbid(ORDER.subList(0, i), ORDER.get(i));
    }
  }

  @Test
  void algebraGraphAndPlanNeedNoJavaCompiler() {
    forbid(
        List.of(stage("algebra"), stage("graph"), stage("plan")),
        "javax.annotation.processing..",
        "javax.lang.model..",
        "javax.tools..",
        "com.sun.source..",
        "com.palantir.javapoet..");
  }

  private static String stage(String name) {
    return ENTRY + "." + name + "..";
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
