package dev.weir.contract;

import static com.google.common.truth.Truth.assertThat;
import static java.time.Duration.ofDays;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofNanos;
import static java.time.Duration.ofSeconds;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weir.ConnectorFailedException;
import dev.weir.ManualClock;
import java.lang.ref.WeakReference;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a manual clock and the real one do with the timers of many connectors. */
@Timeout(60)
class ClockTest {
  private final ManualClock clock = new ManualClock();

  @Test
  void theStepsOfSeveralConnectorsRunInTheOrderOfTheirTimes() throws Exception {
    List<String> seen = new ArrayList<>();
    var builder =
        WeirTimed_Watched.builder()
            .clock(clock)
            .see(
                item -> {
                  seen.add(item);
                  return item;
                });
    try (var slow = builder.build();
        var fast = builder.lineDelay(ofMillis(60)).build()) {
      slow.in().write("at 100");
      fast.in().write("at 60");
      clock.advance(ofMillis(50));
      slow.in().write("at 150");
      fast.in().write("at 110");
      clock.advance(ofSeconds(1));
      assertThat(seen).containsExactly("at 60", "at 100", "at 110", "at 150").inOrder();
    }
  }

  @Test
  void whatComesDueTogetherIsChosenFromTogether() throws Exception {
    try (var ranked = WeirTimed_Ranked.<String>builder().clock(clock).build()) {
      CompletableFuture<String> first = ranked.out().takeAsync();
      ranked.normalIn().write("normal");
      clock.advance(ofMillis(50));
      ranked.urgentIn().write("urgent");
      clock.advance(ofMillis(50));
      assertThat(first.getNow("late")).isEqualTo("urgent");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void timesHoldAfterLeapsOfCenturies(int leaps) throws Exception {
    try (var delay = WeirTimed_Delay.<String>builder().clock(clock).build()) {
      delay.in().write("before");
      clock.advance(ofMillis(1));
      for (int i = 0; i < leaps; i++) {
        clock.advance(ChronoUnit.FOREVER.getDuration());
      }
      delay.in().write("after");
      assertThat(delay.out().tryTake()).isEqualTo("before");
      clock.advance(ofMillis(99));
      assertThat(delay.out().tryTake()).isNull();
      clock.advance(ofMillis(1));
      assertThat(delay.out().tryTake()).isEqualTo("after");
    }
  }

  @Test
  void advancesFromSeveralThreadsAddUp() throws Exception {
    try (var limiter = WeirTimed_Limiter.<Integer>builder().clock(clock).build()) {
      limiter.in().writeAll(IntStream.range(0, 1000).boxed().toList());
      Task.Action advancing =
          () -> IntStream.range(0, 1000).forEach(i -> clock.advance(ofMillis(100)));
      for (Task<?> task : List.of(Task.run(advancing), Task.run(advancing), Task.run(advancing))) {
        task.join();
      }
      assertThat(limiter.out().drainTo(new ArrayList<>(), 1000)).isEqualTo(602);
    }
  }

  @Test
  void aCallbackMayWriteAndAdvanceFurther() throws Exception {
    try (var delay = WeirTimed_Delay.<String>builder().clock(clock).build()) {
      CompletableFuture<Void> callback =
          delay
              .out()
              .takeAsync()
              .thenAccept(
                  item -> {
                    delay.in().tryWrite(item + " again");
                    clock.advance(ofMillis(60));
                  });
      delay.in().write("a");
      clock.advance(ofMillis(140));
      callback.join();
      assertThat(delay.out().tryTake()).isEqualTo("a again");
    }
  }

  @Test
  void timeGoesOnlyForwardsAndNotInsideAStep() throws Exception {
    assertThrows(IllegalArgumentException.class, () -> clock.advance(ofNanos(-1)));
    try (var watched =
        WeirTimed_Watched.builder()
            .clock(clock)
            .see(
                item -> {
                  clock.advance(ofMillis(1));
                  return item;
                })
            .build()) {
      watched.in().write("a");
      clock.advance(ofMillis(100));
      assertThat(assertThrows(ConnectorFailedException.class, watched.out()::take))
          .hasMessageThat()
          .contains("advanced a clock");
      assertThat(watched.coordinator().undelivered()).containsExactly("a");
    }
  }

  @Test
  void theTimeoutOfACallStaysReal() throws Exception {
    try (var delay = WeirTimed_Delay.<String>builder().clock(clock).lineDelay(ofNanos(1)).build()) {
      delay.in().write("a");
      assertThat(delay.out().tryTake(ofMillis(5))).isNull();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aClosedConnectorLeavesNoTimer(boolean manual) throws Exception {
    Garbage.await(closeWithATimerSet(manual));
    clock.advance(ofDays(1));
  }

  private WeakReference<?> closeWithATimerSet(boolean manual) throws Exception {
    var builder = WeirTimed_Watched.builder().see(item -> item).lineDelay(ofDays(1));
    try (var watched = (manual ? builder.clock(clock) : builder).build()) {
      watched.in().write("a");
      return new WeakReference<>(watched.in());
    }
  }

  @Test
  void aStepThatComesDueRunsOnADaemonWithNoThreadAtAPort() throws Exception {
    CompletableFuture<Thread> runner = new CompletableFuture<>();
    try (var watched =
        WeirTimed_Watched.builder()
            .see(
                item -> {
                  runner.complete(Thread.currentThread());
                  return item;
                })
            .build()) {
      watched.in().write("a");
      assertThat(runner.get().isDaemon()).isTrue();
    }
  }

  @Test
  void slowFunctionsDelayNoOtherConnector() throws Exception {
    CountDownLatch allInside = new CountDownLatch(20);
    CompletableFuture<Void> mayGoOn = new CompletableFuture<>();
    var builder =
        WeirTimed_Watched.builder()
            .see(
                item -> {
                  allInside.countDown();
                  mayGoOn.join();
                  return item;
                });
    List<Timed.Watched> all = new ArrayList<>();
    for (int i = 0; i < 20; i++) {
      all.add(builder.build());
      all.get(i).in().write("a");
    }
    allInside.await();
    mayGoOn.complete(null);
    for (Timed.Watched watched : all) {
      assertThat(watched.out().take()).isEqualTo("a");
    }
  }

  @Test
  void manyConnectorsShareAFewThreads() throws Exception {
    Set<Thread> runners = ConcurrentHashMap.newKeySet();
    CountDownLatch seen = new CountDownLatch(10_000);
    var builder =
        WeirTimed_Watched.builder()
            .see(
                item -> {
                  runners.add(Thread.currentThread());
                  seen.countDown();
                  return item;
                });
    for (int i = 0; i < 10_000; i++) {
      builder.build().in().write("a");
    }
    seen.await();
    assertThat(runners.size()).isLessThan(32);
  }
}
