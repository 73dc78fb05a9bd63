package dev.weir.connectors;

import static com.google.common.truth.Truth.assertThat;
import static dev.weir.connectors.Threads.assertEnded;
import static dev.weir.connectors.Threads.awaitWaiters;
import static dev.weir.connectors.Threads.numbers;
import static dev.weir.connectors.Threads.start;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weir.PortClosedException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class BarrierTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5, 32})
  void passesAllItemsOnlyWhenEveryoneIsThere(int n) throws Exception {
    try (var barrier = WeirBarrier.<Integer>builder().n(n).build()) {
      for (int round = 0; round < 2; round++) {
        int base = 100 * round;
        List<Future<Void>> parties = new ArrayList<>();
        for (int i : numbers(0, n)) {
          parties.add(start(() -> assertThat(barrier.out().get(i).take()).isEqualTo(base + i)));
        }
        for (int i : numbers(1, n)) {
          awaitWaiters(barrier.coordinator(), parties.size());
          assertThat(barrier.in().get(0).tryWrite(-1)).isFalse();
          parties.add(start(() -> barrier.in().get(i).write(base + i)));
        }
        awaitWaiters(barrier.coordinator(), parties.size());
        assertThat(barrier.in().get(0).tryWrite(base)).isTrue();
        Threads.join(parties);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void closingOnePortEndsAll(int n) throws Exception {
    try (var barrier = WeirBarrier.<Integer>builder().n(n).build()) {
      var waiting =
          start(() -> assertThrows(PortClosedException.class, () -> barrier.in().get(0).write(0)));
      awaitWaiters(barrier.coordinator(), 1);
      barrier.out().get(n - 1).close();
      waiting.get();
      barrier.in().forEach(in -> assertEnded(in, 0));
      barrier.out().forEach(Threads::assertEnded);
    }
  }
}
