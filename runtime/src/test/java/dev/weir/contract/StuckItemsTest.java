package dev.weir.contract;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weir.Failed;
import dev.weir.PortClosedException;
import dev.weir.TakePort;
import dev.weir.WritePort;
import dev.weir.annotations.Batch;
import dev.weir.annotations.Connector;
import dev.weir.annotations.Fifo;
import dev.weir.annotations.Filter;
import dev.weir.annotations.Partition;
import dev.weir.annotations.Stage;
import dev.weir.annotations.Transform;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** An item that its guards send towards a dead output keeps nobody waiting. */
@Timeout(60)
class StuckItemsTest {
  @Connector
  @Fifo(from = "kept", to = "out", capacity = 2)
  interface Evens {
    WritePort<Integer> in();

    TakePort<Integer> out();

    @Filter(from = "in", to = "kept")
    static boolean even(int item) {
      return item % 2 == 0;
    }
  }

  @Connector
  interface Parsed {
    WritePort<String> in();

    TakePort<Integer> out();

    @Filter(from = "in", to = "digits")
    static boolean isNumber(String text) {
      return text.matches("\\d+");
    }

    @Transform(from = "digits", to = "number")
    static int parse(String text) {
      return Integer.parseInt(text);
    }

    @Filter(from = "number", to = "out")
    static boolean large(int number) {
      return number > 9;
    }
  }

  @Connector
  interface Parity {
    WritePort<Integer> in();

    TakePort<Integer> even();

    TakePort<Integer> odd();

    @Partition(
        from = "in",
        to = {"even", "odd"})
    static int key(int item) {
      return item;
    }
  }

  @Connector
  @Fifo(from = "in", to = "queued", capacity = 2)
  interface QueuedParity {
    WritePort<Integer> in();

    TakePort<Integer> even();

    TakePort<Integer> odd();

    @Partition(
        from = "queued",
        to = {"even", "odd"})
    static int key(int item) {
      return item;
    }
  }

  @Connector
  interface Checked {
    WritePort<Integer> in();

    TakePort<Integer> out();

    TakePort<Failed<Integer>> failed();

    @Stage(from = "in", to = "out", errors = "failed", capacity = 2)
    static Integer check(Integer item) throws IOException {
      if (item < 0) {
        throw new IOException("negative");
      }
      return item;
    }
  }

  @Connector
  @Batch(from = "in", to = "lists", size = 2)
  interface Pairs {
    WritePort<Integer> in();

    TakePort<List<Integer>> out();

    @Filter(from = "lists", to = "out")
    static boolean positive(List<Integer> list) {
      return list.get(0) > 0;
    }
  }

  @Test
  void aWriteThatPassesAFilterThrowsAndOneThatIsDroppedGoes() throws Exception {
    try (var evens = WeirStuckItemsTest_Evens.create()) {
      evens.out().close();
      assertThat(evens.in().writeAll(List.of(0, 1, 2, 3, 4, 5))).isEqualTo(4);
      assertThat(assertThrows(PortClosedException.class, () -> evens.in().write(6)))
          .hasMessageThat()
          .contains("can never pass this item on");
      assertThrows(PortClosedException.class, () -> evens.in().tryWrite(6));
      assertThrows(PortClosedException.class, () -> evens.in().tryWrite(6, Duration.ofDays(1)));
      assertThat(evens.in().tryWrite(7)).isTrue();
    }
  }

  @Test
  void eachQueuedWriteIsJudgedInItsTurn() throws Exception {
    try (var evens = WeirStuckItemsTest_Evens.create()) {
      assertThat(evens.in().writeAll(List.of(0, 2))).isEqualTo(2);
      Task<?> parked = Task.run(() -> evens.in().write(4));
      Task.awaitWaiters(evens.coordinator(), 1);
      var dropped = evens.in().writeAsync(5);
      var passing = evens.in().writeAsync(6);
      evens.out().close();
      assertThat(parked.failure()).isInstanceOf(PortClosedException.class);
      dropped.get();
      assertThat(assertThrows(ExecutionException.class, passing::get))
          .hasCauseThat()
          .isInstanceOf(PortClosedException.class);
    }
  }

  @Test
  void aFilterStillShieldsTheFunctionsBehindIt() throws Exception {
    try (var parsed = WeirStuckItemsTest_Parsed.create()) {
      parsed.out().close();
      parsed.in().write("no number");
      parsed.in().write("3");
      assertThrows(PortClosedException.class, () -> parsed.in().write("30"));
    }
  }

  @Test
  void aPartitionServesItsOtherOutputs() throws Exception {
    try (var parity = WeirStuckItemsTest_Parity.create()) {
      parity.even().close();
      assertThrows(PortClosedException.class, () -> parity.in().write(2));
      var write = parity.in().writeAsync(3);
      assertThat(write.isDone()).isFalse();
      assertThat(parity.odd().take()).isEqualTo(3);
    }
  }

  @Test
  void anItemStuckInAFifoEndsThoseOnBothSides() throws Exception {
    try (var parity = WeirStuckItemsTest_QueuedParity.create()) {
      parity.even().close();
      parity.in().write(1);
      assertThat(parity.odd().take()).isEqualTo(1);
      assertThat(parity.in().writeAll(List.of(2, 3, 5))).isEqualTo(2);
      assertThrows(PortClosedException.class, parity.odd()::tryTake);
      assertThat(parity.coordinator().undelivered()).containsExactly(2, 3).inOrder();
    }
  }

  @Test
  void anItemThatWasWaitingGetsStuckWhenItsOutputCloses() throws Exception {
    try (var parity = WeirStuckItemsTest_QueuedParity.create()) {
      parity.in().write(2);
      Task<Integer> taker = Task.call(parity.odd()::take);
      Task.awaitWaiters(parity.coordinator(), 1);
      parity.even().close();
      assertThat(taker.failure()).isInstanceOf(PortClosedException.class);
    }
  }

  @Test
  void anErrorThatNobodyTakesEndsAStage() throws Exception {
    try (var checked = WeirStuckItemsTest_Checked.create()) {
      checked.failed().close();
      Task<List<Integer>> taker = Task.call(() -> checked.out().stream().toList());
      assertThat(checked.in().writeAll(List.of(1, 2, -3, 4, 5, 6))).isEqualTo(4);
      assertThat(taker.result()).containsExactly(1, 2).inOrder();
      checked.coordinator().join();
      assertThat(checked.coordinator().undelivered()).hasSize(2);
    }
  }

  @Test
  void aResultThatNobodyTakesEndsAStage() throws Exception {
    try (var checked = WeirStuckItemsTest_Checked.create()) {
      checked.out().close();
      Task<Long> taker = Task.call(() -> checked.failed().stream().count());
      assertThat(checked.in().writeAll(List.of(-1, 2, -3, -4))).isEqualTo(3);
      assertThat(taker.result()).isEqualTo(1);
    }
  }

  @Test
  void aFullBatchGetsStuckLikeAnyItem() throws Exception {
    try (var pairs = WeirStuckItemsTest_Pairs.create()) {
      pairs.out().close();
      assertThat(pairs.in().writeAll(IntStream.range(-3, 9).boxed().toList())).isEqualTo(6);
    }
  }
}
