package dev.weir.processor.algebra.lts;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.weir.processor.algebra.Processes.lts;

import dev.weir.processor.algebra.RandomTerms;
import dev.weir.processor.algebra.lts.Lts.Transition;
import dev.weir.processor.algebra.term.MultiAction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class BisimulationTest {
  private static final MultiAction A = MultiAction.of("a");
  private static final List<MultiAction> LABELS = List.of(MultiAction.TAU, A, MultiAction.of("b"));
  private static final int LONG = 50_000;

  /** Every other system has only steps downwards, which leaves more classes than cycles do. */
  private static Lts randomSystem(int seed) {
    Random random = new RandomTerms(seed, true).random;
    int states = 2 + random.nextInt(11);
    int labels = 2 + random.nextInt(2);
    List<Transition> transitions = new ArrayList<>();
    for (int i = random.nextInt(3 * states); i > 0; i--) {
      int from = 1 + random.nextInt(states - 1);
      int to = random.nextInt(seed % 2 == 0 ? from : states);
      transitions.add(new Transition(from, LABELS.get(random.nextInt(labels)), to));
    }
    return new Lts(states, states - 1, transitions);
  }

  private static Lts from(Lts lts, int state) {
    return new Lts(lts.states(), state, lts.transitions());
  }

  /** The definition: removes pairs from the full relation until each step is matched. */
  private static boolean[][] greatestBisimulation(Lts lts, boolean branching) {
    int n = lts.states();
    boolean[][] related = new boolean[n][n];
    Arrays.stream(related).forEach(row -> Arrays.fill(row, true));
    for (boolean changed = true; changed; ) {
      changed = false;
      for (Transition step : lts.transitions()) {
        for (int other = 0; other < n; other++) {
          if (related[step.from()][other] && !matches(lts, related, step, other, branching)) {
            related[step.from()][other] = false;
            related[other][step.from()] = false;
            changed = true;
          }
        }
      }
    }
    return related;
  }

  private static boolean matches(
      Lts lts, boolean[][] related, Transition step, int other, boolean branching) {
    if (branching && step.label().isTau() && related[step.to()][other]) {
      return true;
    }
    List<Integer> reached = new ArrayList<>(List.of(other));
    for (int i = 0; i < reached.size(); i++) {
      for (Transition t : lts.transitions()) {
        if (t.from() == reached.get(i)) {
          if (t.label().equals(step.label())
              && related[step.from()][t.from()]
              && related[step.to()][t.to()]) {
            return true;
          } else if (branching && t.label().isTau() && !reached.contains(t.to())) {
            reached.add(t.to());
          }
        }
      }
    }
    return false;
  }

  /** A path of steps with the given labels, in turn. */
  private static Lts path(int length, MultiAction... labels) {
    return new Lts(
        length + 1,
        0,
        IntStream.range(0, length)
            .mapToObj(i -> new Transition(i, labels[i % labels.length], i + 1))
            .toList());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void refinementFindsTheGreatestBisimulation(boolean branching) {
    for (int seed = 0; seed < 2000; seed++) {
      Lts lts = randomSystem(seed);
      StateGraph graph = StateGraph.of(lts);
      int[] classOf =
          branching ? SignatureRefiner.branchingClasses(graph) : StrongRefiner.classes(graph);
      boolean[][] found = new boolean[lts.states()][lts.states()];
      for (int pair = 0; pair < found.length * found.length; pair++) {
        int s = pair / found.length;
        int t = pair % found.length;
        found[s][t] = classOf[s] == classOf[t];
      }
      assertWithMessage("%s", lts).that(found).isEqualTo(greatestBisimulation(lts, branching));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void eachDistinctionHoldsOnOneSideOnly(boolean branching) {
    int formulas = 0;
    for (int seed = 0; seed < 1000; seed++) {
      Lts left = randomSystem(seed);
      boolean[] related = greatestBisimulation(left, branching)[left.initial()];
      for (int state = 0; state < left.states(); state++) {
        Lts right = from(left, state);
        Distinction distinction = Bisimulation.distinguish(left, right, branching).orElse(null);
        assertThat(distinction == null).isEqualTo(related[state]);
        if (distinction instanceof Distinction.Trace trace) {
          String formula =
              trace.steps().stream()
                  .map(label -> (branching ? "<tau*><" : "<") + label + ">")
                  .collect(Collectors.joining("", trace.inLeft() ? "" : "!", "true"));
          assertSeparates(formula, left, right);
        } else if (distinction != null) {
          assertSeparates(((Distinction.Formula) distinction).text(), left, right);
          formulas++;
        }
      }
    }
    assertThat(formulas).isGreaterThan(20);
  }

  private static void assertSeparates(String formula, Lts left, Lts right) {
    assertWithMessage("%s in %s against state %s", formula, left, right.initial())
        .that(List.of(ModalChecker.holds(left, formula), ModalChecker.holds(right, formula)))
        .isEqualTo(List.of(true, false));
  }

  @Test
  void reductionLeavesOneStateForEachReachableClass() {
    for (int seed = 0; seed < 300; seed++) {
      Lts lts = randomSystem(seed);
      Lts reduced = Bisimulation.reduce(lts);
      assertThat(Bisimulation.strong(lts, reduced)).isTrue();
      assertThat(reduced.transitions()).containsNoDuplicates();
      boolean[][] related = greatestBisimulation(reduced, false);
      for (int state = 0; state < reduced.states(); state++) {
        for (int other = 0; other < state; other++) {
          assertThat(related[state][other]).isFalse();
        }
      }
    }
  }

  @Test
  void branchingIgnoresOnlyHiddenStepsThatDecideNothing() {
    assertThat(Bisimulation.branching(lts("a . (tau . (b + c) + b)"), lts("a . (b + c)"))).isTrue();
    assertThat(Bisimulation.branching(lts("P; proc P = tau . P + a"), lts("a"))).isTrue();
    assertThat(Bisimulation.branching(lts("tau . a + b"), lts("a + b"))).isFalse();
    // Weak bisimilarity equates these two.
    assertThat(Bisimulation.branching(lts("a . (tau . b + c) + a . b"), lts("a . (tau . b + c)")))
        .isFalse();
  }

  @Test
  void terminationDiffersFromDeadlock() {
    assertThat(Bisimulation.distinguish(lts("a . delta"), lts("a"), false))
        .hasValue(new Distinction.Trace(false, List.of(A, Lts.TERMINATE)));
  }

  @Test
  void comparesLongChains() {
    assertThat(Bisimulation.reduce(path(LONG, A)).states()).isEqualTo(LONG + 1);
    assertThat(Bisimulation.strong(path(LONG, A), path(LONG + 1, A))).isFalse();
    assertThat(Bisimulation.branching(path(LONG, A, MultiAction.TAU), path(LONG / 2, A))).isTrue();
    assertThat(Bisimulation.branching(path(LONG, MultiAction.TAU), path(0))).isTrue();
  }

  @Test
  void explainsADifferenceAtTheEndOfALongChain() {
    String prefix = "a . ".repeat(LONG);
    assertThat(
            Bisimulation.distinguish(
                lts(prefix + "a . (b + c)"), lts(prefix + "(a . b + a . c)"), false))
        .hasValue(new Distinction.Formula("<a>".repeat(LONG + 1) + "(<c>true && <b>true)"));
  }
}
