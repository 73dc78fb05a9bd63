package dev.weir.processor;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.weir.planner.graph.Graph;
import dev.weir.planner.plan.Plan;
import dev.weir.planner.plan.Planner;
import dev.weir.processor.algebra.explore.Explorer;
import dev.weir.processor.algebra.lts.Aldebaran;
import dev.weir.processor.algebra.lts.Bisimulation;
import dev.weir.processor.algebra.lts.Lts;
import dev.weir.processor.algebra.term.Parser;
import dev.weir.processor.emit.report.Reports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the compiler's model of each reference connector against what the mCRL2 toolset found. */
@ParameterizedClass
@MethodSource("cases")
class ReferenceConnectorsTest {
  private static final Path FOLDER = Path.of("src/test/resources/cases/connectors");

  @Parameter String name;

  static List<String> cases() throws IOException {
    try (Stream<Path> files = Files.list(FOLDER)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(file -> file.endsWith(".txt"))
          .map(file -> file.replace(".txt", ""))
          .sorted()
          .toList();
    }
  }

  private String read(String suffix) throws IOException {
    return Files.readString(FOLDER.resolve(name + suffix));
  }

  private void assertEquivalent(Lts actual, boolean branching) throws IOException {
    assertThat(Bisimulation.distinguish(actual, Aldebaran.parse(read(".aut")), branching))
        .isEmpty();
  }

  @Test
  void hasTheListedRegions() throws IOException {
    List<Set<String>> expected =
        read(".txt")
            .lines()
            .filter(line -> line.startsWith("region "))
            .map(line -> Set.of(line.substring("region ".length()).split(" ")))
            .toList();
    Plan plan = Planner.planUnfused(Graphs.parse(read(".txt")), true);
    assertThat(plan.regions().stream().map(region -> Set.copyOf(region.nodes())).toList())
        .containsExactlyElementsIn(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {".mcrl2", "-split.mcrl2"})
  void exportReadsBackAsTheReferenceSystem(String file) throws IOException {
    String text = Reports.of(Graphs.parse(read(".txt")), "").get(file);
    assertEquivalent(Explorer.explore(Parser.parse(text)), false);
  }

  @ParameterizedTest
  @CsvSource({"true,true", "true,false", "false,true", "false,false"})
  void regionsTogetherAreTheReferenceSystem(boolean split, boolean listed) throws IOException {
    Graph graph = Graphs.parse(read(".txt"), split);
    Plan plan = Planner.planUnfused(graph, listed);
    assertWithMessage("the form under test")
        .that(plan.regions().stream().anyMatch(region -> region.steps() != null))
        .isEqualTo(listed);
    assertEquivalent(PlannedSystem.of(plan), false);
    assertEquivalent(PlannedSystem.of(Planner.plan(graph, listed)), true);
  }

  @Test
  void bruteForceFindsTheReferenceSystem() throws IOException {
    assertEquivalent(new BruteForce(Graphs.parse(read(".txt"))).lts(), false);
  }
}
