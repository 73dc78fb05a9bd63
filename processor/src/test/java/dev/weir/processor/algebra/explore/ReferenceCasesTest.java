package dev.weir.processor.algebra.explore;

import static com.google.common.truth.Truth.assertThat;

import dev.weir.processor.algebra.lts.Aldebaran;
import dev.weir.processor.algebra.lts.Bisimulation;
import dev.weir.processor.algebra.lts.Lts;
import dev.weir.processor.algebra.split.Splitter;
import dev.weir.processor.algebra.term.Parser;
import dev.weir.processor.algebra.term.Printer;
import dev.weir.processor.algebra.term.Specification;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each case's {@code .aut} is what the mCRL2 toolset computes for its {@code .mcrl2}. */
class ReferenceCasesTest {
  private static final Path CASES = Path.of("src/test/resources/cases");

  static List<String> cases() throws IOException {
    try (Stream<Path> files = Files.walk(CASES)) {
      return files
          .map(file -> CASES.relativize(file).toString())
          .filter(name -> name.endsWith(".mcrl2"))
          .map(name -> name.replace(".mcrl2", ""))
          .sorted()
          .toList();
    }
  }

  private static Specification specification(String name) throws IOException {
    return Parser.parse(Files.readString(CASES.resolve(name + ".mcrl2")));
  }

  private static Lts reference(String name) throws IOException {
    return Aldebaran.parse(Files.readString(CASES.resolve(name + ".aut")));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void reducesToTheReferenceSystem(String name) throws IOException {
    Lts explored = Explorer.explore(specification(name));
    Lts reference = reference(name);
    assertThat(Bisimulation.strong(explored, reference)).isTrue();
    assertThat(Bisimulation.branching(explored, reference)).isTrue();
    Lts reduced = Bisimulation.reduce(explored);
    assertThat(reduced.states()).isEqualTo(reference.states());
    assertThat(reduced.transitions()).hasSize(reference.transitions().size());
  }

  @ParameterizedTest
  @MethodSource("cases")
  void survivesPrintingAndReading(String name) throws IOException {
    Specification spec = specification(name);
    assertThat(Parser.parse(Printer.print(spec))).isEqualTo(spec);
    assertThat(Aldebaran.parse(Aldebaran.print(reference(name)))).isEqualTo(reference(name));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void isUnchangedBySplitting(String name) throws IOException {
    Specification spec = specification(name);
    Set<String> along = Set.of(spec.actions().iterator().next());
    for (Specification split :
        List.of(Splitter.split(spec, along), Splitter.splitByDefinition(spec, along))) {
      Lts lts = Explorer.explore(Parser.parse(Printer.print(split)));
      assertThat(Bisimulation.strong(lts, reference(name))).isTrue();
    }
  }

  @Test
  void onlyTheTaggedSplitOfAChoiceIsBisimilarToIt() throws IOException {
    Lts choice = reference("algebra/choice-before");
    assertThat(Bisimulation.strong(choice, reference("algebra/choice-before-split"))).isTrue();
    assertThat(Bisimulation.strong(choice, reference("algebra/choice-before-split-untagged")))
        .isFalse();
    assertThat(Bisimulation.branching(choice, reference("algebra/choice-after"))).isFalse();
  }
}
