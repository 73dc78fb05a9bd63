package dev.weir.processor.algebra.term;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The infix operators, from the weakest to the strongest, as in mCRL2's grammar. */
public enum Infix {
  CHOICE("+"),
  PARALLEL("||"),
  LEFT_MERGE("||_"),
  SEQUENCE("."),
  SYNCHRONIZE("|");

  private static final List<Infix> ALL = List.of(values());

  final String symbol;

  Infix(String symbol) {
    this.symbol = symbol;
  }

  static @Nullable Infix spelled(String symbol) {
    for (Infix operator : ALL) {
      if (operator.symbol.equals(symbol)) {
        return operator;
      }
    }
    return null;
  }

  public static @Nullable Infix of(Term term) {
    if (term instanceof Term.Choice) {
      return CHOICE;
    } else if (term instanceof Term.Parallel) {
      return PARALLEL;
    } else if (term instanceof Term.LeftMerge) {
      return LEFT_MERGE;
    } else if (term instanceof Term.Sequence) {
      return SEQUENCE;
    }
    return term instanceof Term.Synchronize ? SYNCHRONIZE : null;
  }

  /** Whether this binds more strongly than another operator, or than none. */
  boolean bindsWithin(@Nullable Infix outer) {
    return outer == null || compareTo(outer) > 0;
  }

  /** The term for a chain of this operator. Actions joined by a bar are one multi-action. */
  public Term apply(List<Term> operands) {
    return switch (this) {
      case CHOICE -> new Term.Choice(operands);
      case PARALLEL -> new Term.Parallel(operands);
      case SEQUENCE -> new Term.Sequence(operands);
      case LEFT_MERGE -> {
        Term right = operands.get(operands.size() - 1);
        for (int i = operands.size() - 2; i >= 0; i--) {
          right = new Term.LeftMerge(operands.get(i), right);
        }
        yield right;
      }
      case SYNCHRONIZE -> {
        List<String> actions = new ArrayList<>();
        for (Term operand : operands) {
          if (!(operand instanceof Term.Action action)) {
            yield new Term.Synchronize(operands);
          }
          actions.addAll(action.label().actions());
        }
        yield new Term.Action(new MultiAction(actions));
      }
    };
  }
}
