package dev.weir.soak;

import static dev.weir.soak.Ledger.check;

import dev.weir.WritePort;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** The cases of {@link StageMemoryTest}. */
final class Heaps {
  private static final int ITEMS = 40_000;

  /** Less than the smallest object for each item. */
  private static final long SLACK = 8L * ITEMS;

  /** Of three threads, by default. */
  private static final int CAPACITY = 12;

  private final CountDownLatch slow = new CountDownLatch(1);

  private interface Trip {
    void make(int number) throws Exception;
  }

  public static void main(String[] arguments) throws Exception {
    Heaps heaps = new Heaps();
    switch (arguments[0]) {
      case "slowOrdered" -> heaps.slowOrdered();
      case "slowUnordered" -> heaps.slowUnordered();
      case "slowKeyed" -> heaps.slowKeyed();
      case "busyKey" -> busyKey();
      case "endless" -> endless();
      default -> throw new IllegalArgumentException(arguments[0]);
    }
  }

  private Piece firstIsSlow(Piece item) throws InterruptedException {
    if (item.id() == 0) {
      slow.await();
    }
    return item;
  }

  private static long heap() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  /** Makes trips, numbered from 1, and checks that all but the first few leave nothing behind. */
  private static void leavesNothing(Trip trip) throws Exception {
    long before = 0;
    for (int number = 1; number <= ITEMS; number++) {
      trip.make(number);
      if (number == 10 || number == 1_000) {
        before = heap();
      }
    }
    long growth = heap() - before;
    check(growth < SLACK, "bytes more are in use", growth);
  }

  /** Writes items while a stage accepts them, and checks how many that were. */
  private static void acceptsOnly(int count, WritePort<Piece> in, IntFunction<Piece> items)
      throws InterruptedException {
    for (int i = 0; i < count; i++) {
      in.write(items.apply(i));
    }
    check(
        !in.tryWrite(items.apply(count), Duration.ofMillis(50)),
        "items are too few to fill it",
        count);
  }

  private void slowOrdered() throws Exception {
    try (var line = WeirLines_OrderedKeyed.builder().run(this::firstIsSlow).build()) {
      acceptsOnly(CAPACITY, line.in(), id -> new Piece(id, 0));
      leavesNothing(number -> check(!line.in().tryWrite(new Piece(number, 0)), "got in", number));
      slow.countDown();
      leavesNothing(
          number -> {
            check(line.out().take().id() == number - 1, "is out of order", number);
            line.in().write(new Piece(number - 1 + CAPACITY, 0));
          });
    }
  }

  private void slowUnordered() throws Exception {
    try (var line = WeirLines_Unordered.builder().run(this::firstIsSlow).build()) {
      acceptsOnly(CAPACITY, line.in(), id -> new Piece(id, 0));
      leavesNothing(
          number -> {
            line.out().take();
            line.in().write(new Piece(number, 0));
          });
    }
  }

  /** Other keys pass while one is stuck, until that one's items fill the stage. */
  private void slowKeyed() throws Exception {
    try (var line = WeirLines_Keyed.builder().run(this::firstIsSlow).build()) {
      line.in().writeAll(List.of(new Piece(0, 0), new Piece(Lines.KEYS, 0)));
      leavesNothing(
          number -> {
            line.in().write(new Piece(1 + number % (Lines.KEYS - 1), 0));
            line.out().take();
          });
      acceptsOnly(CAPACITY - 2, line.in(), i -> new Piece(Lines.KEYS, 0));
    }
  }

  /** A key always has an item waiting, so that one thread goes from each straight to the next. */
  private static void busyKey() throws Exception {
    Semaphore turns = new Semaphore(0);
    try (var line =
        WeirLines_OrderedKeyed.builder()
            .run(
                item -> {
                  turns.acquire();
                  return item;
                })
            .build()) {
      line.in().writeAll(Collections.nCopies(CAPACITY - 1, new Piece(0, 0)));
      leavesNothing(
          number -> {
            line.in().write(new Piece(0, 0));
            turns.release();
            line.out().take();
          });
    }
  }

  /** Endless results are read no further ahead than one for each item inside. */
  @SuppressWarnings("StreamToIterable") // A stage reads a result once.
  private static void endless() throws Exception {
    AtomicLong read = new AtomicLong();
    Function<Piece, Stream<Piece>> endless =
        item -> Stream.generate(() -> new Piece(item.id(), (int) read.incrementAndGet()));
    try (var ordered = WeirLines_Many.builder().run(item -> endless.apply(item)::iterator).build();
        var keyed = WeirLines_KeyedStreams.builder().run(endless::apply).build()) {
      acceptsOnly(CAPACITY, ordered.in(), id -> new Piece(id, 0));
      acceptsOnly(CAPACITY, keyed.in(), id -> new Piece(id, 0));
      leavesNothing(
          number -> {
            check(ordered.out().take().id() == 0, "is not of the first item", number);
            keyed.out().take();
            check(read.get() <= 2L * (number + CAPACITY), "results have been read", read);
          });
    }
  }
}
