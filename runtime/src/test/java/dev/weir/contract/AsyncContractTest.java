package dev.weir.contract;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weir.ConnectorFailedException;
import dev.weir.PortClosedException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** What calls that hold no thread promise, whatever lies between the ports. */
@ParameterizedClass
@EnumSource(Link.class)
@Timeout(120)
@SuppressWarnings("FutureReturnValueIgnored")
class AsyncContractTest {
  @Parameter Link form;
  private Link.Open<Integer> link;

  @BeforeEach
  void open() {
    link = form.open();
  }

  @AfterEach
  void close() {
    link.close();
  }

  private static List<Integer> upTo(int end) {
    return IntStream.range(0, end).boxed().toList();
  }

  /** Counts callbacks, since asking a future whether it is done would complete it. */
  private static AtomicInteger counted(List<? extends CompletableFuture<?>> futures) {
    AtomicInteger done = new AtomicInteger();
    futures.forEach(future -> future.whenComplete((result, cause) -> done.incrementAndGet()));
    return done;
  }

  private static Throwable causeOf(CompletableFuture<?> future) {
    return assertThrows(ExecutionException.class, future::get).getCause();
  }

  @Test
  void oneThreadSeesEachWriteCompleteWhenItsStepHasFired() {
    AtomicInteger done = counted(upTo(50).stream().map(link.in()::writeAsync).toList());

    for (int taken = 0; taken < 50; taken++) {
      assertThat(done.get()).isEqualTo(Math.min(50, taken + form.capacity));
      assertThat(link.out().tryTake()).isEqualTo(taken);
    }
    assertThat(done.get()).isEqualTo(50);
  }

  @Test
  void oneThreadSeesEachTakeCompleteWhenItsStepHasFired() {
    List<Integer> taken = new ArrayList<>();
    List<CompletableFuture<Integer>> takes =
        Stream.generate(link.out()::takeAsync).limit(50).toList();
    takes.forEach(take -> take.thenAccept(taken::add));

    for (int item = 0; item < 50; item++) {
      assertThat(link.in().tryWrite(item)).isTrue();
      assertThat(taken).isEqualTo(upTo(item + 1));
      assertThat(takes.get(item).getNow(null)).isEqualTo(item);
    }
  }

  @Test
  void blockingCallStaysBehindTheThreadsAsynchronousOnes() throws Exception {
    Task<Boolean> writer =
        Task.run(
            () -> {
              for (int item = 0; item < 900; item += 3) {
                link.in().writeAsync(item);
                link.in().writeAsync(item + 1);
                link.in().write(item + 2);
              }
            });

    for (int item = 0; item < 900; item += 2) {
      CompletableFuture<Integer> first = link.out().takeAsync();
      assertThat(link.out().take()).isEqualTo(item + 1);
      assertThat(first.get()).isEqualTo(item);
    }
    writer.join();
  }

  private static <V> List<Consumer<CompletableFuture<V>>> withdrawals(V value) {
    return List.of(
        future -> assertThat(future.cancel(true)).isTrue(),
        future -> assertThat(future.complete(value)).isTrue(),
        future -> assertThat(future.completeExceptionally(new Exception())).isTrue(),
        future ->
            assertThat(causeOf(future.orTimeout(1, TimeUnit.MILLISECONDS)))
                .isInstanceOf(TimeoutException.class),
        future -> future.completeOnTimeout(value, 1, TimeUnit.MILLISECONDS).join(),
        future -> future.completeAsync(() -> value).join());
  }

  @Test
  void takeThatIsCompletedFromOutsideGetsNoItem() {
    for (Consumer<CompletableFuture<Integer>> withdrawal : withdrawals(-1)) {
      List<CompletableFuture<Integer>> takes =
          Stream.generate(link.out()::takeAsync).limit(3).toList();

      withdrawal.accept(takes.get(1));

      link.in().writeAsync(1);
      link.in().writeAsync(2);
      assertThat(List.of(takes.get(0).join(), takes.get(2).join())).containsExactly(1, 2).inOrder();
    }
  }

  @Test
  void writeThatIsCompletedFromOutsideGivesNoItem() {
    for (Consumer<CompletableFuture<Void>> withdrawal : AsyncContractTest.<Void>withdrawals(null)) {
      upTo(form.capacity).forEach(link.in()::writeAsync);
      CompletableFuture<Void> write = link.in().writeAsync(-1);
      link.in().writeAsync(form.capacity);

      withdrawal.accept(write);

      List<Integer> taken = new ArrayList<>();
      link.out().drainTo(taken, 99);
      assertThat(taken).isEqualTo(upTo(form.capacity + 1));
    }
  }

  @Test
  void completingFromOutsideAfterTheStepHasNoEffect() {
    CompletableFuture<Integer> take = link.out().takeAsync();
    CompletableFuture<Void> write = link.in().writeAsync(1);

    assertThat(take.cancel(true)).isFalse();
    assertThat(take.complete(2)).isFalse();
    assertThat(write.completeExceptionally(new Exception())).isFalse();

    assertThat(take.join()).isEqualTo(1);
    assertThat(write.isCompletedExceptionally()).isFalse();
  }

  @Test
  void endOfTheStreamCompletesPendingAndLaterCalls() {
    CompletableFuture<Integer> take = link.out().takeAsync();
    AtomicInteger done = counted(List.of(take));

    link.in().close();

    assertThat(done.get()).isEqualTo(1);
    for (var call : List.of(take, link.out().takeAsync(), link.in().writeAsync(1))) {
      assertThat(causeOf(call)).isInstanceOf(PortClosedException.class);
    }
  }

  @Test
  void failureCompletesPendingAndLaterCalls() {
    upTo(form.capacity).forEach(link.in()::writeAsync);
    CompletableFuture<Void> write = link.in().writeAsync(-1);
    AtomicInteger done = counted(List.of(write));
    Exception cause = new Exception("broken");

    link.coordinator().fail(cause);

    assertThat(done.get()).isEqualTo(1);
    for (var call : List.of(write, link.out().takeAsync())) {
      assertThat((ConnectorFailedException) causeOf(call)).hasCauseThat().isSameInstanceAs(cause);
    }
  }

  @Test
  void refusesNullAtOnce() {
    assertThrows(NullPointerException.class, () -> link.in().writeAsync(null));
  }

  @Test
  void callbacksRunInALoopAndNeverNested() {
    List<String> events = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      link.out()
          .takeAsync()
          .thenAccept(
              item -> {
                events.add("enter " + item);
                if (item < 2) {
                  events.add("wrote " + link.in().tryWrite(item + 1));
                }
              });
    }

    link.in().tryWrite(0);

    assertThat(events)
        .containsExactly("enter 0", "wrote true", "enter 1", "wrote true", "enter 2")
        .inOrder();
  }

  @Test
  void callbackMayWaitForWhatALaterCallbackDoes() throws Exception {
    CompletableFuture<Integer> result =
        link.out()
            .takeAsync()
            .thenApply(
                first -> {
                  link.in().tryWrite(2);
                  return link.out().takeAsync().join();
                });
    link.out().takeAsync().thenAccept(second -> link.in().writeAsync(second + 1));

    link.in().write(1);

    assertThat(result.get()).isEqualTo(3);
  }

  @Test
  void hundredThousandChainedCallsNeedNoDeepStack() {
    CompletableFuture<Integer> last = new CompletableFuture<>();
    takeFrom(0, last);

    writeFrom(0, last);

    assertThat(last.getNow(null)).isEqualTo(100_000);
  }

  @Test
  void chainOfDerivedFuturesNeedsNoDeepStack() {
    assertThat(echoFrom(0).getNow(null)).isEqualTo(20_000);
  }

  private CompletableFuture<Integer> echoFrom(int item) {
    link.in().writeAsync(item);
    return link.out()
        .takeAsync()
        .thenApply(taken -> taken + 1)
        .thenCompose(
            next -> next == 20_000 ? CompletableFuture.completedFuture(next) : echoFrom(next));
  }

  @Test
  void callbackMayWaitForDerivedFuturesOfManyCalls() {
    link.in().writeAsync(0);

    CompletableFuture<Integer> sum =
        link.out()
            .takeAsync()
            .thenApply(
                first -> {
                  upTo(100).forEach(link.in()::writeAsync);
                  return IntStream.range(0, 100)
                      .map(i -> link.out().takeAsync().thenApply(item -> item + 1).join())
                      .sum();
                });

    assertThat(sum.join()).isEqualTo(5050);
  }

  private void writeFrom(int item, CompletableFuture<Integer> last) {
    if (item < 100_000) {
      link.in()
          .writeAsync(item)
          .thenRun(() -> writeFrom(item + 1, last))
          .exceptionally(
              cause -> {
                last.completeExceptionally(cause);
                return null;
              });
    }
  }

  private void takeFrom(int expected, CompletableFuture<Integer> last) {
    if (expected == 100_000) {
      last.complete(expected);
      return;
    }
    link.out()
        .takeAsync()
        .thenAccept(
            item -> {
              assertThat(item).isEqualTo(expected);
              takeFrom(expected + 1, last);
            })
        .exceptionally(
            cause -> {
              last.completeExceptionally(cause);
              return null;
            });
  }

  @Test
  void timedDrainWaitsForItsMaximumTheTimeoutOrTheEnd() throws Exception {
    Duration forEver = Duration.ofDays(1);
    List<Integer> taken = new ArrayList<>();
    assertThat(link.out().drainTo(taken, 3, Duration.ofMillis(1))).isEqualTo(0);
    Task<Boolean> writer =
        Task.run(
            () -> {
              link.in().writeAll(upTo(30));
              link.in().close();
            });

    assertThat(link.out().drainTo(taken, 20, forEver)).isEqualTo(20);
    assertThat(link.out().drainTo(taken, 20, forEver)).isEqualTo(10);

    assertThrows(PortClosedException.class, () -> link.out().drainTo(taken, 1, forEver));
    assertThat(taken).isEqualTo(upTo(30));
    writer.join();
  }

  @Test
  void timedDrainKeepsItsItemsAndTheFlagWhenInterrupted() throws Exception {
    List<Integer> taken = Collections.synchronizedList(new ArrayList<>());
    Task<Boolean> drainer =
        Task.call(
            () -> link.out().drainTo(taken, 9, Duration.ofDays(1)) == 1 && Thread.interrupted());
    link.in().write(7);
    Task.await(() -> !taken.isEmpty());

    drainer.thread.interrupt();

    assertThat(drainer.result()).isTrue();
    assertThat(taken).containsExactly(7);
  }
}
