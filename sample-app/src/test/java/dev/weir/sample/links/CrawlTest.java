package dev.weir.sample.links;

import static com.google.common.truth.Truth.assertThat;

import dev.weir.ManualClock;
import dev.weir.sample.links.Crawl.Visit;
import dev.weir.sample.terminal.StatusLine;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The protocol on a manual clock, with no server. */
@Timeout(60)
class CrawlTest {
  private static final Address START = new Address("http", "localhost", "/", "");
  private static final Duration TICK = Duration.ofMillis(100);

  private final ManualClock clock = new ManualClock();
  private final StringWriter screen = new StringWriter();
  private final PrintWriter terminal = new PrintWriter(screen);
  private final Report report = new Report(terminal, terminal, new StatusLine(terminal));
  private final Ledger ledger = new Ledger(START, 100, report);

  /**
   * Runs a crawl of a start page with some links, all of which fail, and returns each request's
   * tick.
   */
  private List<Integer> ticksOfRequests(int links, Duration gap, Duration retryDelay)
      throws Exception {
    Set<Address> targets = new HashSet<>();
    IntStream.range(0, links)
        .forEach(i -> targets.add(new Address("http", "localhost", "/" + i, "")));
    AtomicInteger now = new AtomicInteger();
    BlockingQueue<Integer> ticks = new LinkedBlockingQueue<>();
    try (var crawl =
        WeirCrawl.builder()
            .clock(clock)
            .fetchThreads(4)
            .requestRate(1, gap)
            .retryDelay(retryDelay)
            .enter(ledger::enter)
            .fetch(
                (Visit visit) -> {
                  ticks.add(now.get());
                  if (visit.address().equals(START)) {
                    return new Answer.Found(START, targets, Set.of(), false);
                  }
                  throw new Fetcher.ServerException(503);
                })
            .build()) {
      crawl.start().write(ledger.begin());
      crawl.start().close();
      while (!crawl.coordinator().join(Duration.ofMillis(1))) {
        now.incrementAndGet();
        clock.advance(TICK);
      }
    }
    return ticks.stream().sorted().toList();
  }

  @Test
  void retriesKeepToTheRateToo() throws Exception {
    List<Integer> ticks = ticksOfRequests(4, TICK.multipliedBy(10), TICK);

    assertThat(ticks).hasSize(1 + 4 * 3);
    for (int i = 0; i < ticks.size(); i++) {
      assertThat(ticks.get(i)).isAtLeast(10 * i);
    }
  }

  @Test
  void eachRetryWaitsForTheDelay() throws Exception {
    List<Integer> ticks = ticksOfRequests(1, TICK, TICK.multipliedBy(50));

    assertThat(ticks).hasSize(4);
    // The count of ticks moves just before the clock does.
    assertThat(ticks.get(2) - ticks.get(1)).isAtLeast(49);
    assertThat(ticks.get(3) - ticks.get(2)).isAtLeast(49);
  }

  @Test
  @SuppressWarnings("StringConcatToTextBlock") // It would hide the line ends, which are the point.
  void progressMakesRoomForEachLine() throws Exception {
    ticksOfRequests(1, TICK, TICK);

    assertThat(report.finish()).isEqualTo(1);
    assertThat(screen.toString().replace(System.lineSeparator(), "\n"))
        .matches(
            "\r1 checked, 1 to go, 0 broken\r +\rhttp://localhost/: http://localhost/0 \\(HTTP 503\\)\n"
                + "\r2 checked, 0 to go, 1 broken\r +\r2 addresses checked, 1 broken link\n");
  }
}
