package dev.weir.processor.algebra.split;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.weir.processor.algebra.Processes.chain;
import static dev.weir.processor.algebra.Processes.spec;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weir.processor.algebra.Processes;
import dev.weir.processor.algebra.RandomTerms;
import dev.weir.processor.algebra.explore.Explorer;
import dev.weir.processor.algebra.lts.Bisimulation;
import dev.weir.processor.algebra.lts.Lts;
import dev.weir.processor.algebra.term.Names;
import dev.weir.processor.algebra.term.Parser;
import dev.weir.processor.algebra.term.Printer;
import dev.weir.processor.algebra.term.Specification;
import dev.weir.processor.algebra.term.SpecificationException;
import dev.weir.processor.algebra.term.Term;
import dev.weir.processor.algebra.term.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class SplitterTest {
  private static void assertSplitsSoundly(String term, Set<String> along) {
    Specification spec = spec(term);
    Lts original = Explorer.explore(spec);
    for (Specification split :
        List.of(Splitter.splitByDefinition(spec, along), Splitter.split(spec, along))) {
      Lts lts = Explorer.explore(Parser.parse(Printer.print(split)));
      assertWithMessage("%s along %s", term, along)
          .that(Bisimulation.strong(original, lts))
          .isTrue();
    }
  }

  private static void forRandomTerms(Function<RandomTerms, String> generator) {
    for (int seed = 0; seed < 200; seed++) {
      RandomTerms terms = new RandomTerms(seed, false);
      assertSplitsSoundly(generator.apply(terms), terms.actionSet());
    }
  }

  /** Isolates as the splitter does, but checks no premise. */
  private static Lts splitUnchecked(String term, Function<Isolator, Term> halves) {
    Substitution environment = new Substitution(new Names(spec(term)));
    Isolator isolator = new Isolator(environment, Set.of("a"), (call, half, open) -> call);
    Term init = isolator.synchronize(halves.apply(isolator));
    List<String> actions = new ArrayList<>(Processes.ACTIONS);
    actions.addAll(environment.actions());
    return Explorer.explore(new Specification(actions, Map.of(), init));
  }

  private static String oneLine(Specification spec) {
    return Printer.print(spec).replaceAll("\\s+", " ");
  }

  @Test
  void theorem1_splittingKeepsAMultiAction() {
    forRandomTerms(terms -> terms.multiAction().join(terms.multiAction()).toString());
  }

  @Test
  void theorem2_splittingKeepsASequentialProcess() {
    forRandomTerms(terms -> terms.sequential(4));
  }

  @Test
  void theorem3_splittingKeepsAnyProcess() {
    forRandomTerms(terms -> terms.any(3));
  }

  @Test
  void theorem3_splittingKeepsARecursionOverAnyOperators() {
    forRandomTerms(terms -> "P; proc P = " + terms.any(2) + " . P + " + terms.sequential(1));
  }

  @Test
  void splittingKeepsMutualRecursionToo() {
    forRandomTerms(terms -> terms.any(1, terms::process) + "; " + terms.equations());
  }

  @Test
  void callsUnderAnOpenChoiceStayApart() {
    assertSplitsSoundly("Q . a + Q . b; proc Q = c", Set.of("c"));
    assertSplitsSoundly("Q + R; proc Q = a . b; R = a . c", Set.of("a"));
  }

  @Test
  void withoutChoiceStringsAChoiceSplitsWrongly() {
    String choice = "a . b + a . c";
    Term term = spec(choice).init();
    ChoiceString empty = ChoiceString.empty("");
    Lts untagged =
        splitUnchecked(
            choice,
            isolator ->
                new Term.Parallel(
                    Stream.of(Isolator.Half.values())
                        .map(
                            half ->
                                Term.choice(
                                    term.operands().stream()
                                        .map(
                                            summand ->
                                                isolator.isolate(summand, half, empty, empty))
                                        .toList()))
                        .toList()));
    Lts tagged = splitUnchecked(choice, isolator -> isolator.halves(term, empty));
    assertThat(Bisimulation.strong(tagged, Processes.lts(choice))).isTrue();
    assertThat(Bisimulation.strong(untagged, Processes.lts(choice))).isFalse();
    assertThat(Bisimulation.strong(untagged, Processes.lts(choice + " + a . delta"))).isTrue();
  }

  /**
   * In a choice, tau lets the halves pick different summands, which branching bisimilarity sees.
   */
  @Test
  void withTauTheTheoremFailsEvenForBranchingBisimilarity() {
    String text = "tau . a + tau . b";
    Lts split = splitUnchecked(text, i -> i.halves(spec(text).init(), ChoiceString.empty("")));
    assertThat(Bisimulation.branching(split, Processes.lts(text))).isFalse();
  }

  @Test
  void isolationsCarryTheStringsOfALeftAssociativeChoice() {
    assertThat(oneLine(Splitter.split(spec("a . b + a + c"), Set.of("a"))))
        .contains(
            "(a|tell_a_11 . hear_b_11 + a|tell_a_12 + hear_c_2) ||"
                + " (hear_a_11 . b|tell_b_11 + hear_a_12 + c|tell_c_2)");
  }

  @Test
  void theDefinitionPutsTheHalvesInsideTheRecursion() {
    assertThat(oneLine(Splitter.splitByDefinition(spec("F; proc F = a . b . F"), Set.of("a"))))
        .endsWith(
            "proc F_split = block({tell_a, hear_a, tell_b, hear_b}, hide({told},"
                + " comm({hear_a|tell_a -> told, hear_b|tell_b -> told},"
                + " a|tell_a . hear_b || hear_a . b|tell_b))) . F_split; init F_split; ");
  }

  @Test
  void theExportedFormHasOnlySequentialEquations() {
    for (int seed = 0; seed < 50; seed++) {
      RandomTerms terms = new RandomTerms(seed, false);
      Specification spec = spec(terms.unary() + "P0 || P1); " + terms.equations());
      for (Term body : Splitter.split(spec, terms.actionSet()).equations().values()) {
        assertThat(
                Terms.subterms(body).stream()
                    .allMatch(t -> Terms.isBasic(t) || t instanceof Term.Call))
            .isTrue();
      }
    }
  }

  @Test
  void freshNamesAvoidTheUsersOwn() {
    assertSplitsSoundly(
        "told; proc told = a . tell_a_told; tell_a_told = b . told_isol; told_isol = c",
        Set.of("a"));
  }

  @Test
  void splitsAWideChoice() {
    assertSplitsSoundly(
        "P; proc P = (" + chain(3_000, " + ", i -> i % 2 == 0 ? "a" : "b") + ") . P", Set.of("a"));
  }

  @Test
  void refusesTauWhereItStands() {
    Specification spec = spec("a . P;\nproc P = b + tau");
    SpecificationException e =
        assertThrows(SpecificationException.class, () -> Splitter.split(spec, Set.of("a")));
    assertThat(e).hasMessageThat().startsWith("2:14: cannot split a term with tau");
  }

  @Test
  void acceptsTauThatIsHiddenUnreachableOrPartOfAMultiAction() {
    assertSplitsSoundly("hide({b}, a . b) . c|tau; proc Unused = tau", Set.of("a"));
  }

  @Test
  void refusesAnExponentialResult() {
    String equations = chain(40, "", i -> "P%d = P%d . a + P%d . b;".formatted(i, i + 1, i + 1));
    Specification spec = spec("P0; proc " + equations + "P40 = c");
    assertThat(
            assertThrows(SpecificationException.class, () -> Splitter.split(spec, Set.of("a")))
                .reason())
        .contains("more than 500,000");
  }
}
