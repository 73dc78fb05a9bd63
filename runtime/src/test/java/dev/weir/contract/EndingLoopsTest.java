package dev.weir.contract;

import static com.google.common.truth.Truth.assertThat;

import dev.weir.TakePort;
import dev.weir.WritePort;
import dev.weir.annotations.Batch;
import dev.weir.annotations.Connector;
import dev.weir.annotations.Fifo;
import dev.weir.annotations.Filter;
import dev.weir.annotations.Stage;
import dev.weir.annotations.Transform;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A loop ends once its inputs are closed and it is empty, and no sooner. */
@Timeout(60)
class EndingLoopsTest {
  @Connector
  @Fifo(from = "in", to = "queued", capacity = Fifo.UNBOUNDED)
  interface Countdown {
    WritePort<Integer> in();

    @Stage(from = "queued", to = "in", threads = 3, many = true, ordered = false)
    Optional<Integer> next(Integer left) throws InterruptedException;
  }

  @Connector
  @Fifo(from = "in", to = "queued", capacity = Fifo.UNBOUNDED)
  @Batch(from = "queued", to = "lists", size = 4)
  interface Rounds {
    WritePort<Integer> in();

    @Stage(from = "lists", to = "in", many = true)
    List<Integer> next(List<Integer> list);
  }

  /** Adds its items up in threes, until one sum is large. */
  @Connector
  @Fifo(from = "in", to = "queued", capacity = 16)
  @Batch(from = "queued", to = "lists", size = 3)
  @Fifo(from = "small", to = "queued", capacity = 16)
  @SuppressWarnings("weir:livelock")
  interface Sums {
    WritePort<Integer> in();

    TakePort<Integer> out();

    @Transform(from = "lists", to = "sum")
    static Integer add(List<Integer> list) {
      return 1 + list.stream().mapToInt(Integer::intValue).sum();
    }

    @Filter(from = "sum", to = "small")
    static boolean isSmall(Integer sum) {
      return sum < 10;
    }

    @Filter(from = "sum", to = "out")
    static boolean isLarge(Integer sum) {
      return sum >= 10;
    }
  }

  @Test
  void aLoopWaitsForItsOnlyItem() throws Exception {
    CountDownLatch release = new CountDownLatch(1);
    AtomicInteger calls = new AtomicInteger();
    try (var loop =
        WeirEndingLoopsTest_Countdown.builder()
            .next(
                left -> {
                  release.await();
                  calls.incrementAndGet();
                  return Optional.of(left - 1).filter(next -> next > 0);
                })
            .build()) {
      loop.in().write(5000);
      loop.in().close();
      assertThat(loop.coordinator().join(Duration.ZERO)).isFalse();
      release.countDown();
      loop.coordinator().join();
      assertThat(calls.get()).isEqualTo(5000);
    }
  }

  @Test
  void aCloseThatRacesALoopLosesNothing() throws Exception {
    for (int round = 0; round < 300; round++) {
      AtomicInteger calls = new AtomicInteger();
      try (var loop =
          WeirEndingLoopsTest_Countdown.builder()
              .next(
                  left -> {
                    calls.incrementAndGet();
                    return Optional.of(left - 1).filter(next -> next > 0);
                  })
              .build()) {
        int items = 1 + round % 4;
        assertThat(loop.in().writeAll(Collections.nCopies(items, 20))).isEqualTo(items);
        loop.in().close();
        loop.coordinator().join();
        assertThat(calls.get()).isEqualTo(20 * items);
      }
    }
  }

  @Test
  void aBatchThatFeedsItselfIsFlushedEachTimeRound() throws Exception {
    for (int round = 0; round < 100; round++) {
      AtomicInteger seen = new AtomicInteger();
      try (var loop =
          WeirEndingLoopsTest_Rounds.builder()
              .next(
                  list -> {
                    seen.addAndGet(list.size());
                    return list.stream().map(left -> left - 1).filter(left -> left > 0).toList();
                  })
              .build()) {
        assertThat(loop.in().writeAll(IntStream.rangeClosed(1, 10).boxed().toList())).isEqualTo(10);
        loop.in().close();
        loop.coordinator().join();
        assertThat(seen.get()).isEqualTo(55);
      }
    }
  }

  @Test
  void aBatchInALoopIsFlushedOnlyWhileNothingElseCanCome() throws Exception {
    List<List<Integer>> lists = Collections.synchronizedList(new ArrayList<>());
    try (var loop =
        WeirEndingLoopsTest_Rounds.builder()
            .next(
                list -> {
                  lists.add(list);
                  return list.get(0) == 1 ? Collections.nCopies(9, 0) : List.of();
                })
            .build()) {
      loop.in().write(1);
      loop.in().close();
      loop.coordinator().join();
      assertThat(lists.stream().map(List::size).toList()).containsExactly(1, 4, 4, 1).inOrder();
    }
  }

  @Test
  void oneThreadSeesABatchGoRoundToItsEnd() throws Exception {
    try (var sums = WeirEndingLoopsTest_Sums.create()) {
      assertThat(sums.in().writeAll(List.of(1, 1))).isEqualTo(2);
      assertThat(sums.out().tryTake()).isNull();
      sums.in().close();
      assertThat(sums.out().tryTake()).isEqualTo(10);
      assertThat(sums.out().stream().toList()).isEmpty();
    }
  }
}
