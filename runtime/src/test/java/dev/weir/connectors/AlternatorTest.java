package dev.weir.connectors;

import static com.google.common.truth.Truth.assertThat;
import static dev.weir.connectors.Threads.assertEnded;
import static dev.weir.connectors.Threads.awaitWaiters;
import static dev.weir.connectors.Threads.numbers;
import static dev.weir.connectors.Threads.start;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class AlternatorTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 32, 33})
  void givesEachRoundInPortOrderAndThenEnds(int n) throws Exception {
    try (var alternator = WeirAlternator.<Integer>builder().n(n).build()) {
      var writers =
          numbers(0, n).stream()
              .map(i -> start(alternator.in().get(i), numbers(i, 20 * n, n)))
              .toList();
      assertThat(alternator.out().stream().toList()).isEqualTo(numbers(0, 20 * n));
      Threads.join(writers);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5})
  void waitsForAllWritersAndFinishesItsRoundAfterAClose(int n) throws Exception {
    try (var alternator = WeirAlternator.<Integer>builder().n(n).build()) {
      List<Future<Void>> writers = new ArrayList<>();
      for (int i : numbers(0, n)) {
        assertThat(alternator.out().tryTake()).isNull();
        writers.add(start(() -> alternator.in().get(i).write(i)));
        awaitWaiters(alternator.coordinator(), i + 1);
      }
      assertThat(alternator.out().tryTake()).isEqualTo(0);
      Threads.join(writers);
      alternator.in().get(n - 1).close();
      assertEnded(alternator.in().get(0), 0);
      assertThat(alternator.out().stream().toList()).isEqualTo(numbers(1, n));
    }
  }

  @Test
  void closingTheOutputEndsAllInputs() {
    try (var alternator = WeirAlternator.<Integer>builder().n(3).build()) {
      alternator.out().close();
      alternator.in().forEach(in -> assertEnded(in, 0));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, -1})
  void refusesASizeOutsideItsRange(int n) {
    var refusal =
        assertThrows(IllegalArgumentException.class, () -> WeirAlternator.builder().n(n).build());
    assertThat(refusal).hasMessageThat().contains("at least 1");
  }
}
