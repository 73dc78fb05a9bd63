package dev.weir.processor.algebra.split;

import dev.weir.processor.algebra.split.Isolator.Half;
import dev.weir.processor.algebra.term.Limits;
import dev.weir.processor.algebra.term.Names;
import dev.weir.processor.algebra.term.Position;
import dev.weir.processor.algebra.term.Specification;
import dev.weir.processor.algebra.term.SpecificationException;
import dev.weir.processor.algebra.term.Term;
import dev.weir.processor.algebra.term.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Splits a process along a set of actions: each sequential part becomes an isolation, which does
 * those actions, beside a coisolation, which does the others. The result is strongly bisimilar to
 * the process.
 */
public final class Splitter {
  private final Specification spec;
  private final Set<String> along;
  private final Names names;
  private final Substitution substitution;

  /** The processes that are split operator by operator; the others are isolated whole. */
  private final Set<String> composite;

  private final Map<String, String> splitNames = new HashMap<>();
  private final Deque<String> unsplit = new ArrayDeque<>();
  private final Map<String, Term> equations = new LinkedHashMap<>();
  private final IdentityHashMap<Term, Boolean> sequential = new IdentityHashMap<>();
  private final ChoiceString empty = ChoiceString.empty("");
  private long size;

  private Splitter(Specification spec, Set<String> along, Set<String> composite) {
    this.spec = spec;
    this.along = Set.copyOf(along);
    this.composite = composite;
    this.names = new Names(spec);
    this.substitution = new Substitution(names);
  }

  /**
   * Splits into the form that mCRL2 can linearise: a recursive sequential process becomes one
   * recursive isolation beside one recursive coisolation.
   *
   * @param spec the specification
   * @param along the actions of the isolations
   * @return a strongly bisimilar specification
   * @throws SpecificationException if an action is undeclared, or the process contains {@code tau}
   */
  public static Specification split(Specification spec, Set<String> along) {
    return spec.recurse(new Splitter(spec, along, compositeProcesses(spec))::run);
  }

  /**
   * Splits by the definition, in which a reference is not sequential. So the halves meet again
   * before each recursive call, and {@code ||} stands inside the recursion.
   *
   * @param spec the specification
   * @param along the actions of the isolations
   * @return a strongly bisimilar specification
   * @throws SpecificationException if an action is undeclared, or the process contains {@code tau}
   */
  public static Specification splitByDefinition(Specification spec, Set<String> along) {
    return spec.recurse(new Splitter(spec, along, spec.equations().keySet())::run);
  }

  /** The processes that reach an operator other than choice and sequence. */
  private static Set<String> compositeProcesses(Specification spec) {
    Map<String, List<String>> callers = new HashMap<>();
    Deque<String> pending = new ArrayDeque<>();
    spec.equations()
        .forEach(
            (name, body) -> {
              for (Term term : Terms.subterms(body)) {
                if (term instanceof Term.Call call) {
                  callers.computeIfAbsent(call.name(), unused -> new ArrayList<>()).add(name);
                } else if (!Terms.isBasic(term)) {
                  pending.add(name);
                }
              }
            });
    Set<String> found = new HashSet<>();
    while (!pending.isEmpty()) {
      String name = pending.remove();
      if (found.add(name)) {
        pending.addAll(callers.getOrDefault(name, List.of()));
      }
    }
    return found;
  }

  private Specification run() {
    checkPremises();
    Term init = split(spec.init());
    while (!unsplit.isEmpty()) {
      String process = unsplit.remove();
      equations.put(splitName(process), split(spec.body(process)));
    }
    List<String> actions = new ArrayList<>(spec.actions());
    actions.addAll(substitution.actions());
    try {
      return spec.derive(actions, equations, init);
    } catch (SpecificationException e) {
      throw error("after splitting, " + e.reason());
    }
  }

  private void checkPremises() {
    for (String action : new TreeSet<>(along)) {
      if (!spec.actions().contains(action)) {
        throw Position.NONE.error(
            "cannot split along \"" + action + "\": no such action is declared");
      }
    }
    for (Term term : spec.reachableTerms()) {
      if (term instanceof Term.Action action && action.label().isTau()) {
        throw spec.positionOf(term)
            .error(
                "cannot split a term with tau, since each half would take that step on its own;"
                    + " use an action here, and hide it");
      }
    }
  }

  private Term split(Term term) {
    if (isSequential(term)) {
      return new SequentialTerm().split(term);
    } else if (term instanceof Term.Call call) {
      return new Term.Call(splitName(call.name()));
    }
    List<Term> operands = Terms.isBasic(term) ? groupSequential(term) : term.operands();
    List<Term> results = new ArrayList<>();
    for (Term operand : operands) {
      results.add(split(operand));
    }
    return Terms.with(term, results);
  }

  /** Brackets each run of sequential operands, so that {@code a . b . P} splits {@code a . b}. */
  private List<Term> groupSequential(Term term) {
    List<Term> operands = term.operands();
    List<Term> groups = new ArrayList<>();
    for (int start = 0, end; start < operands.size(); start = end) {
      end = start + 1;
      while (isSequential(operands.get(start))
          && end < operands.size()
          && isSequential(operands.get(end))) {
        end++;
      }
      groups.add(
          end - start == 1 ? operands.get(start) : Terms.with(term, operands.subList(start, end)));
    }
    return groups;
  }

  private boolean isSequential(Term term) {
    Boolean result = sequential.get(term);
    if (result == null) {
      result =
          term instanceof Term.Call call ? !composite.contains(call.name()) : Terms.isBasic(term);
      for (Term operand : term.operands()) {
        result = result && isSequential(operand);
      }
      sequential.put(term, result);
    }
    return result;
  }

  private String splitName(String process) {
    return splitNames.computeIfAbsent(
        process,
        name -> {
          unsplit.add(name);
          return names.fresh(name + "_split");
        });
  }

  private SpecificationException error(String reason) {
    return spec.positionOf(spec.init()).error(reason);
  }

  /**
   * A process as it is called while some choices are still open. In {@code P . a + P . b} the
   * halves must agree on the summand at the first step of P, so each call gets a copy with its own
   * signals.
   */
  private record Copy(String process, ChoiceString openChoices) {}

  /** One sequential term, with the equations that it reaches. */
  private final class SequentialTerm {
    private final Isolator isolator = new Isolator(substitution, along, this::reference);
    private final Map<Copy, Map<Half, String>> copies = new HashMap<>();
    private final Deque<Copy> pending = new ArrayDeque<>();

    Term split(Term term) {
      count(term);
      Term halves = isolator.halves(term, empty);
      while (!pending.isEmpty()) {
        Copy copy = pending.remove();
        Term body = spec.body(copy.process());
        count(body);
        ChoiceString scope = ChoiceString.empty(copy.process());
        for (Half half : Half.values()) {
          equations.put(name(copy, half), isolator.isolate(body, half, scope, copy.openChoices()));
        }
      }
      return isolator.synchronize(halves);
    }

    private Term reference(Term.Call call, Half half, ChoiceString sinceStep) {
      return new Term.Call(name(new Copy(call.name(), sinceStep), half));
    }

    private String name(Copy copy, Half half) {
      if (!copies.containsKey(copy)) {
        pending.add(copy);
      }
      String suffix = half == Half.ISOLATION ? "_isol" : "_coisol";
      return copies
          .computeIfAbsent(copy, unused -> new HashMap<>())
          .computeIfAbsent(
              half, unused -> names.fresh(copy.process() + copy.openChoices().suffix() + suffix));
    }

    private void count(Term term) {
      for (Term subterm : Terms.subterms(term)) {
        size += 2 + 3L * Terms.mentioned(subterm).size();
      }
      if (size > Limits.SPLIT_SIZE) {
        throw error(
            "the split specification would have more than "
                + Limits.format(Limits.SPLIT_SIZE)
                + " subterms and actions");
      }
    }
  }
}
