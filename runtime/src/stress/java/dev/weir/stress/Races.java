package dev.weir.stress;

import dev.weir.Coordinator;
import dev.weir.PortClosedException;
import dev.weir.stress.Subjects.Link;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** The scenarios for the model checker, by name. */
final class Races {
  /** The result of a role that got a {@code PortClosedException}. */
  static final String ENDED = "ended";

  /** What each thread does, and what must hold of their results. */
  record Race(List<Callable<?>> roles, Predicate<List<Object>> check) {}

  record Named(String name, Supplier<Race> race) {}

  private record HandOff(Link<Integer> link, Runnable close, Coordinator coordinator) {}

  private Races() {}

  static List<Named> all() {
    List<Named> races = new ArrayList<>();
    for (String kind : List.of("rendezvous", "slot", "queue", "cell")) {
      races.add(new Named("stream through a " + kind, () -> stream(handOff(kind).link())));
      races.add(new Named("interrupt at a " + kind, () -> interrupt(handOff(kind).link())));
      races.add(new Named("abort of a " + kind, () -> abort(handOff(kind))));
      races.add(new Named("cancel at a " + kind, () -> cancel(handOff(kind).link())));
    }
    races.add(new Named("futures against close", Races::futuresAgainstClose));
    races.add(new Named("inner steps", Races::innerSteps));
    races.add(new Named("step against close", Races::stepAgainstClose));
    races.add(new Named("two closes", Races::twoCloses));
    return races;
  }

  private static HandOff handOff(String kind) {
    if (kind.equals("rendezvous")) {
      WeirSubjects_Rendezvous<Integer> link = WeirSubjects_Rendezvous.create();
      return new HandOff(link, link::close, link.coordinator());
    } else if (kind.equals("slot")) {
      WeirSubjects_Slot<Integer> link = WeirSubjects_Slot.create();
      return new HandOff(link, link::close, link.coordinator());
    } else if (kind.equals("queue")) {
      WeirSubjects_Queue<Integer> link = WeirSubjects_Queue.create();
      return new HandOff(link, link::close, link.coordinator());
    }
    WeirSubjects_Cell<Integer> link = WeirSubjects_Cell.create();
    return new HandOff(link, link::close, link.coordinator());
  }

  /** Items arrive in order, and then the stream ends. */
  private static Race stream(Link<Integer> link) {
    List<Integer> items = new ArrayList<>();
    Callable<?> writer = () -> write(link, 1) && write(link, 2) && write(link, 3) && close(link);
    Callable<?> taker =
        () -> {
          link.out().forEach(items::add);
          return items;
        };
    return new Race(
        List.of(writer, taker), results -> results.equals(List.of(true, List.of(1, 2, 3))));
  }

  /** An interrupted take gets the item and keeps the flag, or throws and leaves the item. */
  private static Race interrupt(Link<Integer> link) {
    AtomicReference<Thread> target = new AtomicReference<>();
    AtomicBoolean sent = new AtomicBoolean();
    Callable<?> taker =
        () -> {
          target.set(Thread.currentThread());
          try {
            int item = link.out().take();
            while (!sent.get()) {
              Thread.onSpinWait();
            }
            return Thread.interrupted() && item == 1;
          } catch (InterruptedException e) {
            return link.out().take() == 1;
          }
        };
    Callable<?> interrupter =
        () -> {
          while (target.get() == null) {
            Thread.onSpinWait();
          }
          target.get().interrupt();
          return !sent.getAndSet(true);
        };
    return new Race(
        List.of(taker, () -> write(link, 1), interrupter),
        results -> results.equals(List.of(true, true, true)));
  }

  /** Closing the connector wakes everyone, and an item that was accepted is taken or left. */
  private static Race abort(HandOff handOff) {
    Link<Integer> link = handOff.link();
    Callable<?> closer =
        () -> {
          handOff.close().run();
          return handOff.coordinator().undelivered();
        };
    return new Race(
        List.of(() -> write(link, 1), () -> link.out().take(), closer),
        results ->
            results.equals(List.of(true, 1, List.of()))
                || results.equals(List.of(true, ENDED, List.of(1)))
                || results.equals(List.of(ENDED, ENDED, List.of())));
  }

  /** A cancel withdraws a take and leaves the item, or else the take has the item. */
  private static Race cancel(Link<Integer> link) {
    CompletableFuture<Integer> take = link.out().takeAsync();
    return new Race(
        List.of(() -> link.in().writeAsync(1) != null, () -> take.cancel(true)),
        results -> {
          Integer left = link.out().tryTake();
          return results.get(1).equals(true)
              ? take.isCancelled() && Objects.equals(left, 1)
              : take.getNow(0) == 1 && left == null;
        });
  }

  /** Each callback has run once both threads have returned: one with the item, one with the end. */
  private static Race futuresAgainstClose() {
    Link<Integer> link = handOff("slot").link();
    Object[] seen = new Object[2];
    Callable<?> taker =
        () -> {
          var first = link.out().takeAsync().whenComplete((item, end) -> seen[0] = item);
          var second = link.out().takeAsync().whenComplete((item, end) -> seen[1] = end);
          return List.of(first, second);
        };
    return new Race(
        List.of(taker, () -> write(link, 1) && close(link)),
        results -> Objects.equals(seen[0], 1) && seen[1] instanceof PortClosedException);
  }

  /** Whichever caller visits the inner region, no step is left behind. */
  private static Race innerSteps() {
    WeirSubjects_Relay relay = WeirSubjects_Relay.create();
    return new Race(
        List.of(() -> write(relay, 1), () -> write(relay, 2)),
        results -> relay.out().drainTo(new ArrayList<>(), 3) == 2);
  }

  /** A step takes the last item that a waiter could have got, while the source closes. */
  private static Race stepAgainstClose() {
    WeirSubjects_Rivals rivals = WeirSubjects_Rivals.create();
    rivals.in().tryWrite(1);
    return new Race(
        List.of(() -> rivals.out().take(), () -> rivals.gate().tryWrite(0), () -> close(rivals)),
        results -> results.equals(List.of(ENDED, true, true)));
  }

  /** The stream has ended as soon as either close returns. */
  private static Race twoCloses() {
    Link<Integer> link = handOff("slot").link();
    return new Race(
        List.of(() -> close(link), () -> close(link) && link.out().tryTake() == null),
        results -> results.equals(List.of(true, ENDED)));
  }

  private static boolean write(Link<Integer> link, int item) throws InterruptedException {
    link.in().write(item);
    return true;
  }

  private static boolean close(Link<Integer> link) {
    link.in().close();
    return true;
  }
}
