package dev.weir.processor.check;

import static java.util.Objects.requireNonNull;

import dev.weir.planner.graph.Channel;
import dev.weir.planner.graph.Graph;
import dev.weir.planner.net.Atom;
import dev.weir.planner.net.Budget;
import dev.weir.planner.net.Net;
import dev.weir.planner.net.Reach;
import dev.weir.planner.plan.Gate;
import dev.weir.planner.plan.Plan;
import dev.weir.planner.plan.Region;
import dev.weir.planner.plan.Store;
import dev.weir.planner.table.Buffering;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Finds a fifo that starts full and would have to give and accept in one step, as that of a running
 * total does. It tries one more place in each such fifo, and looks whether the ports come alive.
 */
final class TightFifos {
  private TightFifos() {}

  /** Returns the fifo to blame, if more room is all that the dead ports need. */
  static Optional<Store> find(Plan plan, Budget budget) {
    Set<Channel> tight = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Region region : plan.regions()) {
      Set<String> ends = new HashSet<>();
      for (Gate gate : region.gates()) {
        Store store =
            gate instanceof Gate.Room room
                ? room.fifo()
                : gate instanceof Gate.Item item ? item.fifo() : null;
        if (store != null && !ends.add(store.name()) && startsFull(store)) {
          tight.add(store.channel());
        }
      }
    }
    if (tight.isEmpty()) {
      return Optional.empty();
    }
    Graph graph = plan.graph();
    List<Channel> channels =
        graph.channels().stream().map(c -> tight.contains(c) ? widen(c) : c).toList();
    Net net = new Net(Parts.replan(graph, graph.ports(), channels), Checker.FLUSHING);
    Reach reach = Reach.of(net, budget);
    List<Atom> dead = new ArrayList<>();
    new DeadPortFinder(net, reach, budget).find(dead::add);
    if (!dead.isEmpty()) {
      return Optional.empty();
    }
    return net.atoms().stream()
        .filter(atom -> atom.kind() == Atom.Kind.PUT && reach.mayFire(atom))
        .filter(put -> tight.contains(plan.stores().get(net.storeOf(put.from())).channel()))
        .filter(put -> net.find(put, other -> other.from() != put.to(), budget) == null)
        .map(put -> plan.stores().get(net.storeOf(put.from())))
        .findFirst();
  }

  private static boolean startsFull(Store store) {
    Buffering buffering = requireNonNull(store.channel().buffering());
    return buffering.initialSize() == buffering.capacity()
        && buffering.capacity() != Buffering.UNBOUNDED;
  }

  private static Channel widen(Channel fifo) {
    Buffering b = requireNonNull(fifo.buffering());
    Buffering wider =
        new Buffering(
            b.name(), b.capacity() + 1, b.setting(), b.tokens(), b.initial(), b.holding());
    return new Channel(
        fifo.automaton(), fifo.nodes(), wider, fifo.function(), fifo.ranks(), fifo.place());
  }
}
