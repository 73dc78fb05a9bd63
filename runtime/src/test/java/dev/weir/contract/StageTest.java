package dev.weir.contract;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weir.ConnectorFailedException;
import dev.weir.Failed;
import dev.weir.WritePort;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What a stage promises. */
@Timeout(60)
class StageTest {
  private static List<Integer> upTo(int count) {
    return IntStream.range(0, count).boxed().toList();
  }

  private static Task<?> feed(WritePort<Integer> port, List<Integer> items) {
    return Task.run(
        () -> {
          port.writeAll(items);
          port.close();
        });
  }

  @Test
  void resultsKeepTheOrderAndEachItemRunsOnce() throws Exception {
    AtomicInteger calls = new AtomicInteger();
    try (var stage =
        WeirStages_Ordered.builder()
            .map(
                item -> {
                  calls.incrementAndGet();
                  return item;
                })
            .build()) {
      feed(stage.in(), upTo(50_000));
      assertThat(stage.out().stream().toList()).isEqualTo(upTo(50_000));
      stage.coordinator().join();
      assertThat(calls.get()).isEqualTo(50_000);
      assertThat(stage.coordinator().undelivered()).isEmpty();
    }
  }

  @Test
  void allThreadsRunAtOnceAndComeFromTheFactory() throws Exception {
    CyclicBarrier all = new CyclicBarrier(7);
    AtomicInteger made = new AtomicInteger();
    try (var stage =
        WeirStages_Ordered.builder()
            .mapThreads(7)
            .threadFactory(
                body -> {
                  made.incrementAndGet();
                  return new Thread(body);
                })
            .map(
                item -> {
                  all.await();
                  return item;
                })
            .build()) {
      feed(stage.in(), upTo(700));
      assertThat(stage.out().stream().toList()).isEqualTo(upTo(700));
      assertThat(made.get()).isEqualTo(7);
      assertThat(stage.coordinator().snapshot().buffers().get(0).capacity()).isEqualTo(28);
    }
  }

  @Test
  void itAcceptsOnlyWithAnIdleThread() throws Exception {
    Semaphore permits = new Semaphore(0);
    try (var stage =
        WeirStages_Ordered.builder()
            .map(
                item -> {
                  permits.acquire();
                  return item;
                })
            .build()) {
      stage.in().writeAll(upTo(4));
      assertThat(stage.in().tryWrite(4)).isFalse();
      permits.release();
      stage.in().write(4);
      assertThat(stage.in().tryWrite(5)).isFalse();
    }
  }

  @Test
  void aSlowItemHoldsBackNoMoreThanTheCapacity() throws Exception {
    CountDownLatch slow = new CountDownLatch(1);
    AtomicInteger done = new AtomicInteger();
    try (var stage =
        WeirStages_Ordered.builder()
            .mapCapacity(10)
            .map(
                item -> {
                  if (item == 0) {
                    slow.await();
                  }
                  done.incrementAndGet();
                  return item;
                })
            .build()) {
      stage.in().writeAll(upTo(10));
      Task.await(() -> done.get() == 9);
      assertThat(stage.in().tryWrite(10)).isFalse();
      assertThat(stage.out().tryTake()).isNull();
      slow.countDown();
      assertThat(stage.out().stream().limit(10).toList()).isEqualTo(upTo(10));
    }
  }

  @Test
  void aBusyKeyHoldsUpNoOther() throws Exception {
    CountDownLatch slow = new CountDownLatch(1);
    try (var stage =
        WeirStages_Keyed.builder()
            .map(
                item -> {
                  if (item == 0) {
                    slow.await();
                  }
                  return item;
                })
            .build()) {
      stage.in().writeAll(List.of(0, 10, 20, 30, 40, 50, 1));
      assertThat(stage.out().take()).isEqualTo(1);
      slow.countDown();
      stage.in().close();
      assertThat(stage.out().stream().toList()).containsExactly(0, 10, 20, 30, 40, 50).inOrder();
    }
  }

  @Test
  void equalKeysRunOneAtATimeInOrder() throws Exception {
    int[] next = upTo(10).stream().mapToInt(lane -> lane).toArray();
    try (var stage =
        WeirStages_Keyed.builder()
            .map(
                item -> {
                  assertThat(next[item % 10]).isEqualTo(item);
                  next[item % 10] += 10;
                  return item;
                })
            .build()) {
      feed(stage.in(), upTo(30_000));
      assertThat(stage.out().stream().sorted().toList()).isEqualTo(upTo(30_000));
    }
  }

  @Test
  void anExceptionLeavesInItsTurnAtTheNodeForErrors() throws Exception {
    IOException cause = new IOException("odd");
    try (var stage =
        WeirStages_Failing.builder()
            .map(
                item -> {
                  if (item % 2 == 1) {
                    throw cause;
                  }
                  return item;
                })
            .build()) {
      feed(stage.in(), upTo(1000));
      for (int item = 0; item < 1000; item += 2) {
        assertThat(stage.failed().tryTake()).isNull();
        assertThat(stage.out().take()).isEqualTo(item);
        assertThat(stage.failed().take()).isEqualTo(new Failed<>(item + 1, cause));
      }
      stage.coordinator().join();
    }
  }

  @Test
  void anErrorOrANullResultFailsTheConnectorDespiteTheNodeForErrors() throws Exception {
    for (boolean error : List.of(true, false)) {
      try (var stage =
          WeirStages_Failing.builder()
              .map(
                  item -> {
                    if (error) {
                      throw new AssertionError();
                    }
                    return null;
                  })
              .build()) {
        stage.in().write(7);
        var failure = assertThrows(ConnectorFailedException.class, stage.coordinator()::join);
        assertThat(failure).hasMessageThat().contains("stage map");
        assertThat(failure)
            .hasCauseThat()
            .isInstanceOf(error ? AssertionError.class : NullPointerException.class);
        assertThat(stage.coordinator().undelivered()).containsExactly(7);
      }
    }
  }

  @Test
  void closeLeavesTheResultIfThereIsOneAndOtherwiseTheItem() throws Exception {
    CountDownLatch begun = new CountDownLatch(3);
    var stage =
        WeirStages_Ordered.builder()
            .map(
                item -> {
                  begun.countDown();
                  if (item == 1) {
                    new CountDownLatch(1).await();
                  }
                  return item + 100;
                })
            .build();
    stage.in().writeAll(upTo(3));
    begun.await();
    stage.close();
    assertThat(stage.coordinator().undelivered()).containsExactly(100, 1, 102).inOrder();
  }

  @Test
  void joinWaitsForAStageWithNoResult() throws Exception {
    Set<Integer> stored = ConcurrentHashMap.newKeySet();
    try (var sink = WeirStages_Sink.builder().store(stored::add).build()) {
      feed(sink.in(), upTo(10_000));
      sink.coordinator().join();
      assertThat(stored).hasSize(10_000);
    }
  }

  @Test
  void aStageWithOnlyErrorsGoesOnAfterTheyAreClosedUntilOneIsStuck() throws Exception {
    try (var sink =
        WeirStages_CheckedSink.builder()
            .store(
                item -> {
                  if (item < 0) {
                    throw new IOException();
                  }
                })
            .build()) {
      sink.failed().close();
      assertThat(sink.in().writeAll(upTo(5_000))).isEqualTo(5_000);
      sink.in().write(-1);
      assertThat(sink.in().writeAll(upTo(100))).isEqualTo(7);
      sink.coordinator().join();
    }
  }

  @Test
  void manyResultsLeaveInOrderAndEachStreamIsClosed() throws Exception {
    AtomicInteger closed = new AtomicInteger();
    try (var stage =
        WeirStages_Streams.builder()
            .expand(
                item ->
                    Collections.nCopies(item % 4, item).stream().onClose(closed::incrementAndGet))
            .build()) {
      feed(stage.in(), upTo(2_000));
      assertThat(stage.out().stream().toList())
          .isEqualTo(
              upTo(2_000).stream()
                  .flatMap(item -> Collections.nCopies(item % 4, item).stream())
                  .toList());
      stage.coordinator().join();
      assertThat(closed.get()).isEqualTo(2_000);
    }
  }

  @Test
  void anEndlessResultIsReadAsItLeavesAndClosedWhenNobodyTakes() throws Exception {
    AtomicInteger read = new AtomicInteger();
    AtomicInteger closed = new AtomicInteger();
    try (var stage =
        WeirStages_Streams.builder()
            .expand(item -> Stream.generate(read::getAndIncrement).onClose(closed::incrementAndGet))
            .build()) {
      stage.in().write(-1);
      stage.in().close();
      assertThat(stage.out().stream().limit(1000).toList()).isEqualTo(upTo(1000));
      Task.await(() -> read.get() > 1000);
      stage.out().close();
      stage.coordinator().join();
      assertThat(read.get()).isEqualTo(1001);
      assertThat(closed.get()).isEqualTo(1);
      assertThat(stage.coordinator().undelivered()).containsExactly(1000, -1).inOrder();
    }
  }

  @Test
  void anItemIsUndeliveredIfItsStreamIsClosedDuringAStepThatTakesAResult() throws Exception {
    CountDownLatch stepping = new CountDownLatch(1);
    Semaphore closed = new Semaphore(0);
    AtomicInteger made = new AtomicInteger();
    try (var stage =
        WeirStages_MappedStreams.builder()
            .expand(item -> Stream.generate(made::incrementAndGet).onClose(closed::release))
            .map(
                part -> {
                  stepping.countDown();
                  closed.acquireUninterruptibly();
                  return part;
                })
            .build()) {
      stage.in().write(-1);
      // The taker must run the step, so that the worker is free to leave meanwhile.
      Task.await(() -> made.get() > 0);
      Task.await(() -> stage.coordinator().snapshot().stages().get(0).busy() == 0);
      Task<Integer> taker = Task.call(stage.out()::take);
      stepping.await();
      stage.coordinator().fail(new IOException("planned"));
      assertThat(taker.result()).isEqualTo(1);
      assertThat(stage.coordinator().undelivered()).containsExactly(-1);
      assertThrows(ConnectorFailedException.class, stage.coordinator()::join);
    }
  }

  @Test
  void aLoopEndsByItselfAndNotBefore() throws Exception {
    for (int last : List.of(1, 2, 3, 100, 101, 20_000)) {
      try (var crawl =
          WeirStages_Crawl.builder()
              .links(
                  page -> Stream.of(2 * page, 2 * page + 1).filter(link -> link <= last).toList())
              .build()) {
        crawl.start().write(1);
        crawl.start().close();
        assertThat(crawl.seen().stream().sorted().toList())
            .isEqualTo(upTo(last + 1).subList(2, last + 1));
        crawl.coordinator().join();
      }
    }
  }

  @Test
  void anUrgentItemOvertakesAllThatWait() throws Exception {
    CountDownLatch busy = new CountDownLatch(1);
    try (var lanes =
        WeirStages_Lanes.builder()
            .map(
                item -> {
                  busy.await();
                  return item;
                })
            .build()) {
      lanes.normal().writeAll(List.of(0, 1, 2));
      lanes.urgent().writeAll(List.of(10, 11));
      busy.countDown();
      assertThat(lanes.out().stream().limit(5).toList()).containsExactly(0, 10, 11, 1, 2).inOrder();
    }
  }
}
