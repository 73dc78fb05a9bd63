package dev.weir.processor.algebra.explore;

import dev.weir.processor.algebra.term.MultiAction;
import dev.weir.processor.algebra.term.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Directly nested {@code allow}, {@code block}, {@code hide}, {@code rename} and {@code comm}, as
 * one function on labels.
 *
 * <p>It also judges labels that are still being joined from the steps of parallel processes. For
 * that it follows the actions that are certain to be in the result, whatever is added. If those are
 * blocked, or part of nothing that is allowed, no larger label can pass. If one of them passes only
 * by communicating, its partners are needed.
 */
final class Relabelling {
  /**
   * What becomes of a label.
   *
   * @param result its image, or null if it does not pass
   * @param hopeless whether no label that contains it can pass
   * @param needs actions that must all be added before it can pass
   */
  record Verdict(@Nullable Label result, boolean hopeless, List<String> needs) {}

  private static final Verdict HOPELESS = new Verdict(null, true, List.of());

  private final List<Term.Unary> operators;
  private final Label.Table labels;
  private final Budget budget;
  private final Map<Label, Verdict> verdicts = new HashMap<>();

  /** For each allow and comm, the multi-actions of its set that contain a given action. */
  private final List<Map<String, List<MultiAction>>> containing = new ArrayList<>();

  /** Takes the operators innermost first, and ignores their bodies. */
  Relabelling(List<Term.Unary> operators, Label.Table labels, Budget budget) {
    this.operators = operators;
    this.labels = labels;
    this.budget = budget;
    for (Term.Unary operator : operators) {
      Set<MultiAction> set = Set.of();
      if (operator instanceof Term.Allow allow) {
        set = allow.allowed();
      } else if (operator instanceof Term.Comm comm) {
        set = comm.rules().keySet();
      }
      Map<String, List<MultiAction>> index = new HashMap<>();
      for (MultiAction label : set) {
        for (String action : label.counts().keySet()) {
          index.computeIfAbsent(action, unused -> new ArrayList<>()).add(label);
        }
      }
      containing.add(index);
    }
  }

  /** Whether applying it twice is known to be the same as applying it once. */
  boolean isIdempotent() {
    return operators.stream().allMatch(o -> o instanceof Term.Block || o instanceof Term.Hide)
        || (operators.size() == 1 && operators.get(0) instanceof Term.Allow);
  }

  Verdict judge(Label label) {
    Verdict verdict = verdicts.get(label);
    if (verdict == null) {
      List<String> needs = new ArrayList<>();
      if (canPass(label.action, 0, needs)) {
        MultiAction image = image(label.action);
        verdict = new Verdict(image == null ? null : labels.of(image), false, List.copyOf(needs));
      } else {
        verdict = HOPELESS;
      }
      verdicts.put(label, verdict);
      budget.keep(88 + 4L * needs.size());
    }
    return verdict;
  }

  private @Nullable MultiAction image(MultiAction label) {
    for (int i = 0; i < operators.size(); i++) {
      Term.Unary operator = operators.get(i);
      if (operator instanceof Term.Comm comm) {
        label = communicate(comm, i, label);
      } else if (blocks(operator, label)
          || (operator instanceof Term.Allow allow
              && !label.isTau()
              && !allow.allowed().contains(label))) {
        return null;
      } else {
        label = substitute(operator, label);
      }
    }
    return label;
  }

  private MultiAction communicate(Term.Comm comm, int level, MultiAction label) {
    Map<String, Integer> counts = label.counts();
    List<String> used = new ArrayList<>();
    List<String> made = new ArrayList<>();
    for (MultiAction left : rulesTouching(level, counts.keySet())) {
      int times = Integer.MAX_VALUE;
      for (Map.Entry<String, Integer> part : left.counts().entrySet()) {
        times = Math.min(times, counts.getOrDefault(part.getKey(), 0) / part.getValue());
      }
      for (int i = 0; i < times; i++) {
        used.addAll(left.actions());
        made.add(Objects.requireNonNull(comm.rules().get(left)));
      }
    }
    return label.minus(new MultiAction(used)).join(new MultiAction(made));
  }

  /**
   * Whether a label that contains {@code certain} might pass the operators from a level on. Given a
   * list, it also looks ahead at each comm, and adds the actions that are needed.
   */
  private boolean canPass(MultiAction certain, int level, @Nullable List<String> needs) {
    for (int i = level; i < operators.size() && !certain.isTau(); i++) {
      budget.work(8L * certain.actions().size());
      Term.Unary operator = operators.get(i);
      if (blocks(operator, certain) || (operator instanceof Term.Allow && !fits(i, certain))) {
        return false;
      }
      certain =
          operator instanceof Term.Comm comm
              ? certainAfter(comm, i, certain, needs)
              : substitute(operator, certain);
      if (needs != null && (operator instanceof Term.Comm || operator instanceof Term.Rename)) {
        // Further out, a partner may be made by this operator instead of by a process.
        needs = new ArrayList<>();
      }
    }
    return true;
  }

  private MultiAction certainAfter(
      Term.Comm comm, int level, MultiAction certain, @Nullable List<String> needs) {
    Map<String, Integer> counts = certain.counts();
    List<String> result = new ArrayList<>(certain.actions());
    result.removeIf(containing.get(level)::containsKey);
    for (MultiAction left : rulesTouching(level, counts.keySet())) {
      Map<String, Integer> parts = left.counts();
      int possible = Integer.MAX_VALUE;
      int required = 0;
      for (Map.Entry<String, Integer> part : parts.entrySet()) {
        int count = counts.getOrDefault(part.getKey(), 0);
        possible = Math.min(possible, count / part.getValue());
        if (needs != null
            && count > 0
            && !canPass(MultiAction.of(part.getKey()), level + 1, null)) {
          required = Math.max(required, (count + part.getValue() - 1) / part.getValue());
        }
      }
      for (Map.Entry<String, Integer> part : parts.entrySet()) {
        if (needs != null && counts.getOrDefault(part.getKey(), 0) < required * part.getValue()) {
          needs.add(part.getKey());
        }
      }
      String right = Objects.requireNonNull(comm.rules().get(left));
      result.addAll(Collections.nCopies(Math.max(possible, required), right));
    }
    return new MultiAction(result);
  }

  private Set<MultiAction> rulesTouching(int level, Set<String> actions) {
    Set<MultiAction> rules = new LinkedHashSet<>();
    actions.forEach(action -> rules.addAll(containing.get(level).getOrDefault(action, List.of())));
    return rules;
  }

  private boolean fits(int level, MultiAction certain) {
    List<MultiAction> candidates =
        containing.get(level).getOrDefault(certain.actions().get(0), List.of());
    budget.work(candidates.size());
    return candidates.stream().anyMatch(certain::isPartOf);
  }

  private static boolean blocks(Term.Unary operator, MultiAction label) {
    return operator instanceof Term.Block block
        && label.actions().stream().anyMatch(block.actions()::contains);
  }

  private static MultiAction substitute(Term.Unary operator, MultiAction label) {
    Stream<String> actions = label.actions().stream();
    if (operator instanceof Term.Hide hide) {
      return new MultiAction(actions.filter(a -> !hide.actions().contains(a)).toList());
    } else if (operator instanceof Term.Rename rename) {
      return new MultiAction(actions.map(a -> rename.rules().getOrDefault(a, a)).toList());
    }
    return label;
  }
}
