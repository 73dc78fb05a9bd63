package dev.weir.processor.plan.check;

import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Tries to prove that no dead state can be reached, without visiting any state.
 *
 * <p>It supposes a dead state. If a step needs one condition beside some that are known to hold,
 * that condition fails. A fifo without items has room, one without room has items, and a behaviour
 * is in some state, so more becomes known. Pipelines, mergers and broadcasts end in a
 * contradiction. For rings, the failing conditions include a trap: a set of which one always holds,
 * since one does at the start and each step that uses one up brings one about.
 */
final class DeadlockProver extends Saturation {
  private final Net net;
  private final BitSet failing = new BitSet();

  /** By store: how many of its conditions may still hold. */
  private final int[] open;

  private boolean contradiction;

  private DeadlockProver(Net net, Budget budget) {
    super(net, budget);
    this.net = net;
    open = new int[net.stores().size()];
    IntStream.range(0, net.conditions()).forEach(condition -> open[net.storeOf(condition)]++);
  }

  static boolean provesNone(Net net, Reach reach, Budget budget) {
    DeadlockProver prover = new DeadlockProver(net, budget);
    IntStream.range(0, net.conditions()).filter(c -> !reach.mayHold(c)).forEach(prover::fail);
    prover.saturate();
    return prover.contradiction || hasMarkedTrap(net, reach, prover.failing, budget);
  }

  @Override
  boolean wants(Atom seed) {
    return !contradiction && !(seed.isArc() && failing.get(seed.from()));
  }

  @Override
  boolean allows(Atom seed, Atom arc) {
    return arc.equals(seed) || (open[net.storeOf(arc.from())] == 1 && !failing.get(arc.from()));
  }

  @Override
  void found(Atom seed, Firing step) {
    if (seed.isArc()) {
      fail(seed.from());
    } else {
      contradiction = true;
    }
  }

  private void fail(int condition) {
    failing.set(condition);
    int store = net.storeOf(condition);
    open[store]--;
    contradiction |= open[store] == 0;
    if (open[store] == 1) {
      net.conditionsOf(store).forEach(this::changed);
    }
  }

  /** Shrinks a set of conditions to the largest trap in it. */
  private static boolean hasMarkedTrap(Net net, Reach reach, BitSet trap, Budget budget) {
    new Saturation(net, budget) {
      @Override
      boolean wants(Atom seed) {
        return seed.isArc() && trap.get(seed.from());
      }

      @Override
      boolean allows(Atom seed, Atom arc) {
        return reach.mayFire(arc) && !trap.get(arc.to());
      }

      @Override
      void found(Atom seed, Firing step) {
        for (Atom arc : step.arcs()) {
          trap.clear(arc.from());
          changed(arc.from());
        }
      }
    }.saturate();
    Marking start = net.start();
    return trap.stream().anyMatch(condition -> net.holds(condition, start));
  }
}
