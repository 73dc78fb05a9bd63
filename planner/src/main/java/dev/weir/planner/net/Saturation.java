package dev.weir.planner.net;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A least fixed point: it looks for a step with each atom, and each step found may allow more. An
 * atom is tried again only when a condition that stood in its way has changed.
 */
public abstract class Saturation {
  private final Net net;
  private final Budget budget;
  private final Map<Integer, List<Atom>> waiting = new HashMap<>();
  private final BitSet queued = new BitSet();

  /** What each atom's last try cost. Cheap tries go first, and often make dear ones needless. */
  private final long[] cost;

  private final Queue<Atom> queue;

  protected Saturation(Net net, Budget budget) {
    this.net = net;
    this.budget = budget;
    long[] costs = new long[net.atoms().size()];
    cost = costs;
    queue =
        new PriorityQueue<>(
            Comparator.<Atom>comparingLong(atom -> costs[atom.id()]).thenComparingInt(Atom::id));
  }

  /** Tells whether a step with this atom would still be news. */
  protected abstract boolean wants(Atom seed);

  /** Tells whether a step that is sought for the seed may have the arc. */
  protected abstract boolean allows(Atom seed, Atom arc);

  protected abstract void found(Atom seed, Firing step);

  /** Returns a step that has the seed and only allowed atoms, if there is one. */
  protected @Nullable Firing seek(Atom seed, Predicate<Atom> allowed) {
    return net.find(seed, allowed, budget);
  }

  /** Notes that arcs from or to the condition may be allowed now. */
  protected final void changed(int condition) {
    List<Atom> woken = waiting.remove(key(condition));
    if (woken != null) {
      woken.forEach(this::enqueue);
    }
  }

  /** News of one outcome of a verdict bears on the others. */
  private int key(int condition) {
    return net.isVerdict(condition) ? -net.storeOf(condition) - 1 : condition;
  }

  private void enqueue(Atom atom) {
    if (!queued.get(atom.id())) {
      queued.set(atom.id());
      queue.add(atom);
    }
  }

  public final void saturate() {
    net.atoms().stream().filter(atom -> atom.isArc() || atom.isPort()).forEach(this::enqueue);
    while (!queue.isEmpty()) {
      Atom seed = queue.remove();
      queued.clear(seed.id());
      if (wants(seed)) {
        attempt(seed);
      }
    }
  }

  private void attempt(Atom seed) {
    List<Atom> obstacles = new ArrayList<>();
    long before = budget.left();
    Predicate<Atom> allowed =
        atom -> {
          boolean allow = !atom.isArc() || allows(seed, atom);
          if (!allow || (atom.isArc() && atom.isVerdict())) {
            obstacles.add(atom);
          }
          return allow;
        };
    Firing step = seek(seed, allowed);
    cost[seed.id()] = before - budget.left();
    if (step != null) {
      found(seed, step);
      return;
    }
    for (Atom arc : obstacles.stream().distinct().toList()) {
      waiting.computeIfAbsent(key(arc.from()), c -> new ArrayList<>()).add(seed);
      waiting.computeIfAbsent(key(arc.to()), c -> new ArrayList<>()).add(seed);
    }
  }
}
