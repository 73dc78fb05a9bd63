package dev.weir.processor.algebra;

import dev.weir.processor.algebra.lts.Lts;
import dev.weir.processor.algebra.term.Infix;
import dev.weir.processor.algebra.term.MultiAction;
import dev.weir.processor.algebra.term.Specification;
import dev.weir.processor.algebra.term.Term;
import dev.weir.processor.algebra.term.Terms;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The operational rules, written as plainly as can be, to check the explorer's short cuts. */
public final class ReferenceSemantics {
  /** An empty target is successful termination. */
  private record Step(MultiAction label, Optional<Term> target) {}

  private final Specification spec;

  private ReferenceSemantics(Specification spec) {
    this.spec = spec;
  }

  public static Lts explore(Specification spec) {
    List<Optional<Term>> states = new ArrayList<>(List.of(Optional.of(spec.init())));
    Map<Optional<Term>, Integer> numbers = new HashMap<>(Map.of(states.get(0), 0));
    List<Lts.Transition> transitions = new ArrayList<>();
    for (int from = 0; from < states.size(); from++) {
      for (Step step :
          states
              .get(from)
              .map(new ReferenceSemantics(spec)::steps)
              .orElse(List.of(new Step(Lts.TERMINATE, Optional.of(new Term.Deadlock()))))) {
        if (numbers.putIfAbsent(step.target(), states.size()) == null) {
          states.add(step.target());
        }
        transitions.add(new Lts.Transition(from, step.label(), numbers.get(step.target())));
      }
    }
    return new Lts(states.size(), 0, transitions);
  }

  public static MultiAction communicate(Map<MultiAction, String> rules, MultiAction label) {
    for (Map.Entry<MultiAction, String> rule : rules.entrySet()) {
      if (rule.getKey().isPartOf(label)) {
        return MultiAction.of(rule.getValue()).join(communicate(rules, label.minus(rule.getKey())));
      }
    }
    return label;
  }

  private List<Step> steps(Term term) {
    List<Step> steps = new ArrayList<>();
    List<Term> operands = term.operands();
    if (term instanceof Term.Action action) {
      steps.add(new Step(action.label(), Optional.empty()));
    } else if (term instanceof Term.Call call) {
      steps.addAll(steps(spec.body(call.name())));
    } else if (term instanceof Term.Choice) {
      operands.forEach(summand -> steps.addAll(steps(summand)));
    } else if (term instanceof Term.Unary unary) {
      for (Step step : steps(unary.body())) {
        Optional<Term> target = step.target().map(t -> Terms.with(term, List.of(t)));
        relabel(unary, step.label()).ifPresent(label -> steps.add(new Step(label, target)));
      }
    } else if (!operands.isEmpty()) {
      List<Term> rest = operands.subList(1, operands.size());
      binary(term, operands.get(0), rest.size() == 1 ? rest.get(0) : Terms.with(term, rest), steps);
    }
    return steps;
  }

  private void binary(Term term, Term left, Term right, List<Step> steps) {
    Infix operator = term instanceof Term.Sequence ? Infix.SEQUENCE : Infix.PARALLEL;
    for (Step step : term instanceof Term.Synchronize ? List.<Step>of() : steps(left)) {
      steps.add(new Step(step.label(), join(operator, step.target(), Optional.of(right))));
    }
    for (Step other : Terms.guards(term) ? List.<Step>of() : steps(right)) {
      if (term instanceof Term.Parallel) {
        steps.add(new Step(other.label(), join(operator, Optional.of(left), other.target())));
      }
      for (Step step : steps(left)) {
        steps.add(
            new Step(
                step.label().join(other.label()), join(operator, step.target(), other.target())));
      }
    }
  }

  private static Optional<Term> join(Infix operator, Optional<Term> left, Optional<Term> right) {
    return left.isPresent() && right.isPresent()
        ? Optional.of(operator.apply(List.of(left.get(), right.get())))
        : left.or(() -> right);
  }

  private static Optional<MultiAction> relabel(Term.Unary operator, MultiAction label) {
    List<String> actions = new ArrayList<>(label.actions());
    if (operator instanceof Term.Allow allow) {
      return Optional.of(label).filter(l -> l.isTau() || allow.allowed().contains(l));
    } else if (operator instanceof Term.Block block) {
      return Optional.of(label).filter(l -> Collections.disjoint(actions, block.actions()));
    } else if (operator instanceof Term.Comm comm) {
      return Optional.of(communicate(comm.rules(), label));
    } else if (operator instanceof Term.Hide hide) {
      actions.removeAll(hide.actions());
    } else if (operator instanceof Term.Rename rename) {
      actions.replaceAll(action -> rename.rules().getOrDefault(action, action));
    }
    return Optional.of(new MultiAction(actions));
  }
}
