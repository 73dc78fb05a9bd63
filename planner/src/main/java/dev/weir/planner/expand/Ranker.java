package dev.weir.planner.expand;

import dev.weir.planner.declare.Definition.PriorityDefinition;
import dev.weir.planner.declare.Mistake;
import dev.weir.planner.declare.Names;
import dev.weir.planner.declare.Site;
import dev.weir.planner.graph.Automaton;
import dev.weir.planner.graph.Channel;
import dev.weir.planner.graph.Direction;
import dev.weir.planner.graph.Ranks;
import dev.weir.planner.graph.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;

/** Finds the channels that the priorities of one copy of a connector name, and ranks their ends. */
final class Ranker {
  private static final String TAG = "priority";

  /** A giving end of a numbered channel, with the nodes that the channel or its part takes from. */
  private static final class Exit {
    final int channel;
    final int end;
    final List<String> inputs;

    Exit(int channel, int end, List<String> inputs) {
      this.channel = channel;
      this.end = end;
      this.inputs = inputs;
    }
  }

  /** A node's inputs or a router's outputs, by the names that a priority knows them by. */
  private static final class Choice {
    final Map<String, List<Exit>> exits = new LinkedHashMap<>();
    final Precedence<Exit> order = new Precedence<>();

    void add(String name, Exit exit) {
      List<Exit> named = exits.computeIfAbsent(name, unused -> new ArrayList<>());
      // A transform or a part may take from one node twice.
      if (named.isEmpty() || !named.get(named.size() - 1).equals(exit)) {
        named.add(exit);
      }
    }
  }

  private final Copy copy;
  private final List<Channel> channels;
  private final Map<String, List<Exit>> arrivals = new HashMap<>();
  private final Map<String, Choice> nodes = new LinkedHashMap<>();
  private final Map<String, List<Choice>> routers = new LinkedHashMap<>();
  private final Set<String> partitioned = new HashSet<>();

  /** Prepares to rank some of the flat graph's channels, which it replaces in the list. */
  Ranker(Copy copy, List<Channel> channels) {
    this.copy = copy;
    this.channels = channels;
  }

  /** Notes the channel that is added to the graph next, by its nodes' names in this copy. */
  void noteChannel(String kind, Automaton automaton, List<String> names) {
    List<String> inputs = new ArrayList<>();
    Choice router = new Choice();
    for (int end = 0; end < names.size(); end++) {
      if (automaton.ends().get(end).direction() == Direction.IN) {
        inputs.add(names.get(end));
      } else {
        router.add(names.get(end), arrive(end, inputs, names.get(end)));
      }
    }
    if (kind.equals("Router")) {
      routers.computeIfAbsent(names.get(0), unused -> new ArrayList<>()).add(router);
    } else if (kind.equals("Partition")) {
      partitioned.add(names.get(0));
    }
  }

  /** Likewise for a part's output. The part counts as a channel from each of its inputs. */
  void noteJoint(List<String> inputs, String node) {
    arrive(1, inputs, node);
  }

  private Exit arrive(int end, List<String> inputs, String node) {
    Exit exit = new Exit(channels.size(), end, inputs);
    arrivals.computeIfAbsent(node, unused -> new ArrayList<>()).add(exit);
    return exit;
  }

  void rank(List<PriorityDefinition> priorities) {
    for (PriorityDefinition priority : priorities) {
      copy.repeat(priority.annotation(), priority.each(), each -> attempt(() -> add(priority)));
    }
    Map<Integer, Ranks> ranks = new HashMap<>();
    nodes.values().forEach(choice -> settle(choice, ranks, Ranks::atNode));
    routers.values().forEach(all -> all.forEach(choice -> settle(choice, ranks, Ranks::inRouter)));
    ranks.forEach(
        (number, its) -> {
          Channel old = channels.get(number);
          channels.set(
              number,
              new Channel(
                  old.automaton(), old.nodes(), old.buffering(), old.function(), its, old.place()));
        });
  }

  /** A faulty priority leaves no node dangling, so it must not make its nodes doubtful. */
  private void attempt(Runnable action) {
    try {
      action.run();
    } catch (Mistake mistake) {
      copy.report(mistake);
    }
  }

  private void add(PriorityDefinition priority) {
    List<String> from = copy.nodes(priority.from());
    List<String> to = copy.nodes(priority.to());
    if (from.isEmpty() || to.isEmpty()) {
      return;
    }
    List<Choice> fitting = new ArrayList<>();
    if (!priority.from().isPlural()) {
      for (Choice router : routers.getOrDefault(from.get(0), List.of())) {
        if (router.exits.keySet().containsAll(to)) {
          fitting.add(router);
        }
      }
    }
    if (!fitting.isEmpty()) {
      fitting.forEach(router -> order(router, to, priority.to().site()));
    } else if (priority.to().isPlural()) {
      refuseRouter(priority, from.get(0), to);
    } else {
      addAtNode(priority, from, to.get(0));
    }
  }

  private void addAtNode(PriorityDefinition priority, List<String> from, String to) {
    Choice choice = nodes.computeIfAbsent(to, this::inputsOf);
    for (String name : from) {
      if (choice.exits.containsKey(name)) {
        continue;
      }
      if (copy.isDoubtful(name) || copy.isDoubtful(to)) {
        return;
      }
      if (choice.exits.isEmpty()) {
        throw new Mistake(
            priority.to().site(),
            TAG,
            "no channel leads from a node to "
                + Names.quote(to)
                + Names.suggest(
                    to,
                    new TreeSet<>(arrivals.keySet()),
                    "add the channels that are to be ranked"));
      }
      throw new Mistake(
          priority.from().site(),
          TAG,
          "no channel leads from %s to %s%s"
              .formatted(Names.quote(name), Names.quote(to), oneOf(name, choice)));
    }
    order(choice, from, priority.from().site());
  }

  private Choice inputsOf(String node) {
    Choice choice = new Choice();
    for (Exit exit : arrivals.getOrDefault(node, List.of())) {
      exit.inputs.forEach(input -> choice.add(input, exit));
    }
    return choice;
  }

  private void refuseRouter(PriorityDefinition priority, String from, List<String> to) {
    if (copy.isDoubtful(from)) {
      return;
    }
    List<Choice> candidates = routers.get(from);
    if (candidates == null) {
      String advice =
          partitioned.contains(from)
              ? "; a @Partition's function picks the output, so remove the @Priority"
              : Names.suggest(
                  from,
                  routers.keySet(),
                  "a node gives each item to all its outputs, so add a @Router to choose among them");
      throw new Mistake(
          priority.from().site(), TAG, "no @Router takes from " + Names.quote(from) + advice);
    }
    Choice router =
        Collections.max(
            candidates,
            Comparator.comparingLong(
                choice -> to.stream().filter(choice.exits::containsKey).count()));
    String missing =
        to.stream().filter(name -> !router.exits.containsKey(name)).findFirst().orElseThrow();
    throw new Mistake(
        priority.to().site(),
        TAG,
        "the @Router from %s has no output %s%s"
            .formatted(Names.quote(from), Names.quote(missing), oneOf(missing, router)));
  }

  private static String oneOf(String name, Choice choice) {
    List<String> known = List.copyOf(choice.exits.keySet());
    return Names.suggest(name, known, "add one, or choose among " + Spelling.firstFew(known, 8));
  }

  private static void order(Choice choice, List<String> names, Site site) {
    List<Exit> better = List.of();
    for (String name : names) {
      List<Exit> exits = Objects.requireNonNull(choice.exits.get(name));
      for (Exit exit : exits) {
        choice.order.add(exit, name, better, site);
      }
      better = exits;
    }
  }

  private void settle(
      Choice choice, Map<Integer, Ranks> ranks, Function<Ranks, Map<Integer, Integer>> side) {
    attempt(
        () ->
            choice
                .order
                .levels()
                .forEach(
                    (exit, level) -> {
                      Ranks its =
                          ranks.computeIfAbsent(
                              exit.channel, unused -> new Ranks(new TreeMap<>(), new TreeMap<>()));
                      side.apply(its).put(exit.end, level);
                    }));
  }
}
