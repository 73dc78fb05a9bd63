package dev.weir.processor.algebra.term;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/** Traversals of terms. */
public final class Terms {
  private Terms() {}

  /** The term and all its subterms, parents first and then from left to right. */
  public static List<Term> subterms(Term term) {
    return collect(term, Term::operands);
  }

  /** The subterms that no step precedes. */
  static List<Term> unguarded(Term term) {
    return collect(term, t -> guards(t) ? t.operands().subList(0, 1) : t.operands());
  }

  /** The operands of an infix operator, with the brackets that associativity makes idle removed. */
  public static List<Term> chain(Term term) {
    if (term instanceof Term.LeftMerge) {
      return term.operands();
    }
    Predicate<Term> link = t -> Infix.of(t) == Infix.of(term);
    List<Term> operands = collect(term, t -> link.test(t) ? t.operands() : List.of());
    operands.removeIf(link);
    return operands;
  }

  /** Whether the first operand must step before any other may. */
  public static boolean guards(Term term) {
    return term instanceof Term.Sequence || term instanceof Term.LeftMerge;
  }

  /** Whether the outermost operator is one of those that make up sequential processes. */
  public static boolean isBasic(Term term) {
    return term instanceof Term.Action
        || term instanceof Term.Deadlock
        || term instanceof Term.Choice
        || term instanceof Term.Sequence;
  }

  /** The same operator on other operands. */
  public static Term with(Term term, List<Term> operands) {
    if (term instanceof Term.Choice) {
      return new Term.Choice(operands);
    } else if (term instanceof Term.Sequence) {
      return new Term.Sequence(operands);
    } else if (term instanceof Term.Parallel) {
      return new Term.Parallel(operands);
    } else if (term instanceof Term.Synchronize) {
      return new Term.Synchronize(operands);
    } else if (term instanceof Term.LeftMerge) {
      return new Term.LeftMerge(operands.get(0), operands.get(1));
    } else if (term instanceof Term.Allow allow) {
      return new Term.Allow(allow.allowed(), operands.get(0));
    } else if (term instanceof Term.Block block) {
      return new Term.Block(block.actions(), operands.get(0));
    } else if (term instanceof Term.Hide hide) {
      return new Term.Hide(hide.actions(), operands.get(0));
    } else if (term instanceof Term.Rename rename) {
      return new Term.Rename(rename.rules(), operands.get(0));
    } else if (term instanceof Term.Comm comm) {
      return new Term.Comm(comm.rules(), operands.get(0));
    }
    return term;
  }

  /** The actions that the outermost operator itself names. */
  public static List<String> mentioned(Term term) {
    List<String> names = new ArrayList<>();
    if (term instanceof Term.Action action) {
      names.addAll(action.label().actions());
    } else if (term instanceof Term.Allow allow) {
      allow.allowed().forEach(label -> names.addAll(label.actions()));
    } else if (term instanceof Term.Block block) {
      names.addAll(block.actions());
    } else if (term instanceof Term.Hide hide) {
      names.addAll(hide.actions());
    } else if (term instanceof Term.Rename rename) {
      names.addAll(rename.rules().keySet());
      names.addAll(rename.rules().values());
    } else if (term instanceof Term.Comm comm) {
      comm.rules().keySet().forEach(label -> names.addAll(label.actions()));
      names.addAll(comm.rules().values());
    }
    return names;
  }

  private static List<Term> collect(Term term, Function<Term, List<Term>> operands) {
    List<Term> found = new ArrayList<>();
    Deque<Term> pending = new ArrayDeque<>(List.of(term));
    while (!pending.isEmpty()) {
      Term next = pending.pop();
      found.add(next);
      List<Term> below = operands.apply(next);
      for (int i = below.size() - 1; i >= 0; i--) {
        pending.push(below.get(i));
      }
    }
    return found;
  }
}
