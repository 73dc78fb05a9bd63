package dev.weir.planner.check;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What could ever happen if each condition, once it held, held for good. Whatever lies outside this
 * can never happen.
 */
final class Reach extends Saturation {
  private final BitSet conditions = new BitSet();
  private final BitSet atoms = new BitSet();
  private final List<Firing> samples = new ArrayList<>();

  private Reach(Net net, Budget budget) {
    super(net, budget);
    Marking start = net.start();
    IntStream.range(0, net.conditions()).filter(c -> net.holds(c, start)).forEach(conditions::set);
  }

  static Reach of(Net net, Budget budget) {
    Reach reach = new Reach(net, budget);
    reach.saturate();
    return reach;
  }

  boolean mayHold(int condition) {
    return conditions.get(condition);
  }

  /** Returns false if the atom is a port or an arc that takes part in no step of any run. */
  boolean mayFire(Atom atom) {
    return atoms.get(atom.id()) || !(atom.isArc() || atom.isPort());
  }

  /** Returns a step for each atom that may fire, each after those that make it possible. */
  List<Firing> samples() {
    return samples;
  }

  @Override
  boolean wants(Atom seed) {
    return !atoms.get(seed.id());
  }

  @Override
  boolean allows(Atom seed, Atom arc) {
    return conditions.get(arc.from());
  }

  @Override
  void found(Atom seed, Firing step) {
    samples.add(step);
    step.ports().forEach(port -> atoms.set(port.id()));
    for (Atom arc : step.arcs()) {
      atoms.set(arc.id());
      if (!conditions.get(arc.to())) {
        conditions.set(arc.to());
        changed(arc.to());
      }
    }
  }
}
