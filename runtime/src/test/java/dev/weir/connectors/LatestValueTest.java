package dev.weir.connectors;

import static com.google.common.truth.Truth.assertThat;
import static dev.weir.connectors.Threads.assertEnded;
import static dev.weir.connectors.Threads.awaitWaiters;
import static dev.weir.connectors.Threads.numbers;
import static dev.weir.connectors.Threads.start;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class LatestValueTest {
  @Test
  void aTakeWaitsForTheFirstWrite() throws Exception {
    try (var value = WeirLatestValue.<String>create()) {
      var taker = start(() -> assertThat(value.out().take()).isEqualTo("first"));
      awaitWaiters(value.coordinator(), 1);
      assertThat(value.in().tryWrite("first")).isTrue();
      taker.get();
    }
  }

  @Test
  void givesTheLastValueAgainAndAgainEvenAfterTheInputCloses() throws Exception {
    try (var value = WeirLatestValue.<Integer>create()) {
      assertThat(value.in().writeAll(numbers(0, 5))).isEqualTo(5);
      assertThat(value.out().tryTake()).isEqualTo(4);
      value.in().write(5);
      value.in().close();
      assertThat(value.out().stream().limit(3).toList()).containsExactly(5, 5, 5);
    }
  }

  @Test
  void endsIfThereNeverWasAValue() {
    try (var value = WeirLatestValue.<String>create()) {
      value.in().close();
      assertEnded(value.out());
    }
  }

  @Test
  void theWriterOutlivesAClosedOutput() throws Exception {
    try (var value = WeirLatestValue.<Integer>create()) {
      value.out().close();
      assertThat(value.in().writeAll(numbers(0, 5))).isEqualTo(5);
    }
  }
}
