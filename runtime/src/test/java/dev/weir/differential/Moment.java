package dev.weir.differential;

import dev.weir.differential.Call.Kind;
import dev.weir.differential.Call.Outcome;
import dev.weir.differential.Round.Event;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The time just before an event of a history, or before the end of a round.
 *
 * @param event null at the end of the round
 * @param active the calls that have started and not returned
 * @param sure those that are certainly pending until they take effect
 * @param exact whether one call is running, so that the connector has no excuse
 * @param still whether no thread can be in the middle of a step
 * @param mayLeaveSteps whether a call of this round could leave steps to the next call
 */
record Moment(
    Round round,
    Event event,
    List<Call> active,
    Set<Call> sure,
    boolean exact,
    boolean still,
    boolean mayLeaveSteps) {

  static List<Moment> of(Circuit circuit, List<Round> rounds) {
    List<Moment> moments = new ArrayList<>();
    List<Call> active = new ArrayList<>();
    boolean stepsLeft = false;
    for (Round round : rounds) {
      // A stage's threads are at work from the start of a round to its end.
      boolean staged = circuit.has(Channel.Kind.STAGE);
      boolean exact = round.alone() && !stepsLeft && !staged;
      List<Call> involved = round.events().stream().map(Event::call).toList();
      Set<Call> sure = new HashSet<>(active);
      if (exact) {
        sure.addAll(involved);
      }
      sure.removeIf(
          call ->
              !round.waiting().contains(call)
                  && (call.outcome == Outcome.ENDED || call.outcome == Outcome.INTERRUPTED));
      // Circuits this small have no long runs of steps, but any function may be a slow one.
      boolean hasty = circuit.hasFunctions() && involved.stream().anyMatch(Moment::isHasty);
      for (Event event : round.events()) {
        boolean still = !hasty && !staged && active.stream().noneMatch(involved::contains);
        moments.add(new Moment(round, event, List.copyOf(active), sure, exact, still, hasty));
        if (event.returns()) {
          active.remove(event.call());
        } else {
          active.add(event.call());
        }
      }
      stepsLeft = active.isEmpty() && (hasty || (stepsLeft && involved.isEmpty()));
      moments.add(new Moment(round, null, List.copyOf(active), sure, exact, true, stepsLeft));
    }
    return moments;
  }

  private static boolean isHasty(Call call) {
    return call.interrupted || call.kind == Kind.TRY_ZERO || call.kind == Kind.TRY_BRIEFLY;
  }

  @Override
  public String toString() {
    return (event == null ? round : event).toString();
  }
}
