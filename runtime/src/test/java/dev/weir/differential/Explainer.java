package dev.weir.differential;

import dev.weir.differential.Call.Kind;
import dev.weir.differential.Call.Outcome;
import dev.weir.differential.Step.Move;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Searches for a run of the reference that explains a history.
 *
 * <p>Each call must take effect between its start and its return. A call may be refused, and a
 * lossy channel may lose, only if the better step is not enabled. While several calls run, that
 * step is excused if it needs an operation that may not have arrived yet, or something that another
 * step has only just supplied. Once all calls have returned or wait, nothing is excused: no step is
 * enabled, nobody waits at a port that has ended, and the items add up.
 */
final class Explainer {
  private static final int MOST_STATES = 150_000;

  /** What the search found. */
  sealed interface Verdict {}

  record Explained(List<Step> run) implements Verdict {}

  record Impossible(String report) implements Verdict {}

  record TooHard() implements Verdict {}

  /**
   * A point of the search.
   *
   * @param effective the active calls that have taken effect
   * @param recent for each end of a fifo or behaviour, how often it has moved since all was still
   */
  private record State(
      int time,
      List<Store> stores,
      Set<Call> effective,
      Set<String> closed,
      List<Object> lost,
      Map<Reference.Need, Integer> recent) {}

  private record Path(State state, Step step, Path before) {}

  /** In {@code closed}, this stands for the whole connector. */
  private static final String ALL = "*";

  private final Reference reference;
  private final List<Moment> moments;
  private final List<Object> undelivered;
  private final Deque<Path> open = new ArrayDeque<>();
  private final Set<State> seen = new HashSet<>();

  private Explainer(Reference reference, List<Round> rounds, List<Object> undelivered) {
    this.reference = reference;
    moments = Moment.of(reference.circuit, rounds);
    this.undelivered = sorted(undelivered);
  }

  static Verdict explain(Reference reference, List<Round> rounds, List<Object> undelivered) {
    return new Explainer(reference, rounds, undelivered).search();
  }

  private Verdict search() {
    State furthest = new State(0, reference.start(), Set.of(), Set.of(), List.of(), Map.of());
    reach(furthest, null, null);
    while (!open.isEmpty()) {
      if (seen.size() > MOST_STATES) {
        return new TooHard();
      }
      Path path = open.pop();
      State state = path.state();
      furthest = state.time() >= furthest.time() ? state : furthest;
      if (state.time() < moments.size()) {
        expand(path, moments.get(state.time()));
      } else if (sorted(reference.undelivered(state.stores())).equals(undelivered)) {
        return new Explained(
            Stream.iterate(path, p -> p != null, Path::before)
                .map(Path::step)
                .filter(step -> step != null)
                .toList());
      }
    }
    return new Impossible(report(furthest));
  }

  private void reach(State state, Step step, Path before) {
    if (seen.add(state)) {
      open.push(new Path(state, step, before));
    }
  }

  /** Pushes the successors so that time goes on as long as it can. */
  private void expand(Path path, Moment moment) {
    State state = path.state();
    Round.Event event = moment.event();
    // Nothing is lost by putting effects off while calls start, unless that forgets what is recent.
    if (event == null || event.returns() || moment.still()) {
      List<Call> pending = new ArrayList<>(moment.active());
      pending.removeAll(state.effective());
      for (Call call : pending) {
        if (call.kind.closes()) {
          Set<String> closed = with(state.closed(), List.of(call.port == null ? ALL : call.port));
          reach(takeEffect(state, call, closed), null, path);
        } else if (call.outcome == Outcome.REFUSED && mayRefuse(call, state, moment)) {
          reach(takeEffect(state, call, state.closed()), null, path);
        }
      }
      pending.removeIf(
          call ->
              call.kind.closes()
                  || call.outcome != Outcome.DONE
                  || state.closed().contains(call.port)
                  || moment.round().waiting().contains(call));
      for (Step step : reference.steps) {
        if (!state.closed().contains(ALL) && reference.isReady(step, state.stores())) {
          fireWithEach(step, new ArrayList<>(), pending, path, moment);
        }
      }
    }
    if (event == null ? isAtRest(state, moment) : !event.returns() || mayReturn(event, state)) {
      Set<Call> effective = new HashSet<>(state.effective());
      effective.remove(event == null ? null : event.call());
      Map<Reference.Need, Integer> recent = moment.still() ? Map.of() : state.recent();
      reach(
          new State(
              state.time() + 1, state.stores(), effective, state.closed(), state.lost(), recent),
          null,
          path);
    }
  }

  private static State takeEffect(State state, Call call, Set<String> closed) {
    Set<Call> effective = with(state.effective(), List.of(call));
    return new State(state.time(), state.stores(), effective, closed, state.lost(), state.recent());
  }

  private boolean mayReturn(Round.Event event, State state) {
    return switch (event.call().outcome) {
      case DONE, REFUSED -> state.effective().contains(event.call());
      case ENDED -> hasEnded(event.call().port, state) || isStuck(event.call(), state);
      case INTERRUPTED -> true;
    };
  }

  private boolean hasEnded(String port, State state) {
    return state.closed().contains(ALL) || reference.hasEnded(port, state.stores(), state.closed());
  }

  private boolean isStuck(Call call, State state) {
    return reference.isStuck(call, state.stores(), state.closed());
  }

  /** Tells whether a call's port has ended, or whichever call is the first there is stuck. */
  private boolean mustThrow(Call call, State state, Moment moment) {
    return hasEnded(call.port, state)
        || moment.active().stream()
            .filter(other -> call.port.equals(other.port))
            .allMatch(other -> isStuck(other, state));
  }

  private boolean mayRefuse(Call call, State state, Moment moment) {
    // It takes a visit to find an item stuck, and that may be as late as a step.
    boolean throwing =
        moment.exact() && !moment.mayLeaveSteps()
            ? mustThrow(call, state, moment)
            : state.closed().contains(ALL)
                || reference.hasEndedWhateverItems(call.port, state.stores(), state.closed());
    if (call.kind.waits() || throwing) {
      return false;
    }
    if (moment.exact() && !moment.mayLeaveSteps()) {
      return anyOffer(List.of(), moment.sure(), state, moment, List::isEmpty);
    }
    return call.kind == Kind.TRY_BRIEFLY
        || anyOffer(
            List.of(),
            with(moment.sure(), List.of(call)),
            state,
            moment,
            steps -> steps.stream().noneMatch(step -> step.ports().contains(call.port)));
  }

  private boolean isAtRest(State state, Moment moment) {
    Round round = moment.round();
    if (state.stores().stream().mapToInt(store -> store.items().size()).sum() != round.buffered()
        || state.lost().size() != round.losses()
        || (round.lost() != null && !sorted(round.lost()).equals(state.lost()))
        || moment.active().stream().anyMatch(call -> mustThrow(call, state, moment))) {
      return false;
    }
    State settled =
        new State(state.time(), state.stores(), Set.of(), state.closed(), state.lost(), Map.of());
    return state.closed().contains(ALL)
        || moment.mayLeaveSteps()
        || anyOffer(List.of(), Set.copyOf(moment.active()), settled, moment, List::isEmpty);
  }

  private void fireWithEach(
      Step step, List<Call> chosen, List<Call> candidates, Path path, Moment moment) {
    if (chosen.size() == step.ports().size()) {
      fire(step, chosen, path, moment);
      return;
    }
    for (Call call : candidates) {
      if (call.port.equals(step.ports().get(chosen.size()))) {
        chosen.add(call);
        fireWithEach(step, chosen, candidates, path, moment);
        chosen.remove(call);
      }
    }
  }

  private void fire(Step step, List<Call> calls, Path path, Moment moment) {
    State state = path.state();
    List<Store> stores = state.stores();
    Map<String, Object> offer = new HashMap<>();
    calls.forEach(call -> offer.put(call.port, call.item));
    if (!reference.isEnabled(step, stores, offer)
        || !calls.stream()
            .allMatch(call -> call.item.equals(reference.itemAt(call.port, step, stores, offer)))) {
      return;
    }
    List<Object> lost = state.lost();
    if (step.loses()) {
      lost = new ArrayList<>(lost);
      for (Object item : reference.lost(step, stores, offer)) {
        lost.add(moment.round().lost() == null ? "unseen" : item);
      }
      lost = sorted(lost);
      if (lost.size() > moment.round().losses()
          || !anyOffer(calls, moment.sure(), state, moment, s -> !reference.isSkipped(step, s))) {
        return;
      }
    }
    Map<Reference.Need, Integer> recent = new HashMap<>(state.recent());
    for (Move move : moment.exact() ? List.<Move>of() : step.moves()) {
      if (move.is(Channel.Kind.FIFO)) {
        move.ends()
            .forEach(e -> recent.merge(new Reference.Need(move.index(), e), 1, Integer::sum));
      } else if (move.from() != move.to()) {
        recent.put(new Reference.Need(move.index(), 0), 1);
      }
    }
    List<Store> after = reference.fire(step, stores, offer);
    Set<Call> effective = with(state.effective(), calls);
    reach(new State(state.time(), after, effective, state.closed(), lost, recent), step, path);
  }

  /**
   * Tells whether the steps that have no excuse pass a test, for some order of the calls that share
   * a port. Only the first in that order offers its item.
   *
   * @param first calls that are known to be first
   * @param sure calls that are known to be pending, unless they have taken effect
   */
  private boolean anyOffer(
      List<Call> first, Set<Call> sure, State state, Moment moment, Predicate<List<Step>> test) {
    Map<String, Object> offer = new HashMap<>();
    first.forEach(call -> offer.put(call.port, call.item));
    List<Call> others = new ArrayList<>(moment.active());
    others.removeIf(
        call ->
            call.kind.closes()
                || state.effective().contains(call)
                || offer.containsKey(call.port)
                || state.closed().contains(call.port));
    String port =
        others.stream().filter(sure::contains).map(call -> call.port).findFirst().orElse(null);
    if (port == null) {
      return test.test(
          reference.steps.stream()
              .filter(step -> reference.isEnabled(step, state.stores(), offer))
              .filter(step -> step.moves().stream().noneMatch(move -> isRecent(move, state)))
              .toList());
    }
    return others.stream()
        .filter(call -> call.port.equals(port))
        .limit(reference.circuit.writePorts().contains(port) ? others.size() : 1)
        .anyMatch(
            call -> anyOffer(List.copyOf(with(first, List.of(call))), sure, state, moment, test));
  }

  /** Tells whether a move needs room, an item or a state that has only just been supplied. */
  private static boolean isRecent(Move move, State state) {
    int put = state.recent().getOrDefault(new Reference.Need(move.index(), 0), 0);
    if (!move.is(Channel.Kind.FIFO)) {
      return put > 0;
    }
    int removed = state.recent().getOrDefault(new Reference.Need(move.index(), 1), 0);
    int size = state.stores().get(move.index()).items().size();
    return (move.gives() && size <= put)
        || (move.accepts() && move.channel().buffer().capacity() - size <= removed);
  }

  private String report(State furthest) {
    StringBuilder text = new StringBuilder();
    for (int time = 0; time < moments.size() && time <= furthest.time(); time++) {
      text.append(moments.get(time)).append('\n');
    }
    if (furthest.time() == moments.size()) {
      text.append("undelivered: ").append(undelivered).append('\n');
    }
    text.append("No run explains the last line. One that gets there has lost ");
    text.append(furthest.lost()).append(", and holds");
    furthest.stores().forEach(s -> text.append(" " + s.items() + s.state() + s.last()));
    return text.toString();
  }

  private static <T> Set<T> with(Collection<T> some, Collection<T> more) {
    Set<T> all = new HashSet<>(some);
    all.addAll(more);
    return all;
  }

  private static List<Object> sorted(List<Object> items) {
    return items.stream().sorted(Comparator.comparing(Object::hashCode)).toList();
  }
}
