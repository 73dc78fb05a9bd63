package dev.weir.processor.algebra.explore;

import dev.weir.processor.algebra.explore.Node.Kind;
import dev.weir.processor.algebra.explore.Node.Step;
import dev.weir.processor.algebra.lts.Lts;
import dev.weir.processor.algebra.term.Limits;
import dev.weir.processor.algebra.term.MultiAction;
import dev.weir.processor.algebra.term.Specification;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;

/** The operational semantics: turns a specification into its transition system. */
public final class Explorer {
  private final Budget budget;
  private final Label.Table labels;
  private final Label tau;
  private final Nodes nodes;

  private Explorer(Specification spec) {
    this.budget = new Budget(spec);
    this.labels = new Label.Table(budget);
    this.tau = labels.of(MultiAction.TAU);
    this.nodes = new Nodes(spec, budget, labels);
  }

  /**
   * Explores up to {@link Limits#STATES} states.
   *
   * @param spec the specification
   * @return its transition system, as {@link #explore(Specification, int)} describes it
   * @throws SpecificationException if it exceeds one of the {@link Limits}
   */
  public static Lts explore(Specification spec) {
    return explore(spec, Limits.STATES);
  }

  /**
   * Explores breadth first from state 0. The transitions are ordered by source state, and then as
   * the summands are; none is repeated. Successful termination is a step {@link Lts#TERMINATE} into
   * a state with no steps. The result need not be minimal.
   *
   * @param spec the specification
   * @param maxStates the most states to accept
   * @return its transition system
   * @throws SpecificationException if it has more states, or exceeds one of the {@link Limits}
   */
  public static Lts explore(Specification spec, int maxStates) {
    return spec.recurse(() -> new Explorer(spec).search(maxStates));
  }

  private Lts search(int maxStates) {
    Lts.Builder transitions = new Lts.Builder();
    List<Node> states = new ArrayList<>(List.of(nodes.initial()));
    states.get(0).state = 0;
    for (int from = 0; from < states.size(); from++) {
      Node state = states.get(from);
      budget.startState();
      for (Step step : state.steps != null ? state.steps : derive(state)) {
        Node target = step.target();
        if (target.state < 0) {
          target.state = states.size();
          states.add(target);
        }
        Label label = step.label();
        if (label.number < 0) {
          label.number = transitions.number(label.action);
          budget.keep(64);
        }
        transitions.add(from, label.number, target.state);
      }
      if (states.size() > maxStates) {
        throw budget.exceeded(maxStates, "states");
      }
      if (transitions.size() > Limits.TRANSITIONS) {
        throw budget.exceeded(Limits.TRANSITIONS, "transitions");
      }
    }
    return new Lts(states.size(), 0, transitions);
  }

  /** The steps of a part of a state. They are kept, since many states share the part. */
  private List<Step> steps(Node node) {
    List<Step> steps = node.steps;
    if (steps == null) {
      steps = List.copyOf(derive(node));
      node.steps = steps;
      budget.keep(32 + 28L * steps.size());
    }
    budget.work(steps.size());
    return steps;
  }

  private Collection<Step> derive(Node node) {
    if (node.kind == Kind.DONE) {
      return List.of(new Step(labels.of(Lts.TERMINATE), nodes.deadlock));
    } else if (node.value instanceof Label label) {
      return List.of(new Step(label, nodes.done));
    }
    budget.descend();
    Relabelling around = node.value instanceof Relabelling operators ? operators : null;
    Node inner = around == null ? node : node.parts[0];
    Collection<Step> steps = new LinkedHashSet<>();
    if (inner.kind == Kind.PARALLEL || inner.kind == Kind.SYNCHRONIZE) {
      List<List<Step>> options = new ArrayList<>(inner.parts.length);
      for (Node part : inner.parts) {
        options.add(steps(part));
      }
      steps = new JointSteps(nodes, budget, inner, options, around).find(tau);
    } else if (around != null) {
      for (Step step : steps(inner)) {
        Label label = around.judge(step.label()).result();
        if (label != null) {
          steps.add(new Step(label, nodes.relabel(around, step.target())));
        }
      }
    } else if (node.kind == Kind.CALL) {
      steps = derive(nodes.body((String) node.value));
    } else if (node.kind == Kind.CHOICE) {
      for (Node summand : node.parts) {
        steps.addAll(summand.kind == Kind.CALL ? steps(summand) : derive(summand));
      }
    } else {
      Node rest = node.parts[1];
      for (Step step : steps(node.parts[0])) {
        Node target =
            node.kind == Kind.SEQUENCE
                ? nodes.sequence(step.target(), rest)
                : nodes.parallel(step.target(), rest);
        steps.add(new Step(step.label(), target));
      }
    }
    budget.ascend();
    return steps;
  }
}
