package dev.weir.flow;

import static com.google.common.truth.Truth.assertThat;
import static dev.weir.flow.Recorder.COMPLETE;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weir.ConnectorFailedException;
import dev.weir.Flows;
import dev.weir.PortClosedException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Flow;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** How a stream ends. With an executor that runs tasks at once, one thread sees exact results. */
@Timeout(120)
class EndsTest {
  private static final Executor HERE = Runnable::run;

  private final List<Object> lost = new ArrayList<>();
  private final List<Throwable> handled = new ArrayList<>();
  private final WeirBuffer<Integer> buffer =
      WeirBuffer.<Integer>builder().onLoss(lost::add).build();
  private final Flow.Publisher<Integer> publisher = Flows.publisher(buffer.out(), HERE);
  private final Upstream upstream = new Upstream();

  @Test
  void retryAfterACancelIsAnError() throws Exception {
    buffer.in().writeAll(List.of(1, 2));
    Recorder.of(publisher, 1).subscription.cancel();

    assertSpent();
  }

  @Test
  void resendAfterTheEndIsAnError() throws Exception {
    buffer.in().write(1);
    buffer.in().close();
    assertThat(Recorder.of(publisher, 9).signals).containsExactly(1, COMPLETE).inOrder();

    assertSpent();
  }

  private void assertSpent() {
    for (var again : List.of(publisher, Flows.<Integer>publisher(buffer.out(), HERE))) {
      assertThat(Recorder.of(again, 0).signals.remove()).isInstanceOf(IllegalStateException.class);
    }
  }

  @Test
  void cancelLeavesThePortOpenForAnotherPublisher() throws Exception {
    Recorder staying = Recorder.of(Flows.publisher(buffer.out(), HERE), 0);
    Recorder.of(publisher, 1).subscription.cancel();

    buffer.in().write(1);
    staying.subscription.request(1);

    assertThat(staying.signals).containsExactly(1);
  }

  @Test
  void endNeedsNoDemandButWaitsForTheLastItem() throws Exception {
    Recorder recorder = Recorder.of(publisher, 1);
    buffer.in().writeAll(List.of(1, 2));
    buffer.in().close();
    assertThat(recorder.signals).containsExactly(1);

    recorder.subscription.request(1);

    assertThat(recorder.signals).containsExactly(1, 2, COMPLETE).inOrder();
  }

  @Test
  void endIsHeardWhenAnotherTakerGetsTheLastItem() throws Exception {
    Recorder recorder = Recorder.of(publisher, 0);
    buffer.in().write(1);
    buffer.in().close();
    assertThat(recorder.signals).isEmpty();

    assertThat(buffer.out().take()).isEqualTo(1);

    assertThat(recorder.signals).containsExactly(COMPLETE);
  }

  @Test
  void failureNeedsNoDemand() {
    Recorder recorder = Recorder.of(publisher, 0);

    buffer.coordinator().fail(new Exception("broken"));

    assertThat(recorder.signals.remove()).isInstanceOf(ConnectorFailedException.class);
  }

  @Test
  void connectorThatIsClosedWithItemsInsideDoesNotLookComplete() throws Exception {
    buffer.in().writeAll(List.of(1, 2));
    Recorder recorder = Recorder.of(publisher, 1);

    buffer.close();

    assertThat(recorder.signals.remove()).isEqualTo(1);
    assertThat(recorder.signals.remove()).isInstanceOf(PortClosedException.class);
    assertThat(buffer.coordinator().undelivered()).containsExactly(2);
  }

  @Test
  void connectorThatIsClosedEmptyCompletes() {
    Recorder recorder = Recorder.of(publisher, 0);

    buffer.close();

    assertThat(recorder.signals).containsExactly(COMPLETE);
  }

  @Test
  void endOfAWritePortCancelsWithoutAFurtherItem() {
    Flows.subscriber(buffer.in(), handled::add, HERE).onSubscribe(upstream);

    buffer.close();

    assertThat(upstream.cancelled).isTrue();
    assertThat(handled).isEmpty();
  }

  @Test
  void failureCancelsWithoutAFurtherItem() {
    Flows.subscriber(buffer.in(), handled::add, HERE).onSubscribe(upstream);

    buffer.coordinator().fail(new Exception("broken"));

    assertThat(upstream.cancelled).isTrue();
    assertThat(handled.stream().map(Object::getClass))
        .containsExactly(ConnectorFailedException.class);
  }

  @Test
  void itemsThatThePortRefusesAreReportedAsLost() {
    Flow.Subscriber<Integer> subscriber = Flows.subscriber(buffer.in(), handled::add, HERE);
    subscriber.onSubscribe(upstream);
    IntStream.rangeClosed(1, 6).forEach(subscriber::onNext);

    buffer.out().close();
    subscriber.onNext(7);

    assertThat(upstream.cancelled).isTrue();
    assertThat(lost).containsExactly(5, 6, 7).inOrder();
    assertThat(buffer.coordinator().undelivered()).containsExactly(1, 2, 3, 4).inOrder();
  }

  @Test
  void errorFromARequestEndsTheStream() {
    Error error = new LinkageError("broken");

    Flows.subscriber(buffer.in(), buffer.coordinator()::fail, HERE)
        .onSubscribe(
            new Upstream() {
              @Override
              public void request(long n) {
                throw error;
              }
            });

    assertThat(assertThrows(ConnectorFailedException.class, buffer.out()::tryTake))
        .hasCauseThat()
        .isSameInstanceAs(error);
  }

  @Test
  void errorFromTheExecutorEndsEitherStream() {
    Error error = new OutOfMemoryError("no more threads");
    Executor broken =
        task -> {
          throw error;
        };

    Recorder recorder = Recorder.of(Flows.publisher(buffer.out(), broken), 1);
    Flows.subscriber(buffer.in(), handled::add, broken).onSubscribe(upstream);

    assertThat(recorder.signals).containsExactly(error);
    assertThat(handled).containsExactly(error);
    assertThat(upstream.cancelled).isTrue();
  }

  @Test
  void cancelFromInsideAFunctionFailsNothing() throws Exception {
    Recorder recorder = new Recorder();
    try (var mapped =
        WeirMapped.builder()
            .map(
                item -> {
                  recorder.subscription.cancel();
                  return item;
                })
            .build()) {
      Flows.publisher(mapped.out(), HERE).subscribe(recorder);
      recorder.subscription.request(1);

      mapped.in().write(1);

      assertThat(recorder.signals.take()).isEqualTo(1);
      assertThrows(PortClosedException.class, mapped.out()::take);
    }
  }

  @Test
  void cancelDoesNotWaitForASlowFunctionOrInterruptIt() throws Exception {
    CountDownLatch entered = new CountDownLatch(1);
    CountDownLatch cancelled = new CountDownLatch(1);
    try (var mapped =
        WeirMapped.builder()
            .map(
                item -> {
                  entered.countDown();
                  cancelled.await();
                  return item;
                })
            .build()) {
      mapped.in().write(1);
      Recorder recorder =
          Recorder.of(Flows.publisher(mapped.out(), task -> new Thread(task).start()), 1);
      entered.await();

      recorder.subscription.cancel();
      cancelled.countDown();

      assertThat(recorder.signals.take()).isEqualTo(1);
      assertThrows(PortClosedException.class, mapped.out()::take);
    }
  }

  @Test
  void oneThreadServesManyAdaptersAndAnEndlessStreamSharesIt() throws Exception {
    ExecutorService one = Executors.newSingleThreadExecutor();
    List<WeirBuffer<Integer>> chain =
        Stream.generate(WeirBuffer::<Integer>create).limit(200).toList();
    try (var endless = WeirBuffer.<Integer>create()) {
      Flows.publisher(endless.out(), one).subscribe(Flows.subscriber(endless.in(), e -> {}, one));
      endless.in().write(0);
      for (int i = 1; i < chain.size(); i++) {
        WeirBuffer<Integer> next = chain.get(i);
        Flows.publisher(chain.get(i - 1).out(), one)
            .subscribe(Flows.subscriber(next.in(), next.coordinator()::fail, one));
      }

      chain.get(0).in().writeAll(List.of(1, 2, 3));
      chain.get(0).in().close();

      assertThat(chain.get(199).out().stream().toList()).containsExactly(1, 2, 3).inOrder();
    } finally {
      one.shutdown();
    }
  }
}
