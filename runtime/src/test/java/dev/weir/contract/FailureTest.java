package dev.weir.contract;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weir.ConnectorFailedException;
import dev.weir.PortClosedException;
import dev.weir.contract.Connectors.Worker;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Components, functions and thread factories that go wrong. */
@Timeout(60)
class FailureTest {
  private final Error cause = new Error("the first cause");
  private final List<Thread> threads = new CopyOnWriteArrayList<>();

  private Thread newThread(Runnable body) {
    Thread thread = new Thread(body);
    threads.add(thread);
    return thread;
  }

  private void assertFailed(Executable call) {
    assertThat(assertThrows(ConnectorFailedException.class, call))
        .hasCauseThat()
        .isSameInstanceAs(cause);
  }

  private void assertNoThreadLeft() {
    assertThat(threads.stream().filter(Thread::isAlive).toList()).isEmpty();
  }

  @Test
  void aComponentsErrorReachesItsPeersAndJoin() throws Exception {
    List<Throwable> seen = new CopyOnWriteArrayList<>();
    Worker worker =
        new Worker(
            (in, out) -> {
              try {
                in.take();
              } catch (ConnectorFailedException e) {
                seen.add(e.getCause());
                throw e;
              }
              throw cause;
            });
    try (var farm =
        WeirConnectors_Farm.builder()
            .worker(3, i -> worker)
            .threadFactory(this::newThread)
            .build()) {
      farm.in().write(1);
      assertFailed(farm.out()::take);
      assertFailed(farm.coordinator()::join);
      assertThat(seen).containsExactly(cause, cause);
      assertThat(threads.get(2).getName()).isEqualTo("weir-Farm-worker-2");
      assertNoThreadLeft();
    }
  }

  @Test
  void closeThrowsAFailureThatOnlyComponentsHaveSeenOnce() throws Exception {
    Worker failing =
        new Worker(
            (in, out) -> {
              throw cause;
            });
    Worker waiting = new Worker((in, out) -> in.take());
    var farm = WeirConnectors_Farm.builder().worker(2, i -> i == 0 ? waiting : failing).build();
    assertFailed(farm::close);
    farm.close();
  }

  @Test
  void closeInterruptsComponentsAndWaitsForThem() {
    Worker sleeping = new Worker((in, out) -> new CountDownLatch(1).await());
    WeirConnectors_Farm.builder()
        .worker(2, i -> sleeping)
        .threadFactory(this::newThread)
        .build()
        .close();
    assertThat(threads).hasSize(2);
    assertNoThreadLeft();
  }

  @Test
  void aComponentMayCloseItsOwnConnectorButNotJoinIt() throws Exception {
    CompletableFuture<WeirConnectors_Farm> self = new CompletableFuture<>();
    Worker closing =
        new Worker(
            (in, out) -> {
              assertThrows(IllegalStateException.class, self.get().coordinator()::join);
              self.get().close();
            });
    Worker waiting = new Worker((in, out) -> in.take());
    try (var farm =
        WeirConnectors_Farm.builder().worker(2, i -> i == 0 ? waiting : closing).build()) {
      self.complete(farm);
      farm.coordinator().join();
      assertThrows(PortClosedException.class, farm.out()::take);
    }
  }

  @Test
  void aComponentOnWhoseThreadAFunctionFailsIsInterruptedToo() throws Exception {
    CompletableFuture<Boolean> interrupted = new CompletableFuture<>();
    Worker worker =
        new Worker(
            (in, out) -> {
              out.write(in.take());
              interrupted.complete(Thread.currentThread().isInterrupted());
            });
    try (var farm =
        WeirConnectors_MappedFarm.builder()
            .worker(worker)
            .map(
                item -> {
                  throw cause;
                })
            .build()) {
      farm.in().write(1);
      assertFailed(farm.coordinator()::join);
      assertThat(interrupted.get()).isTrue();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aComponentThatStopsItsOwnConnectorIsInterruptedToo(boolean failing) throws Exception {
    CompletableFuture<WeirConnectors_Farm> self = new CompletableFuture<>();
    CompletableFuture<Boolean> interrupted = new CompletableFuture<>();
    Worker worker =
        new Worker(
            (in, out) -> {
              if (failing) {
                self.get().coordinator().fail(cause);
              } else {
                self.get().close();
              }
              interrupted.complete(Thread.currentThread().isInterrupted());
            });
    var farm = WeirConnectors_Farm.builder().worker(worker).build();
    self.complete(farm);
    assertThat(interrupted.get()).isTrue();
    if (failing) {
      assertFailed(farm::close);
    }
    farm.close();
  }

  @Test
  void joinGivesUpInTime() throws Exception {
    try (var farm =
        WeirConnectors_Farm.builder().worker(new Worker((in, out) -> in.take())).build()) {
      assertThat(farm.coordinator().join(Duration.ofMillis(1))).isFalse();
      assertThat(farm.coordinator().join(Duration.ofSeconds(-1))).isFalse();
      farm.in().close();
      assertThat(farm.coordinator().join(Duration.ofSeconds(Long.MAX_VALUE))).isTrue();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aThreadFactoryThatFailsMidwayLeavesNoThread(boolean inStart) {
    ThreadFactory factory =
        body -> {
          if (threads.size() < 2) {
            return newThread(body);
          }
          if (!inStart) {
            throw cause;
          }
          return new Thread(body) {
            @Override
            public synchronized void start() {
              throw cause;
            }
          };
        };
    Worker waiting = new Worker((in, out) -> in.take());
    assertFailed(
        WeirConnectors_Farm.builder().worker(4, i -> waiting).threadFactory(factory)::build);
    assertNoThreadLeft();
  }

  @Test
  void aFilterThatThrowsFailsTheConnector() throws Exception {
    try (var sieve =
        WeirConnectors_Sieve.<String>builder()
            .keep(
                item -> {
                  throw cause;
                })
            .map(item -> item)
            .build()) {
      Task<String> taker = Task.call(sieve.out()::take);
      Task.awaitWaiters(sieve.coordinator(), 1);
      assertFailed(() -> sieve.in().write("item"));
      assertThat(taker.failure()).hasCauseThat().isSameInstanceAs(cause);
    }
  }

  @Test
  void aTransformThatGivesNullFailsAndItsStepDidNotHappen() throws Exception {
    try (var stage = WeirConnectors_Stage.<String>builder().map(item -> null).build()) {
      stage.in().write("accepted before the transform ran");
      assertThat(assertThrows(ConnectorFailedException.class, stage.out()::take))
          .hasMessageThat()
          .matches("Stage failed in function map: .*returned null");
      assertThat(stage.coordinator().undelivered())
          .containsExactly("accepted before the transform ran");
    }
  }

  @Test
  void aFunctionThatCallsItsOwnConnectorGetsAnException() throws Exception {
    AtomicReference<WeirConnectors_TwoLanes> self = new AtomicReference<>();
    try (var other = WeirConnectors_Buffer.<String>create();
        var lanes =
            WeirConnectors_TwoLanes.builder()
                .firstMap(
                    item -> {
                      assertThrows(IllegalStateException.class, self.get().b()::tryTake);
                      assertThrows(IllegalStateException.class, () -> self.get().c().write("x"));
                      assertThrows(IllegalStateException.class, self.get().a()::close);
                      assertThrows(IllegalStateException.class, self.get().coordinator()::join);
                      return item + other.out().tryTake() + other.out().tryTake();
                    })
                .secondMap(item -> item)
                .build()) {
      self.set(lanes);
      other.in().write(" from another connector ");
      lanes.a().write("item");
      assertThat(lanes.b().take()).isEqualTo("item from another connector null");
    }
  }

  @Test
  void aFunctionThatCallsThePortOfItsOwnStepFailsTheConnector() throws Exception {
    AtomicReference<WeirConnectors_Sieve<String>> self = new AtomicReference<>();
    try (var sieve =
        WeirConnectors_Sieve.<String>builder()
            .keep(item -> self.get().in().tryWrite(item))
            .map(item -> item)
            .build()) {
      self.set(sieve);
      assertThat(assertThrows(ConnectorFailedException.class, () -> sieve.in().write("item")))
          .hasCauseThat()
          .isInstanceOf(IllegalStateException.class);
    }
  }

  @Test
  void aFunctionThatClearsTheFlagDoesNotHideTheInterruptThatEndedAWrite() throws Exception {
    try (var sieve =
        WeirConnectors_Sieve.<String>builder()
            .keep(
                item -> {
                  if (item.equals("dropped")) {
                    Thread.interrupted();
                  }
                  return item.equals("kept");
                })
            .map(item -> item)
            .build()) {
      Task<?> first = Task.run(() -> sieve.in().write("kept"));
      Task.awaitWaiters(sieve.coordinator(), 1);
      // The first writer runs this item's step as it withdraws.
      Task<?> second = Task.run(() -> sieve.in().write("dropped"));
      Task.awaitWaiters(sieve.coordinator(), 2);
      first.thread.interrupt();
      assertThat(first.failure()).isInstanceOf(InterruptedException.class);
      second.join();
    }
  }

  @Test
  void aBatchReadsItsListOnceSoWhatItCheckedIsWhatItWrites() throws Exception {
    List<Integer> items = Arrays.asList(1, 2, 3);
    try (var lossy =
        WeirConnectors_Lossy.<Integer>builder().onLoss(item -> items.set(2, null)).build()) {
      lossy.in().writeAll(List.of(0, 0, 0));
      assertThat(lossy.in().writeAll(items)).isEqualTo(3);
    }
  }

  @Test
  void aBatchDoesNotSwallowAFailure() {
    try (var stage =
        WeirConnectors_Stage.<Integer>builder()
            .map(
                item -> {
                  throw cause;
                })
            .build()) {
      assertFailed(() -> stage.in().writeAll(List.of(1, 2, 3)));
    }
  }

  @Test
  void aLossHandlerThatThrowsFailsTheConnectorAfterItsStep() throws Exception {
    try (var lossy =
        WeirConnectors_Lossy.<Integer>builder()
            .onLoss(
                item -> {
                  throw cause;
                })
            .build()) {
      for (int item = 1; item <= 4; item++) {
        lossy.in().write(item);
      }
      assertFailed(lossy.out()::take);
    }
  }
}
