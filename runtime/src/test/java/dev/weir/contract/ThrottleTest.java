package dev.weir.contract;

import static com.google.common.truth.Truth.assertThat;
import static java.time.Duration.ofDays;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;

import dev.weir.ManualClock;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A throttle passes at most its permits in any span, each item as early as that allows. */
@Timeout(60)
class ThrottleTest {
  private final ManualClock clock = new ManualClock();

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 50})
  void eachItemPassesWhenItHasComeAndTheOneThatManyPermitsBeforeIsASpanOld(int permits)
      throws Exception {
    int span = 20;
    Random random = new Random(permits);
    List<Integer> expected = new ArrayList<>();
    List<Integer> passed = new ArrayList<>();
    try (var limiter =
        WeirTimed_Limiter.<Integer>builder()
            .clock(clock)
            .apiRate(permits, ofMillis(span))
            .build()) {
      for (int now = 0; now < 2000 || passed.size() < expected.size(); now++) {
        int burst = now < 2000 && random.nextInt(span) == 0 ? random.nextInt(2 * permits + 1) : 0;
        for (int i = 0; i < burst; i++) {
          int earlier = expected.size() - permits;
          expected.add(earlier < 0 ? now : Math.max(now, expected.get(earlier) + span));
          limiter.in().write(now);
        }
        while (limiter.out().tryTake() != null) {
          passed.add(now);
        }
        clock.advance(ofMillis(1));
      }
    }
    assertThat(passed).isNotEmpty();
    assertThat(passed).isEqualTo(expected);
  }

  @Test
  void oneLongAdvanceUsesEachPermitAgainAndAgain() throws Exception {
    try (var limiter = WeirTimed_Limiter.<Integer>builder().clock(clock).build()) {
      limiter.in().writeAll(IntStream.range(0, 100).boxed().toList());
      clock.advance(ofMillis(10_999));
      assertThat(limiter.out().drainTo(new ArrayList<>(), 100)).isEqualTo(22);
    }
  }

  @Test
  void itIsASyncAndHoldsNoItem() {
    try (var turnstile = WeirTimed_Turnstile.<String>builder().clock(clock).build()) {
      assertThat(turnstile.in().tryWrite("no taker")).isFalse();
      CompletableFuture<String> first = turnstile.out().takeAsync();
      CompletableFuture<String> second = turnstile.out().takeAsync();
      assertThat(turnstile.in().tryWrite("a")).isTrue();
      assertThat(turnstile.in().tryWrite("no permit")).isFalse();
      assertThat(turnstile.coordinator().snapshot().buffers().get(0).size()).isEqualTo(1);
      clock.advance(ofSeconds(1));
      assertThat(turnstile.coordinator().snapshot().buffers().get(0).size()).isEqualTo(0);
      assertThat(turnstile.in().tryWrite("b")).isTrue();
      assertThat(List.of(first.join(), second.join())).containsExactly("a", "b").inOrder();
    }
  }

  @Test
  void waitingForAPermitIsNotTheEndOfTheStream() throws Exception {
    try (var limiter = WeirTimed_Limiter.<Integer>builder().clock(clock).build()) {
      limiter.in().writeAll(List.of(1, 2, 3));
      limiter.in().close();
      assertThat(limiter.out().drainTo(new ArrayList<>(), 3)).isEqualTo(2);
      assertThat(limiter.out().tryTake()).isNull();
      clock.advance(ofSeconds(1));
      assertThat(limiter.out().stream().toList()).containsExactly(3);
    }
  }

  @Test
  void anAbortCountsEachItemOnce() throws Exception {
    var limiter = WeirTimed_Limiter.<Integer>builder().clock(clock).build();
    limiter.in().writeAll(List.of(1, 2, 3));
    limiter.close();
    assertThat(limiter.coordinator().undelivered()).containsExactly(1, 2, 3);
  }

  @Test
  void aSpanOfZeroOrTheMostPermitsHoldNothingUp() throws Exception {
    List<Integer> items = IntStream.range(0, 500).boxed().toList();
    var builder = WeirTimed_Limiter.<Integer>builder().clock(clock);
    try (var noSpan = builder.apiRate(1, Duration.ZERO).build();
        var allPermits = builder.apiRate(Integer.MAX_VALUE, ofDays(1)).build()) {
      noSpan.in().writeAll(items);
      allPermits.in().writeAll(items);
      assertThat(noSpan.out().drainTo(new ArrayList<>(), 1000)).isEqualTo(500);
      assertThat(allPermits.out().drainTo(new ArrayList<>(), 1000)).isEqualTo(500);
    }
  }

  @Test
  void theLongestSpanGivesNoPermitBack() throws Exception {
    try (var limiter =
        WeirTimed_Limiter.<Integer>builder()
            .clock(clock)
            .apiRate(2, ChronoUnit.FOREVER.getDuration())
            .build()) {
      limiter.in().writeAll(List.of(1, 2, 3));
      clock.advance(ofDays(1_000_000));
      assertThat(limiter.out().drainTo(new ArrayList<>(), 3)).isEqualTo(2);
    }
  }

  @Test
  void onTheRealClockAllItemsArriveInOrder() throws Exception {
    List<Integer> items = IntStream.range(0, 5000).boxed().toList();
    try (var limiter = WeirTimed_Limiter.<Integer>builder().apiRate(100, ofMillis(1)).build()) {
      Task<List<Integer>> taker = Task.call(() -> limiter.out().stream().toList());
      limiter.in().writeAll(items);
      limiter.in().close();
      assertThat(taker.result()).isEqualTo(items);
    }
  }
}
