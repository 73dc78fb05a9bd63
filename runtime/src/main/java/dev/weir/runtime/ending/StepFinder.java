package dev.weir.runtime.ending;

import dev.weir.runtime.search.Candidates;
import dev.weir.runtime.search.Index;
import dev.weir.runtime.search.Index.Choice;
import dev.weir.runtime.search.Search;
import dev.weir.runtime.step.Region;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Finds steps of one region among the gates that are not barred. Each guard may go either way. */
final class StepFinder {
  final Need[] needs;
  private final Index index;
  private final Candidates candidates;
  private final Search search;

  StepFinder(Region region) {
    index = region.outline.index();
    candidates = new Candidates(index);
    search = new Search(index, candidates, null);
    needs = new Need[region.gates.length];
    for (int gate = 0; gate < needs.length; gate++) {
      needs[gate] = new Need(region.gates[gate], this);
    }
    // If the inputs of a merger closed in the order in which they are tried, each would bring down
    // all that lies behind it. In an order of its own, only about log n of them do.
    List<Need> order = new ArrayList<>(Arrays.asList(needs));
    if (needs.length > 2) {
      Collections.shuffle(order, new Random(needs.length));
    }
    order.forEach(need -> candidates.open(need.gate.index));
  }

  void bar(Need need) {
    if (!need.barred) {
      need.barred = true;
      candidates.close(need.gate.index);
    }
  }

  void admit(Need need) {
    if (need.barred) {
      need.barred = false;
      candidates.open(need.gate.index);
    }
  }

  /** Returns the gates of a step that uses a gate, if there is one. */
  @Nullable List<Need> using(Need need) {
    return search.find(index.groupOfGate[need.gate.index]) ? found() : null;
  }

  /** Returns the gates of a step that makes a move, if there is one. */
  @Nullable List<Need> making(Choice move) {
    return search.find(move) ? found() : null;
  }

  private List<Need> found() {
    List<Need> step = new ArrayList<>();
    for (int i = 0; i < search.size(); i++) {
      for (int gate : index.groups[search.group(i)].gates) {
        step.add(needs[gate]);
      }
    }
    // The next search neither goes through the same failures, nor ends at the same passing proof.
    for (int i = 0; i < search.moveCount(); i++) {
      candidates.resumeAfter(search.move(i));
    }
    return step;
  }
}
