package dev.weir.planner.net;

import static java.util.Objects.requireNonNull;

import dev.weir.planner.graph.Automata;
import dev.weir.planner.graph.Channel;
import dev.weir.planner.graph.Port;
import dev.weir.planner.net.Atom.Kind;
import dev.weir.planner.plan.Gate;
import dev.weir.planner.plan.Plan;
import dev.weir.planner.plan.Region;
import dev.weir.planner.plan.Store;
import dev.weir.planner.table.Call;
import dev.weir.planner.table.Effect;
import dev.weir.planner.table.Group;
import dev.weir.planner.table.Guard;
import dev.weir.planner.table.Holding;
import dev.weir.planner.table.Move;
import dev.weir.planner.table.Rule;
import dev.weir.planner.table.Site;
import dev.weir.planner.table.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Numbers the conditions of a plan, and finds the atoms of its regions. */
final class AtomCollector {
  private static final int NONE = Atom.NONE;

  final List<Atom> atoms = new ArrayList<>();
  final List<List<Atom>> atomsOfRegion = new ArrayList<>();
  final List<StepFinder> finders = new ArrayList<>();

  /** The first condition of each store, then of each verdict that sticks, and one more. */
  final List<Integer> first = new ArrayList<>(List.of(0));

  private final Net.View view;
  private final IdentityHashMap<Store, Integer> firstOfStore = new IdentityHashMap<>();
  private final IdentityHashMap<Channel, Integer> firstOfVerdict = new IdentityHashMap<>();
  private final IdentityHashMap<Site, Channel> channelOfSite = new IdentityHashMap<>();

  /** The channels whose site has not been met yet. */
  private final Map<Call, List<Channel>> callers = new HashMap<>();

  AtomCollector(Plan plan, Net.View view) {
    this.view = view;
    for (Store store : plan.stores()) {
      firstOfStore.put(store, reserve(store.channel().automaton().states()));
    }
    for (Channel channel : plan.graph().channels()) {
      if (channel.function() != null) {
        callers.computeIfAbsent(channel.function(), call -> new ArrayList<>()).add(channel);
      }
    }
    for (Region region : plan.regions()) {
      addRegion(
          region.groups(),
          region.rules(),
          group -> atomsOf(region, group),
          move -> atomsOf(region, move));
    }
    for (Store store : plan.stores()) {
      Buffer buffer = Buffer.of(store);
      if (buffer != null && buffer.absorbs()) {
        // The plan has no step for an item that gives nothing, so that gets a region of its own.
        Group alone = new Group(List.of(), List.of(), List.of(), false);
        addRegion(List.of(alone), List.of(), group -> leaving(store, group, 0), move -> List.of());
      }
    }
  }

  private int reserve(int conditions) {
    int start = first.get(first.size() - 1);
    first.add(start + conditions);
    return start;
  }

  private void addRegion(
      List<Group> groups,
      List<Rule> rules,
      IntFunction<List<Atom>> ofGroup,
      Function<Move, List<Atom>> ofMove) {
    int before = atoms.size();
    finders.add(new StepFinder(finders.size(), groups, rules, ofGroup, ofMove));
    atomsOfRegion.add(List.copyOf(atoms.subList(before, atoms.size())));
  }

  private List<Atom> atomsOf(Region region, int group) {
    List<Atom> own = new ArrayList<>();
    for (int number : region.groups().get(group).gates()) {
      Gate gate = region.gates().get(number);
      if (gate instanceof Gate.Pending pending) {
        own.add(add(group, Kind.PORT, NONE, NONE, pending.port(), null));
      } else if (gate instanceof Gate.Room room) {
        int from = firstOf(room.fifo());
        own.add(arc(group, Kind.PUT, from, bufferOf(room.fifo()).isSink() ? from : from + 1));
      } else if (gate instanceof Gate.Item item && givingEnds(item.fifo()) == 1) {
        own.addAll(leaving(item.fifo(), group, 1));
      }
    }
    if (region.groups().get(group).nodes().stream().anyMatch(view.counted()::contains)) {
      own.add(add(group, Kind.COUNT, NONE, NONE, null, null));
    }
    return own;
  }

  private List<Atom> atomsOf(Region region, Move move) {
    for (Effect effect : move.effects()) {
      if (effect.kind() == Effect.Kind.ENTER) {
        Gate.State state = (Gate.State) region.gates().get(effect.gate());
        int offset = firstOf(state.behavior());
        int group = groupWith(effect.gate(), region, move);
        return List.of(
            arc(group, Kind.TRANSITION, offset + state.state(), offset + effect.number()));
      }
    }
    Guard guard = move.guard();
    if (guard == null) {
      return List.of();
    }
    if (guard.site() == Effect.NONE) {
      int gate = ((Value.OfGate) guard.item()).gate();
      Store stage = ((Gate.Item) region.gates().get(gate)).fifo();
      return leaving(stage, groupWith(gate, region, move), guard.choice() + 1);
    }
    Channel channel =
        channelOfSite.computeIfAbsent(
            region.sites().get(guard.site()), site -> claim(site.call(), region, move));
    Verdict verdict =
        new Verdict(
            channel, guard.choice() + (channel.automaton().equals(Automata.filter()) ? 0 : 1));
    int group = move.groups().get(0);
    return List.of(
        view.sticks().test(channel)
            ? sticky(group, verdict, guard.choice(), guard.choices())
            : add(group, Kind.VERDICT, NONE, NONE, null, verdict));
  }

  /** Returns the atoms by which a buffer gives at one of its ends, or with 0 gives nothing. */
  private List<Atom> leaving(Store store, int group, int end) {
    Buffer buffer = bufferOf(store);
    Holding.Stage stage = buffer.stage();
    int item = firstOf(store) + 1;
    Atom arc =
        stage != null && stage.many() && stage.results() && end == 1
            ? arc(group, Kind.SPAWN, item, item)
            : arc(group, Kind.TAKE, item, item - 1);
    int choices = givingEnds(store) + (buffer.absorbs() ? 1 : 0);
    return choices == 1
        ? List.of(arc)
        : List.of(arc, sticky(group, new Verdict(store.channel(), end), end % choices, choices));
  }

  private Atom sticky(int group, Verdict verdict, int choice, int choices) {
    int condition =
        firstOfVerdict.computeIfAbsent(verdict.channel(), c -> reserve(choices)) + choice;
    return add(group, Kind.VERDICT, condition, condition, null, verdict);
  }

  /** Two uses of a part call the same function, and only their nodes tell them apart. */
  private Channel claim(Call call, Region region, Move move) {
    List<Channel> channels = requireNonNull(callers.get(call));
    int at = 0;
    while (!moves(channels.get(at).nodes().get(0), region, move)) {
      at++;
    }
    return channels.remove(at);
  }

  private static boolean moves(String node, Region region, Move move) {
    return move.groups().stream()
        .anyMatch(group -> region.groups().get(group).nodes().contains(node));
  }

  private static int groupWith(int gate, Region region, Move move) {
    return move.groups().stream()
        .filter(group -> region.groups().get(group).gates().contains(gate))
        .findFirst()
        .orElseThrow();
  }

  private static int givingEnds(Store store) {
    return store.channel().nodes().size() - 1;
  }

  private static Buffer bufferOf(Store store) {
    return requireNonNull(Buffer.of(store));
  }

  private int firstOf(Store store) {
    return requireNonNull(firstOfStore.get(store));
  }

  private Atom arc(int group, Kind kind, int from, int to) {
    return add(group, kind, from, to, null, null);
  }

  private Atom add(
      int group, Kind kind, int from, int to, @Nullable Port port, @Nullable Verdict verdict) {
    Atom atom = new Atom(atoms.size(), finders.size(), group, kind, from, to, port, verdict);
    atoms.add(atom);
    return atom;
  }
}
