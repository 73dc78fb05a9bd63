package dev.weir.contract;

import static com.google.common.truth.Truth.assertThat;
import static dev.weir.WhenFull.DROP_NEWEST;
import static dev.weir.WhenFull.DROP_OLDEST;
import static dev.weir.WhenFull.WAIT;
import static java.time.Duration.ofMillis;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weir.BroadcastPort;
import dev.weir.ConnectorFailedException;
import dev.weir.Flows;
import dev.weir.PortClosedException;
import dev.weir.Snapshot;
import dev.weir.TakePort;
import dev.weir.WhenFull;
import dev.weir.WritePort;
import dev.weir.annotations.Connector;
import dev.weir.annotations.Fifo;
import dev.weir.annotations.Size;
import dev.weir.annotations.Sync;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.reactivestreams.Subscription;
import reactor.adapter.JdkFlowAdapter;
import reactor.core.publisher.BaseSubscriber;
import reactor.core.publisher.Flux;
import reactor.core.publisher.SignalType;

/** Subscribers that come and go at a broadcast port. */
@Timeout(60)
class SubscribersTest {
  @Connector
  @Sync(from = "in", to = "news")
  interface Topic<T> {
    WritePort<T> in();

    BroadcastPort<T> news();
  }

  @Connector
  @Fifo(from = "in[i]", to = "news[i]", capacity = 2, each = "i in 0..1")
  interface Topics<T> {
    @Size("2")
    List<WritePort<T>> in();

    @Size("2")
    List<BroadcastPort<T>> news();
  }

  private final Queue<Object> lost = new ConcurrentLinkedQueue<>();
  private final WeirSubscribersTest_Topic<Integer> topic =
      WeirSubscribersTest_Topic.<Integer>builder().onLoss(lost::add).build();

  @Test
  void aSubscriberGetsWhatPassesAfterItHasCome() throws Exception {
    assertThat(topic.in().tryWrite(1)).isTrue();
    TakePort<Integer> early = topic.news().subscribe(9, WAIT);
    topic.in().write(2);
    TakePort<Integer> late = topic.news().subscribe(9, WAIT);
    topic.in().write(3);
    topic.in().close();
    assertThat(early.stream().toList()).containsExactly(2, 3).inOrder();
    assertThat(late.stream().toList()).containsExactly(3);
    assertThat(lost).isEmpty();
    assertThrows(PortClosedException.class, topic.news().subscribe(1, WAIT)::tryTake);
  }

  @Test
  void aPublisherCompletesThoughTheLastItemUsedUpTheDemand() throws Exception {
    TakePort<Integer> port = topic.news().subscribe(4, WAIT);
    topic.in().write(1);
    topic.in().close();
    Flux<Integer> items = JdkFlowAdapter.flowPublisherToFlux(Flows.publisher(port, Runnable::run));
    CompletableFuture<Boolean> completed = new CompletableFuture<>();
    List<Integer> got = new ArrayList<>();
    items.subscribe(
        new BaseSubscriber<Integer>() {
          @Override
          protected void hookOnSubscribe(Subscription subscription) {
            request(1);
          }

          @Override
          protected void hookOnNext(Integer item) {
            got.add(item);
          }

          @Override
          protected void hookFinally(SignalType type) {
            completed.complete(type == SignalType.ON_COMPLETE);
          }
        });
    assertThat(completed.get()).isTrue();
    assertThat(got).containsExactly(1);
  }

  @Test
  void onlyAFullSubscriberThatWaitsHoldsTheNodeUp() throws Exception {
    TakePort<Integer> oldest = topic.news().subscribe(2, DROP_NEWEST);
    TakePort<Integer> newest = topic.news().subscribe(2, DROP_OLDEST);
    TakePort<Integer> all = topic.news().subscribe(3, WAIT);
    topic.in().writeAll(List.of(1, 2, 3));
    CompletableFuture<Void> fourth = topic.in().writeAsync(4);
    assertThat(fourth.isDone()).isFalse();
    assertThat(all.tryTake()).isEqualTo(1);
    assertThat(fourth.isDone()).isTrue();
    topic.in().close();
    assertThat(oldest.stream().toList()).containsExactly(1, 2).inOrder();
    assertThat(newest.stream().toList()).containsExactly(3, 4).inOrder();
    assertThat(all.stream().toList()).containsExactly(2, 3, 4).inOrder();
    assertThat(lost).containsExactly(3, 1, 4, 2);
    assertThat(topic.coordinator().snapshot().losses()).isEqualTo(4);
  }

  @Test
  void leavingReleasesTheNodeAndEndsNothingElse() throws Exception {
    TakePort<Integer> leaver = topic.news().subscribe(1, WAIT);
    topic.in().write(1);
    CompletableFuture<Void> second = topic.in().writeAsync(2);
    TakePort<Integer> stayer = topic.news().subscribe(1, WAIT);
    leaver.close();
    leaver.close();
    second.join();
    assertThrows(PortClosedException.class, leaver::tryTake);
    assertThat(topic.in().tryWrite(3)).isFalse();
    assertThat(stayer.take()).isEqualTo(2);
    assertThat(topic.in().tryWrite(3)).isTrue();
  }

  @Test
  void leavingFreesTheItemsAndTheSubscriber() throws Exception {
    try (var objects = WeirSubscribersTest_Topic.<Object>create()) {
      List<TakePort<Object>> ports = new ArrayList<>(List.of(objects.news().subscribe(1, WAIT)));
      WeakReference<Object> item = writeNewItem(objects.in());
      WeakReference<Object> port = new WeakReference<>(ports.get(0));
      ports.get(0).close();
      Garbage.await(item);
      ports.clear();
      Garbage.await(port);
      assertThat(objects.in().tryWrite("drained")).isTrue();
    }
  }

  private static WeakReference<Object> writeNewItem(WritePort<Object> in) throws Exception {
    Object item = new Object();
    in.write(item);
    return new WeakReference<>(item);
  }

  @Test
  void aMillionSubscribersLeaveNothingBehind() throws Exception {
    for (int i = 0; i < 1_000_000; i++) {
      TakePort<Integer> subscriber = topic.news().subscribe(Integer.MAX_VALUE, WAIT);
      topic.in().write(i);
      subscriber.close();
    }
    assertThat(topic.coordinator().snapshot().ports().stream().map(Snapshot.Port::name).toList())
        .containsExactly("in", "news");
  }

  @Test
  void pendingTakesGetTheLastItemsAndThenTheEnd() throws Exception {
    try (var topics = WeirSubscribersTest_Topics.<String>create()) {
      TakePort<String> slow = topics.news().get(1).subscribe(1, WAIT);
      TakePort<String> other = topics.news().get(0).subscribe(1, WAIT);
      topics.in().get(1).writeAll(List.of("a", "b", "c"));
      topics.in().get(1).close();
      List<CompletableFuture<String>> takes =
          IntStream.range(0, 4).mapToObj(i -> slow.takeAsync()).toList();
      assertThat(takes.stream().limit(3).map(CompletableFuture::join).toList())
          .containsExactly("a", "b", "c")
          .inOrder();
      assertThat(takes.get(3).isCompletedExceptionally()).isTrue();
      assertThat(other.tryTake(ofMillis(1))).isNull();
    }
  }

  @Test
  void closingTheBroadcastPortEndsWritersAtOnceAndSubscribersAfterTheirBuffers() throws Exception {
    TakePort<Integer> full = topic.news().subscribe(1, WAIT);
    topic.in().write(1);
    CompletableFuture<Void> second = topic.in().writeAsync(2);
    CompletableFuture<Integer> waiting = topic.news().subscribe(1, WAIT).takeAsync();
    topic.news().close();
    assertThat(second.isCompletedExceptionally()).isTrue();
    assertThat(waiting.isCompletedExceptionally()).isTrue();
    assertThrows(IllegalStateException.class, topic.coordinator()::undelivered);
    assertThat(full.stream().toList()).containsExactly(1);
    assertThrows(PortClosedException.class, () -> topic.in().tryWrite(3));
    assertThat(topic.coordinator().undelivered()).isEmpty();
  }

  @Test
  void aFailureReachesEverySubscriberAndLeavesEachCopyUndelivered() throws Exception {
    TakePort<Integer> first = topic.news().subscribe(9, WAIT);
    topic.in().write(1);
    topic.news().subscribe(9, DROP_OLDEST);
    topic.in().write(2);
    Task<Integer> parked = Task.call(topic.news().subscribe(9, WAIT)::take);
    Task.awaitWaiters(topic.coordinator(), 1);
    assertThat(topic.coordinator().snapshot().toString()).contains("waits at news for an item");
    topic.coordinator().fail(new IllegalStateException());
    assertThat(parked.failure()).isInstanceOf(ConnectorFailedException.class);
    assertThrows(ConnectorFailedException.class, first::take);
    assertThrows(ConnectorFailedException.class, topic.news().subscribe(1, WAIT)::take);
    assertThat(topic.coordinator().undelivered()).containsExactly(1, 2, 2).inOrder();
  }

  @Test
  void aLossHandlerThatThrowsFailsTheConnector() throws Exception {
    try (var strict =
        WeirSubscribersTest_Topic.<Integer>builder()
            .onLoss(
                item -> {
                  throw new IllegalStateException("lost " + item);
                })
            .build()) {
      TakePort<Integer> port = strict.news().subscribe(1, DROP_NEWEST);
      strict.in().writeAll(List.of(1, 2));
      assertThat(assertThrows(ConnectorFailedException.class, port::take))
          .hasMessageThat()
          .contains("lost 2");
    }
  }

  @Test
  void aBadCapacityIsRefused() {
    assertThat(assertThrows(IllegalArgumentException.class, () -> topic.news().subscribe(0, WAIT)))
        .hasMessageThat()
        .isEqualTo("capacity is 0, but must be at least 1");
  }

  @ParameterizedTest
  @EnumSource(WhenFull.class)
  void underRacesEachItemIsTakenInOrderOrDropped(WhenFull policy) throws Exception {
    List<Integer> items = IntStream.range(0, 50_000).boxed().toList();
    TakePort<Integer> port = topic.news().subscribe(3, policy);
    Task<List<Integer>> taker = Task.call(() -> port.stream().toList());
    topic.in().writeAll(items);
    topic.in().close();
    assertThat(taker.result()).isInStrictOrder();
    List<Integer> all = new ArrayList<>(taker.result());
    lost.forEach(item -> all.add((Integer) item));
    assertThat(all.stream().sorted().toList()).isEqualTo(items);
  }

  @Test
  void subscribersThatComeAndGoEachSeeARunWithNoGap() throws Exception {
    Task.Action visiting =
        () -> {
          for (int visit = 0; visit < 1000; visit++) {
            try (TakePort<Integer> port = topic.news().subscribe(1 + visit % 3, WAIT)) {
              int first = port.take();
              for (int i = 1; i < visit % 7; i++) {
                assertThat(port.take()).isEqualTo(first + i);
              }
            }
          }
        };
    Task<?> writer =
        Task.run(
            () -> {
              for (int i = 0; ; i++) {
                topic.in().write(i);
              }
            });
    for (Task<?> visitor : List.of(Task.run(visiting), Task.run(visiting), Task.run(visiting))) {
      visitor.join();
    }
    topic.close();
    assertThat(writer.failure()).isInstanceOf(PortClosedException.class);
  }
}
