package dev.weir.contract;

import static com.google.common.truth.Truth.assertThat;
import static java.time.Duration.ofDays;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofNanos;
import static java.time.Duration.ofSeconds;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weir.ManualClock;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A fifo with a delay. */
@Timeout(60)
class DelayTest {
  private final ManualClock clock = new ManualClock();

  @Test
  void eachItemCanLeaveExactlyItsDelayAfterItCame() throws Exception {
    try (var delay = WeirTimed_Delay.<String>builder().clock(clock).build()) {
      delay.in().write("a");
      clock.advance(ofMillis(30));
      delay.in().write("b");
      clock.advance(ofMillis(70).minusNanos(1));
      assertThat(delay.out().tryTake()).isNull();
      clock.advance(ofNanos(1));
      assertThat(delay.out().tryTake()).isEqualTo("a");
      CompletableFuture<String> next = delay.out().takeAsync();
      clock.advance(ofMillis(30).minusNanos(1));
      assertThat(next.isDone()).isFalse();
      clock.advance(ofNanos(1));
      assertThat(next.getNow("late")).isEqualTo("b");
    }
  }

  @Test
  void waitingItemsTakeUpRoomEvenWithBothEndsInOneRegion() throws Exception {
    try (var delay = WeirTimed_UnsplitDelay.<Integer>builder().clock(clock).build()) {
      delay.in().writeAll(List.of(1, 2, 3, 4));
      CompletableFuture<Void> fifth = delay.in().writeAsync(5);
      CompletableFuture<Integer> first = delay.out().takeAsync();
      assertThat(fifth.isDone()).isFalse();
      clock.advance(ofMillis(100));
      assertThat(first.getNow(0)).isEqualTo(1);
      assertThat(fifth.isDone()).isTrue();
    }
  }

  @Test
  void aStepWithNoPortRunsAtItsOwnTime() throws Exception {
    try (var delays = WeirTimed_TwoDelays.<String>builder().clock(clock).build()) {
      delays.in().write("a");
      clock.advance(ofMillis(149));
      assertThat(delays.out().tryTake()).isNull();
      clock.advance(ofMillis(1));
      assertThat(delays.out().tryTake()).isEqualTo("a");
    }
  }

  @Test
  void whatAFifoStartsWithLeavesAtOnce() {
    try (var metronome = WeirTimed_Metronome.builder().clock(clock).build()) {
      for (int i = 0; i < 3; i++) {
        assertThat(metronome.tick().tryTake()).isNotNull();
        clock.advance(ofMillis(999));
        assertThat(metronome.tick().tryTake()).isNull();
        clock.advance(ofMillis(1));
      }
    }
  }

  @Test
  void theStreamEndsAfterTheWaitingItems() throws Exception {
    try (var delays = WeirTimed_TwoDelays.<String>builder().clock(clock).build()) {
      delays.in().write("a");
      delays.in().close();
      CompletableFuture<String> first = delays.out().takeAsync();
      CompletableFuture<String> second = delays.out().takeAsync();
      assertThat(first.isDone() || second.isDone()).isFalse();
      clock.advance(ofMillis(150));
      assertThat(first.getNow("late")).isEqualTo("a");
      assertThat(second.isCompletedExceptionally()).isTrue();
    }
  }

  @Test
  void anAbortLeavesTheWaitingItemsUndelivered() throws Exception {
    var delay = WeirTimed_Delay.<String>builder().clock(clock).build();
    delay.in().writeAll(List.of("a", "b"));
    delay.close();
    clock.advance(ofSeconds(1));
    assertThat(delay.coordinator().undelivered()).containsExactly("a", "b").inOrder();
  }

  @Test
  void aDelayOfZeroIsNone() throws Exception {
    try (var delay = WeirTimed_Delay.<String>builder().lineDelay(Duration.ZERO).build()) {
      delay.in().write("a");
      assertThat(delay.out().tryTake()).isEqualTo("a");
    }
  }

  @Test
  void theLongestDelayNeverEndsOnEitherClock() throws Exception {
    var builder = WeirTimed_Delay.<String>builder().lineDelay(ChronoUnit.FOREVER.getDuration());
    try (var real = builder.build();
        var manual = builder.clock(clock).build()) {
      real.in().write("a");
      manual.in().write("a");
      clock.advance(ofDays(1_000_000));
      assertThat(real.out().tryTake(ofMillis(1))).isNull();
      assertThat(manual.out().tryTake(ofMillis(1))).isNull();
    }
  }

  @Test
  void aNegativeDelayIsRefused() {
    var builder = WeirTimed_Delay.<String>builder();
    assertThat(assertThrows(IllegalArgumentException.class, () -> builder.lineDelay(ofMillis(-1))))
        .hasMessageThat()
        .contains("lineDelay");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4, 10_000})
  void onTheRealClockAllItemsArriveInOrder(int capacity) throws Exception {
    List<Integer> items = IntStream.range(0, Math.min(20_000, 200 * capacity)).boxed().toList();
    try (var delay =
        WeirTimed_Delay.<Integer>builder()
            .lineDelay(ofNanos(200_000))
            .lineCapacity(capacity)
            .build()) {
      Task<List<Integer>> taker = Task.call(() -> delay.out().stream().toList());
      delay.in().writeAll(items);
      delay.in().close();
      assertThat(taker.result()).isEqualTo(items);
    }
  }
}
