package dev.weir.connectors;

import static com.google.common.truth.Truth.assertThat;
import static dev.weir.connectors.Threads.assertEnded;
import static dev.weir.connectors.Threads.numbers;
import static dev.weir.connectors.Threads.start;

import dev.weir.WritePort;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class BufferedMergerTest {
  @ParameterizedTest
  @CsvSource({"1, 1", "2, 1", "3, 5", "32, 2"})
  void keepsEachWritersOrderAndEndsAfterTheLast(int n, int capacity) throws Exception {
    try (var merger = WeirBufferedMerger.<Integer>builder().n(n).bufferCapacity(capacity).build()) {
      var writers =
          numbers(0, n).stream().map(i -> start(merger.in().get(i), numbers(i, 999, n))).toList();
      List<Integer> merged = merger.out().stream().toList();
      for (int i : numbers(0, n)) {
        assertThat(merged.stream().filter(k -> k % n == i).toList()).isEqualTo(numbers(i, 999, n));
      }
      Threads.join(writers);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5, 32})
  void servesEveryInputThoughAllStayBusy(int n) throws Exception {
    try (var merger = WeirBufferedMerger.<Integer>builder().n(n).build()) {
      for (int i : numbers(0, n)) {
        assertThat(merger.in().get(i).writeAll(Collections.nCopies(16, i))).isEqualTo(16);
        assertThat(merger.in().get(i).tryWrite(i)).isFalse();
      }
      assertThat(merger.out().stream().limit(2L * n).toList())
          .containsAtLeastElementsIn(numbers(0, n));
    }
  }

  @Test
  void afterTheOutputClosesAnInputEndsWhenItsBufferIsFull() throws Exception {
    try (var merger = WeirBufferedMerger.<Integer>builder().n(2).bufferCapacity(3).build()) {
      merger.out().close();
      for (WritePort<Integer> in : merger.in()) {
        assertThat(in.writeAll(numbers(0, 9))).isEqualTo(3);
        assertEnded(in, 0);
      }
    }
  }
}
