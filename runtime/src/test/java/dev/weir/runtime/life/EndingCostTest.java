package dev.weir.runtime.life;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weir.PortClosedException;
import dev.weir.TakePort;
import dev.weir.WritePort;
import dev.weir.annotations.Component;
import dev.weir.annotations.Connector;
import dev.weir.annotations.Fifo;
import dev.weir.annotations.Partition;
import dev.weir.annotations.Port;
import dev.weir.annotations.Router;
import dev.weir.annotations.Size;
import dev.weir.annotations.Stage;
import dev.weir.annotations.Use;
import dev.weir.connectors.RoundRobinGather;
import dev.weir.connectors.RoundRobinScatter;
import dev.weir.connectors.WeirAlternator;
import dev.weir.connectors.WeirBarrier;
import dev.weir.connectors.WeirBroadcast;
import dev.weir.connectors.WeirBufferedMerger;
import dev.weir.connectors.WeirRoundRobinGather;
import dev.weir.runtime.step.Gate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Ending n ports takes work in proportion to n, and leaves the others nothing to pay for. */
@Timeout(120)
@Tag("slow")
class EndingCostTest {
  /** The most gates and witnesses to look at for each port. Quadratic work is far above this. */
  private static final int PER_LANE = 200;

  @Connector(params = "n in 1..")
  @Router(from = "in", to = "lane[0..n-1]")
  @Fifo(from = "lane[i]", to = "out[i]", each = "i in 0..n-1")
  interface Spread {
    WritePort<Integer> in();

    @Size("n")
    List<TakePort<Integer>> out();
  }

  @Connector(params = "n in 1..")
  @Fifo(from = "in[i]", to = "merged", each = "i in 0..n-1")
  @Fifo(from = "merged", to = "copied")
  @Fifo(from = "copied", to = "out[i]", each = "i in 0..n-1")
  interface Hourglass {
    @Size("n")
    List<WritePort<Integer>> in();

    @Size("n")
    List<TakePort<Integer>> out();
  }

  @Connector(params = "n in 1..")
  @Fifo(from = "lane[i]", to = "out[i]", each = "i in 0..n-1")
  interface Keyed {
    WritePort<Integer> in();

    @Size("n")
    List<TakePort<Integer>> out();

    @Partition(from = "in", to = "lane[0..n-1]")
    static int key(int item) {
      return item;
    }
  }

  /** Its rings and lanes form cycles, and its other ports have nothing to do with them. */
  @Connector(params = "n in 1..")
  @Use(value = RoundRobinScatter.class, params = "n = n", bind = "out = dealt")
  @Fifo(from = "dealt[i]", to = "done[i]", each = "i in 0..n-1")
  @Use(value = RoundRobinGather.class, params = "n = n", bind = "in = done")
  @Fifo(from = "otherIn", to = "otherOut")
  interface InTurn {
    WritePort<Integer> in();

    TakePort<Integer> out();

    WritePort<Integer> otherIn();

    TakePort<Integer> otherOut();
  }

  @Component
  record Copier() {
    void run(@Port("job") TakePort<Integer> in, @Port("result") WritePort<Integer> out)
        throws InterruptedException {
      in.forEach(out::write);
    }
  }

  @Connector(params = "n in 1..")
  @Router(from = "in", to = "lane[0..n-1]")
  @Fifo(from = "lane[i]", to = "job[i]", each = "i in 0..n-1")
  @Use(
      value = Copier.class,
      bind = {"job = job[i]", "result = result[i]"},
      each = "i in 0..n-1")
  @Fifo(from = "result[i]", to = "out", each = "i in 0..n-1")
  interface Lanes {
    WritePort<Integer> in();

    TakePort<Integer> out();
  }

  @Connector
  @Fifo(from = "in", to = "frontier", capacity = Fifo.UNBOUNDED)
  interface Crawl {
    WritePort<Integer> in();

    @Stage(from = "frontier", to = "in", many = true)
    List<Integer> links(Integer page);
  }

  private static long work(Object port) {
    return ((Life) ((Gate) port).region.network).liveness().work();
  }

  private static void assertLinear(Object port, int n) {
    assertThat(work(port)).isAtMost((long) PER_LANE * n);
  }

  private static void assertEnded(CompletableFuture<?> operation) {
    assertThat(operation.isDone()).isTrue();
    assertThat(assertThrows(ExecutionException.class, operation::get))
        .hasCauseThat()
        .isInstanceOf(PortClosedException.class);
  }

  private static List<CompletableFuture<Integer>> takeAtEach(List<TakePort<Integer>> ports) {
    return ports.stream().map(TakePort::takeAsync).toList();
  }

  @Test
  void aClosedInputCostsTheOthersNothing() throws Exception {
    try (var merger = WeirBufferedMerger.<Integer>builder().n(100).bufferCapacity(1).build()) {
      merger.in().get(0).close();
      List<WritePort<Integer>> open = merger.in().subList(1, 100);
      long afterFirstRound = 0;
      for (int round = 0; round < 20; round++) {
        assertThat(merger.out().tryTake()).isNull();
        for (WritePort<Integer> in : open) {
          in.write(1);
          assertThat(in.tryWrite(2)).isFalse();
        }
        assertThat(merger.out().drainTo(new ArrayList<>(), 100)).isEqualTo(99);
        afterFirstRound = round == 0 ? work(merger.out()) : afterFirstRound;
      }
      assertThat(work(merger.out())).isEqualTo(afterFirstRound);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1000, 10_000})
  void producersFinishOneByOne(int n) throws Exception {
    try (var merger = WeirBufferedMerger.<Integer>builder().n(n).bufferCapacity(1).build()) {
      assertThat(merger.out().tryTake()).isNull();
      for (WritePort<Integer> in : merger.in()) {
        assertThat(merger.out().tryTake()).isNull();
        in.write(1);
        in.close();
        assertThat(merger.out().tryTake()).isEqualTo(1);
      }
      assertThrows(PortClosedException.class, merger.out()::tryTake);
      assertLinear(merger.out(), n);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1000, 10_000})
  void aMergersWritersAllWaitWhenItsOutputCloses(int n) throws Exception {
    try (var merger = WeirBufferedMerger.<Integer>builder().n(n).bufferCapacity(1).build()) {
      List<CompletableFuture<Void>> writes = new ArrayList<>();
      for (WritePort<Integer> in : merger.in()) {
        in.write(1);
        writes.add(in.writeAsync(2));
      }
      merger.out().close();
      writes.forEach(EndingCostTest::assertEnded);
      assertLinear(merger.out(), n);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1000, 10_000})
  void aBroadcastsTakersLeaveWhileTheOthersWait(int n) throws Exception {
    try (var broadcast = WeirBroadcast.<Integer>builder().n(n).bufferCapacity(1).build()) {
      var takes = takeAtEach(broadcast.out());
      broadcast.out().subList(1, n).forEach(TakePort::close);
      broadcast.in().write(7);
      assertThat(takes.get(0).get()).isEqualTo(7);
      assertThrows(PortClosedException.class, () -> broadcast.in().tryWrite(8));
      assertLinear(broadcast.in(), n);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1000, 10_000})
  void aRoutersOutputsCloseOneByOne(int n) throws Exception {
    try (var spread = WeirEndingCostTest_Spread.builder().n(n).build()) {
      assertThat(spread.in().writeAll(Collections.nCopies(n, 1))).isEqualTo(n);
      var write = spread.in().writeAsync(2);
      for (TakePort<Integer> out : spread.out()) {
        assertThat(write.isDone()).isFalse();
        out.close();
      }
      assertEnded(write);
      assertLinear(spread.in(), n);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1000, 10_000})
  void aBarrierEndsAllWhoWait(int n) {
    try (var barrier = WeirBarrier.<Integer>builder().n(n).build()) {
      var takes = takeAtEach(barrier.out());
      barrier.in().forEach(WritePort::close);
      takes.forEach(EndingCostTest::assertEnded);
      assertLinear(barrier.in().get(0), n);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1000, 10_000})
  void anAlternatorGivesItsLastRound(int n) throws Exception {
    try (var alternator = WeirAlternator.<Integer>builder().n(n).build()) {
      IntStream.range(0, n)
          .forEach(i -> assertThat(alternator.in().get(i).writeAsync(i)).isNotNull());
      assertThat(alternator.out().take()).isEqualTo(0);
      var next = alternator.out().takeAsync();
      alternator.in().forEach(WritePort::close);
      assertThat(next.get()).isEqualTo(1);
      assertThat(alternator.out().stream().toList())
          .isEqualTo(IntStream.range(2, n).boxed().toList());
      assertLinear(alternator.out(), n);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1000, 10_000})
  void aTokenGoesRoundToTheClosedInput(int n) throws Exception {
    try (var gather = WeirRoundRobinGather.<Integer>builder().n(n).build()) {
      var writes = gather.in().stream().map(in -> in.writeAsync(1)).toList();
      gather.in().get(n - 1).close();
      for (int i = 0; i < n - 1; i++) {
        assertThat(gather.out().tryTake()).isEqualTo(1);
      }
      assertEnded(writes.get(n - 1));
      assertThrows(PortClosedException.class, gather.out()::tryTake);
      assertLinear(gather.out(), n);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {500, 5000})
  void lanesInTurnRunOnAfterACloseAndThenEmpty(int n) throws Exception {
    try (var lanes = WeirEndingCostTest_InTurn.builder().n(n).build()) {
      lanes.otherIn().close();
      for (int i = 0; i < n; i++) {
        assertThat(lanes.out().tryTake()).isNull();
        lanes.in().write(i);
        assertThat(lanes.out().take()).isEqualTo(i);
      }
      List<Integer> items = IntStream.range(0, n).boxed().toList();
      assertThat(lanes.in().writeAll(items)).isEqualTo(n);
      assertThat(lanes.in().tryWrite(n)).isFalse();
      lanes.in().close();
      assertThat(lanes.out().stream().toList()).isEqualTo(items);
      assertLinear(lanes.in(), 4 * n); // Each lane has had two writes and two takes.
    }
  }

  @Test
  void manyInputsCloseBeforeManyOutputs() {
    int n = 2000;
    try (var hourglass = WeirEndingCostTest_Hourglass.builder().n(n).build()) {
      var takes = takeAtEach(hourglass.out());
      hourglass.in().forEach(WritePort::close);
      takes.forEach(EndingCostTest::assertEnded);
      assertLinear(hourglass.in().get(0), 2 * n);
    }
  }

  @Test
  void aPartitionsOutputsCloseOneByOne() throws Exception {
    int n = 2000;
    try (var keyed = WeirEndingCostTest_Keyed.builder().n(n).build()) {
      keyed.out().forEach(TakePort::close);
      keyed.in().write(5);
      assertThrows(PortClosedException.class, () -> keyed.in().write(5));
      assertLinear(keyed.in(), n);
    }
  }

  @Test
  void theComponentsOfManyLanesEnd() throws Exception {
    int n = 500;
    try (var lanes = WeirEndingCostTest_Lanes.builder().n(n).copier(i -> new Copier()).build()) {
      assertThat(lanes.in().writeAll(Collections.nCopies(n, 1))).isEqualTo(n);
      lanes.in().close();
      assertThat(lanes.out().stream().count()).isEqualTo(n);
      lanes.coordinator().join();
      assertLinear(lanes.in(), n);
    }
  }

  @Test
  void aCrawlSearchesFarLessOftenThanItFetches() throws Exception {
    int pages = 200_000;
    AtomicInteger fetched = new AtomicInteger();
    try (var crawl =
        WeirEndingCostTest_Crawl.builder()
            .links(
                page -> {
                  fetched.incrementAndGet();
                  return IntStream.of(2 * page, 2 * page + 1)
                      .filter(p -> p <= pages)
                      .boxed()
                      .toList();
                })
            .build()) {
      crawl.in().write(1);
      crawl.in().close();
      crawl.coordinator().join();
      assertThat(fetched.get()).isEqualTo(pages);
      assertThat(work(crawl.in())).isLessThan(pages / 10);
    }
  }
}
