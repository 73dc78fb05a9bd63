package dev.weir.differential;

import dev.weir.Token;
import dev.weir.differential.Channel.Kind;
import dev.weir.differential.Step.Move;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The meaning of a circuit, as pure functions of its channels' stores. An <i>offer</i> maps each
 * port with an operation pending to the item that it writes, or to anything if it takes.
 */
final class Reference {
  final Circuit circuit;
  final List<Step> steps;

  /** An event of a buffer, and its store afterwards. */
  record Event(int channel, Store after) {}

  Reference(Circuit circuit) {
    this.circuit = circuit;
    steps = Steps.of(circuit);
  }

  List<Store> start() {
    return IntStream.range(0, circuit.channels().size())
        .mapToObj(i -> Buffers.start(i, circuit.channels().get(i)))
        .toList();
  }

  /** Tells whether the buffers and behaviours allow a step. */
  boolean isReady(Step step, List<Store> stores) {
    for (Move move : step.moves()) {
      Store store = stores.get(move.index());
      if (store.state() != move.from()
          || (move.channel().buffer() != null && !Buffers.allows(move, store))) {
        return false;
      }
    }
    return true;
  }

  boolean isEnabled(Step step, List<Store> stores, Map<String, Object> offer) {
    if (!offer.keySet().containsAll(step.ports()) || !isReady(step, stores)) {
      return false;
    }
    for (Move move : step.moves()) {
      if (move.isGuarded() && !move.agreesWith(accepted(move, 0, step, stores, offer))) {
        return false;
      }
    }
    return true;
  }

  /**
   * Tells whether a step must give way, by its rank or because it loses an item. The step that
   * passes more may be several at once. Those that don't compete with this one are left out, as
   * they can happen along with it.
   */
  boolean isSkipped(Step step, List<Step> enabled) {
    List<Step> rivals = enabled.stream().filter(step::conflictsWith).toList();
    return enabled.stream().anyMatch(other -> other.outranks(step))
        || (step.loses() && passesMore(step.passes(), Set.of(), rivals));
  }

  private static boolean passesMore(Set<Integer> than, Set<Integer> passing, List<Step> others) {
    if (passing.size() > than.size() && passing.containsAll(than)) {
      return true;
    }
    for (int i = 0; i < others.size(); i++) {
      Step next = others.get(i);
      Set<Integer> more = new HashSet<>(passing);
      if (more.addAll(next.passes())
          && passesMore(
              than, more, others.stream().skip(i).filter(s -> !s.conflictsWith(next)).toList())) {
        return true;
      }
    }
    return false;
  }

  /** Returns the item that passes a node in a step. */
  Object itemAt(String node, Step step, List<Store> stores, Map<String, Object> offer) {
    Move move = step.feeders().get(node);
    if (move == null) {
      return offer.get(node);
    }
    Channel channel = move.channel();
    return switch (channel.kind()) {
      case SYNC_SPOUT -> Token.INSTANCE;
      case FIFO, BATCH, STAGE -> Buffers.front(channel, stores.get(move.index()));
      case TRANSFORM ->
          Functions.transform(
              move.index(),
              channel.from().stream().map(from -> itemAt(from, step, stores, offer)).toArray());
      case BEHAVIOR -> {
        int end = channel.from().size() + channel.to().indexOf(node);
        Integer input = channel.behavior().flows().get(end);
        if (input == null) {
          yield Token.INSTANCE;
        }
        yield move.ends().contains(input) && !channel.behavior().held().contains(end)
            ? accepted(move, input, step, stores, offer)
            : stores.get(move.index()).last().get(input);
      }
      default -> accepted(move, 0, step, stores, offer);
    };
  }

  private Object accepted(
      Move move, int end, Step step, List<Store> stores, Map<String, Object> offer) {
    return itemAt(move.channel().node(end), step, stores, offer);
  }

  List<Object> lost(Step step, List<Store> stores, Map<String, Object> offer) {
    return step.moves().stream()
        .filter(Move::loses)
        .map(move -> accepted(move, 0, step, stores, offer))
        .toList();
  }

  List<Store> fire(Step step, List<Store> stores, Map<String, Object> offer) {
    List<Store> after = new ArrayList<>(stores);
    for (Move move : step.moves()) {
      Store store = stores.get(move.index());
      if (move.channel().buffer() != null) {
        Object item = move.accepts() ? accepted(move, 0, step, stores, offer) : null;
        after.set(move.index(), Buffers.after(move, store, item));
      } else if (move.is(Kind.BEHAVIOR)) {
        Map<Integer, Object> last = new HashMap<>(store.last());
        Set<Integer> ungiven = new HashSet<>(store.ungiven());
        for (int end : move.ends()) {
          if (move.channel().accepts(end)) {
            last.put(end, accepted(move, end, step, stores, offer));
            ungiven.add(end);
          }
        }
        ungiven.removeIf(input -> move.channel().behavior().givesLatest(move.ends(), input));
        after.set(move.index(), new Store(List.of(), move.to(), last, ungiven));
      }
    }
    return after;
  }

  /**
   * Returns the events of buffers that can come next.
   *
   * @param closed the closed ports, which decide whether more can come for a batch
   * @param due false to add those that the connector is free to leave out
   */
  List<Event> events(List<Store> stores, Set<String> closed, boolean due) {
    List<Event> events = new ArrayList<>();
    for (int i = 0; i < stores.size(); i++) {
      Channel channel = circuit.channels().get(i);
      Store store = stores.get(i);
      for (Store next : Buffers.events(i, channel, store)) {
        events.add(new Event(i, next));
      }
      if (channel.kind() == Kind.BATCH
          && store.size() > 0
          && !store.entries().get(0).ripe()
          && new Liveness(this, stores, closed).isStarved(i, due)) {
        events.add(new Event(i, Buffers.flush(store)));
      }
    }
    return events;
  }

  List<Object> undelivered(List<Store> stores) {
    List<Object> items = new ArrayList<>();
    for (int i = 0; i < stores.size(); i++) {
      Store store = stores.get(i);
      items.addAll(store.items());
      for (int input : store.ungiven()) {
        if (circuit.channels().get(i).behavior().canGive(store.state(), input)) {
          items.add(store.last().get(input));
        }
      }
    }
    items.removeIf(Token.class::isInstance);
    return items;
  }
}
