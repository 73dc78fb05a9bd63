package dev.weir;

import static com.google.common.truth.Truth.assertThat;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Holds the runtime's packages to their layers. */
class LayersTest {
  private static final String INSIDE = "dev.weir.runtime.";

  /** From the bottom up. A package uses only those in lower layers, and none beside it. */
  private static final List<List<String>> LAYERS =
      List.of(
          List.of(INSIDE + "threads"),
          List.of(INSIDE + "search"),
          List.of(INSIDE + "step"),
          List.of(INSIDE + "buffer", INSIDE + "stage", INSIDE + "ending"),
          List.of(INSIDE + "snapshot"),
          List.of(INSIDE + "life"),
          List.of("dev.weir.spi"),
          List.of("dev.weir.connectors"));

  /** The types that users see. Every layer from that of the steps up implements or throws some. */
  private static final String API = "dev.weir";

  private static final JavaClasses RUNTIME =
      new ClassFileImporter()
          .importUrl(Token.class.getProtectionDomain().getCodeSource().getLocation());

  private static List<String> from(int layer) {
    return LAYERS.subList(layer, LAYERS.size()).stream().flatMap(List::stream).toList();
  }

  @Test
  void everyPackageIsInALayer() {
    assertThat(
            RUNTIME.stream()
                .map(JavaClass::getPackageName)
                .filter(name -> !name.equals(API))
                .collect(Collectors.toSet()))
        .containsExactlyElementsIn(from(0));
  }

  @Test
  void eachPackageUsesOnlyLowerLayers() {
    for (int layer = 0; layer < LAYERS.size(); layer++) {
      for (String name : LAYERS.get(layer)) {
        forbid(name, from(layer).stream().filter(other -> !other.equals(name)).toList());
      }
    }
  }

  @Test
  void theApiStandsBesideTheSteps() {
    forbid(INSIDE + "threads", List.of(API));
    forbid(INSIDE + "search", List.of(API));
    forbid(API, from(3));
  }

  /** So a connector of a compiled size loads no more of the planner than its tables. */
  @Test
  void onlyOneClassPlans() {
    DescribedPredicate<JavaClass> planning =
        JavaClass.Predicates.resideInAPackage("dev.weir.planner..")
            .and(JavaClass.Predicates.resideOutsideOfPackage("dev.weir.planner.table"));
    noClasses()
        .that()
        .haveNameNotMatching("dev\\.weir\\.spi\\.Family(\\$.*)?")
        .should()
        .dependOnClassesThat(planning)
        .check(RUNTIME);
  }

  private static void forbid(String user, List<String> used) {
    noClasses()
        .that()
        .resideInAPackage(user)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(used.toArray(String[]::new))
        .check(RUNTIME);
  }
}
