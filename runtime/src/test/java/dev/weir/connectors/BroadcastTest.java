package dev.weir.connectors;

import static com.google.common.truth.Truth.assertThat;
import static dev.weir.connectors.Threads.assertEnded;
import static dev.weir.connectors.Threads.numbers;
import static dev.weir.connectors.Threads.start;

import dev.weir.TakePort;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(60)
class BroadcastTest {
  @ParameterizedTest
  @CsvSource({"1, 1", "2, 1", "3, 5", "32, 2"})
  void everyOutputGetsEveryItemAndThenEnds(int n, int capacity) throws Exception {
    try (var broadcast = WeirBroadcast.<Integer>builder().n(n).bufferCapacity(capacity).build()) {
      List<Future<Void>> threads = new ArrayList<>();
      for (TakePort<Integer> out : broadcast.out()) {
        threads.add(start(() -> assertThat(out.stream().toList()).isEqualTo(numbers(0, 100))));
      }
      threads.add(start(broadcast.in(), numbers(0, 100)));
      Threads.join(threads);
    }
  }

  @Test
  void theSlowestOutputHoldsUpTheWriterAndEndsItByClosing() throws Exception {
    try (var broadcast = WeirBroadcast.<Integer>builder().n(2).bufferCapacity(2).build()) {
      assertThat(broadcast.in().writeAll(numbers(0, 2))).isEqualTo(2);
      assertThat(broadcast.out().get(0).take()).isEqualTo(0);
      assertThat(broadcast.in().tryWrite(2)).isFalse();
      broadcast.out().get(1).close();
      assertEnded(broadcast.in(), 2);
      assertThat(broadcast.out().get(0).stream().toList()).containsExactly(1);
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "2, 1", "3, 5", "32, 2"})
  void aLossyOneLosesOnlyForTheOutputsThatAreFull(int n, int capacity) {
    List<Object> lost = new ArrayList<>();
    try (var broadcast =
        WeirLossyBroadcast.<Integer>builder()
            .n(n)
            .bufferCapacity(capacity)
            .onLoss(lost::add)
            .build()) {
      for (int item : numbers(0, 10)) {
        assertThat(broadcast.in().tryWrite(item)).isTrue();
        assertThat(broadcast.out().get(0).tryTake()).isEqualTo(item);
      }
      broadcast.in().close();
      assertEnded(broadcast.out().get(0));
      List<Integer> missed = new ArrayList<>();
      for (TakePort<Integer> slow : broadcast.out().subList(1, n)) {
        assertThat(slow.stream().toList()).isEqualTo(numbers(0, capacity));
        missed.addAll(numbers(capacity, 10));
      }
      assertThat(lost).containsExactlyElementsIn(missed);
    }
  }

  @Test
  void aLossyOneOutlivesAClosedOutput() {
    try (var broadcast = WeirLossyBroadcast.<Integer>builder().n(2).build()) {
      broadcast.out().get(0).close();
      for (int item : numbers(0, 40)) {
        assertThat(broadcast.in().tryWrite(item)).isTrue();
        assertThat(broadcast.out().get(1).tryTake()).isEqualTo(item);
      }
    }
  }
}
