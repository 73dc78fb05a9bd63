package dev.weir.contract;

import static com.google.common.truth.Truth.assertThat;

import dev.weir.WritePort;
import dev.weir.connectors.WeirBarrier;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Among busy strangers, threads wake each other. None may drop the wake-up that it owes. */
@Timeout(120)
class ChainedWakingTest {
  private static final int ROUNDS = 5_000;

  @BeforeEach
  void parkAtOnceAndWakeInChains() {
    System.setProperty("weir.internal.pauses", "0");
    System.setProperty("weir.internal.chains", "true");
  }

  @AfterEach
  void restore() {
    System.clearProperty("weir.internal.pauses");
    System.clearProperty("weir.internal.chains");
  }

  /** The takers have no timeout, so one that is not woken stops the barrier for good. */
  @Test
  void aThreadThatIsGivingUpStillWakesTheNext() throws Exception {
    try (var barrier = WeirBarrier.<Integer>builder().n(3).build()) {
      var writers = barrier.in().stream().map(in -> Task.run(() -> writeImpatiently(in))).toList();
      var takers =
          barrier.out().stream()
              .map(out -> Task.call(() -> out.stream().limit(ROUNDS).toList()))
              .toList();
      Random random = new Random(1);
      Task.await(
          () -> {
            writers.get(random.nextInt(writers.size())).thread.interrupt();
            return takers.stream().allMatch(Task::isDone);
          });
      for (var taker : takers) {
        assertThat(taker.result()).isEqualTo(IntStream.range(0, ROUNDS).boxed().toList());
      }
    }
  }

  private static void writeImpatiently(WritePort<Integer> port) {
    Random random = new Random(2);
    for (int item = 0; item < ROUNDS; ) {
      try {
        if (port.tryWrite(item, Duration.ofNanos(random.nextInt(100_000)))) {
          item++;
        }
      } catch (InterruptedException e) {
        // The write took part in no step, so the same item is offered again.
      }
    }
  }

  /** One barrier frees 15 threads, which make a chain, and the other too many for one. */
  @ParameterizedTest
  @ValueSource(ints = {8, 9})
  void aWideStepWakesAll(int lanes) throws Exception {
    try (var barrier = WeirBarrier.<Integer>builder().n(lanes).build()) {
      var takers = barrier.out().stream().map(out -> Task.call(out::take)).toList();
      var writers = barrier.in().stream().skip(1).map(in -> Task.run(() -> in.write(7))).toList();
      Task.awaitWaiters(barrier.coordinator(), 2 * lanes - 1);
      barrier.in().get(0).write(7);
      for (var taker : takers) {
        assertThat(taker.result()).isEqualTo(7);
      }
      for (var writer : writers) {
        writer.join();
      }
    }
  }

  @Test
  @EnabledForJreRange(min = JRE.JAVA_21)
  void aVirtualThreadWithNoCarrierHoldsUpNobody() throws Exception {
    var executor =
        (ExecutorService) Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
    try (var barrier = WeirBarrier.<Integer>builder().n(2).build()) {
      var unused = executor.submit(barrier.out().get(0)::take);
      Task.awaitWaiters(barrier.coordinator(), 1);
      Task<Integer> later = Task.call(barrier.out().get(1)::take);
      Task<Boolean> writer = Task.run(() -> barrier.in().get(1).write(2));
      Task.awaitWaiters(barrier.coordinator(), 3);
      var running = new CountDownLatch(Runtime.getRuntime().availableProcessors());
      List<Future<?>> hogs = new ArrayList<>();
      for (long i = running.getCount(); i > 0; i--) {
        hogs.add(executor.submit(() -> holdCarrier(running)));
      }
      running.await();
      barrier.in().get(0).write(1);
      assertThat(later.result()).isEqualTo(2);
      writer.join();
      assertThat(hogs.stream().noneMatch(Future::isDone)).isTrue();
    } finally {
      executor.shutdownNow();
    }
  }

  private static void holdCarrier(CountDownLatch running) {
    running.countDown();
    while (!Thread.currentThread().isInterrupted()) {
      Thread.onSpinWait();
    }
  }
}
