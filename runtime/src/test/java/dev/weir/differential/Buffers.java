package dev.weir.differential;

import dev.weir.Failed;
import dev.weir.Token;
import dev.weir.differential.Channel.Kind;
import dev.weir.differential.Step.Move;
import dev.weir.differential.Store.Entry;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The meaning of fifos, throttles, batches and stages, as pure functions of one channel's store.
 * Besides taking part in steps, a buffer has <i>events</i> of its own: an entry ripens, or one with
 * nothing to give leaves. Events may come in any order among the steps, but take no time.
 */
final class Buffers {
  private Buffers() {}

  static Store start(int index, Channel channel) {
    List<Entry> entries = new ArrayList<>();
    if (channel.buffer() != null) {
      entries.addAll(Collections.nCopies(channel.buffer().tokens(), ripe(List.of(Token.INSTANCE))));
      if (channel.buffer().initial()) {
        entries.add(ripe(List.of(Functions.initial(index))));
      }
    }
    return Store.holding(entries);
  }

  private static Entry ripe(List<Object> items) {
    return new Entry(items, 0, true);
  }

  static boolean allows(Move move, Store store) {
    return (!move.accepts() || hasRoom(move, store))
        && (!move.gives() || move.is(Kind.THROTTLE) || canGive(move, store));
  }

  private static boolean hasRoom(Move move, Store store) {
    Channel.Buffer buffer = move.channel().buffer();
    return store.size() < buffer.capacity()
        && (buffer.work() == null
            || running(move.index(), buffer.work(), store).size() < buffer.work().threads());
  }

  /** Returns the positions of the entries that a stage's threads are working on. */
  private static List<Integer> running(int index, Channel.Work work, Store store) {
    Set<Object> busy = new HashSet<>();
    List<Integer> running = new ArrayList<>();
    for (int i = 0; i < store.size(); i++) {
      Entry entry = store.entries().get(i);
      if (!entry.ripe()
          && (!work.keyed() || busy.add(Functions.key(index, entry.items().get(0))))) {
        running.add(i);
      }
    }
    return running;
  }

  private static boolean canGive(Move move, Store store) {
    if (store.size() == 0) {
      return false;
    }
    Entry first = store.entries().get(0);
    if (move.is(Kind.BATCH)) {
      return first.ripe() || store.size() == move.channel().buffer().capacity();
    }
    return first.ripe()
        && !first.items().isEmpty()
        && move.givingEnd() == exit(move.channel(), first.items().get(0));
  }

  /** Returns the end by which an item leaves. */
  static int exit(Channel channel, Object item) {
    boolean error = channel.kind() == Kind.STAGE && item instanceof Failed<?>;
    return error ? channel.ends() - 1 : 1;
  }

  /** Returns what the buffer gives next. */
  static Object front(Channel channel, Store store) {
    return channel.kind() == Kind.BATCH ? store.items() : store.entries().get(0).items().get(0);
  }

  /** Returns the store after a move, given the item if the move accepts one. */
  static Store after(Move move, Store store, Object item) {
    List<Entry> entries = new ArrayList<>(store.entries());
    int ticks = move.channel().buffer().ticks();
    if (move.is(Kind.THROTTLE)) {
      entries.add(new Entry(List.of(), ticks, false));
      return Store.holding(entries);
    }
    if (move.gives() && move.is(Kind.BATCH)) {
      entries.clear();
    } else if (move.gives()) {
      List<Object> items = entries.remove(0).items();
      if (items.size() > 1) {
        entries.add(0, ripe(items.subList(1, items.size())));
      }
    }
    if (move.accepts()) {
      // Only the age of a batch's first item counts.
      int wait = move.is(Kind.BATCH) && !entries.isEmpty() ? Channel.Buffer.NEVER : ticks;
      entries.add(new Entry(List.of(item), wait, move.is(Kind.FIFO) && ticks == 0));
    }
    return Store.holding(entries);
  }

  /** Returns the store after each event that can come next. */
  static List<Store> events(int index, Channel channel, Store store) {
    if (store.size() == 0) {
      return List.of();
    }
    List<Store> next = new ArrayList<>();
    Entry first = store.entries().get(0);
    if (first.ripe() && first.items().isEmpty()) {
      next.add(Store.holding(store.entries().subList(1, store.size())));
    }
    Channel.Work work = channel.buffer().work();
    if (work != null) {
      running(index, work, store).forEach(at -> next.add(finish(index, work, store, at)));
      return next;
    }
    int at = ripeCount(store);
    if (at < store.size() && store.entries().get(at).ticks() == 0) {
      next.add(ripen(store, at, at, store.entries().get(at).items()));
    }
    return next;
  }

  private static Store finish(int index, Channel.Work work, Store store, int at) {
    Object item = store.entries().get(at).items().get(0);
    List<Object> made;
    if (work.errors() && Functions.fails(index, item)) {
      made = List.of(new Failed<>(item, Functions.FAILURE));
    } else if (work.many()) {
      made = Functions.many(index, item);
    } else {
      made = work.results() ? List.of(Functions.transform(index, item)) : List.of();
    }
    return ripen(store, at, work.keepsOrder() ? at : made.isEmpty() ? 0 : ripeCount(store), made);
  }

  /** Tells whether a place may yet become free though nothing leaves. */
  static boolean mayFreeAPlace(Channel channel, Store store) {
    Channel.Work work = channel.buffer().work();
    return work != null
        && work.mayGiveNothing()
        && store.entries().stream()
            .limit(work.keepsOrder() ? 1 : store.size())
            .anyMatch(entry -> !entry.ripe() || entry.items().isEmpty());
  }

  /** Lets a batch leave as it is. */
  static Store flush(Store batch) {
    return ripen(batch, 0, 0, batch.entries().get(0).items());
  }

  private static int ripeCount(Store store) {
    return (int) store.entries().stream().takeWhile(Entry::ripe).count();
  }

  private static Store ripen(Store store, int from, int to, List<Object> items) {
    List<Entry> entries = new ArrayList<>(store.entries());
    entries.remove(from);
    entries.add(to, ripe(items));
    return Store.holding(entries);
  }

  /** Returns any channel's store one tick later. */
  static Store tick(Store store) {
    List<Entry> entries = new ArrayList<>(store.entries());
    entries.replaceAll(
        entry ->
            entry.ticks() == 0 || entry.ticks() == Channel.Buffer.NEVER
                ? entry
                : new Entry(entry.items(), entry.ticks() - 1, false));
    return new Store(entries, store.state(), store.last(), store.ungiven());
  }
}
