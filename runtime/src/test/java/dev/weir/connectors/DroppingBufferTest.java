package dev.weir.connectors;

import static com.google.common.truth.Truth.assertThat;
import static dev.weir.connectors.Threads.numbers;
import static dev.weir.connectors.Threads.start;

import dev.weir.TakePort;
import dev.weir.WritePort;
import dev.weir.annotations.Connector;
import dev.weir.annotations.Size;
import dev.weir.annotations.Use;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class DroppingBufferTest {
  private final List<Object> lost = Collections.synchronizedList(new ArrayList<>());

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 100})
  void dropNewestKeepsTheFirstItems(int capacity) throws Exception {
    try (var buffer =
        WeirDropNewest.<Integer>builder().bufferCapacity(capacity).onLoss(lost::add).build()) {
      assertThat(buffer.in().writeAll(numbers(0, 200))).isEqualTo(200);
      buffer.in().close();
      assertThat(buffer.out().stream().toList()).isEqualTo(numbers(0, capacity));
      assertThat(lost).isEqualTo(numbers(capacity, 200));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 100})
  void dropOldestKeepsTheLastItems(int capacity) throws Exception {
    try (var buffer =
        WeirDropOldest.<Integer>builder().bufferCapacity(capacity).onLoss(lost::add).build()) {
      assertThat(buffer.in().writeAll(numbers(0, 200))).isEqualTo(200);
      buffer.in().close();
      assertThat(buffer.out().stream().toList()).isEqualTo(numbers(200 - capacity, 200));
      assertThat(lost).isEqualTo(numbers(0, 200 - capacity));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void dropOldestAgreesWithAListOnRandomOperations(int capacity) {
    Random random = new Random(capacity);
    List<Integer> held = new ArrayList<>();
    List<Integer> dropped = new ArrayList<>();
    var buffer =
        WeirDropOldest.<Integer>builder().bufferCapacity(capacity).onLoss(lost::add).build();
    try (buffer) {
      for (int item : numbers(0, 2000)) {
        if (random.nextInt(5) < 2) {
          assertThat(buffer.out().tryTake()).isEqualTo(held.isEmpty() ? null : held.remove(0));
          continue;
        }
        assertThat(buffer.in().tryWrite(item)).isTrue();
        held.add(item);
        if (held.size() > capacity) {
          dropped.add(held.remove(0));
        }
      }
    }
    assertThat(lost).isEqualTo(dropped);
    assertThat(buffer.coordinator().undelivered()).isEqualTo(held);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void dropOldestDeliversOrReportsEveryItemOnceBetweenThreads(int capacity) throws Exception {
    try (var buffer =
        WeirDropOldest.<Integer>builder().bufferCapacity(capacity).onLoss(lost::add).build()) {
      var writer = start(buffer.in(), numbers(0, 20_000));
      List<Integer> taken = buffer.out().stream().toList();
      writer.get();
      assertThat(taken).isInStrictOrder();
      assertThat(taken).contains(19_999);
      assertThat(Stream.concat(taken.stream(), lost.stream()).sorted().toList())
          .isEqualTo(numbers(0, 20_000));
    }
  }

  @Connector
  @Use(
      value = DropOldest.class,
      params = "capacity = i + 1",
      bind = "out = out[i]",
      each = "i in 0..5")
  interface Windows {
    WritePort<Integer> in();

    @Size("6")
    List<TakePort<Integer>> out();
  }

  @Test
  void dropOldestBuffersOnOneNodeEachDropOnlyWhenFull() throws Exception {
    try (var windows = WeirDroppingBufferTest_Windows.create()) {
      assertThat(windows.in().writeAll(numbers(0, 20))).isEqualTo(20);
      windows.in().close();
      for (int i : numbers(0, 6)) {
        assertThat(windows.out().get(i).stream().toList()).isEqualTo(numbers(19 - i, 20));
      }
    }
  }

  @Test
  void writersOutliveAClosedOutput() throws Exception {
    try (var newest = WeirDropNewest.<Integer>create();
        var oldest = WeirDropOldest.<Integer>create()) {
      newest.out().close();
      oldest.out().close();
      assertThat(newest.in().writeAll(numbers(0, 50))).isEqualTo(50);
      assertThat(oldest.in().writeAll(numbers(0, 50))).isEqualTo(50);
      assertThat(newest.coordinator().snapshot().losses()).isEqualTo(50 - 16);
      assertThat(oldest.coordinator().snapshot().losses()).isEqualTo(50 - 16);
    }
  }
}
