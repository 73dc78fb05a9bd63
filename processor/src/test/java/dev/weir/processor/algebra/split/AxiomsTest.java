package dev.weir.processor.algebra.split;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.weir.processor.algebra.Processes;
import dev.weir.processor.algebra.RandomTerms;
import dev.weir.processor.algebra.ReferenceSemantics;
import dev.weir.processor.algebra.explore.Explorer;
import dev.weir.processor.algebra.lts.Bisimulation;
import dev.weir.processor.algebra.lts.Lts;
import dev.weir.processor.algebra.term.Infix;
import dev.weir.processor.algebra.term.MultiAction;
import dev.weir.processor.algebra.term.Names;
import dev.weir.processor.algebra.term.Specification;
import dev.weir.processor.algebra.term.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Checks each axiom on random instances. In a schema, p, q and r are terms; α, β and γ are
 * multi-actions; x and y are multi-actions or delta; and † opens an operator.
 */
class AxiomsTest {
  private static final int RUNS = 60;

  private static void forAll(Consumer<RandomTerms> property) {
    IntStream.range(0, RUNS).forEach(seed -> property.accept(new RandomTerms(seed, true)));
  }

  private static void assertSame(String left, String right) {
    assertWithMessage("%s = %s", left, right).that(Processes.same(left, right)).isTrue();
  }

  private static void check(String schema, String operator) {
    forAll(
        terms -> {
          Map<String, String> values = new HashMap<>(Map.of("†", terms.unary(operator)));
          List.of("p", "q", "r").forEach(v -> values.put(v, "(" + terms.any(2) + ")"));
          List.of("α", "β", "γ").forEach(v -> values.put(v, "(" + terms.multiAction() + ")"));
          List.of("x", "y").forEach(v -> values.put(v, "(" + terms.atom() + ")"));
          String[] sides =
              Pattern.compile("[pqrαβγxy†]")
                  .matcher(schema)
                  .replaceAll(variable -> values.get(variable.group()))
                  .split(" = ", 2);
          assertSame(sides[0], sides[1]);
        });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ':',
      textBlock =
          """
          MA1: α|β = β|α
          MA2: (α|β)|γ = α|(β|γ)
          MA3: α|tau = α
          A1:  p + q = q + p
          A2:  p + (q + r) = (p + q) + r
          A3:  p + p = p
          A4:  (p + q) . r = p . r + q . r
          A5:  (p . q) . r = p . (q . r)
          A6:  p + delta = p
          A7:  delta . p = delta
          M:   p || q = p ||_ q + q ||_ p + p | q
          LM1: x ||_ p = x . p
          LM2: delta ||_ p = delta
          LM3: α . p ||_ q = α . (p || q)
          LM4: (p + q) ||_ r = p ||_ r + q ||_ r
          S1:  p | q = q | p
          S2:  (p | q) | r = p | (q | r)
          S3:  p | tau = p
          S4:  x | delta = delta
          S5:  (x . p) | y = x | y . p
          S6:  (x . p) | (y . q) = x | y . (p || q)
          S7:  (p + q) | r = p | r + q | r
          """)
  void basicAndParallelAxiomHolds(String name, String schema) {
    check(schema, "hide");
  }

  /** The laws for + and . are stated for multi-actions, but used, and checked, for all terms. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ':',
      textBlock =
          """
          B1 R1 H1:       block rename hide:            †tau) = tau
          B4 R4 H4:       block rename hide:            †α | β) = †α) | †β)
          V3 B5 R5 C2 H5: allow block rename comm hide: †delta) = delta
          V4 B6 R6 C3 H6: allow block rename comm hide: †p + q) = †p) + †q)
          V5 B7 R7 C4 H7: allow block rename comm hide: †p . q) = †p) . †q)
          """)
  void operatorAxiomHolds(String names, String operators, String schema) {
    Pattern.compile(" ").splitAsStream(operators).forEach(operator -> check(schema, operator));
  }

  /** The parser reads a bar between actions as a multi-action; "+ delta" keeps them processes. */
  @Test
  void synchronisingMultiActionsJoinsThem_SMA() {
    check("(α + delta) | (β + delta) = α|β", "hide");
  }

  @Test
  void multisetDifference_MD1_to_MD5() {
    forAll(
        terms -> {
          MultiAction alpha = terms.multiAction().join(terms.multiAction());
          MultiAction beta = terms.multiAction();
          MultiAction gamma = terms.multiAction();
          List<MultiAction> distinct = terms.shuffled().stream().map(MultiAction::of).toList();
          MultiAction a = distinct.get(0);
          MultiAction b = distinct.get(1);
          assertThat(MultiAction.TAU.minus(alpha)).isEqualTo(MultiAction.TAU);
          assertThat(alpha.minus(MultiAction.TAU)).isEqualTo(alpha);
          assertThat(alpha.minus(beta.join(gamma))).isEqualTo(alpha.minus(beta).minus(gamma));
          assertThat(a.join(alpha).minus(a)).isEqualTo(alpha);
          assertThat(a.join(alpha).minus(b)).isEqualTo(a.join(alpha.minus(b)));
        });
  }

  @Test
  void multisetInclusion_MS1_to_MS4() {
    forAll(
        terms -> {
          MultiAction alpha = terms.multiAction();
          MultiAction beta =
              terms.multiAction().join(terms.multiAction()).join(terms.multiAction());
          List<MultiAction> distinct = terms.shuffled().stream().map(MultiAction::of).toList();
          MultiAction a = distinct.get(0);
          MultiAction b = distinct.get(1);
          assertThat(MultiAction.TAU.isPartOf(alpha)).isTrue();
          assertThat(alpha.isPartOf(MultiAction.TAU)).isEqualTo(alpha.isTau());
          assertThat(a.join(alpha).isPartOf(a.join(beta))).isEqualTo(alpha.isPartOf(beta));
          assertThat(a.join(alpha).isPartOf(b.join(beta)))
              .isEqualTo(a.join(alpha.minus(b)).isPartOf(beta));
        });
  }

  @Test
  void allowKeepsItsSetAndTau_V1_V2() {
    forAll(
        terms -> {
          List<MultiAction> allowed = terms.allowed();
          MultiAction alpha = terms.multiAction();
          assertSame(
              RandomTerms.open("allow", allowed) + alpha + ")",
              alpha.isTau() || allowed.contains(alpha) ? alpha.toString() : "delta");
        });
  }

  @Test
  void blockAndHideTouchOnlyTheirSet_B2_B3_H2_H3() {
    forAll(
        terms -> {
          Set<String> set = terms.actionSet();
          String a = terms.action();
          assertSame(RandomTerms.open("block", set) + a + ")", set.contains(a) ? "delta" : a);
          assertSame(RandomTerms.open("hide", set) + a + ")", set.contains(a) ? "tau" : a);
        });
  }

  @Test
  void renameFollowsItsRules_R2_R3() {
    forAll(
        terms -> {
          Map<String, String> rules = new TreeMap<>();
          terms.actionSet().forEach(from -> rules.put(from, terms.action()));
          List<String> text = rules.keySet().stream().map(a -> a + " -> " + rules.get(a)).toList();
          String a = terms.action();
          assertSame(RandomTerms.open("rename", text) + a + ")", rules.getOrDefault(a, a));
        });
  }

  @Test
  void commAppliesTheCommunicationFunction_C1() {
    forAll(
        terms -> {
          Map<MultiAction, String> rules = terms.commRules();
          MultiAction alpha =
              terms.multiAction().join(terms.multiAction()).join(terms.multiAction());
          assertSame(
              comm(rules) + alpha + ")", ReferenceSemantics.communicate(rules, alpha).toString());
        });
  }

  @Test
  void commIsIdleWhereNoRuleFits_CL1() {
    List<String> instances = new ArrayList<>();
    forAll(
        terms -> {
          Map<MultiAction, String> rules = terms.commRules();
          String p = terms.sequential(2);
          boolean fits =
              Processes.spec(p).reachableTerms().stream()
                  .anyMatch(
                      term ->
                          term instanceof Term.Action action
                              && rules.keySet().stream().anyMatch(l -> l.isPartOf(action.label())));
          if (!fits) {
            instances.add(p);
            assertSame(comm(rules) + p + ")", p);
          }
        });
    assertThat(instances.size()).isAtLeast(RUNS / 2);
  }

  /** The alphabet is defined for sequential terms only, and the law does not carry over. */
  @Test
  void cl1FailsForParallelTerms() {
    assertThat(Processes.same("comm({a|b -> c}, a || b)", "a || b")).isFalse();
  }

  @Test
  void questionMarkDistributes_Q1_to_Q4() {
    Substitution environment = new Substitution(new Names(Processes.spec("tau")));
    // With b and c as a signal, random terms have both paired and unpaired occurrences.
    UnaryOperator<Term> mark =
        term -> environment.synchronize(term, List.of(new Substitution.Signal("b", "c")));
    List<String> actions = List.of("a", "b", "c", "d", "told");
    Function<Term, Lts> lts = term -> Explorer.explore(new Specification(actions, Map.of(), term));
    BiPredicate<Term, Term> same = (l, r) -> Bisimulation.strong(lts.apply(l), lts.apply(r));
    assertThat(same.test(mark.apply(Term.action()), Term.action())).isTrue();
    assertThat(same.test(mark.apply(new Term.Deadlock()), new Term.Deadlock())).isTrue();
    forAll(
        terms -> {
          List<Term> pq =
              Stream.generate(() -> Processes.spec(terms.any(2)).init()).limit(2).toList();
          for (Infix operator : List.of(Infix.CHOICE, Infix.SEQUENCE)) {
            Term distributed = operator.apply(pq.stream().map(mark).toList());
            assertThat(same.test(mark.apply(operator.apply(pq)), distributed)).isTrue();
          }
        });
  }

  private static String comm(Map<MultiAction, String> rules) {
    return RandomTerms.open(
        "comm", rules.keySet().stream().map(l -> l + " -> " + rules.get(l)).toList());
  }
}
