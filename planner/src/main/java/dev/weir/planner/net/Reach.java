package dev.weir.planner.net;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What could ever happen if each condition, once it held, held for good. Whatever lies outside this
 * can never happen.
 */
public final class Reach extends Saturation {
  private final BitSet conditions = new BitSet();
  private final BitSet atoms = new BitSet();
  private final List<Firing> samples = new ArrayList<>();

  private final Predicate<Atom> open;

  private Reach(Net net, Marking start, Predicate<Atom> open, Budget budget) {
    super(net, budget);
    this.open = open;
    IntStream.range(0, net.conditions()).filter(c -> net.holds(c, start)).forEach(conditions::set);
  }

  public static Reach of(Net net, Budget budget) {
    return from(net.start(), port -> true, net, budget);
  }

  /** Returns what could happen after a marking, if only some ports are open. */
  public static Reach from(Marking start, Predicate<Atom> open, Net net, Budget budget) {
    Reach reach = new Reach(net, start, open, budget);
    reach.saturate();
    return reach;
  }

  public boolean mayHold(int condition) {
    return conditions.get(condition);
  }

  /** Returns false if the atom is a port or an arc that takes part in no step of any run. */
  public boolean mayFire(Atom atom) {
    return atoms.get(atom.id()) || !(atom.isArc() || atom.isPort());
  }

  /** Returns a step for each atom that may fire, each after those that make it possible. */
  public List<Firing> samples() {
    return samples;
  }

  @Override
  protected boolean wants(Atom seed) {
    return !atoms.get(seed.id());
  }

  @Override
  protected boolean allows(Atom seed, Atom arc) {
    return conditions.get(arc.from());
  }

  @Override
  protected @Nullable Firing seek(Atom seed, Predicate<Atom> allowed) {
    return super.seek(seed, atom -> atom.isPort() ? open.test(atom) : allowed.test(atom));
  }

  @Override
  protected void found(Atom seed, Firing step) {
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
