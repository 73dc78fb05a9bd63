package dev.weir.processor.graph;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.weir.processor.algebra.Bisimulation;
import dev.weir.processor.algebra.Explorer;
import dev.weir.processor.algebra.Lts;
import dev.weir.processor.algebra.Parser;
import dev.weir.processor.algebra.Regions;
import dev.weir.processor.algebra.SpecificationException;
import dev.weir.processor.graph.Automaton.End;
import dev.weir.processor.graph.Automaton.Mark;
import dev.weir.processor.graph.Automaton.Transition;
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
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes automata from process terms. The built-in channels and the nodes take the same path as a
 * user's behaviour. Ends that accept items come before those that give them.
 */
public final class Automata {
  /** The most states of a behaviour. Each becomes a line of generated code. */
  private static final int MAX_STATES = 10_000;

  private static final String ROUTER = "Router";
  private static final Flow ACCEPTS = new Flow.Accepts();
  private static final End A = new End("a", ACCEPTS);
  private static final End B_ACCEPTS = new End("b", ACCEPTS);
  private static final End B_GIVES_A = new End("b", new Flow.From(0));

  private static final Automaton SYNC = loop("Sync", "a|b", List.of(A, B_GIVES_A));
  private static final Automaton LOSSY_SYNC = passOrNot("LossySync", Mark.PASSES, Mark.LOSES);
  private static final Automaton FILTER = passOrNot("Filter", Mark.IF_TRUE, Mark.IF_FALSE);
  private static final Automaton SYNC_DRAIN = loop("SyncDrain", "a|b", List.of(A, B_ACCEPTS));
  private static final Automaton ASYNC_DRAIN = loop("AsyncDrain", "a + b", List.of(A, B_ACCEPTS));
  private static final Automaton FIFO = loop("Fifo", "a . b", List.of(A, B_GIVES_A));
  private static final Automaton SYNC_SPOUT =
      loop(
          "SyncSpout",
          "a|b",
          List.of(new End("a", new Flow.Token()), new End("b", new Flow.Token())));

  private Automata() {}

  public static Automaton sync() {
    return SYNC;
  }

  public static Automaton lossySync() {
    return LOSSY_SYNC;
  }

  public static Automaton syncDrain() {
    return SYNC_DRAIN;
  }

  public static Automaton asyncDrain() {
    return ASYNC_DRAIN;
  }

  public static Automaton syncSpout() {
    return SYNC_SPOUT;
  }

  /** Returns one place of a fifo: empty in state 0, and full in state 1. */
  public static Automaton fifo() {
    return FIFO;
  }

  public static Automaton filter() {
    return FILTER;
  }

  public static Automaton router(int outputs) {
    List<End> to = numbered("b", outputs, new Flow.From(0));
    return loop(ROUTER, join(to, "a|", " + "), concat(List.of(A), to));
  }

  /** Tells the built-in router from all else, also from a user's behaviour of the same name. */
  public static boolean isRouter(Automaton automaton) {
    int outputs = automaton.ends().size() - 1;
    return automaton.kind().equals(ROUTER) && outputs > 0 && automaton.equals(router(outputs));
  }

  public static Automaton transform(int inputs) {
    List<End> ends =
        concat(numbered("a", inputs, ACCEPTS), List.of(new End("b", new Flow.Result())));
    return loop("Transform", join(ends, "", "|"), ends);
  }

  /** Returns the half of a node that takes an item from one of its inputs. */
  public static Automaton merger(int inputs) {
    List<End> from = numbered("a", inputs, ACCEPTS);
    return loop(
        "Merger", join(from, "b|", " + "), concat(from, List.of(new End("b", new Flow.Merged()))));
  }

  /** Returns the half of a node that gives the item to all its outputs. */
  public static Automaton replicator(int outputs) {
    List<End> ends = concat(List.of(A), numbered("b", outputs, new Flow.From(0)));
    return loop("Replicator", join(ends, "", "|"), ends);
  }

  /**
   * Makes a user's channel.
   *
   * @param text process equations whose actions are the ends' names
   * @throws SpecificationException if the text is no such process
   */
  public static Automaton behavior(String kind, String text, List<End> ends) {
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
          && givesFirst(automaton, end, from.end())) {
        throw problem(
            "\"%s\" can give an item before \"%s\" has accepted one; change the order or the flows"
                .formatted(ends.get(end).name(), ends.get(from.end()).name()));
      }
    }
    return automaton;
  }

  private static boolean givesFirst(Automaton automaton, int end, int source) {
    List<List<Transition>> leaving = automaton.transitionsByState();
    Set<Integer> seen = new HashSet<>(Set.of(0));
    for (Deque<Integer> open = new ArrayDeque<>(seen); !open.isEmpty(); ) {
      for (Transition transition : leaving.get(open.remove())) {
        if (transition.ends().contains(source)) {
          continue;
        }
        if (transition.ends().contains(end)) {
          return true;
        }
        if (seen.add(transition.to())) {
          open.add(transition.to());
        }
      }
    }
    return false;
  }

  private static Automaton passOrNot(String kind, Mark passing, Mark notPassing) {
    Automaton plain = loop(kind, "a|b + a", List.of(A, B_GIVES_A));
    List<Transition> marked =
        plain.transitions().stream()
            .map(t -> new Transition(0, t.ends(), 0, t.ends().size() == 2 ? passing : notPassing))
            .toList();
    return new Automaton(kind, plain.ends(), 1, marked, plain.regions());
  }

  private static Automaton loop(String kind, String body, List<End> ends) {
    return fromTerm(kind, kind + " = (" + body + ") . " + kind, ends);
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

  private static List<End> numbered(String prefix, int count, Flow flow) {
    return IntStream.range(0, count).mapToObj(i -> new End(prefix + i, flow)).toList();
  }

  private static String join(List<End> ends, String prefix, String operator) {
    return ends.stream().map(end -> prefix + end.name()).collect(joining(operator));
  }

  private static List<End> concat(List<End> first, List<End> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  /** Describes a fault of the whole term, which has no line or column. */
  private static SpecificationException problem(String reason) {
    return new SpecificationException(0, 0, reason);
  }
}
