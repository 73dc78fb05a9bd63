package dev.weir.sample.large;

import static com.google.common.truth.Truth.assertThat;

import dev.weir.Coordinator;
import dev.weir.TakePort;
import dev.weir.WritePort;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The connectors whose compile times are measured also run as they should. */
@Timeout(60)
class LargeConnectorsTest {
  private final ExecutorService threads = Executors.newCachedThreadPool();

  @AfterEach
  void stopThreads() {
    threads.shutdownNow();
  }

  @Test
  void aChainHoldsExactlyItsLengthInOrder() {
    try (WeirFifoChain<Integer> chain = WeirFifoChain.create()) {
      int accepted = 0;
      while (chain.in().tryWrite(accepted)) {
        accepted++;
      }
      chain.in().close();
      assertThat(chain.out().stream().toList()).isEqualTo(upTo(2000));
    }
  }

  @Test
  void anAlternatorGivesEachRoundInOrder() {
    try (WeirWideAlternator<Integer> alternator = WeirWideAlternator.create()) {
      for (int i : upTo(256)) {
        var unused = write(alternator.in().get(i), i, 256 + i);
      }
      assertThat(alternator.out().stream().toList()).isEqualTo(upTo(512));
    }
  }

  @Test
  void aBarrierWaitsForItsLastParty() throws Exception {
    try (WeirWideBarrier<Integer> barrier = WeirWideBarrier.create()) {
      List<Future<Integer>> taken = barrier.out().stream().map(this::take).toList();
      for (int i : upTo(255)) {
        var unused = write(barrier.in().get(i), i);
      }
      awaitWaiters(barrier.coordinator(), 511);
      assertThat(barrier.in().get(255).tryWrite(255)).isTrue();
      assertThat(results(taken)).isEqualTo(upTo(256));
    }
  }

  @Test
  void aRouterGivesEachItemToOneTaker() throws Exception {
    try (WeirWideRouter<Integer> router = WeirWideRouter.create()) {
      assertThat(router.in().tryWrite(-1)).isFalse();
      List<Future<Integer>> taken = router.out().stream().map(this::take).toList();
      for (int i : upTo(64)) {
        router.in().write(i);
      }
      assertThat(results(taken)).containsExactlyElementsIn(upTo(64));
    }
  }

  @Test
  void aBroadcastLosesOnlyWhereAFifoIsFull() throws Exception {
    try (WeirWideBroadcast<Integer> broadcast = WeirWideBroadcast.create()) {
      broadcast.in().write(1);
      for (int i = 0; i < 64; i += 2) {
        assertThat(broadcast.out().get(i).take()).isEqualTo(1);
      }
      broadcast.in().write(2);
      for (int i : upTo(64)) {
        assertThat(broadcast.out().get(i).tryTake()).isEqualTo(i % 2 == 0 ? 2 : 1);
      }
      assertThat(broadcast.coordinator().snapshot().losses()).isEqualTo(32);
    }
  }

  @Test
  void aHubReachesEveryTakerThatWaits() throws Exception {
    try (WeirWideHub<Integer> hub = WeirWideHub.create()) {
      for (int i : upTo(32)) {
        List<Future<Integer>> taken = hub.out().stream().skip(i).map(this::take).toList();
        awaitWaiters(hub.coordinator(), 32 - i);
        assertThat(hub.in().get(i).tryWrite(i)).isTrue();
        assertThat(results(taken)).isEqualTo(Collections.nCopies(32 - i, i));
      }
      assertThat(hub.coordinator().snapshot().losses()).isEqualTo(31 * 32 / 2);
    }
  }

  private Future<?> write(WritePort<Integer> port, Integer... items) {
    return threads.submit(
        () -> {
          try (port) {
            return port.writeAll(List.of(items));
          }
        });
  }

  private Future<Integer> take(TakePort<Integer> port) {
    return threads.submit(port::take);
  }

  private static List<Integer> results(List<Future<Integer>> futures) throws Exception {
    List<Integer> results = new ArrayList<>();
    for (Future<Integer> future : futures) {
      results.add(future.get());
    }
    return results;
  }

  private static void awaitWaiters(Coordinator coordinator, int count) throws InterruptedException {
    while (coordinator.snapshot().waiters().size() != count) {
      Thread.sleep(1);
    }
  }

  private static List<Integer> upTo(int end) {
    return IntStream.range(0, end).boxed().toList();
  }
}
