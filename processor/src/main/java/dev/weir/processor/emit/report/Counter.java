package dev.weir.processor.emit.report;

import dev.weir.planner.graph.Automaton;
import dev.weir.planner.graph.Automaton.Transition;
import dev.weir.planner.graph.Flow;
import dev.weir.planner.table.Holding;
import java.util.ArrayList;
import java.util.List;

/**
 * A buffer as an automaton whose state is its number of items. Any time may pass between steps.
 * Where items can leave by none of the buffer's ends, they leave by one more, which comes last.
 */
final class Counter {
  private final List<Transition> transitions = new ArrayList<>();
  private final int places;

  private Counter(int places) {
    this.places = places;
  }

  static Automaton of(Automaton place, Holding holding, int places) {
    List<Automaton.End> ends = new ArrayList<>(place.ends());
    boolean many = holding instanceof Holding.Stage stage && stage.many();
    if (ends.size() == 1 || many || (holding instanceof Holding.Stage stage && !stage.results())) {
      ends.add(new Automaton.End("inner", new Flow.Token()));
    }
    Counter counter = new Counter(places);
    for (int count = 0; count <= places; count++) {
      if (count < places) {
        counter.add(count, List.of(0), count + 1);
      }
      for (int end = 1; count > 0 && end < ends.size(); end++) {
        if (!(holding instanceof Holding.Batch batch)) {
          counter.leave(count, end, count - 1);
        } else if (count == places || batch.within() != Holding.Batch.NEVER) {
          counter.leave(count, end, 0);
        }
      }
      if (count > 0 && many) {
        counter.leave(count, 1, count);
      }
    }
    return new Automaton(place.kind(), ends, places + 1, counter.transitions, place.regions());
  }

  /** Lets something leave, also while an item comes in if there is room for it already. */
  private void leave(int count, int end, int left) {
    add(count, List.of(end), left);
    if (count < places) {
      add(count, List.of(0, end), left + 1);
    }
  }

  private void add(int from, List<Integer> ends, int to) {
    transitions.add(new Transition(from, ends, to, Automaton.Mark.PLAIN));
  }
}
