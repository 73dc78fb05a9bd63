package dev.weir.contract;

import static com.google.common.truth.Truth.assertThat;

import dev.weir.PortClosedException;
import dev.weir.TakePort;
import dev.weir.WritePort;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Interrupts, timeouts and cancellations race the hand-offs, and every item is accounted for. The
 * property {@code weir.soak} sets the number of items, which the forms share.
 */
class SoakTest {
  private static final int WRITERS = 2;
  private static final int TAKERS = 2;
  private static final long ITEMS_PER_WRITER =
      1 + Long.getLong("weir.soak", 400_000) / Link.values().length / WRITERS;

  private final AtomicLong abandoned = new AtomicLong();

  /** The count and a hash of a set of items, in any order. */
  private static final class Tally {
    long count;
    long hash;

    void add(long item) {
      long mixed = (item + 1) * 0x9E3779B97F4A7C15L;
      count++;
      hash += (mixed ^ (mixed >>> 29)) * 0xBF58476D1CE4E5B9L;
    }
  }

  @ParameterizedTest
  @EnumSource(Link.class)
  @Timeout(value = 20, unit = TimeUnit.MINUTES)
  void anItemIsDeliveredExactlyIfItsWriteReturned(Link form) throws Exception {
    try (Link.Open<Long> link = form.open()) {
      List<Task<Tally>> writers =
          IntStream.range(0, WRITERS).mapToObj(i -> Task.call(() -> write(link.in(), i))).toList();
      List<Task<Tally>> takers =
          IntStream.range(0, TAKERS).mapToObj(i -> Task.call(() -> take(link.out(), i))).toList();
      List<Task<Tally>> all = Stream.concat(writers.stream(), takers.stream()).toList();
      Random random = new Random(form.name().hashCode());
      while (!writers.stream().allMatch(Task::isDone)) {
        all.get(random.nextInt(all.size())).thread.interrupt();
        TimeUnit.MICROSECONDS.sleep(random.nextInt(100));
      }
      link.in().close();
      assertThat(total(takers)).isEqualTo(total(writers));
      assertThat(total(takers).get(0)).isEqualTo(WRITERS * ITEMS_PER_WRITER);
      assertThat(abandoned.get()).isGreaterThan(0);
    }
  }

  /** Never offers an item twice, so one that got through though its write failed would show. */
  private Tally write(WritePort<Long> port, int writer) {
    Random random = new Random(writer);
    Tally accepted = new Tally();
    for (long item = writer; accepted.count < ITEMS_PER_WRITER; item += WRITERS) {
      try {
        int form = random.nextInt(8);
        if (form > 3) {
          port.write(item);
        } else if (form > 1) {
          if (!completes(port.writeAsync(item), form == 2, random)) {
            continue;
          }
        } else if (!(form == 0 ? port.tryWrite(item) : port.tryWrite(item, moment(random)))) {
          abandoned.incrementAndGet();
          continue;
        }
        accepted.add(item);
      } catch (InterruptedException e) {
        abandoned.incrementAndGet();
      }
    }
    return accepted;
  }

  private Tally take(TakePort<Long> port, int taker) {
    Random random = new Random(~taker);
    Tally taken = new Tally();
    long[] last = new long[WRITERS];
    Arrays.fill(last, -1);
    while (true) {
      try {
        int form = random.nextInt(8);
        Long item =
            switch (form) {
              case 0 -> port.tryTake();
              case 1 -> port.tryTake(moment(random));
              case 2, 3 -> {
                CompletableFuture<Long> take = port.takeAsync();
                Long result = completes(take, form == 2, random) ? take.join() : null;
                yield result;
              }
              default -> port.take();
            };
        if (item != null) {
          int writer = (int) (item % WRITERS);
          if (item <= last[writer]) {
            throw new AssertionError(item + " came after " + last[writer]);
          }
          last[writer] = item;
          taken.add(item);
        }
      } catch (InterruptedException e) {
        abandoned.incrementAndGet();
      } catch (PortClosedException e) {
        return taken;
      }
    }
  }

  /** Waits for an asynchronous call, and tries to withdraw it if the wait is cut short. */
  private boolean completes(CompletableFuture<?> call, boolean patient, Random random) {
    try {
      call.get(patient ? Long.MAX_VALUE : moment(random).toNanos(), TimeUnit.NANOSECONDS);
      return true;
    } catch (InterruptedException | TimeoutException e) {
      if (call.cancel(true)) {
        abandoned.incrementAndGet();
        return false;
      }
      return completes(call, true, random);
    } catch (ExecutionException e) {
      throw (RuntimeException) e.getCause();
    }
  }

  private static Duration moment(Random random) {
    return Duration.ofNanos(random.nextInt(20_000));
  }

  private static List<Long> total(List<Task<Tally>> tasks) throws Exception {
    long count = 0;
    long hash = 0;
    for (Task<Tally> task : tasks) {
      count += task.result().count;
      hash += task.result().hash;
    }
    return List.of(count, hash);
  }
}
