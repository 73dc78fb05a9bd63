package dev.weir.processor.algebra.split;

import dev.weir.processor.algebra.term.MultiAction;
import dev.weir.processor.algebra.term.Term;
import dev.weir.processor.algebra.term.Terms;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Makes isolations and coisolations of sequential processes, and remembers the signals used. */
final class Isolator {
  /** The two halves of a split process. */
  enum Half {
    /** Does the actions that the process is split along, and hears of the others. */
    ISOLATION,
    /** Does the others. */
    COISOLATION
  }

  /** Says what becomes of a reference, which the definition of isolation does not cover. */
  interface References {
    /** {@code sinceStep} holds the choices passed since the last step, which are still open. */
    Term isolate(Term.Call call, Half half, ChoiceString sinceStep);
  }

  private final Substitution substitution;
  private final Set<String> along;
  private final References references;
  private final Set<Substitution.Signal> used = new LinkedHashSet<>();

  /** What {@code sinceStep} is right after a step. */
  private final ChoiceString noChoice = ChoiceString.empty("");

  Isolator(Substitution substitution, Set<String> along, References references) {
    this.substitution = substitution;
    this.along = along;
    this.references = references;
  }

  /** The isolation of a term beside its coisolation. Pass the result to {@link #synchronize}. */
  Term halves(Term term, ChoiceString at) {
    return new Term.Parallel(
        List.of(
            isolate(term, Half.ISOLATION, at, noChoice),
            isolate(term, Half.COISOLATION, at, noChoice)));
  }

  /** The operator {@code ?}, for all that this object has isolated. */
  Term synchronize(Term term) {
    return substitution.synchronize(term, used);
  }

  Term isolate(Term term, Half half, ChoiceString at, ChoiceString sinceStep) {
    if (term instanceof Term.Action action) {
      return new Term.Action(isolate(action.label(), half, at));
    } else if (term instanceof Term.Call call) {
      return references.isolate(call, half, sinceStep);
    }
    List<Term> operands = new ArrayList<>(term.operands());
    if (term instanceof Term.Choice) {
      List<ChoiceString> strings = at.summands(operands.size());
      List<ChoiceString> open = sinceStep.summands(operands.size());
      for (int i = 0; i < operands.size(); i++) {
        operands.set(i, isolate(operands.get(i), half, strings.get(i), open.get(i)));
      }
    } else {
      for (int i = 0; i < operands.size(); i++) {
        operands.set(i, isolate(operands.get(i), half, at, i == 0 ? sinceStep : noChoice));
      }
    }
    return Terms.with(term, operands);
  }

  private MultiAction isolate(MultiAction label, Half half, ChoiceString at) {
    List<String> actions = new ArrayList<>();
    for (String action : label.actions()) {
      Substitution.Signal signal = substitution.signal(action, at);
      used.add(signal);
      if (along.contains(action) == (half == Half.ISOLATION)) {
        actions.add(action);
        actions.add(signal.tell());
      } else {
        actions.add(signal.hear());
      }
    }
    return new MultiAction(actions);
  }
}
