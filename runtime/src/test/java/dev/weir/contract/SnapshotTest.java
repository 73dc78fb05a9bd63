package dev.weir.contract;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weir.BroadcastPort;
import dev.weir.ConnectorFailedException;
import dev.weir.Coordinator;
import dev.weir.PortClosedException;
import dev.weir.Snapshot;
import dev.weir.TakePort;
import dev.weir.WhenFull;
import dev.weir.WritePort;
import dev.weir.annotations.Batch;
import dev.weir.annotations.Connector;
import dev.weir.annotations.Fifo;
import dev.weir.annotations.Filter;
import dev.weir.annotations.LossySync;
import dev.weir.annotations.Stage;
import dev.weir.annotations.Throttle;
import dev.weir.annotations.Transform;
import dev.weir.connectors.WeirDropOldest;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A stalled program can be understood. */
@Timeout(60)
class SnapshotTest {
  @Test
  void saysWhoWaitsWhereForWhatAndHowFullTheBuffersAre() throws Exception {
    try (var alternator = WeirConnectors_Alternator.<String>create()) {
      Task.run(() -> alternator.a().write("a")).thread.setName("first");
      Task.awaitWaiters(alternator.coordinator(), 1);
      Task.run(() -> alternator.a().write("a")).thread.setName("second");
      Task.awaitWaiters(alternator.coordinator(), 2);
      assertThat(alternator.coordinator().snapshot().toString())
          .isEqualTo(
              """
              Alternator: 0 steps, 0 losses
                thread "first" waits at a for a write at b and a take at c
                thread "second" waits at a for its turn, and then a write at b and a take at c
                fifo b->c holds 0 of 1\
              """);
    }
  }

  @Test
  void namesABehavioursStatesByWhatTheyOffer() throws Exception {
    try (var sluice = WeirConnectors_Sluice.<String>create()) {
      Task.run(() -> sluice.in().write("item"));
      Task.awaitWaiters(sluice.coordinator(), 1);
      assertThat(sluice.coordinator().snapshot().waiters().get(0).waitsFor())
          .matches("a take at out and Sluice\\S* to offer in\\|out \\(not open\\)");
    }
  }

  @Test
  void showsEndedPortsAndAFailure() {
    var merger = WeirConnectors_Merger.<String>create();
    merger.in().get(1).close();
    assertThat(merger.coordinator().snapshot().toString()).endsWith("\n  ended: in[1]");
    merger.coordinator().fail(new Error("why"));
    assertThat(merger.coordinator().snapshot().toString())
        .contains("failed with java.lang.Error: why");
    assertThrows(ConnectorFailedException.class, merger::close);
  }

  @Test
  void namesEachThingThatWouldDo() throws Exception {
    try (var merger = WeirConnectors_BufferedMerger.<String>create()) {
      merger.in().get(0).write("item");
      merger.out().take();
      Task.call(merger.out()::take);
      Task.awaitWaiters(merger.coordinator(), 1);
      Snapshot snapshot = merger.coordinator().snapshot();
      assertThat(snapshot.waiters().get(0).waitsFor())
          .isEqualTo(
              "an item in fifo in[0]->out or an item in fifo in[1]->out or an item in fifo in[2]->out");
      assertThat(snapshot.steps()).isEqualTo(2);
      assertThat(snapshot.regions()).contains(new Snapshot.Region(List.of("out"), 1));
    }
  }

  @Test
  void saysWhatAnItemThatPassesAFilterLacks() throws Exception {
    try (var pair = WeirConnectors_FilteredPair.<String>builder().keep(item -> true).build()) {
      Task<?> writer = Task.run(() -> pair.in().write("item"));
      Task.awaitWaiters(pair.coordinator(), 1);
      assertThat(pair.coordinator().snapshot().waiters().get(0).waitsFor())
          .isEqualTo("a take at left and a take at right");
      pair.left().close();
      assertThat(writer.failure()).isInstanceOf(PortClosedException.class);
    }
  }

  /** No step takes an item that passes both filters, as the output can take only one. */
  @Connector
  interface Overlapping {
    WritePort<Integer> in();

    TakePort<Integer> out();

    @Filter(from = "in", to = "out")
    static boolean even(int item) {
      return item % 2 == 0;
    }

    @Filter(from = "in", to = "out")
    static boolean large(int item) {
      return item > 9;
    }
  }

  @Test
  void saysWhenFiltersRuleEveryStepOut() throws Exception {
    try (var overlapping = WeirSnapshotTest_Overlapping.create()) {
      overlapping.out().close();
      Task.run(() -> overlapping.in().write(10));
      Task.awaitWaiters(overlapping.coordinator(), 1);
      assertThat(overlapping.coordinator().snapshot().waiters().get(0).waitsFor())
          .isEqualTo(
              "a step that the next item can't take, as a filter, a partition or an error sends it elsewhere");
    }
  }

  @Connector
  @Fifo(from = "in", to = "queued", capacity = 2, name = "work")
  @Fifo(from = "parsed", to = "rows", capacity = 2)
  interface Pipeline {
    WritePort<Integer> in();

    @Stage(from = "queued", to = "parsed", threads = 2, capacity = 3)
    Integer parse(int item) throws Exception;

    @Stage(from = "rows")
    void store(int item) throws Exception;
  }

  @Connector
  @LossySync(from = "in", to = "left")
  @LossySync(from = "in", to = "right")
  @Fifo(from = "in", to = "log", capacity = Fifo.UNBOUNDED, name = "all")
  interface Taps {
    WritePort<Integer> in();

    TakePort<Integer> left();

    TakePort<Integer> right();

    TakePort<Integer> log();
  }

  @Connector
  @Throttle(from = "in", to = "allowed", permits = 1, per = "1h", name = "api")
  @Batch(from = "allowed", to = "lists", size = 5, name = "rows")
  @Fifo(from = "allowed", to = "later", delay = "1h", capacity = 3, name = "retry")
  interface Timed {
    WritePort<Integer> in();

    TakePort<List<Integer>> lists();

    TakePort<Integer> later();
  }

  private static Snapshot await(Coordinator coordinator, Predicate<Snapshot> condition)
      throws InterruptedException {
    Snapshot[] last = new Snapshot[1];
    Task.await(
        () -> {
          last[0] = coordinator.snapshot();
          return condition.test(last[0]);
        });
    return last[0];
  }

  private static int forEver() throws InterruptedException {
    new CountDownLatch(1).await();
    throw new AssertionError();
  }

  @ParameterizedTest
  @EnumSource(Link.class)
  void countsTheItemsThroughEachPortInEveryForm(Link form) throws Exception {
    try (Link.Open<Integer> link = form.open()) {
      Task<?> writer = Task.run(() -> link.in().writeAll(Collections.nCopies(5_000, 1)));
      for (int i = 0; i < 5_000; i++) {
        link.out().take();
      }
      writer.join();
      assertThat(link.out().tryTake()).isNull();
      assertThat(
              link.coordinator().snapshot().ports().stream()
                  .filter(port -> port.items() > 0)
                  .map(Snapshot.Port::items)
                  .toList())
          .containsExactly(5_000L, 5_000L);
    }
  }

  @Test
  void countsLossesByChannelAndShowsFuturesAndAnUnboundedFifo() throws Exception {
    try (var taps = WeirSnapshotTest_Taps.create()) {
      CompletableFuture<Integer> first = taps.left().takeAsync();
      taps.in().writeAll(List.of(1, 2, 3));
      assertThat(first.join()).isEqualTo(1);
      List<CompletableFuture<Integer>> pending =
          List.of(taps.right().takeAsync(), taps.right().takeAsync());
      Snapshot snapshot = taps.coordinator().snapshot();
      assertThat(snapshot).isEqualTo(taps.coordinator().snapshot());
      pending.forEach(future -> future.cancel(false));
      assertThat(snapshot.lossesByChannel()).containsExactly("in->left", 2L, "in->right", 3L);
      assertThat(snapshot.ports())
          .containsExactly(
              new Snapshot.Port("in", 3, 0, 0),
              new Snapshot.Port("left", 1, 0, 0),
              new Snapshot.Port("right", 0, 0, 2),
              new Snapshot.Port("log", 0, 0, 0));
      assertThat(snapshot.toString())
          .isEqualTo(
              """
              Taps: 3 steps, 5 losses
                2 futures wait at right for a write at in
                fifo all holds 3 (unbounded)
                in->left has lost 2
                in->right has lost 3\
              """);
      assertThat(taps.coordinator().snapshot().toString()).doesNotContain("future");
    }
  }

  @Test
  void anItemThatACollectionRefusesIsLostAtItsPort() throws Exception {
    try (var taps = WeirSnapshotTest_Taps.create()) {
      taps.in().write(1);
      assertThrows(UnsupportedOperationException.class, () -> taps.log().drainTo(List.of(), 1));
      assertThat(taps.coordinator().snapshot().lossesByChannel()).containsEntry("log", 1L);
      assertThat(taps.coordinator().snapshot().losses()).isEqualTo(3);
    }
  }

  @Test
  void dropOldestShowsItsItemsInItsBuffer() throws Exception {
    try (var buffer = WeirDropOldest.<Integer>builder().bufferCapacity(2).build()) {
      buffer.in().writeAll(List.of(1, 2, 3));
      Snapshot snapshot = buffer.coordinator().snapshot();
      assertThat(snapshot.buffers())
          .containsExactly(
              new Snapshot.Buffer("buffer", 2, 2), new Snapshot.Buffer("evict->newest", 0, 1));
    }
  }

  @Test
  void saysWhatItsWaitersLackedThenHoweverLateItIsAsked() throws Exception {
    try (var alternator = WeirConnectors_Alternator.<String>create()) {
      Task.run(() -> alternator.a().write("a")).thread.setName("first");
      Task.awaitWaiters(alternator.coordinator(), 1);
      Snapshot snapshot = alternator.coordinator().snapshot();
      alternator.c().close();
      assertThat(snapshot.toString())
          .contains("\"first\" waits at a for a write at b and a take at c");
    }
  }

  @Test
  void blamesTheSlowStageAndNotTheOneThatItBlocks() throws Exception {
    try (var line =
        WeirSnapshotTest_Pipeline.builder().parse(item -> item).store(item -> forEver()).build()) {
      Task.run(() -> line.in().writeAll(Collections.nCopies(100, 1))).thread.setName("reader");
      Snapshot snapshot =
          await(
              line.coordinator(),
              now ->
                  now.steps() == 18
                      && now.waiters().size() == 1
                      && now.stages()
                          .equals(
                              List.of(
                                  new Snapshot.Stage("parse", 0, 2, 0),
                                  new Snapshot.Stage("store", 1, 0, 0))));
      assertThat(snapshot.bottleneck().name()).isEqualTo("store");
      assertThat(snapshot.regions().stream().map(Snapshot.Region::nodes).toList())
          .doesNotContain(List.of());
      assertThat(snapshot.toString())
          .isEqualTo(
              """
              Pipeline: 18 steps, 0 losses
                held up by stage store
                thread "reader" waits at in for room in fifo work
                fifo work holds 2 of 2
                fifo parsed->rows holds 2 of 2
                stage parse holds 3 of 3 (threads: 0 busy, 2 blocked, 0 idle)
                stage store holds 1 of 4 (threads: 1 busy, 0 blocked, 0 idle)\
              """);
      assertThat(snapshot.toMermaid())
          .isEqualTo(
              """
              flowchart LR
                p0(["in<br>8 items<br>reader waits"]):::waiting
                b0["fifo work<br>holds 2 of 2"]
                b1["fifo parsed#45;#62;rows<br>holds 2 of 2"]
                b2["stage parse<br>holds 3 of 3<br>(threads#58; 0 busy, 2 blocked, 0 idle)"]
                b3["stage store<br>holds 1 of 4<br>(threads#58; 1 busy, 0 blocked, 0 idle)"]:::bottleneck
                p0 --> b0
                r1("queued")
                b0 --> r1
                r1 --> b2
                r2("parsed")
                r2 --> b1
                b2 --> r2
                r3("rows")
                b1 --> r3
                r3 --> b3
                classDef waiting stroke:#d97706,stroke-width:3px
                classDef bottleneck stroke:#dc2626,stroke-width:3px
              """);
    }
  }

  @Test
  void ofTwoStagesThatAreBehindBlamesTheLater() throws Exception {
    try (var line =
        WeirSnapshotTest_Pipeline.builder()
            .parse(item -> item < 2 ? item : forEver())
            .store(item -> forEver())
            .build()) {
      line.in().writeAll(List.of(0, 1, 2, 3, 4));
      Snapshot snapshot =
          await(line.coordinator(), now -> now.steps() == 12 && now.stages().get(1).busy() == 1);
      assertThat(snapshot.bottleneck().name()).isEqualTo("store");
    }
  }

  @Test
  void blamesNoBusyStageThatNothingWaitsFor() throws Exception {
    try (var line =
        WeirSnapshotTest_Pipeline.builder()
            .parse(item -> item < 1 ? item : forEver())
            .store(item -> forEver())
            .build()) {
      assertThat(line.coordinator().snapshot().bottleneck()).isNull();
      line.in().writeAll(List.of(0, 1, 2, 3));
      Snapshot snapshot =
          await(
              line.coordinator(),
              now ->
                  now.steps() == 9
                      && now.stages().get(0).busy() == 2
                      && now.stages().get(1).busy() == 1);
      assertThat(snapshot.bottleneck().name()).isEqualTo("parse");
    }
  }

  @Test
  void oneSlowItemBlocksTheOtherThreadsOfAnOrderedStage() throws Exception {
    try (var stage =
        WeirStages_Ordered.builder().map(item -> item == 0 ? forEver() : item).build()) {
      await(stage.coordinator(), now -> now.stages().get(0).idle() == 4);
      Task.run(() -> stage.in().writeAll(IntStream.range(0, 100).boxed().toList()));
      Task.call(stage.out()::take);
      Snapshot snapshot =
          await(
              stage.coordinator(),
              now ->
                  now.waiters().size() == 2
                      && now.steps() == 16
                      && now.stages().get(0).blocked() == 3);
      assertThat(snapshot.bottleneck()).isEqualTo(new Snapshot.Stage("map", 1, 3, 0));
      assertThat(snapshot.waiters().stream().map(Snapshot.Waiter::waitsFor).toList())
          .containsExactly("room and an idle thread in stage map", "a result of stage map");
    }
  }

  @Test
  void aSlowTakerIsNoStagesFaultAndEndedThreadsAreNotCounted() throws Exception {
    try (var stage = WeirStages_Ordered.builder().map(item -> item).build()) {
      Task<?> writer = Task.run(() -> stage.in().writeAll(Collections.nCopies(17, 1)));
      Snapshot snapshot =
          await(
              stage.coordinator(),
              now -> now.waiters().size() == 1 && now.stages().get(0).blocked() == 4);
      assertThat(snapshot.bottleneck()).isNull();
      stage.out().take();
      writer.join();
      stage.in().close();
      stage.out().forEach(item -> {});
      stage.coordinator().join();
      assertThat(stage.coordinator().snapshot().stages())
          .containsExactly(new Snapshot.Stage("map", 0, 0, 0));
    }
  }

  @Test
  void saysWhenTimeIsWhatIsLacking() throws Exception {
    try (var timed = WeirSnapshotTest_Timed.create()) {
      timed.in().write(1);
      List<CompletableFuture<?>> pending =
          List.of(timed.in().writeAsync(2), timed.lists().takeAsync(), timed.later().takeAsync());
      assertThat(
              timed.coordinator().snapshot().toString().lines().skip(1).map(String::strip).toList())
          .containsExactly(
              "1 future waits at in for a permit of api",
              "1 future waits at lists for a list from batch rows",
              "1 future waits at later for an item that is due in fifo retry",
              "throttle api has used 1 of 1 permits",
              "batch rows holds 1 of 5",
              "fifo retry holds 1 of 3");
      assertThat(pending.stream().anyMatch(CompletableFuture::isDone)).isFalse();
    }
  }

  @Connector
  interface Topic {
    WritePort<Integer> in();

    BroadcastPort<Integer> news();

    @Transform(from = "in", to = "news")
    static Integer negate(Integer item) {
      return -item;
    }
  }

  @Test
  void aBroadcastPortIsOnePortHoweverManySubscribe() throws Exception {
    try (var topic = WeirSnapshotTest_Topic.create()) {
      assertThat(topic.coordinator().snapshot().lossesByChannel()).containsExactly("news", 0L);
      TakePort<Integer> behind = topic.news().subscribe(2, WhenFull.DROP_OLDEST);
      topic.in().writeAll(List.of(1, 2, 3));
      CompletableFuture<Integer> pending = topic.news().subscribe(1, WhenFull.WAIT).takeAsync();
      Task.call(topic.news().subscribe(1, WhenFull.WAIT)::take).thread.setName("reader");
      Task.awaitWaiters(topic.coordinator(), 1);
      Snapshot snapshot = topic.coordinator().snapshot();
      assertThat(snapshot.ports())
          .containsExactly(new Snapshot.Port("in", 3, 0, 0), new Snapshot.Port("news", 3, 1, 1));
      assertThat(snapshot.toString())
          .isEqualTo(
              """
            Topic: 3 steps, 1 loss
              1 future waits at news for an item at news
              thread "reader" waits at news for an item at news
              subscribers of news hold 2 of 4
              news has lost 1\
            """);
      assertThat(snapshot.toMermaid())
          .contains(
              "p1([\"news<br>3 items<br>lost 1<br>reader waits<br>1 future waits\"]):::waiting");
      assertThat(snapshot.toMermaid()).contains("b0 --> p1");
      topic.in().close();
      assertThat(topic.coordinator().snapshot().endedPorts()).containsExactly("in", "news");
      assertThat(pending.isCompletedExceptionally()).isTrue();
      assertThat(behind.take()).isEqualTo(-2);
    }
  }

  @Test
  void aThreadsNameCanNotBreakThePicture() throws Exception {
    try (var sluice = WeirConnectors_Sluice.<String>create()) {
      Task.run(() -> sluice.in().write("item")).thread.setName("\"])\n<b>`*fa:fa-x%%$$[a](b)");
      Task.awaitWaiters(sluice.coordinator(), 1);
      assertThat(sluice.coordinator().snapshot().toMermaid())
          .contains(
              "<br>#34;])#10;#60;b#62;#96;#42;fa#58;fa#45;x#37;#37;#36;#36;[a]#40;b) waits\"]):::waiting\n");
    }
  }
}
