package dev.weir.connectors;

import static com.google.common.truth.Truth.assertThat;
import static dev.weir.connectors.Threads.assertEnded;
import static dev.weir.connectors.Threads.numbers;
import static dev.weir.connectors.Threads.start;

import dev.weir.TakePort;
import dev.weir.WritePort;
import dev.weir.annotations.Connector;
import dev.weir.annotations.Fifo;
import dev.weir.annotations.Use;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class RoundRobinTest {
  /** Not a whole number of rounds for any size but 1. */
  private static final int ITEMS = 101;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 32})
  void scatterDealsInTurnAndThenEnds(int n) throws Exception {
    try (var scatter = WeirRoundRobinScatter.<Integer>builder().n(n).build()) {
      List<Future<Void>> threads = new ArrayList<>();
      for (int i : numbers(0, n)) {
        TakePort<Integer> out = scatter.out().get(i);
        threads.add(start(() -> assertThat(out.stream().toList()).isEqualTo(numbers(i, ITEMS, n))));
      }
      threads.add(start(scatter.in(), numbers(0, ITEMS)));
      Threads.join(threads);
    }
  }

  @Test
  void scatterEndsWhenTheTurnComesToAClosedOutput() throws Exception {
    try (var scatter = WeirRoundRobinScatter.<Integer>builder().n(3).build()) {
      scatter.out().get(1).close();
      var writer = start(() -> scatter.in().write(7));
      assertThat(scatter.out().get(0).take()).isEqualTo(7);
      writer.get();
      assertEnded(scatter.in(), 8);
      scatter.out().forEach(Threads::assertEnded);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 32})
  void gatherCollectsInTurnAndThenEnds(int n) throws Exception {
    try (var gather = WeirRoundRobinGather.<Integer>builder().n(n).build()) {
      var writers =
          numbers(0, n).stream().map(i -> start(gather.in().get(i), numbers(i, ITEMS, n))).toList();
      assertThat(gather.out().stream().toList()).isEqualTo(numbers(0, ITEMS));
      Threads.join(writers);
    }
  }

  @Test
  void closingTheOutputOfGatherEndsAllInputs() {
    try (var gather = WeirRoundRobinGather.<Integer>builder().n(3).build()) {
      gather.out().close();
      gather.in().forEach(in -> assertEnded(in, 0));
    }
  }

  @Connector(params = "n = 40")
  @Use(value = RoundRobinScatter.class, params = "n = n", bind = "out = dealt")
  @Fifo(from = "dealt[i]", to = "done[i]", each = "i in 0..n-1")
  @Use(value = RoundRobinGather.class, params = "n = n", bind = "in = done")
  interface Lanes {
    WritePort<Integer> in();

    TakePort<Integer> out();
  }

  @Test
  void gatherUndoesScatterAtASizeBeyondTheBuilders() throws Exception {
    try (var lanes = WeirRoundRobinTest_Lanes.create()) {
      var writer = start(lanes.in(), numbers(0, 1001));
      assertThat(lanes.out().stream().toList()).isEqualTo(numbers(0, 1001));
      writer.get();
    }
  }
}
