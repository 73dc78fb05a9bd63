package dev.weir.contract;

import static com.google.common.truth.Truth.assertThat;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Large fifos are exact too, and cost memory only as they fill. */
@Timeout(60)
class CapacityTest {
  @ParameterizedTest
  @ValueSource(ints = {2, 1024, 4096, 4097, 100_003})
  void holdsExactlyItsCapacity(int capacity) {
    try (var buffer = WeirConnectors_Buffer.<Integer>builder().bufferCapacity(capacity).build()) {
      for (int round = 0; round < 5; round++) {
        int accepted = 0;
        while (buffer.in().tryWrite(accepted)) {
          accepted++;
        }
        assertThat(accepted).isEqualTo(capacity);
        List<Integer> taken = new ArrayList<>();
        buffer.out().drainTo(taken, Integer.MAX_VALUE);
        assertThat(taken.equals(IntStream.range(0, capacity).boxed().toList())).isTrue();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1 << 24, Integer.MAX_VALUE})
  void aHugeCapacityIsNotAllocatedUpFront(int capacity) throws Exception {
    WeirConnectors_Buffer.create().close();
    long before = allocated();
    try (var buffer = WeirConnectors_Buffer.<String>builder().bufferCapacity(capacity).build()) {
      assertThat(allocated() - before).isLessThan(2_000_000);
      assertThat(buffer.in().writeAll(Collections.nCopies(50_000, "item"))).isEqualTo(50_000);
    }
  }

  private static long allocated() {
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    return threads.getCurrentThreadAllocatedBytes();
  }
}
