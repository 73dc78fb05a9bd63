package dev.weir.contract;

import static com.google.common.truth.Truth.assertThat;

import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;

/**
 * A virtual thread can lose its carrier during a quick hold, as at the monitor of a fifo that has
 * outgrown its array. Those that wait for the hold to end must let it have the carrier again.
 */
@EnabledForJreRange(min = JRE.JAVA_21)
class LostCarrierTest {
  private static final int CAPACITY = 5000;
  private static final int TAKERS = 50;
  private static final int ITEMS = 10_000_000;

  @Test
  @Timeout(120)
  void takersThatShareOneCarrierEmptyALargeFifo() throws Exception {
    String taken = OwnJvm.run(LostCarrierTest.class, "-Djdk.virtualThreadScheduler.parallelism=1");
    assertThat(taken.strip()).isEqualTo(String.valueOf(ITEMS));
  }

  public static void main(String[] arguments) throws Exception {
    // By reflection, as the tests are compiled for Java 17.
    var executor =
        (ExecutorService) Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
    try (var fifo = WeirConnectors_Buffer.<String>builder().bufferCapacity(CAPACITY).build()) {
      List<Future<Long>> takers =
          Stream.generate(() -> executor.submit(() -> fifo.out().stream().count()))
              .limit(TAKERS)
              .toList();
      for (int i = 0; i < ITEMS; i++) {
        fifo.in().write("item");
      }
      fifo.in().close();
      long taken = 0;
      for (Future<Long> taker : takers) {
        taken += taker.get();
      }
      System.out.println(taken);
    }
  }
}
