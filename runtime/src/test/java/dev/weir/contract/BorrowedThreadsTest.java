package dev.weir.contract;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weir.ConnectorFailedException;
import dev.weir.PortClosedException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Steps run on callers' threads, and neither the caller nor the connector is the worse for it. */
@Timeout(120)
class BorrowedThreadsTest {
  private final CountDownLatch entered = new CountDownLatch(1);
  private final CountDownLatch mayLeave = new CountDownLatch(1);

  private Integer block(Integer item) throws InterruptedException {
    entered.countDown();
    mayLeave.await();
    return item;
  }

  private static Integer failIfInterrupted(Integer item) throws InterruptedException {
    Thread.sleep(0);
    return item;
  }

  @ParameterizedTest
  @ValueSource(strings = {"tryTake", "takeAsync", "drainTo"})
  void functionDoesNotSeeTheInterruptThatWasPendingForATaker(String call) throws Exception {
    try (var mapped =
        WeirGuests_Mapped.builder().map(BorrowedThreadsTest::failIfInterrupted).build()) {
      mapped.in().write(1);
      Thread.currentThread().interrupt();

      Integer one =
          switch (call) {
            case "tryTake" -> mapped.out().tryTake();
            case "takeAsync" -> mapped.out().takeAsync().getNow(null);
            default -> mapped.out().drainTo(new ArrayList<>(), 9);
          };

      assertThat(Thread.interrupted()).isTrue();
      assertThat(one).isEqualTo(1);
    }
  }

  @Test
  void innerFunctionDoesNotSeeTheInterruptThatWasPendingForAWriter() throws Exception {
    try (var between =
        WeirGuests_Between.builder().map(BorrowedThreadsTest::failIfInterrupted).build()) {
      Thread.currentThread().interrupt();

      assertThat(between.in().tryWrite(1)).isTrue();

      assertThat(Thread.interrupted()).isTrue();
      assertThat(between.out().take()).isEqualTo(1);
    }
  }

  @Test
  void lossHandlerAndCallbackDoNotSeeAPendingInterrupt() {
    List<Boolean> seen = new ArrayList<>();
    Consumer<Object> look = item -> seen.add(Thread.currentThread().isInterrupted());
    try (var watched = WeirGuests_Watched.builder().onLoss(look).build()) {
      var unused = watched.out().takeAsync().thenAccept(look);
      Thread.currentThread().interrupt();

      watched.in().tryWrite(1);

      assertThat(Thread.interrupted()).isTrue();
      assertThat(seen).containsExactly(false, false);
    }
  }

  @Test
  void connectorThatStopsDoesNotInterruptAnotherConnectorsFunction() throws Exception {
    CountDownLatch interrupted = new CountDownLatch(1);
    try (var other = WeirGuests_Between.builder().map(this::block).build();
        var farm =
            WeirConnectors_Farm.builder()
                .worker(
                    new Connectors.Worker(
                        (in, out) -> {
                          try {
                            other.in().write(1);
                            new CountDownLatch(1).await();
                          } catch (InterruptedException e) {
                            interrupted.countDown();
                          }
                        }))
                .build()) {
      entered.await();

      farm.coordinator().fail(new Exception("broken"));
      mayLeave.countDown();

      assertThat(other.out().take()).isEqualTo(1);
      interrupted.await();
      assertThrows(ConnectorFailedException.class, farm.coordinator()::join);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void slowFunctionHoldsUpOnlyItsRegion(boolean firstIsSlow) throws Exception {
    try (var branches =
        WeirGuests_Branches.builder()
            .first(item -> firstIsSlow ? block(item) : item)
            .second(item -> firstIsSlow ? item : block(item))
            .build()) {
      Task<Integer> quick = Task.call((firstIsSlow ? branches.b() : branches.a())::take);
      Task.awaitWaiters(branches.coordinator(), 1);

      Task<Boolean> writer = Task.run(() -> branches.in().write(1));

      assertThat(quick.result()).isEqualTo(1);
      mayLeave.countDown();
      assertThat((firstIsSlow ? branches.a() : branches.b()).take()).isEqualTo(1);
      writer.join();
    }
  }

  @Test
  void slowLossHandlerHoldsUpOnlyItsRegion() throws Exception {
    CompletableFuture<Void> handled = new CompletableFuture<>();
    try (var watched = WeirGuests_Watched.builder().onLoss(item -> handled.join()).build()) {
      Task<Integer> taker = Task.call(watched.out()::take);
      Task.awaitWaiters(watched.coordinator(), 1);

      Task<Boolean> writer = Task.run(() -> watched.in().write(1));

      assertThat(taker.result()).isEqualTo(1);
      handled.complete(null);
      writer.join();
    }
  }

  @Test
  void slowFunctionOnAHelperDelaysNoOtherConnector() throws Exception {
    List<WeirGuests_Branches> all = new ArrayList<>();
    CountDownLatch allEntered = new CountDownLatch(2 * 8);
    for (int i = 0; i < 8; i++) {
      var branches =
          WeirGuests_Branches.builder()
              .first(
                  item -> {
                    allEntered.countDown();
                    return block(item);
                  })
              .second(
                  item -> {
                    allEntered.countDown();
                    return block(item);
                  })
              .build();
      all.add(branches);
      Task.run(() -> branches.in().write(1));
    }

    allEntered.await();
    mayLeave.countDown();

    for (var branches : all) {
      assertThat(List.of(branches.a().take(), branches.b().take())).containsExactly(1, 1);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void callThatIsDoneOrOutOfTimeIsNotKeptByOthersItems(boolean timed) throws Exception {
    AtomicReference<Thread> victim = new AtomicReference<>();
    AtomicInteger ranByVictim = new AtomicInteger();
    try (var between =
        WeirGuests_Between.builder()
            .map(
                item -> {
                  if (victim.compareAndSet(null, Thread.currentThread())) {
                    block(item);
                  } else if (victim.get() == Thread.currentThread()) {
                    ranByVictim.incrementAndGet();
                    Thread.sleep(1); // Work that is slow, as the functions of real programs are.
                  }
                  return item;
                })
            .build()) {
      Task<Boolean> first =
          Task.run(() -> between.in().tryWrite(0, timed ? Duration.ZERO : Duration.ofDays(1)));
      entered.await();
      between.in().writeAll(Collections.nCopies(2000, 1));
      between.in().close();

      mayLeave.countDown();
      first.join();

      assertThat(ranByVictim.get()).isLessThan(100);
      assertThat(between.out().stream().count()).isEqualTo(2001);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void refusedWriteFailsAComponentOnlyIfThePortIsNotItsOwn(boolean own) throws Exception {
    var elsewhere = WeirConnectors_Buffer.<Integer>create();
    elsewhere.close();
    try (var farm =
        WeirConnectors_Farm.builder()
            .worker(
                new Connectors.Worker(
                    (in, out) -> {
                      while (true) {
                        (own ? out : elsewhere.in()).write(1);
                      }
                    }))
            .build()) {
      farm.out().close();

      if (own) {
        farm.coordinator().join();
      } else {
        assertThat(assertThrows(ConnectorFailedException.class, farm.coordinator()::join))
            .hasCauseThat()
            .isInstanceOf(PortClosedException.class);
      }
    }
  }

  @Test
  void endOfAnotherConnectorsTakePortIsAComponentsNormalEnd() throws Exception {
    var elsewhere = WeirConnectors_Buffer.<Integer>create();
    elsewhere.in().write(1);
    elsewhere.in().close();
    try (var farm =
        WeirConnectors_Farm.builder()
            .worker(
                new Connectors.Worker(
                    (in, out) -> {
                      while (true) {
                        out.write(elsewhere.out().take());
                      }
                    }))
            .build()) {
      farm.coordinator().join();

      assertThat(farm.out().stream().toList()).containsExactly(1);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void itemThatACollectionRefusesIsReportedAsLost(boolean timed) throws Exception {
    List<Object> lost = new ArrayList<>();
    Collection<Integer> small = new ArrayBlockingQueue<>(1);
    try (var buffer =
        WeirConnectors_Buffer.<Integer>builder().bufferCapacity(3).onLoss(lost::add).build()) {
      buffer.in().writeAll(List.of(1, 2, 3));

      assertThrows(
          IllegalStateException.class,
          timed
              ? () -> buffer.out().drainTo(small, 9, Duration.ofDays(1))
              : () -> buffer.out().drainTo(small, 9));

      assertThat(small).containsExactly(1);
      assertThat(lost).containsExactly(2);
      assertThat(buffer.out().tryTake()).isEqualTo(3);
    }
  }
}
