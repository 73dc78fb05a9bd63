package dev.weir.contract;

import static com.google.common.truth.Truth.assertThat;
import static java.time.Duration.ofDays;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofNanos;
import static java.time.Duration.ofSeconds;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weir.ConnectorFailedException;
import dev.weir.ManualClock;
import dev.weir.PortClosedException;
import java.net.URI;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A batch gathers items into lists. */
@Timeout(60)
class BatchTest {
  private final ManualClock clock = new ManualClock();

  @Test
  void aFullListLeavesAtOnceAndOnlyThenIsThereRoom() throws Exception {
    try (var batcher = WeirTimed_Batcher.<Integer>builder().clock(clock).build()) {
      batcher.in().writeAll(List.of(1, 2));
      assertThat(batcher.out().tryTake()).isNull();
      batcher.in().write(3);
      CompletableFuture<Void> fourth = batcher.in().writeAsync(4);
      assertThat(fourth.isDone()).isFalse();
      List<Integer> list = batcher.out().take();
      assertThat(fourth.isDone()).isTrue();
      assertThat(list).isEqualTo(List.of(1, 2, 3));
      assertThrows(UnsupportedOperationException.class, () -> list.set(0, 0));
    }
  }

  @Test
  void aListIsAsOldAsItsOwnFirstItem() throws Exception {
    try (var batcher = WeirTimed_Batcher.<Integer>builder().clock(clock).build()) {
      CompletableFuture<List<Integer>> full = batcher.out().takeAsync();
      CompletableFuture<List<Integer>> aged = batcher.out().takeAsync();
      clock.advance(ofSeconds(1));
      batcher.in().writeAll(List.of(1, 2));
      clock.advance(ofMillis(20));
      batcher.in().writeAll(List.of(3, 4));
      assertThat(full.getNow(List.of())).containsExactly(1, 2, 3);
      clock.advance(ofMillis(50).minusNanos(1));
      batcher.in().write(5);
      assertThat(aged.isDone()).isFalse();
      clock.advance(ofNanos(1));
      assertThat(aged.getNow(List.of())).containsExactly(4, 5).inOrder();
      clock.advance(ofSeconds(1));
      assertThat(batcher.out().tryTake()).isNull();
    }
  }

  @Test
  void aListThatCouldLeaveGrowsUntilItDoes() throws Exception {
    try (var batcher = WeirTimed_Batcher.<Integer>builder().clock(clock).build()) {
      batcher.in().write(1);
      clock.advance(ofSeconds(1));
      batcher.in().write(2);
      assertThat(batcher.out().tryTake()).containsExactly(1, 2).inOrder();
    }
  }

  @Test
  void aListThatAFunctionHasSeenGrowsAndIsJudgedAgain() throws Exception {
    try (var sorted = WeirTimed_Sorted.builder().side(list -> list.size() < 3 ? 0 : 1).build()) {
      CompletableFuture<List<Integer>> big = sorted.second().takeAsync();
      sorted.in().writeAll(List.of(1, 2));
      assertThat(big.isDone()).isFalse();
      sorted.in().write(3);
      assertThat(big.getNow(List.of())).containsExactly(1, 2, 3).inOrder();
    }
  }

  @Test
  void anItemThatComesWhileAFunctionLooksStartsTheNextList() throws Exception {
    Semaphore looking = new Semaphore(0);
    Semaphore mayGoOn = new Semaphore(0);
    try (var sorted =
        WeirTimed_Sorted.builder()
            .side(
                list -> {
                  looking.release();
                  mayGoOn.acquireUninterruptibly();
                  return 0;
                })
            .build()) {
      sorted.in().write(1);
      Task<List<Integer>> taker = Task.call(() -> sorted.first().take());
      looking.acquire();
      sorted.in().writeAll(List.of(2, 3));
      mayGoOn.release(100);
      assertThat(taker.result()).containsExactly(1);
      assertThat(sorted.first().take()).containsExactly(2, 3).inOrder();
    }
  }

  @Test
  void oneStepMayTakeAListAndAddAnItem() throws Exception {
    try (var swap = WeirTimed_Swap.<Integer>create()) {
      swap.seed().writeAll(List.of(1, 2));
      CompletableFuture<List<Integer>> first = swap.out().takeAsync();
      swap.in().write(3);
      swap.seed().write(4);
      CompletableFuture<List<Integer>> second = swap.out().takeAsync();
      swap.in().write(5);
      assertThat(first.join()).containsExactly(1, 2).inOrder();
      assertThat(second.join()).containsExactly(3, 4).inOrder();
    }
  }

  @Test
  void theEndOfTheStreamFlushesEachBatchInTurn() throws Exception {
    try (var nested = WeirTimed_Nested.<Integer>create()) {
      nested.in().writeAll(List.of(1, 2, 3));
      assertThat(nested.out().tryTake()).isNull();
      nested.in().close();
      assertThat(nested.out().tryTake()).containsExactly(List.of(1, 2), List.of(3)).inOrder();
      assertThrows(PortClosedException.class, nested.out()::tryTake);
    }
  }

  @Test
  void anEmptyBatchJustEnds() {
    try (var batcher = WeirTimed_Batcher.<Integer>builder().clock(clock).build()) {
      batcher.in().close();
      assertThrows(PortClosedException.class, batcher.out()::take);
    }
  }

  @Test
  void aFailureLeavesTheItemsUndeliveredOneByOne() throws Exception {
    try (var batcher =
        WeirTimed_Batcher.<Integer>builder()
            .clock(clock)
            .rowsSize(Integer.MAX_VALUE)
            .rowsWithin(ChronoUnit.FOREVER.getDuration())
            .build()) {
      List<Integer> items = IntStream.range(0, 1000).boxed().toList();
      batcher.in().writeAll(items);
      clock.advance(ofDays(1_000_000));
      assertThat(batcher.out().tryTake()).isNull();
      batcher.coordinator().fail(new IllegalStateException());
      assertThrows(ConnectorFailedException.class, batcher.out()::take);
      assertThat(batcher.coordinator().undelivered()).isEqualTo(items);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 100, 1000})
  void listsThatLeaveWhileItemsComeLoseAndDoubleNone(int size) throws Exception {
    List<Integer> items = IntStream.range(0, Math.min(200_000, 10_000 * size)).boxed().toList();
    try (var batcher =
        WeirTimed_Batcher.<Integer>builder().rowsSize(size).rowsWithin(ofNanos(2000)).build()) {
      Task<List<List<Integer>>> taker = Task.call(() -> batcher.out().stream().toList());
      batcher.in().writeAll(items);
      batcher.in().close();
      List<List<Integer>> lists = taker.result();
      assertThat(lists.stream().allMatch(list -> !list.isEmpty() && list.size() <= size)).isTrue();
      assertThat(lists.stream().flatMap(List::stream).toList()).isEqualTo(items);
    }
  }

  @Test
  void underRacesAFunctionSeesTheListThatLeaves() throws Exception {
    List<Integer> items = IntStream.range(0, 30_000).boxed().toList();
    try (var sorted = WeirTimed_Sorted.builder().side(List::size).build()) {
      Task<List<List<Integer>>> even = Task.call(() -> sorted.first().stream().toList());
      Task<List<List<Integer>>> odd = Task.call(() -> sorted.second().stream().toList());
      sorted.in().writeAll(items);
      sorted.in().close();
      assertThat(even.result().stream().allMatch(list -> list.size() % 2 == 0)).isTrue();
      assertThat(odd.result().stream().allMatch(list -> list.size() % 2 == 1)).isTrue();
      assertThat(
              Stream.concat(even.result().stream(), odd.result().stream())
                  .flatMap(List::stream)
                  .sorted()
                  .toList())
          .isEqualTo(items);
    }
  }

  @Test
  void underRacesAListHasTheItemOfTheStepThatLetItLeave() throws Exception {
    try (var growing = WeirTimed_Growing.builder().clock(clock).build()) {
      growing.in().writeAll(List.of(0, 0));
      assertThat(growing.out().take()).hasSize(1);
      AtomicBoolean done = new AtomicBoolean();
      Task<Boolean> poking =
          Task.run(
              () -> {
                while (!done.get()) {
                  growing.poke().tryWrite(0);
                }
              });
      try {
        for (int round = 0; round < 5_000; round++) {
          while (growing.coordinator().snapshot().buffers().stream()
              .noneMatch(buffer -> buffer.name().equals("slot") && buffer.size() == 1)) {
            Thread.onSpinWait();
          }
          growing.in().write(0);
          assertThat(growing.out().take()).hasSize(2);
        }
      } finally {
        done.set(true);
      }
      poking.result();
    }
  }

  @Test
  void anIngestStoresEveryRowInOrder() throws Exception {
    List<URI> urls = IntStream.range(0, 250).mapToObj(i -> URI.create("page:" + i)).toList();
    List<Timed.Row> table = new ArrayList<>();
    try (var ingest =
        WeirTimed_Ingest.builder().fetch(Timed.Row::new).store(table::addAll).build()) {
      ingest.urls().writeAll(urls);
      ingest.urls().close();
      ingest.coordinator().join();
    }
    assertThat(table.stream().map(Timed.Row::url).toList()).isEqualTo(urls);
  }
}
