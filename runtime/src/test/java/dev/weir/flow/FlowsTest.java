package dev.weir.flow;

import static com.google.common.truth.Truth.assertThat;
import static dev.weir.flow.Recorder.COMPLETE;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weir.ConnectorFailedException;
import dev.weir.Flows;
import dev.weir.PortClosedException;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Flow;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.SubmissionPublisher;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What the TCK can't see: the connector's side of the adapters. */
@Timeout(120)
class FlowsTest {

  private final WeirBuffer<Integer> buffer = WeirBuffer.create();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
  private final Recorder recorder = new Recorder();
  private final Upstream upstream = new Upstream();

  @AfterEach
  void stopThreads() {
    threads.shutdownNow();
  }

  @Test
  void publisherTakesOnlyWhatIsRequestedAndCancelLeavesTheRest() throws Exception {
    buffer.in().writeAll(List.of(1, 2, 3));
    Flows.publisher(buffer.out(), tasks::add).subscribe(recorder);
    runTasks();
    assertThat(recorder.signals).isEmpty();

    recorder.subscription.request(1);
    runTasks();
    recorder.subscription.cancel();

    assertThat(recorder.signals).containsExactly(1);
    assertThrows(PortClosedException.class, buffer.out()::tryTake);
    buffer.close();
    assertThat(buffer.coordinator().undelivered()).containsExactly(2, 3).inOrder();
  }

  @Test
  void portStaysOpenUntilTheLastSubscriberCancels() throws Exception {
    Flow.Publisher<Integer> publisher = Flows.publisher(buffer.out(), tasks::add);
    Recorder other = new Recorder();
    publisher.subscribe(recorder);
    publisher.subscribe(other);
    other.subscription.cancel();
    other.subscription.cancel();

    buffer.in().write(1);
    buffer.in().close();
    recorder.subscription.request(2);
    runTasks();

    assertThat(recorder.signals).containsExactly(1, COMPLETE).inOrder();
    assertThat(other.signals).isEmpty();
  }

  @Test
  void cancelThatRacesWithATakeLosesNoItem() throws Exception {
    Flow.Publisher<Integer> publisher = Flows.publisher(buffer.out(), tasks::add);
    publisher.subscribe(recorder); // Keeps the port open.
    for (int i = 0; i < 300; i++) {
      Recorder racer = new Recorder();
      publisher.subscribe(racer);
      racer.subscription.request(1);
      runTasks();
      var cancelling = threads.submit(racer.subscription::cancel);

      buffer.in().write(i);
      cancelling.get();
      runTasks();

      List<Object> found = new ArrayList<>(racer.signals);
      buffer.out().drainTo(found, 4);
      assertThat(found).containsExactly(i);
    }
  }

  @Test
  void badRequestWakesAWaitingTake() throws Exception {
    Flows.publisher(buffer.out(), threads).subscribe(recorder);
    recorder.subscription.request(2);
    buffer.in().write(1);
    assertThat(recorder.signals.take()).isEqualTo(1);

    recorder.subscription.request(0);

    assertThat(recorder.signals.take()).isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void failureOfTheConnectorReachesTheSubscriber() throws Exception {
    Exception cause = new Exception("broken");
    Flows.publisher(buffer.out(), threads).subscribe(recorder);
    recorder.subscription.request(1);

    buffer.coordinator().fail(cause);

    assertThat((ConnectorFailedException) recorder.signals.take())
        .hasCauseThat()
        .isSameInstanceAs(cause);
  }

  @Test
  void executorThatIsShutDownEndsTheSubscriptionAfterTheItemInHand() throws Exception {
    AtomicBoolean open = new AtomicBoolean(true);
    Flows.publisher(
            buffer.out(), task -> (open.get() ? (Executor) tasks::add : threads).execute(task))
        .subscribe(recorder);
    recorder.subscription.request(3);
    runTasks();
    threads.shutdown();
    open.set(false);

    buffer.in().write(1);

    assertThat(recorder.signals.remove()).isEqualTo(1);
    assertThat(recorder.signals.remove()).isInstanceOf(RejectedExecutionException.class);
    assertThrows(PortClosedException.class, buffer.out()::tryTake);
  }

  @Test
  void subscriberThatThrowsHasCancelled() throws Exception {
    buffer.in().write(1);
    Recorder thrower =
        new Recorder() {
          @Override
          public void onNext(Integer item) {
            throw new ArithmeticException();
          }
        };
    Flows.publisher(buffer.out(), tasks::add).subscribe(thrower);
    thrower.subscription.request(2);

    assertThrows(ArithmeticException.class, this::runTasks);

    assertThrows(PortClosedException.class, buffer.out()::tryTake);
    assertThat(thrower.signals).isEmpty();
  }

  @Test
  void subscriberRequestsBatchesAsThePortAcceptsAndClosesAfterTheLastItem() {
    Flow.Subscriber<Integer> subscriber = subscribeToUpstream();
    assertThat(upstream.requested).isEqualTo(64);
    IntStream.range(0, 64).forEach(subscriber::onNext);
    runTasks();
    assertThat(upstream.requested).isEqualTo(64);

    List<Integer> taken = new ArrayList<>();
    while (taken.size() < 28) {
      taken.add(buffer.out().tryTake());
      runTasks();
    }
    assertThat(upstream.requested).isEqualTo(96);
    subscriber.onComplete();
    while (taken.size() < 64) {
      runTasks();
      taken.add(buffer.out().tryTake());
    }

    assertThat(taken).isEqualTo(IntStream.range(0, 64).boxed().toList());
    assertThrows(PortClosedException.class, buffer.out()::tryTake);
    assertThat(upstream.requested).isEqualTo(96);
    assertThat(upstream.cancelled).isFalse();
  }

  @Test
  void errorFailsTheConnectorAfterTheItemsBeforeIt() {
    Exception cause = new Exception("broken");
    Flow.Subscriber<Integer> subscriber = subscribeToUpstream();

    subscriber.onNext(1);
    subscriber.onError(cause);
    runTasks();

    assertThat(assertThrows(ConnectorFailedException.class, buffer.out()::take))
        .hasCauseThat()
        .isSameInstanceAs(cause);
    assertThat(buffer.coordinator().undelivered()).containsExactly(1);
  }

  @Test
  void portThatHasEndedCancelsTheSubscription() throws Exception {
    Flow.Subscriber<Integer> subscriber = subscribeToUpstream();
    buffer.close();

    subscriber.onNext(1);
    runTasks();

    assertThat(upstream.cancelled).isTrue();
    buffer.coordinator().join(); // It has not failed.
  }

  @Test
  void failureOfTheConnectorCancelsTheSubscriptionAndReachesTheHandler() {
    Exception cause = new Exception("broken");
    List<Throwable> handled = new ArrayList<>();
    Flow.Subscriber<Integer> subscriber = Flows.subscriber(buffer.in(), handled::add, tasks::add);
    subscriber.onSubscribe(upstream);
    buffer.coordinator().fail(cause);

    subscriber.onNext(1);
    runTasks();

    assertThat(upstream.cancelled).isTrue();
    assertThat(handled.stream().map(Throwable::getCause).toList()).containsExactly(cause);
  }

  @Test
  void executorThatRejectsCancelsTheSubscriptionAndIsTheError() {
    threads.shutdown();

    Flows.subscriber(buffer.in(), buffer.coordinator()::fail, threads).onSubscribe(upstream);

    assertThat(upstream.cancelled).isTrue();
    assertThat(assertThrows(ConnectorFailedException.class, buffer.out()::take))
        .hasCauseThat()
        .isInstanceOf(RejectedExecutionException.class);
  }

  @Test
  void itemsKeepTheirOrderFromAPublisherThroughTwoConnectors() throws Exception {
    List<Integer> items = IntStream.range(0, 2_000).boxed().toList();
    try (WeirBuffer<Integer> second = WeirBuffer.create()) {
      Flows.publisher(buffer.out(), threads)
          .subscribe(Flows.subscriber(second.in(), second.coordinator()::fail, threads));
      var received = CompletableFuture.supplyAsync(() -> second.out().stream().toList(), threads);
      try (SubmissionPublisher<Integer> source = new SubmissionPublisher<>(threads, 8)) {
        source.subscribe(Flows.subscriber(buffer.in(), buffer.coordinator()::fail, threads));
        items.forEach(source::submit);
      }

      assertThat(received.get()).isEqualTo(items);
    }
  }

  private Flow.Subscriber<Integer> subscribeToUpstream() {
    Flow.Subscriber<Integer> subscriber =
        Flows.subscriber(buffer.in(), buffer.coordinator()::fail, tasks::add);
    subscriber.onSubscribe(upstream);
    runTasks();
    return subscriber;
  }

  private void runTasks() {
    while (!tasks.isEmpty()) {
      tasks.remove().run();
    }
  }
}
