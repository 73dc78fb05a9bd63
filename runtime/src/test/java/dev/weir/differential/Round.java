package dev.weir.differential;

import java.util.List;
import java.util.function.Predicate;

/**
 * What happened between two moments at which every call had returned or was parked.
 *
 * @param alone whether just one thing was started
 * @param buffered how many places of buffers, or permits of throttles, were in use afterwards
 * @param losses how many items had been lost by then
 * @param lost those items, or null if there was no handler
 */
record Round(
    boolean alone,
    List<Event> events,
    List<Call> waiting,
    int buffered,
    long losses,
    List<Object> lost) {

  /** A call starts or returns. */
  record Event(Call call, boolean returns) {
    @Override
    public String toString() {
      return returns ? "  " + call + " -> " + call.outcome : "  " + call + " ...";
    }
  }

  /** Tells whether some call that starts or returns in it passes a test. */
  boolean has(Predicate<Call> test) {
    return events.stream().map(Event::call).anyMatch(test);
  }

  @Override
  public String toString() {
    return "at rest: %d buffered, %d lost %s, waiting %s"
        .formatted(buffered, losses, lost == null ? "" : lost, waiting);
  }
}
