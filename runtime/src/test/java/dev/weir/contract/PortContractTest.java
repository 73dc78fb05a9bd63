package dev.weir.contract;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weir.ConnectorFailedException;
import dev.weir.PortClosedException;
import dev.weir.Snapshot;
import dev.weir.WritePort;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** What every pair of ports promises, whatever lies between them. */
@ParameterizedClass
@EnumSource(Link.class)
@Timeout(60)
class PortContractTest {
  private static final Duration FOREVER = ChronoUnit.FOREVER.getDuration();

  @Parameter Link form;

  private static int fill(Link.Open<Integer> link) {
    int accepted = 0;
    while (link.in().tryWrite(accepted)) {
      accepted++;
    }
    return accepted;
  }

  private static List<Integer> upTo(int end) {
    return IntStream.range(0, end).boxed().toList();
  }

  @Test
  void holdsExactlyItsCapacityAgainAndAgain() {
    try (Link.Open<Integer> link = form.open()) {
      for (int round = 0; round < 20; round++) {
        assertThat(fill(link)).isEqualTo(form.capacity);
        List<Integer> taken = new ArrayList<>();
        assertThat(link.out().drainTo(taken, 100)).isEqualTo(form.capacity);
        assertThat(taken).isEqualTo(upTo(form.capacity));
      }
    }
  }

  @Test
  void refusesNull() {
    try (Link.Open<Integer> link = form.open()) {
      assertThrows(NullPointerException.class, () -> link.in().write(null));
      assertThrows(NullPointerException.class, () -> link.in().tryWrite(null));
      assertThrows(NullPointerException.class, () -> link.in().writeAll(Arrays.asList(1, null)));
      assertThat(link.out().tryTake()).isNull();
    }
  }

  @Test
  void zeroAndNegativeTimeoutsDoNotWaitButDoSucceed() throws Exception {
    for (Duration timeout : List.of(Duration.ZERO, Duration.ofNanos(-1), FOREVER.negated())) {
      try (Link.Open<Integer> link = form.open()) {
        assertThat(link.out().tryTake(timeout)).isNull();
        Task<Integer> taker = Task.call(link.out()::take);
        Task.awaitWaiters(link.coordinator(), 1);
        assertThat(link.in().tryWrite(7, timeout)).isTrue();
        assertThat(taker.result()).isEqualTo(7);
      }
    }
  }

  @Test
  void theLargestTimeoutWaits() throws Exception {
    for (Duration timeout : List.of(FOREVER, Duration.ofNanos(Long.MAX_VALUE / 2))) {
      try (Link.Open<Integer> link = form.open()) {
        Task<Integer> taker = Task.call(() -> link.out().tryTake(timeout));
        Task.awaitWaiters(link.coordinator(), 1);
        assertThat(link.in().tryWrite(7, timeout)).isTrue();
        assertThat(taker.result()).isEqualTo(7);
      }
    }
  }

  @Test
  void aWriteWithTheLargestTimeoutWaits() throws Exception {
    try (Link.Open<Integer> link = form.open()) {
      fill(link);
      Task<Boolean> writer = Task.call(() -> link.in().tryWrite(form.capacity, FOREVER));
      Task.awaitWaiters(link.coordinator(), 1);
      assertThat(link.out().tryTake(Duration.ZERO)).isEqualTo(0);
      assertThat(writer.result()).isTrue();
    }
  }

  @Test
  void anInterruptedTakeRemovesNoItemAndLetsTheNextInLineGo() throws Exception {
    try (Link.Open<Integer> link = form.open()) {
      Task<Integer> first = Task.call(link.out()::take);
      Task.awaitWaiters(link.coordinator(), 1);
      Task<Integer> second = Task.call(link.out()::take);
      Task.awaitWaiters(link.coordinator(), 2);
      first.thread.interrupt();
      assertThat(first.failure()).isInstanceOf(InterruptedException.class);
      link.in().write(7);
      assertThat(second.result()).isEqualTo(7);
    }
  }

  @Test
  void anInterruptedWriteLeavesNoItem() throws Exception {
    try (Link.Open<Integer> link = form.open()) {
      fill(link);
      Task<?> writer = Task.run(() -> link.in().write(-1));
      Task.awaitWaiters(link.coordinator(), 1);
      writer.thread.interrupt();
      assertThat(writer.failure()).isInstanceOf(InterruptedException.class);
      link.in().close();
      assertThat(link.out().stream().toList()).isEqualTo(upTo(form.capacity));
    }
  }

  @Test
  void anInterruptedStreamKeepsTheFlag() {
    try (Link.Open<Integer> link = form.open()) {
      Thread.currentThread().interrupt();
      assertThrows(CancellationException.class, () -> link.out().stream().findFirst());
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void anInterruptedBatchTellsHowFarItGot() throws Exception {
    try (Link.Open<Integer> link = form.open()) {
      Task<List<Object>> writer =
          Task.call(() -> List.of(link.in().writeAll(upTo(100)), Thread.interrupted()));
      assertThat(link.out().take()).isEqualTo(0);
      Task.awaitWaiters(link.coordinator(), 1);
      writer.thread.interrupt();
      assertThat(writer.result()).containsExactly(form.capacity + 1, true);
      assertThat(link.out().drainTo(new ArrayList<>(), 100)).isEqualTo(form.capacity);
    }
  }

  @Test
  void aBatchThatMeetsTheEndReturnsWhatItMovedAndThenThrows() throws Exception {
    try (Link.Open<Integer> link = form.open()) {
      Task<Integer> writer = Task.call(() -> link.in().writeAll(upTo(100)));
      assertThat(link.out().take()).isEqualTo(0);
      Task.awaitWaiters(link.coordinator(), 1);
      link.closer().run();
      assertThat(writer.result()).isEqualTo(form.capacity + 1);
      assertThrows(PortClosedException.class, () -> link.in().writeAll(upTo(1)));
      assertThrows(PortClosedException.class, () -> link.out().drainTo(new ArrayList<>(), 1));
    }
  }

  @Test
  void closingTheWriterDeliversWhatIsHeldAndThenEnds() throws Exception {
    try (Link.Open<Integer> link = form.open()) {
      fill(link);
      link.in().close();
      link.in().close();
      List<Integer> taken = new ArrayList<>();
      link.out().forEach(taken::add);
      assertThat(taken).isEqualTo(upTo(form.capacity));
      assertThrows(PortClosedException.class, link.out()::tryTake);
      assertThrows(PortClosedException.class, () -> link.in().tryWrite(0));
      assertThat(link.coordinator().undelivered()).isEmpty();
    }
  }

  @Test
  void aClosedTakerEndsTheWriterOnceTheBuffersAreFull() throws Exception {

    try (Link.Open<Integer> link = form.open()) {
      link.out().close();
      for (int i = 0; i < form.capacity; i++) {
        link.in().write(i);
      }
      assertThrows(PortClosedException.class, () -> link.in().write(-1));
      if (form == Link.FILTER) {
        link.in().close(); // It has stayed open, as the filter might drop the next item.
      }
      assertThat(link.coordinator().undelivered()).containsExactlyElementsIn(upTo(form.capacity));
    }
  }

  @Test
  void closingEitherPortWakesEveryTaker() throws Exception {
    for (boolean ownPort : List.of(true, false)) {
      try (Link.Open<Integer> link = form.open()) {
        List<Task<Integer>> takers =
            Stream.generate(() -> Task.call(link.out()::take)).limit(3).toList();
        Task.awaitWaiters(link.coordinator(), 3);
        (ownPort ? link.out() : link.in()).close();
        takers.forEach(task -> assertThat(task.failure()).isInstanceOf(PortClosedException.class));
      }
    }
  }

  @Test
  void closingEitherPortWakesEveryWriter() throws Exception {
    for (boolean ownPort : List.of(true, false)) {
      try (Link.Open<Integer> link = form.open()) {
        fill(link);
        List<Task<Boolean>> writers =
            Stream.generate(() -> Task.run(() -> link.in().write(-1))).limit(3).toList();
        Task.awaitWaiters(link.coordinator(), 3);
        (ownPort ? link.in() : link.out()).close();
        writers.forEach(task -> assertThat(task.failure()).isInstanceOf(PortClosedException.class));
        link.closer().run();
        assertThat(link.coordinator().undelivered()).containsExactlyElementsIn(upTo(form.capacity));
      }
    }
  }

  @Test
  void closingTheConnectorWakesEveryWaiter() throws Exception {
    Link.Open<Integer> link = form.open();
    fill(link);
    List<Task<Boolean>> writers =
        Stream.generate(() -> Task.run(() -> link.in().write(-1))).limit(3).toList();
    Task.awaitWaiters(link.coordinator(), 3);
    assertThrows(IllegalStateException.class, link.coordinator()::undelivered);
    link.close();
    link.close();
    writers.forEach(writer -> assertThat(writer.failure()).isInstanceOf(PortClosedException.class));
    assertThrows(PortClosedException.class, link.out()::tryTake);
    assertThat(link.coordinator().undelivered()).containsExactlyElementsIn(upTo(form.capacity));
    assertThat(link.coordinator().undelivered()).hasSize(form.capacity);
  }

  @Test
  void aFailureReachesPendingAndLaterOperations() throws Exception {
    try (Link.Open<Integer> link = form.open()) {
      Task<Integer> taker = Task.call(link.out()::take);
      Task.awaitWaiters(link.coordinator(), 1);
      Error first = new Error("first");
      link.coordinator().fail(first);
      link.coordinator().fail(new Error("second"));
      assertThat(taker.failure()).hasCauseThat().isSameInstanceAs(first);
      assertThat(assertThrows(ConnectorFailedException.class, () -> link.in().tryWrite(1)))
          .hasCauseThat()
          .isSameInstanceAs(first);
      assertThrows(ConnectorFailedException.class, () -> link.out().forEach(item -> {}));
    }
  }

  @Test
  void aCloseThatRacesTrafficAccountsForEveryItem() throws Exception {
    for (int round = 0; round < 60; round++) {
      Link.Open<Integer> link = form.open();
      AtomicInteger ids = new AtomicInteger();
      Callable<List<Integer>> write =
          () -> {
            List<Integer> accepted = new ArrayList<>();
            try {
              while (true) {
                int item = ids.incrementAndGet();
                link.in().write(item);
                accepted.add(item);
              }
            } catch (PortClosedException e) {
              return accepted;
            }
          };
      List<Task<List<Integer>>> writers = List.of(Task.call(write), Task.call(write));
      Callable<List<Integer>> take = () -> link.out().stream().toList();
      List<Task<List<Integer>>> takers = List.of(Task.call(take), Task.call(take));
      int target = round;
      Task.await(() -> ids.get() >= target);
      // A filter might drop the next item, so its writer outlives the taker.
      int ways = form == Link.FILTER ? 2 : 3;
      List.<AutoCloseable>of(link, link.in(), link.out()).get(round % ways).close();
      List<Integer> accepted = new ArrayList<>(writers.get(0).result());
      accepted.addAll(writers.get(1).result());
      List<Object> left = new ArrayList<>(takers.get(0).result());
      left.addAll(takers.get(1).result());
      left.addAll(link.coordinator().undelivered());
      assertThat(new HashSet<>(left)).isEqualTo(new HashSet<>(accepted));
      assertThat(left.size()).isEqualTo(accepted.size());
    }
  }

  @Test
  void threadsThatShareAPortAllMakeProgressInOrder() throws Exception {
    try (Link.Open<long[]> link = form.open()) {
      for (int i = 0; i < 4; i++) {
        long writer = i;
        Task.run(
            () -> {
              for (long item = 0; ; item++) {
                link.in().write(new long[] {writer, item});
              }
            });
      }
      long[] counts = new long[4];
      while (Arrays.stream(counts).anyMatch(count -> count < 1000)) {
        long[] item = link.out().take();
        assertThat(item[1]).isEqualTo(counts[(int) item[0]]++);
      }
    }
  }

  @Test
  void threadsThatShareATakePortAllMakeProgress() throws Exception {
    try (Link.Open<Integer> link = form.open()) {
      List<AtomicInteger> counts = Stream.generate(AtomicInteger::new).limit(4).toList();
      counts.forEach(count -> Task.run(() -> link.out().forEach(item -> count.incrementAndGet())));
      int written = 0;
      while (counts.stream().anyMatch(count -> count.get() < 200)) {
        link.in().write(written++);
      }
      int all = written;
      Task.await(() -> counts.stream().mapToInt(AtomicInteger::get).sum() == all);
    }
  }

  @Test
  void aDeliveredOrAbandonedItemIsNoLongerReachable() throws Exception {
    try (Link.Open<Object> link = form.open()) {
      Task<WeakReference<Object>> taker = Task.call(() -> new WeakReference<>(link.out().take()));
      link.in().write(new Object());
      WeakReference<Object> delivered = taker.result();
      while (link.in().tryWrite("filler")) {}
      WeakReference<Object> abandoned = offer(link.in());
      Task.await(
          () -> {
            System.gc();
            return delivered.refersTo(null) && abandoned.refersTo(null);
          });
    }
  }

  private static WeakReference<Object> offer(WritePort<Object> full) throws InterruptedException {
    Object item = new Object();
    assertThat(full.tryWrite(item, Duration.ofMillis(1))).isFalse();
    return new WeakReference<>(item);
  }

  @Test
  void aMillionAbandonedOperationsLeaveTheHeapFlat() throws Exception {
    try (Link.Open<Integer> link = form.open()) {
      Duration moment = Duration.ofNanos(1);
      long before = heapInUse();
      for (int i = 0; i < 250_000; i++) {
        assertThat(link.out().tryTake(moment) == null && link.out().tryTake() == null).isTrue();
      }
      fill(link);
      for (int i = 0; i < 250_000; i++) {
        assertThat(link.in().tryWrite(i, moment) || link.in().tryWrite(i)).isFalse();
      }
      assertThat(heapInUse() - before).isLessThan(2_000_000);
    }
  }

  private static long heapInUse() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  @Test
  void aBlockedThreadParksWithoutATimeoutAndThePortIsItsBlocker() throws Exception {
    try (Link.Open<Integer> link = form.open()) {
      Task<Integer> taker = Task.call(link.out()::take);
      Task.await(() -> taker.thread.getState() == Thread.State.WAITING);
      Task.awaitWaiters(link.coordinator(), 1);
      assertThat(LockSupport.getBlocker(taker.thread)).isSameInstanceAs(link.out());
      assertThat(link.out().toString()).startsWith("port out of ");
    }
  }

  @Test
  void aSnapshotNamesTheWaiterAndWhatItLacks() throws Exception {
    try (Link.Open<Integer> link = form.open()) {
      fill(link);
      Task<?> writer = Task.run(() -> link.in().write(-1));
      Task.awaitWaiters(link.coordinator(), 1);
      Snapshot snapshot = link.coordinator().snapshot();
      assertThat(snapshot.waiters().get(0).thread()).isSameInstanceAs(writer.thread);
      assertThat(snapshot.waiters().get(0).waitsFor())
          .matches(
              form.capacity == 0
                  ? "a take at out"
                  : "room in fifo \\S+|\\S+ to offer in \\(not out\\)");
      assertThat(snapshot.buffers().stream().filter(b -> b.size() % b.capacity() != 0).toList())
          .isEmpty();
    }
  }
}
