package dev.weir.processor.algebra.lts;

import static com.google.common.truth.Truth.assertThat;

import java.util.BitSet;

/** Evaluates the text of a distinguishing formula, knowing nothing of how it was found. */
final class ModalChecker {
  private final Lts lts;
  private String rest;

  private ModalChecker(Lts lts, String formula) {
    this.lts = lts;
    this.rest = formula;
  }

  static boolean holds(Lts lts, String formula) {
    ModalChecker checker = new ModalChecker(lts, formula);
    BitSet states = checker.formula();
    assertThat(checker.rest).isEmpty();
    return states.get(lts.initial());
  }

  private BitSet formula() {
    BitSet states = new BitSet();
    if (accept("true")) {
      states.set(0, lts.states());
    } else if (accept("!")) {
      states.set(0, lts.states());
      states.andNot(formula());
    } else if (accept("(")) {
      states = formula();
      while (accept(" && ")) {
        states.and(formula());
      }
      assertThat(accept(")")).isTrue();
    } else if (accept("<tau*>")) {
      states = formula();
      for (int i = 0; i < lts.states(); i++) {
        states.or(before("tau", states));
      }
    } else if (accept("<tau + false*>")) {
      states = formula();
      states.or(before("tau", states));
    } else {
      String label = rest.substring(1, rest.indexOf('>'));
      assertThat(accept("<" + label + ">")).isTrue();
      states = before(label, formula());
    }
    return states;
  }

  private BitSet before(String label, BitSet targets) {
    BitSet sources = new BitSet();
    lts.transitions().stream()
        .filter(t -> targets.get(t.to()) && Aldebaran.spell(t.label()).equals(label))
        .forEach(t -> sources.set(t.from()));
    return sources;
  }

  private boolean accept(String text) {
    boolean found = rest.startsWith(text);
    rest = found ? rest.substring(text.length()) : rest;
    return found;
  }
}
