package dev.weir.sample;

import static com.google.common.truth.Truth.assertThat;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class ProgramsTest {
  @Test
  void theTourShowsRegionsAndWhatCameOut() {
    assertThat(Run.of("tour").lines().stream().filter(line -> line.startsWith(" ")).toList())
        .containsExactly(
            "  regions:  {a} {b}",
            "  came out: a1 a2 a3 a4 a5",
            "  regions:  {a x} {b}",
            "  came out: a1",
            "  lost:     4 items",
            "  regions:  {a b c}",
            "  came out: a1 b1 a2 b2 a3 b3 a4 b4 a5 b5",
            "  regions:  {a x} {b y}",
            "  came out: a1 a2 a3 a4 a5")
        .inOrder();
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 5, Philosophers.MAX_SEATS})
  void allPhilosophersEatAndNeighboursNeverTogether(int seats) throws Exception {
    AtomicIntegerArray forks = new AtomicIntegerArray(seats);
    AtomicInteger eaten = new AtomicInteger();
    try (var table =
        WeirPhilosophers_Table.builder()
            .n(seats)
            .philosopher(
                seat ->
                    new Philosophers.Philosopher(
                        500,
                        meal -> {
                          List<Integer> mine = List.of(seat, (seat + 1) % seats);
                          mine.forEach(fork -> assertThat(forks.getAndSet(fork, 1)).isEqualTo(0));
                          eaten.incrementAndGet();
                          LockSupport.parkNanos(1); // Gives another thread the chance to break in.
                          mine.forEach(fork -> forks.set(fork, 0));
                        }))
            .build()) {
      table.coordinator().join();
    }
    assertThat(eaten.get()).isEqualTo(500 * seats);
  }

  @Test
  void philosophersReportEachMeal() {
    List<String> lines = Run.of("philosophers", "--seats", 3, "--meals", 2).lines();
    assertThat(lines).hasSize(2 * 3 * 2 + 1);
    assertThat(lines).contains("philosopher 2 ends meal 2");
  }

  @Test
  void aTableForOneIsRefused() {
    Run run = Run.of("philosophers", "--seats", 1);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).startsWith("--seats is 1, but must be in 2..8");
  }

  @Test
  void subscribersThatAreStuckNeverHoldUpTheProducer() {
    try (var ticker =
        WeirFeed_Ticker.builder()
            .n(Feed.MAX_SUBSCRIBERS)
            .subscriber(i -> new Feed.Subscriber(Integer.MAX_VALUE))
            .build()) {
      for (int tick = 0; tick < 1000; tick++) {
        assertThat(ticker.ticks().tryWrite(tick)).isTrue();
      }
    }
  }

  @Test
  void feedHelpGivesTheMostSubscribers() {
    String help = String.join(" ", Run.of("feed", "--help").lines());
    assertThat(help).containsMatch("at +most +8 +subscribers");
  }

  @Test
  void everySubscriberGetsTheLastTick() {
    List<String> lines = Run.of("feed", "--ticks", 50, "--delays", "0,20").lines();
    assertThat(lines).hasSize(4);
    lines.subList(1, 3).forEach(line -> assertThat(line).endsWith("the last being 50"));
  }
}
