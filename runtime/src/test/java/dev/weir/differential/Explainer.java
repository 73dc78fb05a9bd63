package dev.weir.differential;

import dev.weir.differential.Call.Kind;
import dev.weir.differential.Call.Outcome;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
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
 * <p>Each call must take effect between its start and its return. A call may be refused, a lossy
 * channel may lose, and a choice may pass over a rank, only if the better step is not enabled.
 * While several calls run, that step is excused if it needs an operation that may not have arrived
 * yet, or something that another step has only just supplied. Once all calls have returned or wait,
 * nothing is excused: no step is enabled, nobody waits at a port that has ended, and the items add
 * up. The clock moves one tick at a time, and only while nothing else can happen.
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
   * @param ticks how far the call that advances the clock has got
   */
  private record State(
      int time,
      List<Store> stores,
      Set<Call> effective,
      Set<String> closed,
      List<Object> lost,
      Recent recent,
      int ticks) {

    State with(List<Store> newStores, Recent newRecent, int newTicks) {
      return new State(time, newStores, effective, closed, lost, newRecent, newTicks);
    }
  }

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
    State furthest =
        new State(0, reference.start(), Set.of(), Set.of(), List.of(), Recent.NOTHING, 0);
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
      List<Reference.Event> changes = reference.events(state.stores(), state.closed(), false);
      for (Reference.Event change : changes) {
        if (isBestAtOnce(change, state, moment)) {
          reach(after(change, state, moment), null, path);
          return;
        }
      }
      changes.forEach(change -> reach(after(change, state, moment), null, path));
      List<Call> pending = new ArrayList<>(moment.active());
      pending.removeAll(state.effective());
      for (Call call : pending) {
        if (call.kind.closes()) {
          Set<String> closed = with(state.closed(), List.of(call.port == null ? ALL : call.port));
          reach(takeEffect(state, call, closed), null, path);
        } else if (call.kind == Kind.ADVANCE) {
          advance(call, path, moment);
        } else if (call.outcome == Outcome.REFUSED && mayRefuse(call, state, moment)) {
          reach(takeEffect(state, call, state.closed()), null, path);
        }
      }
      List<Call> unserved =
          pending.stream()
              .filter(
                  call -> call.outcome == Outcome.DONE || moment.round().waiting().contains(call))
              .toList();
      pending.removeIf(
          call ->
              !call.kind.isOperation()
                  || !Collections.disjoint(call.earlier, unserved)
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
      Recent recent = moment.still() ? Recent.NOTHING : state.recent();
      reach(
          new State(
              state.time() + 1,
              state.stores(),
              effective,
              state.closed(),
              state.lost(),
              recent,
              state.ticks()),
          null,
          path);
    }
  }

  /**
   * Tells whether an event is a stage's, whose time can't show: it changes no order, what it
   * enables is excused as recent, no call is closing the connector, and none is refused at a port
   * that the event may end.
   */
  private boolean isBestAtOnce(Reference.Event change, State state, Moment moment) {
    Channel.Work work = reference.circuit.channels().get(change.channel()).buffer().work();
    return work != null
        && (work.keepsOrder() || work.threads() == 1 || !(work.results() || work.errors()))
        && !moment.round().has(call -> call.kind == Kind.CLOSE_CONNECTOR)
        && !(moment.round().has(call -> call.outcome == Outcome.REFUSED)
            && (!state.closed().isEmpty() || moment.round().has(call -> call.kind.closes())));
  }

  private static State after(Reference.Event change, State state, Moment moment) {
    List<Store> stores = new ArrayList<>(state.stores());
    stores.set(change.channel(), change.after());
    Recent recent = moment.exact() ? state.recent() : state.recent().after(change);
    return state.with(stores, recent, state.ticks());
  }

  private static State takeEffect(State state, Call call, Set<String> closed) {
    Set<Call> effective = with(state.effective(), List.of(call));
    return new State(
        state.time(),
        state.stores(),
        effective,
        closed,
        state.lost(),
        state.recent(),
        state.ticks());
  }

  private void advance(Call call, Path path, Moment moment) {
    State state = path.state();
    if (call.item.equals(state.ticks())) {
      reach(
          takeEffect(state.with(state.stores(), state.recent(), 0), call, state.closed()),
          null,
          path);
    } else if (!moment.exact() || isIdle(state, moment)) {
      List<Store> later = state.stores().stream().map(Buffers::tick).toList();
      reach(state.with(later, state.recent(), state.ticks() + 1), null, path);
    }
  }

  /** Tells whether only another call, or time, can make anything happen. */
  private boolean isIdle(State state, Moment moment) {
    return reference.events(state.stores(), state.closed(), true).isEmpty()
        && anyOffer(
            List.of(),
            Set.copyOf(moment.active()),
            state.with(state.stores(), Recent.NOTHING, 0),
            moment,
            List::isEmpty);
  }

  private boolean mayReturn(Round.Event event, State state) {
    return switch (event.call().outcome) {
      case DONE, REFUSED -> state.effective().contains(event.call());
      case ENDED -> hasEnded(event.call().port, state) || liveness(state).isStuck(event.call());
      case INTERRUPTED -> true;
    };
  }

  private boolean hasEnded(String port, State state) {
    return state.closed().contains(ALL) || liveness(state).hasEnded(port);
  }

  private Liveness liveness(State state) {
    return new Liveness(reference, state.stores(), state.closed());
  }

  /** Tells whether a call's port has ended, or whichever call is the first there is stuck. */
  private boolean mustThrow(Call call, State state, Moment moment) {
    return hasEnded(call.port, state)
        || moment.active().stream()
            .filter(other -> call.port.equals(other.port))
            .allMatch(liveness(state)::isStuck);
  }

  private boolean mayRefuse(Call call, State state, Moment moment) {
    // It takes a visit to find an item stuck, and that may be as late as a step.
    boolean throwing =
        (moment.exact() && !moment.mayLeaveSteps())
            ? mustThrow(call, state, moment)
            : (state.closed().contains(ALL) || liveness(state).hasEndedWhateverItems(call.port));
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
    if (state.stores().stream().mapToInt(Store::size).sum() != round.buffered()
        || state.lost().size() != round.losses()
        || (round.lost() != null && !sorted(round.lost()).equals(state.lost()))
        || moment.active().stream().anyMatch(call -> mustThrow(call, state, moment))) {
      return false;
    }
    return state.closed().contains(ALL) || moment.mayLeaveSteps() || isIdle(state, moment);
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
      if (lost.size() > moment.round().losses()) {
        return;
      }
    }
    if (step.mayGiveWay()
        && !anyOffer(calls, moment.sure(), state, moment, s -> !reference.isSkipped(step, s))) {
      return;
    }
    Recent recent = moment.exact() ? state.recent() : state.recent().after(step);
    List<Store> after = reference.fire(step, stores, offer);
    Set<Call> effective = with(state.effective(), calls);
    reach(
        new State(state.time(), after, effective, state.closed(), lost, recent, state.ticks()),
        step,
        path);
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
            !call.kind.isOperation()
                || state.effective().contains(call)
                || offer.containsKey(call.port)
                || state.closed().contains(call.port));
    String port =
        others.stream().filter(sure::contains).map(call -> call.port).findFirst().orElse(null);
    if (port == null) {
      return test.test(
          reference.steps.stream()
              .filter(step -> reference.isEnabled(step, state.stores(), offer))
              .filter(
                  step ->
                      step.moves().stream()
                          .noneMatch(move -> state.recent().excuses(move, state.stores())))
              .toList());
    }
    return others.stream()
        .filter(call -> call.port.equals(port))
        .limit(reference.circuit.writePorts().contains(port) ? others.size() : 1)
        .anyMatch(
            call -> anyOffer(List.copyOf(with(first, List.of(call))), sure, state, moment, test));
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
    furthest.stores().forEach(s -> text.append(" " + s.entries() + s.state() + s.last()));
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
