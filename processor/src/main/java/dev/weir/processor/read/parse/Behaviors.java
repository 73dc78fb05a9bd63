package dev.weir.processor.read.parse;

import static java.util.Objects.requireNonNull;

import dev.weir.planner.graph.Automaton;
import dev.weir.planner.graph.Automaton.End;
import dev.weir.planner.graph.Automaton.Mark;
import dev.weir.planner.graph.Automaton.Transition;
import dev.weir.planner.graph.Flow;
import dev.weir.processor.algebra.explore.Explorer;
import dev.weir.processor.algebra.lts.Bisimulation;
import dev.weir.processor.algebra.lts.Lts;
import dev.weir.processor.algebra.split.Regions;
import dev.weir.processor.algebra.term.Parser;
import dev.weir.processor.algebra.term.SpecificationException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Makes the automaton of a user's channel from its process equations. */
public final class Behaviors {
  /** The most states of a behaviour. Each becomes a line of generated code. */
  private static final int MAX_STATES = 10_000;

  private Behaviors() {}

  /**
   * Makes a user's channel.
   *
   * @param text process equations whose actions are the ends' names
   * @throws SpecificationException if the text is no such process
   */
  public static Automaton of(String kind, String text, List<End> ends) {
    if (ends.isEmpty()) {
      throw problem("the behaviour has no port; declare one for each action of the term");
    }
    Automaton automaton = fromTerm(kind, text, ends);
    BitSet used = new BitSet();
    automaton.transitions().forEach(transition -> transition.ends().forEach(used::set));
    if (used.cardinality() < ends.size()) {
      String name = ends.get(used.nextClearBit(0)).name();
      throw problem("no step of the behaviour has the port \"" + name + "\"; use it or remove it");
    }
    for (int end = 0; end < ends.size(); end++) {
      if (ends.get(end).flow() instanceof Flow.From from
          && givesFirst(automaton, end, from.end(), false)) {
        throw problem(
            "\"%s\" can give an item before \"%s\" has accepted one; change the order or the flows"
                .formatted(ends.get(end).name(), ends.get(from.end()).name()));
      }
      if (ends.get(end).flow() instanceof Flow.Held held
          && givesFirst(automaton, end, held.end(), true)) {
        throw problem(
            "\"%s\" can give a held item before \"%s\" has accepted one in an earlier step; change the order, or remove \"held\""
                .formatted(ends.get(end).name(), ends.get(held.end()).name()));
      }
    }
    return automaton;
  }

  private static boolean givesFirst(Automaton automaton, int end, int source, boolean held) {
    List<List<Transition>> leaving = automaton.transitionsByState();
    Set<Integer> seen = new HashSet<>(Set.of(0));
    for (Deque<Integer> open = new ArrayDeque<>(seen); !open.isEmpty(); ) {
      for (Transition transition : leaving.get(open.remove())) {
        boolean accepts = transition.ends().contains(source);
        if (transition.ends().contains(end) && (held || !accepts)) {
          return true;
        }
        if (!accepts && seen.add(transition.to())) {
          open.add(transition.to());
        }
      }
    }
    return false;
  }

  private static Automaton fromTerm(String kind, String text, List<End> ends) {
    Map<String, Integer> numbers = new LinkedHashMap<>();
    ends.forEach(end -> numbers.put(end.name(), numbers.size()));
    Lts lts =
        Bisimulation.reduce(
            Explorer.explore(Parser.parseEquations(text, numbers.keySet()), MAX_STATES));
    // A channel that has terminated is one that does nothing more.
    Map<Integer, List<Lts.Transition>> leaving =
        lts.transitions().stream()
            .filter(transition -> !transition.label().equals(Lts.TERMINATE))
            .collect(Collectors.groupingBy(Lts.Transition::from));
    Map<Integer, Integer> states = new HashMap<>(Map.of(lts.initial(), 0));
    List<Integer> order = new ArrayList<>(states.keySet());
    List<Transition> transitions = new ArrayList<>();
    for (int from = 0; from < order.size(); from++) {
      for (Lts.Transition transition : leaving.getOrDefault(order.get(from), List.of())) {
        if (states.putIfAbsent(transition.to(), order.size()) == null) {
          order.add(transition.to());
        }
        List<String> actions = transition.label().actions();
        if (new HashSet<>(actions).size() < actions.size()) {
          throw problem(
              "the step " + String.join("|", actions) + " has a port twice; name it once");
        }
        int to = requireNonNull(states.get(transition.to()));
        transitions.add(new Transition(from, endsOf(actions, numbers), to, Mark.PLAIN));
      }
    }
    List<List<Integer>> regions =
        Regions.synchronous(lts).stream()
            .map(region -> endsOf(region, numbers))
            .filter(region -> !region.isEmpty())
            .toList();
    return new Automaton(kind, ends, order.size(), transitions, regions);
  }

  private static List<Integer> endsOf(Collection<String> actions, Map<String, Integer> numbers) {
    return actions.stream().map(numbers::get).filter(Objects::nonNull).sorted().toList();
  }

  /** Describes a fault of the whole term, which has no line or column. */
  private static SpecificationException problem(String reason) {
    return new SpecificationException(0, 0, reason);
  }
}
