package dev.weir.differential;

import dev.weir.differential.Step.Move;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The live steps in one state of a circuit, by the rule for the end of the stream. */
final class Liveness {
  private static final int ROOM = 0;
  private static final int ITEM = 1;

  /** The room or the item in a buffer, or a behaviour's state. */
  private record Need(int channel, int what) {}

  private final Reference reference;
  private final List<Store> stores;
  private final Set<String> closed;

  Liveness(Reference reference, List<Store> stores, Set<String> closed) {
    this.reference = reference;
    this.stores = stores;
    this.closed = closed;
  }

  /** Tells whether an operation at a port must throw, for want of a live step. */
  boolean hasEnded(String port) {
    return !closed.isEmpty() && !usePort(live(true), port);
  }

  /** Tells whether a port has ended even if no item counts as stuck. */
  boolean hasEndedWhateverItems(String port) {
    return !closed.isEmpty() && !usePort(liveAmong(reference.steps, true), port);
  }

  /** Tells whether a write must throw once it is the first at its port. */
  boolean isStuck(Call call) {
    return !closed.isEmpty()
        && reference.circuit.writePorts().contains(call.port)
        && Offered.written(call.port, call.item).isStuck(reference.steps, live(true));
  }

  /**
   * Tells whether no more can come for a batch.
   *
   * @param evenIfFlushed whether that must hold even if the batches that are not full all leave
   */
  boolean isStarved(int batch, boolean evenIfFlushed) {
    return !closed.isEmpty() && !feed(live(evenIfFlushed), batch);
  }

  private static boolean usePort(List<Step> steps, String port) {
    return steps.stream().anyMatch(step -> step.ports().contains(port));
  }

  private static boolean feed(List<Step> steps, int buffer) {
    return steps.stream()
        .flatMap(step -> step.moves().stream())
        .anyMatch(move -> move.index() == buffer && move.accepts());
  }

  /** Returns the live steps, none of which takes from a buffer whose front is stuck. */
  private List<Step> live(boolean flushed) {
    List<Step> live = liveAmong(reference.steps, flushed);
    for (int before = -1; before != live.size(); ) {
      before = live.size();
      for (int i = 0; i < stores.size(); i++) {
        Offered front = front(i, live);
        if (front != null && front.isStuck(reference.steps, live)) {
          live.removeIf(front::isTakenBy);
          live = liveAmong(live, flushed);
        }
      }
    }
    return live;
  }

  /** Returns what a buffer will give next, if that is ready and can no longer change. */
  private Offered front(int buffer, List<Step> live) {
    Channel channel = reference.circuit.channels().get(buffer);
    Store store = stores.get(buffer);
    if (!channel.holdsItems() || store.size() == 0) {
      return null;
    }
    Store.Entry first = store.entries().get(0);
    boolean settled =
        channel.kind() == Channel.Kind.BATCH
            ? store.size() == channel.buffer().capacity() || !feed(live, buffer)
            : first.ripe() && !first.items().isEmpty();
    return settled ? Offered.held(buffer, Buffers.front(channel, store)) : null;
  }

  private List<Step> liveAmong(List<Step> some, boolean flushed) {
    Set<Need> met = metAlready(flushed);
    List<Step> live = new ArrayList<>();
    for (int before = -1; before < met.size(); ) {
      before = met.size();
      live.clear();
      for (Step step : some) {
        if (Collections.disjoint(step.ports(), closed) && met.containsAll(needs(step, false))) {
          live.add(step);
          met.addAll(needs(step, true));
        }
      }
    }
    return live;
  }

  private Set<Need> metAlready(boolean flushed) {
    Set<Need> met = new HashSet<>();
    for (int i = 0; i < stores.size(); i++) {
      Channel channel = reference.circuit.channels().get(i);
      Store store = stores.get(i);
      if (!channel.holdsItems()) {
        met.add(new Need(i, store.state()));
        continue;
      }
      boolean full = store.size() == channel.buffer().capacity();
      if (!full || Buffers.mayFreeAPlace(channel, store)) {
        met.add(new Need(i, ROOM));
      }
      if (store.size() > 0
          && (flushed || full || store.entries().get(0).ticks() != Channel.Buffer.NEVER)) {
        met.add(new Need(i, ITEM));
      }
    }
    return met;
  }

  /**
   * Returns what a step needs, or else which needs of other steps it meets. Time meets a
   * throttle's.
   */
  private static List<Need> needs(Step step, boolean afterwards) {
    List<Need> needs = new ArrayList<>();
    for (Move move : step.moves()) {
      if (move.channel().holdsItems()) {
        move.ends()
            .forEach(
                end -> needs.add(new Need(move.index(), (end == 0) == afterwards ? ITEM : ROOM)));
      } else {
        needs.add(new Need(move.index(), afterwards ? move.to() : move.from()));
      }
    }
    return needs;
  }
}
