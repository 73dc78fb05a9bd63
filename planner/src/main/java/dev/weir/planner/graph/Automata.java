package dev.weir.planner.graph;

import dev.weir.planner.graph.Automaton.End;
import dev.weir.planner.graph.Automaton.Mark;
import dev.weir.planner.graph.Automaton.Transition;
import java.util.ArrayList;
import java.util.List;

/**
 * The automata of the built-in channels and of nodes. Ends that accept items come before those that
 * give them. Each is what the algebra makes of the term in its description, and is written out so
 * that {@code build()} needs no algebra.
 */
public final class Automata {
  private static final String ROUTER = "Router";

  private static final Flow ACCEPTS = new Flow.Accepts();
  private static final Flow FROM_A = new Flow.From(0);
  private static final End A = new End("a", ACCEPTS);
  private static final List<End> A_AND_B = List.of(A, new End("b", ACCEPTS));
  private static final List<End> A_TO_B = List.of(A, new End("b", FROM_A));

  private static final Automaton SYNC = together("Sync", A_TO_B);
  private static final Automaton LOSSY_SYNC = passOrNot("LossySync", Mark.PASSES, Mark.LOSES);
  private static final Automaton FILTER = passOrNot("Filter", Mark.IF_TRUE, Mark.IF_FALSE);
  private static final Automaton SYNC_DRAIN = together("SyncDrain", A_AND_B);
  private static final Automaton ASYNC_DRAIN =
      loop("AsyncDrain", A_AND_B, List.of(step(Mark.PLAIN, 0), step(Mark.PLAIN, 1)));
  private static final Automaton FIFO = buffer("Fifo", List.of(FROM_A));
  private static final Automaton SYNC_SPOUT =
      together(
          "SyncSpout", List.of(new End("a", new Flow.Token()), new End("b", new Flow.Token())));

  private Automata() {}

  /** Returns {@code a|b}. */
  public static Automaton sync() {
    return SYNC;
  }

  /** Returns {@code a|b + a}. */
  public static Automaton lossySync() {
    return LOSSY_SYNC;
  }

  /** Returns {@code a|b}. */
  public static Automaton syncDrain() {
    return SYNC_DRAIN;
  }

  /** Returns {@code a + b}. */
  public static Automaton asyncDrain() {
    return ASYNC_DRAIN;
  }

  /** Returns {@code a|b}. */
  public static Automaton syncSpout() {
    return SYNC_SPOUT;
  }

  /** Returns {@code a . b}, one place of a fifo. */
  public static Automaton fifo() {
    return FIFO;
  }

  /** Returns {@code a|b + a}. */
  public static Automaton filter() {
    return FILTER;
  }

  /**
   * Returns one place of any buffer, which is empty in state 0 and full in state 1: {@code a .
   * tau}, {@code a . b} or {@code a . (b0 + b1)}.
   *
   * @param outputs the flow of each giving end
   */
  public static Automaton buffer(String kind, List<Flow> outputs) {
    List<End> ends = new ArrayList<>(List.of(A));
    List<Transition> transitions = new ArrayList<>();
    transitions.add(new Transition(0, List.of(0), 1, Mark.PLAIN));
    if (outputs.isEmpty()) {
      transitions.add(new Transition(1, List.of(), 0, Mark.PLAIN));
    }
    boolean several = outputs.size() > 1;
    for (Flow flow : outputs) {
      transitions.add(
          new Transition(1, List.of(ends.size()), 0, several ? Mark.PICKED : Mark.PLAIN));
      ends.add(new End(several ? "b" + (ends.size() - 1) : "b", flow));
    }
    List<List<Integer>> regions =
        outputs.isEmpty() ? List.of(range(0, 1)) : List.of(range(0, 1), range(1, ends.size()));
    return new Automaton(kind, ends, 2, transitions, regions);
  }

  /** Returns {@code a|b0 + a|b1 + ...}. */
  public static Automaton router(int outputs) {
    return toOneOf(ROUTER, outputs, Mark.PLAIN);
  }

  /** Returns a router whose function picks the output. */
  public static Automaton partition(int outputs) {
    return toOneOf("Partition", outputs, Mark.PICKED);
  }

  /** Tells the built-in router from all else, also from a user's behaviour of the same name. */
  public static boolean isRouter(Automaton automaton) {
    int outputs = automaton.ends().size() - 1;
    return automaton.kind().equals(ROUTER) && outputs > 0 && automaton.equals(router(outputs));
  }

  /** Returns {@code a0|a1|...|b}. */
  public static Automaton transform(int inputs) {
    return together("Transform", fanIn(inputs, new Flow.Result()));
  }

  /** Returns {@code a0|b + a1|b + ...}, the half of a node that takes from one of its inputs. */
  public static Automaton merger(int inputs) {
    List<Transition> transitions = new ArrayList<>();
    for (int input = 0; input < inputs; input++) {
      transitions.add(step(Mark.PLAIN, input, inputs));
    }
    return loop("Merger", fanIn(inputs, new Flow.Merged()), transitions);
  }

  /** Returns {@code a|b0|b1|...}, the half of a node that gives the item to all its outputs. */
  public static Automaton replicator(int outputs) {
    return together("Replicator", fanOut(outputs));
  }

  private static Automaton toOneOf(String kind, int outputs, Mark mark) {
    List<Transition> transitions = new ArrayList<>();
    for (int end = 1; end <= outputs; end++) {
      transitions.add(step(mark, 0, end));
    }
    return loop(kind, fanOut(outputs), transitions);
  }

  private static Automaton passOrNot(String kind, Mark passing, Mark notPassing) {
    return loop(kind, A_TO_B, List.of(step(passing, 0, 1), step(notPassing, 0)));
  }

  private static Automaton together(String kind, List<End> ends) {
    return loop(kind, ends, List.of(new Transition(0, range(0, ends.size()), 0, Mark.PLAIN)));
  }

  /** With one state, all ends move together or exclude each other, and so share a region. */
  private static Automaton loop(String kind, List<End> ends, List<Transition> transitions) {
    return new Automaton(kind, ends, 1, transitions, List.of(range(0, ends.size())));
  }

  private static Transition step(Mark mark, Integer... ends) {
    return new Transition(0, List.of(ends), 0, mark);
  }

  private static List<End> fanIn(int inputs, Flow output) {
    List<End> ends = new ArrayList<>();
    for (int i = 0; i < inputs; i++) {
      ends.add(new End("a" + i, ACCEPTS));
    }
    ends.add(new End("b", output));
    return ends;
  }

  private static List<End> fanOut(int outputs) {
    List<End> ends = new ArrayList<>(List.of(A));
    for (int i = 0; i < outputs; i++) {
      ends.add(new End("b" + i, FROM_A));
    }
    return ends;
  }

  private static List<Integer> range(int from, int to) {
    List<Integer> numbers = new ArrayList<>();
    for (int i = from; i < to; i++) {
      numbers.add(i);
    }
    return List.copyOf(numbers);
  }
}
