package dev.weir.contract;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weir.PortClosedException;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Nothing waits for a stage that can't go on, and no callback keeps one from going on. */
@Timeout(60)
class StageWaitsTest {
  @Test
  void writersEndWhenAllJobsWaitForAKeyWhoseResultsCannotLeave() throws Exception {
    try (var stage = WeirStages_KeyedStreams.create()) {
      stage.out().close();
      assertThrows(
          PortClosedException.class,
          () -> {
            for (int item = 0; item < 1000; item++) {
              stage.in().write(item);
            }
          });
      stage.coordinator().join();
    }
  }

  @Test
  void aCallbackMayWaitForTheOnlyWorker() throws Exception {
    CountDownLatch attached = new CountDownLatch(1);
    try (var stage =
        WeirStages_Ordered.builder()
            .mapThreads(1)
            .map(
                item -> {
                  attached.await();
                  return item;
                })
            .build()) {
      stage.in().write(1);
      CompletableFuture<Integer> second =
          stage
              .out()
              .takeAsync()
              .thenApply(
                  first -> {
                    try {
                      stage.in().write(first + 1);
                      return stage.out().take();
                    } catch (InterruptedException e) {
                      throw new AssertionError(e);
                    }
                  });
      attached.countDown();
      assertThat(second.get()).isEqualTo(2);
    }
  }

  @Test
  void theCallbackOfAFailureGetsTheItemsOfAllWorkers() throws Exception {
    CountDownLatch running = new CountDownLatch(1);
    Semaphore mayReturn = new Semaphore(0);
    var stage =
        WeirStages_Keyed.builder()
            .map(
                item -> {
                  if (item == 1) {
                    running.countDown();
                    mayReturn.acquireUninterruptibly();
                  } else {
                    running.await();
                  }
                  throw new IOException("item " + item);
                })
            .build();
    CompletableFuture<List<Object>> left =
        stage
            .out()
            .takeAsync()
            .handle(
                (item, failure) -> {
                  mayReturn.release();
                  return stage.coordinator().undelivered();
                });
    stage.in().write(1);
    stage.in().write(2);
    assertThat(left.get()).containsExactly(1, 2).inOrder();
    stage.close();
  }
}
