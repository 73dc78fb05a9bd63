package dev.weir.contract;

import static com.google.common.truth.Truth.assertThat;

import dev.weir.Token;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Steps with no port, which callers run on each other's behalf. */
@Timeout(60)
class InnerStepsTest {
  private final AtomicBoolean looping = new AtomicBoolean(true);
  private final AtomicLong laps = new AtomicLong();

  /** The item at which the loop ends is fixed once, as a filter must not change its mind. */
  private final AtomicLong last = new AtomicLong(Long.MAX_VALUE);

  private WeirConnectors_Loop endless() {
    return WeirConnectors_Loop.builder()
        .again(
            item -> {
              if (item > laps.getAndAccumulate(item, Math::max) && !looping.get()) {
                last.compareAndSet(Long.MAX_VALUE, item);
              }
              return item < last.get();
            })
        .build();
  }

  @Test
  void oneThreadSeesTheEndOfALongLoop() throws Exception {
    try (var loop = WeirConnectors_Loop.builder().again(item -> item < 100_000).build()) {
      assertThat(loop.in().tryWrite(0L)).isTrue();
      assertThat(loop.out().tryTake()).isEqualTo(100_000);
    }
  }

  @Test
  void aCallerThatTimesOutLeavesTheStepsToTheNextCall() throws Exception {
    try (var loop = endless()) {
      assertThat(loop.in().tryWrite(0L, Duration.ofMillis(1))).isTrue();
      assertThat(loop.out().tryTake(Duration.ofMillis(1))).isNull();
      looping.set(false);
      assertThat(loop.out().tryTake()).isEqualTo(last.get());
    }
  }

  @Test
  void anInterruptedCallerReturnsWithItsFlagAndLeavesTheStepsToAWaiter() throws Exception {
    try (var loop = endless()) {
      Task<Long> taker = Task.call(loop.out()::take);
      Task.awaitWaiters(loop.coordinator(), 1);
      Task<Boolean> writer =
          Task.call(
              () -> {
                Thread.currentThread().interrupt();
                return loop.in().tryWrite(0L) && Thread.interrupted();
              });
      assertThat(writer.result()).isTrue();
      looping.set(false);
      assertThat(taker.result()).isEqualTo(last.get());
    }
  }

  @Test
  void anInterruptReachesACallerInTheLoop() throws Exception {
    try (var loop = endless()) {
      Task<Boolean> writer =
          Task.call(
              () -> {
                loop.in().write(0L);
                return Thread.interrupted();
              });
      Task.await(() -> laps.get() > 10_000);
      writer.thread.interrupt();
      assertThat(writer.result()).isTrue();
    }
  }

  @Test
  void closeReachesACallerInTheLoop() throws Exception {
    var loop = endless();
    Task<?> writer = Task.run(() -> loop.in().write(0L));
    Task.await(() -> laps.get() > 10_000);
    loop.close();
    writer.join();
    assertThat(loop.coordinator().undelivered()).hasSize(1);
  }

  @Test
  void aCallerThatIsOutOfTimeDoesNotStayForEveryCallOfTheLossHandler() throws Exception {
    List<Object> lost = new ArrayList<>();
    try (var spillway = WeirConnectors_Spillway.<String>builder().onLoss(lost::add).build()) {
      spillway.in().writeAll(Collections.nCopies(10_000, "item"));
      assertThat(spillway.open().tryWrite(Token.INSTANCE, Duration.ZERO)).isTrue();
      assertThat(lost.size()).isLessThan(200);
      spillway.open().close();
      assertThat(lost.size()).isEqualTo(10_000);
    }
  }

  @Test
  void otherRegionsGoOnWhileATransformBlocks() throws Exception {
    CountDownLatch entered = new CountDownLatch(1);
    Semaphore release = new Semaphore(0);
    try (var lanes =
        WeirConnectors_TwoLanes.builder()
            .firstMap(
                item -> {
                  if (item.equals("slow")) {
                    entered.countDown();
                    release.acquireUninterruptibly();
                  }
                  return item;
                })
            .secondMap(item -> item)
            .build()) {
      Task<?> stuck = Task.run(() -> lanes.a().write("slow"));
      entered.await();
      lanes.c().write("another lane");
      assertThat(lanes.d().take()).isEqualTo("another lane");
      lanes.a().write("the regions on either side");
      assertThat(lanes.b().tryTake()).isNull();
      assertThat(lanes.coordinator().snapshot().toString()).contains("holds 2 of 2");
      assertThat(stuck.isDone()).isFalse();
      release.release();
      assertThat(lanes.b().stream().limit(2).toList())
          .containsExactly("slow", "the regions on either side")
          .inOrder();
    }
  }
}
