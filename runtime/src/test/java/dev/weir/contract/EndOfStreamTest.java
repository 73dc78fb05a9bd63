package dev.weir.contract;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weir.PortClosedException;
import dev.weir.WritePort;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The end of a stream passes through connectors of every shape. */
@Timeout(60)
class EndOfStreamTest {
  @Test
  void aMergerEndsAfterItsLastInput() throws Exception {
    try (var merger = WeirConnectors_Merger.<String>create()) {
      Task<List<String>> taker = Task.call(() -> merger.out().stream().toList());
      for (WritePort<String> in : merger.in()) {
        in.write("item");
        in.close();
      }
      assertThat(taker.result()).hasSize(3);
    }
  }

  @Test
  void anAlternatorDeliversWhatItHoldsAndThenEndsBothOtherPorts() throws Exception {
    try (var alternator = WeirConnectors_Alternator.<String>create()) {
      Task<?> first = Task.run(() -> alternator.a().write("a"));
      Task<Integer> second = Task.call(() -> alternator.b().writeAll(List.of("b", "too late")));
      assertThat(alternator.c().take()).isEqualTo("a");
      first.join();
      alternator.a().close();
      assertThat(second.result()).isEqualTo(1);
      assertThat(alternator.c().stream().toList()).containsExactly("b");
    }
  }

  @Test
  void aRouterOutlivesOneClosedOutput() throws Exception {
    try (var fork = WeirConnectors_Fork.<String>create()) {
      fork.left().close();
      Task<?> writer = Task.run(() -> fork.in().write("item"));
      assertThat(fork.right().take()).isEqualTo("item");
      writer.join();
      fork.right().close();
      assertThrows(PortClosedException.class, () -> fork.in().write("item"));
    }
  }

  @Test
  void aTokenRingEndsWhenTheTokenReachesAClosedPort() throws Exception {
    try (var ring = WeirConnectors_Ring.create()) {
      ring.b().close();
      ring.a().write("has the token");
      assertThrows(PortClosedException.class, () -> ring.a().write("needs it back"));
      assertThat(ring.coordinator().undelivered()).isEmpty();
    }
  }

  @Test
  void aGatherDeliversTheLastItemOfEachLane() throws Exception {
    try (var gather = WeirConnectors_Gather.<Integer>create()) {
      assertThat(gather.left().writeAll(List.of(1, 3))).isEqualTo(2);
      gather.left().close();
      gather.right().write(2);
      gather.right().close();
      assertThat(gather.out().stream().toList()).containsExactly(1, 2, 3).inOrder();
    }
  }

  @Test
  void anotherThreadsStepEndsAWaiter() throws Exception {
    try (var gather = WeirConnectors_Gather.<Integer>create()) {
      gather.out().close();
      Task<Integer> writer = Task.call(() -> gather.left().writeAll(List.of(1, 2, 3)));
      assertThat(writer.result()).isEqualTo(2);
    }
  }

  @Test
  void closingJustAfterTheStartLosesNothing() throws Exception {
    for (int round = 0; round < 300; round++) {
      Connectors.Worker copy = new Connectors.Worker((in, out) -> in.forEach(out::write));
      try (var farm = WeirConnectors_Farm.builder().worker(3, i -> copy).build()) {
        farm.in().write(round);
        farm.in().close();
        assertThat(farm.out().stream().toList()).containsExactly(round);
        farm.coordinator().join();
      }
    }
  }

  @Test
  void aComponentMayCloseItsOwnPortsAndGoOn() throws Exception {
    Semaphore leave = new Semaphore(0);
    Connectors.Worker once =
        new Connectors.Worker(
            (in, out) -> {
              out.write(in.take());
              in.close();
              out.close();
              leave.acquire();
            });
    try (var farm = WeirConnectors_Farm.builder().worker(once).build()) {
      assertThat(farm.in().writeAll(List.of(1, 2, 3, 4, 5, 6, 7))).isEqualTo(5);
      assertThat(farm.out().stream().toList()).containsExactly(1);
      assertThat(farm.coordinator().undelivered()).containsExactly(2, 3, 4, 5).inOrder();
      leave.release();
      farm.coordinator().join();
    }
  }

  @Test
  void whenACloseRacesALossyChannelEachItemIsTakenLostOrLeft() throws Exception {
    for (int round = 0; round < 60; round++) {
      Queue<Object> found = new ConcurrentLinkedQueue<>();
      var lossy = WeirConnectors_Lossy.<Integer>builder().onLoss(found::add).build();
      AtomicInteger accepted = new AtomicInteger();
      Task<?> writer =
          Task.run(
              () -> {
                for (int item = 0; ; item = accepted.incrementAndGet()) {
                  lossy.in().write(item);
                }
              });
      Task<List<Integer>> taker = Task.call(() -> lossy.out().stream().toList());
      int target = round;
      Task.await(() -> accepted.get() >= target);
      (round % 2 == 0 ? lossy : lossy.in()).close();
      assertThat(writer.failure()).isInstanceOf(PortClosedException.class);
      found.addAll(taker.result());
      found.addAll(lossy.coordinator().undelivered());
      assertThat(found.stream().mapToInt(Integer.class::cast).sorted().toArray())
          .isEqualTo(IntStream.range(0, accepted.get()).toArray());
    }
  }

  @Test
  void whatTheActionThrowsPassesThroughForEach() throws Exception {
    try (var buffer = WeirConnectors_Buffer.<String>create()) {
      buffer.in().write("item");
      PortClosedException other = new PortClosedException("some other port");
      assertThat(
              assertThrows(
                  PortClosedException.class,
                  () ->
                      buffer
                          .out()
                          .forEach(
                              item -> {
                                throw other;
                              })))
          .isSameInstanceAs(other);
    }
  }
}
