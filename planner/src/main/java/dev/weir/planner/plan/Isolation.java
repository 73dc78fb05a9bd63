package dev.weir.planner.plan;

import dev.weir.planner.graph.Automaton.Mark;
import dev.weir.planner.graph.Automaton.Transition;
import dev.weir.planner.table.Effect;
import java.util.ArrayList;
import java.util.List;

/** The transitions of a primitive that exclude each other and lie in one region. */
final class Isolation {
  final Primitive primitive;

  /** One of its wires. */
  final int wire;

  final List<Transition> transitions = new ArrayList<>(2);

  // Its numbers in its region, once it has them.
  int rule = Effect.NONE;
  int site = Effect.NONE;

  Isolation(Primitive primitive, int wire) {
    this.primitive = primitive;
    this.wire = wire;
  }

  /** Tells whether it needs a rule, since it has a choice, a guard or a change of state. */
  boolean isRule() {
    return transitions.size() > 1
        || primitive.isBehavior()
        || transitions.get(0).mark() != Mark.PLAIN;
  }
}
