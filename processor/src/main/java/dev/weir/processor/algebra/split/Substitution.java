package dev.weir.processor.algebra.split;

import dev.weir.processor.algebra.term.MultiAction;
import dev.weir.processor.algebra.term.Names;
import dev.weir.processor.algebra.term.Term;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A substitution environment: the fresh actions by which the two halves of a split process keep in
 * step. One half tells that it does an action, and the other hears it.
 */
final class Substitution {
  /** The pair of fresh actions for one action at one choice string. */
  record Signal(String tell, String hear) {}

  private record Key(String action, ChoiceString at) {}

  private final Names names;
  private final String placeholder;
  private final Map<Key, Signal> signals = new LinkedHashMap<>();

  Substitution(Names names) {
    this.names = names;
    this.placeholder = names.fresh("told");
  }

  Signal signal(String action, ChoiceString at) {
    return signals.computeIfAbsent(
        new Key(action, at),
        key ->
            new Signal(
                names.fresh("tell_" + action + at.suffix()),
                names.fresh("hear_" + action + at.suffix())));
  }

  /** All fresh actions so far. */
  List<String> actions() {
    List<String> actions = new ArrayList<>(image(signals.values()));
    if (!actions.isEmpty()) {
      actions.add(placeholder);
    }
    return actions;
  }

  /**
   * The operator {@code ?}: pairs each tell with its hear, hides the pairs, and blocks what is left
   * unpaired. Of the infinitely many signals it needs only those that occur in the term.
   */
  Term synchronize(Term term, Collection<Signal> occurring) {
    if (occurring.isEmpty()) {
      return term;
    }
    Map<MultiAction, String> rules = new LinkedHashMap<>();
    occurring.forEach(
        signal -> rules.put(MultiAction.of(signal.tell(), signal.hear()), placeholder));
    return new Term.Block(
        image(occurring), new Term.Hide(Set.of(placeholder), new Term.Comm(rules, term)));
  }

  private static Set<String> image(Collection<Signal> signals) {
    Set<String> actions = new LinkedHashSet<>();
    for (Signal signal : signals) {
      actions.add(signal.tell());
      actions.add(signal.hear());
    }
    return actions;
  }
}
