package dev.weir.processor.algebra.lts;

import dev.weir.processor.algebra.term.MultiAction;
import java.util.AbstractList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A labelled transition system, whose states are the numbers from 0. It is immutable. */
public final class Lts {
  /** The label of the last step of a process that ends successfully. No action is spelled so. */
  public static final MultiAction TERMINATE = MultiAction.of("(Terminate)");

  /**
   * One step.
   *
   * @param from the state before
   * @param label what happens
   * @param to the state after
   */
  public record Transition(int from, MultiAction label, int to) {}

  private final int states;
  private final int initial;

  // Transition t goes from source[t] to target[t], and its label is labels.get(label[t]).
  final List<MultiAction> labels;
  final int[] source;
  final int[] label;
  final int[] target;

  /**
   * Makes a transition system.
   *
   * @param states how many states it has
   * @param initial the state that it starts in
   * @param transitions its transitions, whose order is kept
   * @throws IllegalArgumentException if a state is out of range
   */
  public Lts(int states, int initial, List<Transition> transitions) {
    this(states, initial, Builder.of(transitions));
  }

  /** Makes a transition system of the transitions that a builder has so far. */
  public Lts(int states, int initial, Builder transitions) {
    this.states = states;
    this.initial = initial;
    this.labels = List.copyOf(transitions.numbers.keySet());
    this.source = transitions.source.toArray();
    this.label = transitions.label.toArray();
    this.target = transitions.target.toArray();
    checkRange(initial);
    for (int t = 0; t < source.length; t++) {
      checkRange(source[t]);
      checkRange(target[t]);
    }
  }

  /** {@return how many states there are} */
  public int states() {
    return states;
  }

  /** {@return the state that the system starts in} */
  public int initial() {
    return initial;
  }

  /** {@return the labels, each once, in order of first appearance} */
  public List<MultiAction> labels() {
    return labels;
  }

  /** {@return the transitions, as an unmodifiable list} */
  public List<Transition> transitions() {
    return new AbstractList<>() {
      @Override
      public Transition get(int t) {
        return new Transition(source[t], labels.get(label[t]), target[t]);
      }

      @Override
      public int size() {
        return source.length;
      }
    };
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Lts that
        && states == that.states
        && initial == that.initial
        && transitions().equals(that.transitions());
  }

  @Override
  public int hashCode() {
    return Objects.hash(states, initial, transitions());
  }

  @Override
  public String toString() {
    return Aldebaran.print(this);
  }

  private void checkRange(int state) {
    if (state < 0 || state >= states) {
      throw new IllegalArgumentException("state " + state + " is not in 0.." + (states - 1));
    }
  }

  /** Collects transitions without an object for each. */
  public static final class Builder {
    private final Map<MultiAction, Integer> numbers = new LinkedHashMap<>();
    private final Ints source = new Ints();
    private final Ints label = new Ints();
    private final Ints target = new Ints();

    private static Builder of(List<Transition> transitions) {
      Builder builder = new Builder();
      transitions.forEach(t -> builder.add(t.from(), builder.number(t.label()), t.to()));
      return builder;
    }

    /** Returns the number by which {@link #add} knows a label. */
    public int number(MultiAction action) {
      return numbers.computeIfAbsent(action, unused -> numbers.size());
    }

    public void add(int from, int labelNumber, int to) {
      source.add(from);
      label.add(labelNumber);
      target.add(to);
    }

    public int size() {
      return source.size();
    }
  }
}
