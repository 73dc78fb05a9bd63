package dev.weir.processor.algebra.term;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A process term. The associative operators take lists, so that a long chain is a flat term. Sets
 * and maps are copied, and keep their order.
 */
public sealed interface Term {
  /**
   * {@return the term for one multi-action}
   *
   * @param actions its actions; none gives {@code tau}
   */
  static Term action(String... actions) {
    return new Action(MultiAction.of(actions));
  }

  /**
   * {@return the choice among any number of terms}
   *
   * @param summands none gives {@code delta}
   */
  static Term choice(List<Term> summands) {
    return switch (summands.size()) {
      case 0 -> new Deadlock();
      case 1 -> summands.get(0);
      default -> new Choice(summands);
    };
  }

  /** {@return the direct subterms, from left to right} */
  default List<Term> operands() {
    return List.of();
  }

  /**
   * {@code a|b} or {@code tau}: one step, and then successful termination.
   *
   * @param label the step
   */
  record Action(MultiAction label) implements Term {}

  /** {@code delta}: no step, and no termination. */
  record Deadlock() implements Term {}

  /**
   * A reference to a process equation.
   *
   * @param name the equation's name
   */
  record Call(String name) implements Term {}

  /**
   * {@code p + q}.
   *
   * @param operands at least one
   */
  record Choice(List<Term> operands) implements Term {
    /** Copies the list. */
    public Choice {
      operands = nonEmpty(operands);
    }
  }

  /**
   * {@code p . q}.
   *
   * @param operands at least one
   */
  record Sequence(List<Term> operands) implements Term {
    /** Copies the list. */
    public Sequence {
      operands = nonEmpty(operands);
    }
  }

  /**
   * {@code p || q}: any of the operands step, alone or together.
   *
   * @param operands at least one
   */
  record Parallel(List<Term> operands) implements Term {
    /** Copies the list. */
    public Parallel {
      operands = nonEmpty(operands);
    }
  }

  /**
   * {@code p | q}: all operands take their first step together.
   *
   * @param operands at least one
   */
  record Synchronize(List<Term> operands) implements Term {
    /** Copies the list. */
    public Synchronize {
      operands = nonEmpty(operands);
    }
  }

  /**
   * {@code p ||_ q}.
   *
   * @param left takes the first step, alone
   * @param right runs beside the rest
   */
  record LeftMerge(Term left, Term right) implements Term {
    @Override
    public List<Term> operands() {
      return List.of(left, right);
    }
  }

  /** An operator that changes or forbids the labels of one process. */
  sealed interface Unary extends Term {
    /** {@return the process} */
    Term body();

    @Override
    default List<Term> operands() {
      return List.of(body());
    }
  }

  /**
   * {@code allow}.
   *
   * @param allowed the only labels that pass, beside {@code tau}
   * @param body the process
   */
  record Allow(Set<MultiAction> allowed, Term body) implements Unary {
    /** Copies the set. */
    public Allow {
      allowed = ordered(allowed);
    }
  }

  /**
   * {@code block}.
   *
   * @param actions a step with any of these is removed
   * @param body the process
   */
  record Block(Set<String> actions, Term body) implements Unary {
    /** Copies the set. */
    public Block {
      actions = ordered(actions);
    }
  }

  /**
   * {@code hide}.
   *
   * @param actions these are left out of each label
   * @param body the process
   */
  record Hide(Set<String> actions, Term body) implements Unary {
    /** Copies the set. */
    public Hide {
      actions = ordered(actions);
    }
  }

  /**
   * {@code rename}.
   *
   * @param rules old and new names, applied all at once
   * @param body the process
   */
  record Rename(Map<String, String> rules, Term body) implements Unary {
    /** Copies the map. */
    public Rename {
      rules = Collections.unmodifiableMap(new LinkedHashMap<>(rules));
    }
  }

  /**
   * {@code comm}.
   *
   * @param rules parts of a label, and the action that replaces each
   * @param body the process
   */
  record Comm(Map<MultiAction, String> rules, Term body) implements Unary {
    /** Copies the map, and refuses rules that overlap. */
    public Comm {
      CommRules checked = new CommRules();
      rules.forEach((left, right) -> checked.add(left, right, Position.NONE));
      rules = Collections.unmodifiableMap(checked.rules());
    }
  }

  private static List<Term> nonEmpty(List<Term> operands) {
    if (operands.isEmpty()) {
      throw Position.NONE.error("an operator needs at least one operand");
    }
    return List.copyOf(operands);
  }

  private static <T> Set<T> ordered(Set<T> set) {
    return Collections.unmodifiableSet(new LinkedHashSet<>(set));
  }
}
