package dev.weir.differential;

import dev.weir.Token;
import dev.weir.differential.Channel.Kind;
import dev.weir.differential.Step.Move;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The meaning of a circuit, as pure functions of its channels' stores. An <i>offer</i> maps each
 * port with an operation pending to the item that it writes, or to anything if it takes.
 */
final class Reference {
  final Circuit circuit;
  final List<Step> steps;

  /** The room or the item in a fifo (by its end's number), or a behaviour's state. */
  record Need(int channel, int what) {}

  Reference(Circuit circuit) {
    this.circuit = circuit;
    steps = Steps.of(circuit);
  }

  List<Store> start() {
    List<Store> stores = new ArrayList<>();
    for (Channel channel : circuit.channels()) {
      List<Object> items = new ArrayList<>();
      if (channel.kind() == Kind.FIFO) {
        items.addAll(Collections.nCopies(channel.buffer().tokens(), Token.INSTANCE));
        if (channel.buffer().initial()) {
          items.add(Functions.initial(stores.size()));
        }
      }
      stores.add(Store.holding(items));
    }
    return stores;
  }

  /** Tells whether the fifos and behaviours allow a step. */
  boolean isReady(Step step, List<Store> stores) {
    for (Move move : step.moves()) {
      Store store = stores.get(move.index());
      if (store.state() != move.from()) {
        return false;
      }
      if (move.is(Kind.FIFO)
          && ((move.accepts() && store.items().size() == move.channel().buffer().capacity())
              || (move.gives() && store.items().isEmpty()))) {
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
      if (move.is(Kind.FILTER)
          && Functions.filter(move.index(), accepted(move, 0, step, stores, offer))
              != move.gives()) {
        return false;
      }
    }
    return true;
  }

  /**
   * Tells whether a step must give way because it loses an item. The better step may be several at
   * once. Those that don't compete with this one are left out, as they can happen along with it.
   */
  boolean isSkipped(Step step, List<Step> enabled) {
    List<Step> rivals = enabled.stream().filter(step::conflictsWith).toList();
    return step.loses() && passesMore(step.passes(), Set.of(), rivals);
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
      case FIFO -> stores.get(move.index()).items().get(0);
      case TRANSFORM ->
          Functions.transform(
              move.index(),
              channel.from().stream().map(from -> itemAt(from, step, stores, offer)).toArray());
      case BEHAVIOR -> {
        Integer input =
            channel.behavior().flows().get(channel.from().size() + channel.to().indexOf(node));
        if (input == null) {
          yield Token.INSTANCE;
        }
        yield move.ends().contains(input)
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
      if (move.is(Kind.FIFO)) {
        List<Object> items = new ArrayList<>(store.items());
        if (move.gives()) {
          items.remove(0);
        }
        if (move.accepts()) {
          items.add(accepted(move, 0, step, stores, offer));
        }
        after.set(move.index(), Store.holding(items));
      } else if (move.is(Kind.BEHAVIOR)) {
        Map<Integer, Object> last = new HashMap<>(store.last());
        Set<Integer> ungiven = new HashSet<>(store.ungiven());
        for (int end : move.ends()) {
          if (move.channel().accepts(end)) {
            last.put(end, accepted(move, end, step, stores, offer));
            ungiven.add(end);
          }
        }
        ungiven.removeIf(input -> move.channel().behavior().gives(move.ends(), input));
        after.set(move.index(), new Store(List.of(), move.to(), last, ungiven));
      }
    }
    return after;
  }

  /** Tells whether an operation at a port must throw, for want of a live step. */
  boolean hasEnded(String port, List<Store> stores, Set<String> closed) {
    return !closed.isEmpty() && !usePort(live(stores, closed), port);
  }

  /** Tells whether a port has ended even if no item counts as stuck. */
  boolean hasEndedWhateverItems(String port, List<Store> stores, Set<String> closed) {
    return !closed.isEmpty() && !usePort(liveAmong(steps, stores, closed), port);
  }

  /** Tells whether a write must throw once it is the first at its port. */
  boolean isStuck(Call call, List<Store> stores, Set<String> closed) {
    return !closed.isEmpty()
        && circuit.writePorts().contains(call.port)
        && Offered.written(call.port, call.item).isStuck(steps, live(stores, closed));
  }

  private static boolean usePort(List<Step> some, String port) {
    return some.stream().anyMatch(step -> step.ports().contains(port));
  }

  private List<Step> live(List<Store> stores, Set<String> closed) {
    List<Step> live = liveAmong(steps, stores, closed);
    for (int before = -1; before != live.size(); ) {
      before = live.size();
      for (int i = 0; i < stores.size(); i++) {
        List<Object> items = stores.get(i).items();
        Offered front = items.isEmpty() ? null : Offered.held(i, items.get(0));
        if (front != null && front.isStuck(steps, live)) {
          live.removeIf(front::isTakenBy);
          live = liveAmong(live, stores, closed);
        }
      }
    }
    return live;
  }

  private List<Step> liveAmong(List<Step> some, List<Store> stores, Set<String> closed) {
    Set<Step> live = Collections.newSetFromMap(new IdentityHashMap<>());
    Set<Need> met = new HashSet<>();
    for (int i = 0; i < stores.size(); i++) {
      Channel.Buffer buffer = circuit.channels().get(i).buffer();
      int size = stores.get(i).items().size();
      if (buffer == null) {
        met.add(new Need(i, stores.get(i).state()));
      } else {
        met.add(new Need(i, size < buffer.capacity() ? 0 : 1));
        met.add(new Need(i, size > 0 ? 1 : 0));
      }
    }
    for (int before = 0; before < met.size(); ) {
      before = met.size();
      for (Step step : some) {
        if (Collections.disjoint(step.ports(), closed) && met.containsAll(needs(step, false))) {
          live.add(step);
          met.addAll(needs(step, true));
        }
      }
    }
    return new ArrayList<>(live);
  }

  /** Returns what a step needs, or else which needs of other steps it meets. */
  private static List<Need> needs(Step step, boolean afterwards) {
    List<Need> needs = new ArrayList<>();
    for (Move move : step.moves()) {
      if (move.is(Kind.FIFO)) {
        move.ends().forEach(end -> needs.add(new Need(move.index(), afterwards ? 1 - end : end)));
      } else {
        needs.add(new Need(move.index(), afterwards ? move.to() : move.from()));
      }
    }
    return needs;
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
