package dev.weir.processor.check;

import dev.weir.planner.net.Atom;
import dev.weir.planner.net.Budget;
import dev.weir.planner.net.Firing;
import dev.weir.planner.net.Marking;
import dev.weir.planner.net.Net;
import dev.weir.planner.net.Reach;
import dev.weir.planner.net.Saturation;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tries to prove that no dead state can be reached, without visiting the connector's states.
 *
 * <p>It supposes a dead state. If a step needs one condition beside some that are known to hold,
 * that condition fails. A fifo without items has room, one without room has items, a behaviour is
 * in some state, and a verdict has some outcome, so more becomes known. Pipelines, mergers and
 * broadcasts end in a contradiction. For rings, the failing conditions include a trap: a set of
 * which one always holds, since one does at the start and each step that uses one up brings one
 * about. If neither happens, it tries both cases of a few conditions, and learns from {@link
 * Projection}s.
 */
final class DeadlockProver extends Saturation {
  /** The most conditions whose cases are tried in combination. */
  private static final int CASES = 2;

  private final Net net;
  private final Reach reach;
  private final Budget budget;
  private final BitSet failing = new BitSet();
  private final BitSet holding = new BitSet();

  /** By store: how many of its conditions may still hold. */
  private final int[] open;

  private boolean contradiction;

  private DeadlockProver(Net net, Reach reach, Budget budget) {
    super(net, budget);
    this.net = net;
    this.reach = reach;
    this.budget = budget;
    open = new int[net.conditions()];
    IntStream.range(0, net.conditions()).forEach(condition -> open[net.storeOf(condition)]++);
  }

  static boolean provesNone(Net net, Reach reach, Budget budget) {
    DeadlockProver prover = new DeadlockProver(net, reach, budget);
    IntStream.range(0, net.conditions()).filter(c -> !reach.mayHold(c)).forEach(prover::fail);
    for (int store = 0; store < net.stores().size(); store++) {
      if (net.capacity(store) == Long.MAX_VALUE) {
        net.conditionsOf(store).limit(1).forEach(prover::hold);
      }
    }
    // The rest is for the search, in case there is a deadlock.
    long reserve = budget.left() * 3 / 4;
    return prover.refutes()
        || prover.refutesByCases(CASES, reserve)
        || (prover.learn(reserve) && (prover.refutes() || prover.refutesByCases(CASES, reserve)));
  }

  private boolean refutes() {
    saturate();
    BitSet trap = new BitSet();
    failing.stream().filter(condition -> !net.isVerdict(condition)).forEach(trap::set);
    return contradiction || hasMarkedTrap(trap);
  }

  @Override
  protected boolean wants(Atom seed) {
    return !contradiction && !(seed.isArc() && failing.get(seed.from()));
  }

  @Override
  protected boolean allows(Atom seed, Atom arc) {
    return arc.equals(seed)
        || holding.get(arc.from())
        || (arc.isVerdict() && !failing.get(arc.from()));
  }

  @Override
  protected @Nullable Firing seek(Atom seed, Predicate<Atom> allowed) {
    return seek(
        seed, allowed, seed.isVerdict() ? Map.of(net.storeOf(seed.from()), seed.from()) : Map.of());
  }

  /**
   * Returns a step only if there is one for every outcome of the verdicts that are not supposed.
   */
  private @Nullable Firing seek(
      Atom seed, Predicate<Atom> allowed, Map<Integer, Integer> supposed) {
    Predicate<Atom> fits =
        atom ->
            !atom.isArc()
                || supposed.getOrDefault(net.storeOf(atom.from()), atom.from()) == atom.from();
    Firing step = net.find(seed, fits.and(allowed), budget);
    Map<Integer, Integer> more = new HashMap<>(supposed);
    for (Atom needed : step == null ? List.<Atom>of() : step.stickyVerdicts()) {
      int verdict = net.storeOf(needed.from());
      if (!more.containsKey(verdict) && !holding.get(needed.from())) {
        for (int other : net.conditionsOf(verdict).toArray()) {
          more.put(verdict, other);
          if (other != needed.from() && !failing.get(other) && seek(seed, allowed, more) == null) {
            return null;
          }
        }
        more.put(verdict, needed.from());
      }
    }
    return step;
  }

  @Override
  protected void found(Atom seed, Firing step) {
    if (seed.isArc()) {
      fail(seed.from());
    } else {
      contradiction = true;
    }
  }

  private void fail(int condition) {
    if (!failing.get(condition)) {
      failing.set(condition);
      contradiction |= holding.get(condition);
      if (net.isVerdict(condition)) {
        changed(condition);
      }
      int store = net.storeOf(condition);
      if (--open[store] == 1) {
        net.conditionsOf(store).filter(c -> !failing.get(c)).forEach(this::hold);
      }
    }
  }

  private void hold(int condition) {
    holding.set(condition);
    contradiction |= failing.get(condition);
    changed(condition);
  }

  private boolean isUndecided(int condition) {
    return !failing.get(condition) && !holding.get(condition);
  }

  /** Decides what all dead states of the few stores of a step agree on. Tells if any is new. */
  private boolean learn(long reserve) {
    int known = failing.cardinality() + holding.cardinality();
    for (List<Integer> stores : Projection.candidates(net, reach)) {
      int[] conditions = stores.stream().flatMapToInt(net::conditionsOf).toArray();
      if (budget.left() > reserve && IntStream.of(conditions).anyMatch(this::isUndecided)) {
        new Projection(net, stores, budget)
            .deadStates(holding)
            .ifPresent(dead -> IntStream.of(conditions).forEach(c -> decide(c, dead)));
      }
    }
    return contradiction || failing.cardinality() + holding.cardinality() > known;
  }

  private void decide(int condition, List<BitSet> states) {
    if (states.stream().noneMatch(state -> state.get(condition))) {
      fail(condition);
    }
    if (states.stream().allMatch(state -> state.get(condition))) {
      hold(condition);
    }
  }

  private boolean refutesByCases(int depth, long reserve) {
    int[] uses = new int[net.conditions()];
    reach.samples().forEach(step -> step.arcs().forEach(arc -> uses[arc.from()]++));
    Optional<Integer> busiest =
        IntStream.range(0, uses.length)
            .filter(this::isUndecided)
            .boxed()
            .max(Comparator.comparingInt(condition -> uses[condition]));
    if (depth == 0 || busiest.isEmpty() || budget.left() < reserve) {
      return false;
    }
    for (boolean holds : new boolean[] {true, false}) {
      DeadlockProver branch = new DeadlockProver(net, reach, budget);
      failing.stream().forEach(branch::fail);
      holding.stream().forEach(branch::hold);
      if (holds) {
        branch.hold(busiest.get());
      } else {
        branch.fail(busiest.get());
      }
      if (!branch.refutes() && !branch.refutesByCases(depth - 1, reserve)) {
        return false;
      }
    }
    return true;
  }

  /** Shrinks a set of conditions to the largest trap in it. */
  private boolean hasMarkedTrap(BitSet trap) {
    new Saturation(net, budget) {
      @Override
      protected boolean wants(Atom seed) {
        return seed.isArc() && trap.get(seed.from());
      }

      @Override
      protected boolean allows(Atom seed, Atom arc) {
        return reach.mayFire(arc) && !(trap.get(arc.to()) && net.ensures(arc));
      }

      @Override
      protected void found(Atom seed, Firing step) {
        for (Atom arc : step.arcs()) {
          trap.clear(arc.from());
          this.changed(arc.from());
        }
      }
    }.saturate();
    Marking start = net.start();
    return trap.stream().anyMatch(condition -> net.holds(condition, start));
  }
}
