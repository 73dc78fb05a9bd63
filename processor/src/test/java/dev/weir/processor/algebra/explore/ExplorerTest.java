package dev.weir.processor.algebra.explore;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.weir.processor.algebra.Processes.chain;
import static dev.weir.processor.algebra.Processes.lts;
import static dev.weir.processor.algebra.Processes.spec;
import static dev.weir.processor.algebra.Processes.steps;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weir.processor.algebra.Processes;
import dev.weir.processor.algebra.RandomTerms;
import dev.weir.processor.algebra.ReferenceSemantics;
import dev.weir.processor.algebra.lts.Bisimulation;
import dev.weir.processor.algebra.lts.Lts;
import dev.weir.processor.algebra.split.Regions;
import dev.weir.processor.algebra.term.Limits;
import dev.weir.processor.algebra.term.Parser;
import dev.weir.processor.algebra.term.Printer;
import dev.weir.processor.algebra.term.Specification;
import dev.weir.processor.algebra.term.SpecificationException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class ExplorerTest {
  private static final int WIDE = 20_000;

  private static void assertAgreesWithTheRules(String term) {
    Specification spec = spec(term);
    assertWithMessage(term)
        .that(Bisimulation.strong(Explorer.explore(spec), ReferenceSemantics.explore(spec)))
        .isTrue();
  }

  private static Lts explore(int actions, String rest) {
    return Explorer.explore(Parser.parse("act " + chain(actions, ",", i -> "a" + i) + "; " + rest));
  }

  @Test
  void agreesWithThePlainRulesOnRandomTerms() {
    for (int seed = 0; seed < 400; seed++) {
      RandomTerms terms = new RandomTerms(seed, true);
      assertAgreesWithTheRules(terms.any(3));
      assertAgreesWithTheRules(terms.any(1, terms::process) + "; " + terms.equations());
    }
  }

  @Test
  void prunesNoStepUnderStackedOperators() {
    for (int seed = 0; seed < 1000; seed++) {
      RandomTerms terms = new RandomTerms(seed, true);
      int height = 1 + seed % 3;
      String operators =
          chain(height, "", i -> terms.unary()) + terms.unary(seed % 4 == 0 ? "rename" : "comm");
      String parts = chain(3, seed % 5 == 0 ? " | " : " || ", i -> terms.sequential(1));
      assertAgreesWithTheRules(operators + parts + ")".repeat(height + 1));
    }
  }

  @Test
  void ordersTransitionsAsTheSummandsAndDropsRepeats() {
    assertThat(steps(lts("P; proc P = c . P + (b|a + c) . P + a")))
        .containsExactly("0 c 0", "0 a|b 0", "0 a 1", "1 Terminate 2")
        .inOrder();
  }

  @Test
  void aNameForACompositionIsNoExtraState() {
    assertThat(lts("S; proc S = hide({a}, T); T = P || P; P = a . P").states()).isEqualTo(1);
  }

  @Test
  void recursionThroughHidingIsFinite() {
    assertThat(Processes.same("P; proc P = a . hide({b}, b . P)", "P; proc P = a . tau . P"))
        .isTrue();
  }

  @Test
  void exploresAWideChoice() {
    Lts lts = explore(WIDE, "proc P = (" + chain(WIDE, " + ", i -> "a" + i) + ") . P; init P;");
    assertThat(lts.states()).isEqualTo(1);
    assertThat(lts.transitions()).hasSize(WIDE);
    assertThat(Regions.synchronous(lts)).hasSize(1);
  }

  @Test
  void exploresAWideMultiAction() {
    Lts lts = explore(WIDE, "proc P = " + chain(WIDE, "|", i -> "a" + i) + " . P; init P;");
    assertThat(lts.transitions().get(0).label().actions()).hasSize(WIDE);
    assertThat(Regions.synchronous(lts).get(0)).hasSize(WIDE);
  }

  @Test
  void exploresALongSequence() {
    assertThat(lts(chain(WIDE, " . ", i -> "a")).states()).isEqualTo(WIDE + 2);
  }

  @Test
  void doesNotTryEverySubsetOfAFlatComposition() {
    int n = 100;
    String ends = chain(2 * n, ",", i -> "a" + (i + 1));
    String rules = chain(n, ",", i -> "a%d|a%d -> a0".formatted(2 * i + 1, 2 * i + 2));
    String syncs = chain(n, "", i -> "S%d = a%d|a%d . S%d;".formatted(i, 2 * i + 2, 2 * i + 3, i));
    String all = "W || " + chain(n, " || ", i -> "S" + i);
    Lts lts =
        explore(
            2 * n + 2,
            "proc W = a1 . W; %s init hide({a0}, block({%s}, comm({%s}, %s)));"
                .formatted(syncs, ends, rules, all));
    assertThat(steps(lts)).containsExactly("0 a" + (2 * n + 1) + " 0");
  }

  @Test
  void acceptsExactlyAsManyStatesAsAsked() {
    assertThat(Explorer.explore(spec("a . b"), 4).states()).isEqualTo(4);
    SpecificationException e =
        assertThrows(SpecificationException.class, () -> Explorer.explore(spec("a . b"), 3));
    assertThat(e.reason()).contains("more than 3 states");
    assertThat(e.column()).isEqualTo(22);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a . P . b",
        "a . (P || b)",
        "a . (P || delta)",
        "a . rename({a -> b, b -> a}, P)"
      })
  void refusesAnInfiniteProcess(String body) {
    Specification spec = spec("P; proc P = " + body);

    assertThat(assertThrows(SpecificationException.class, () -> Explorer.explore(spec)).reason())
        .contains("infinitely many states");
  }

  @Test
  void handlesTheDeepestNestingOnAnOrdinaryStack() {
    int pairs = Limits.NESTING / 2;
    for (String term :
        List.of(
            "hide({b}, ".repeat(Limits.NESTING) + "a" + ")".repeat(Limits.NESTING),
            "block({b}, b || ".repeat(pairs) + "a" + ")".repeat(pairs),
            "(".repeat(pairs) + "a" + " . b)".repeat(pairs),
            "(b + ".repeat(pairs) + "a" + ")".repeat(pairs))) {
      Specification spec = spec(term);
      assertThat(steps(Explorer.explore(Parser.parse(Printer.print(spec))))).contains("0 a 1");
    }
  }

  @Test
  void refusesTooLongAChainOfUnguardedReferences() {
    String equations = chain(WIDE, "", i -> "P%d = b + P%d;".formatted(i, i + 1));
    Specification spec = spec("P0; proc " + equations + "P" + WIDE + " = a");
    assertThat(assertThrows(SpecificationException.class, () -> Explorer.explore(spec)).reason())
        .contains("nested more than 10,000");
  }
}
