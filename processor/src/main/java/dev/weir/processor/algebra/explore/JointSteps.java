package dev.weir.processor.algebra.explore;

import dev.weir.processor.algebra.explore.Node.Step;
import dev.weir.processor.algebra.term.Limits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the steps of one parallel composition under the operators around it.
 *
 * <p>Any subset of the parts may step together, but a connector lets few subsets pass. So the
 * search adds one part's step at a time, from left to right, and turns back once the label is
 * hopeless or needs an action that no later part offers.
 */
final class JointSteps {
  /** The last part that offers an action, and those of its steps that do. */
  private record Offer(int part, List<Step> steps) {}

  private static final Offer NO_OFFER = new Offer(-1, List.of());

  private final Nodes nodes;
  private final Budget budget;
  private final Node[] parts;
  private final List<List<Step>> options;
  private final boolean allMove;
  private final @Nullable Relabelling around;
  private final Node[] after;
  private final Map<String, Offer> offers = new HashMap<>();
  private final Set<Step> found = new LinkedHashSet<>();

  /** Takes a parallel or synchronised node, and the steps of each of its parts. */
  JointSteps(
      Nodes nodes,
      Budget budget,
      Node node,
      List<List<Step>> options,
      @Nullable Relabelling around) {
    this.nodes = nodes;
    this.budget = budget;
    this.parts = node.parts;
    this.options = options;
    this.allMove = node.kind == Node.Kind.SYNCHRONIZE;
    this.around = around;
    this.after = parts.clone();
  }

  Set<Step> find(Label tau) {
    extend(tau, 0, null);
    return found;
  }

  /** Adds each step of each part from {@code first} on, but does not pass by what is needed. */
  private void extend(Label soFar, int first, @Nullable Offer needed) {
    int last = allMove ? Math.min(first, parts.length - 1) : parts.length - 1;
    if (needed != null) {
      last = Math.min(last, needed.part());
    }
    for (int part = first; part <= last; part++) {
      List<Step> steps =
          needed != null && part == needed.part() ? needed.steps() : options.get(part);
      budget.work(1 + 2L * steps.size());
      for (Step step : steps) {
        after[part] = step.target();
        Label label = soFar.join(step.label());
        Relabelling.Verdict verdict = around == null ? null : around.judge(label);
        if (verdict == null || !verdict.hopeless()) {
          Label result = verdict == null ? label : verdict.result();
          if (result != null && (!allMove || part == parts.length - 1)) {
            add(result);
          }
          extend(label, part + 1, verdict == null ? null : mostUrgent(verdict.needs()));
        }
      }
      after[part] = parts[part];
    }
  }

  private void add(Label label) {
    Node target = nodes.parallel(after);
    found.add(new Step(label, around == null ? target : nodes.relabel(around, target)));
    if (found.size() > Limits.STATES) {
      throw budget.exceeded(Limits.STATES, "steps from one state");
    }
  }

  private @Nullable Offer mostUrgent(List<String> needs) {
    if (!needs.isEmpty() && offers.isEmpty()) {
      indexOffers();
    }
    Offer urgent = null;
    for (String action : needs) {
      Offer offer = offers.getOrDefault(action, NO_OFFER);
      if (urgent == null
          || offer.part() < urgent.part()
          || (offer.part() == urgent.part() && offer.steps().size() < urgent.steps().size())) {
        urgent = offer;
      }
    }
    return urgent;
  }

  private void indexOffers() {
    for (int part = parts.length - 1; part >= 0; part--) {
      for (Step step : options.get(part)) {
        budget.work(4L * step.label().action.actions().size());
        for (String action : step.label().action.actions()) {
          Offer offer = offers.get(action);
          if (offer == null) {
            offers.put(action, new Offer(part, new ArrayList<>(List.of(step))));
          } else if (offer.part() == part
              && !offer.steps().get(offer.steps().size() - 1).equals(step)) {
            offer.steps().add(step);
          }
        }
      }
    }
  }
}
