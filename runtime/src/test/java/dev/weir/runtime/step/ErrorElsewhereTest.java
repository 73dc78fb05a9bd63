package dev.weir.runtime.step;

import static com.google.common.truth.Truth.assertThat;
import static java.util.Objects.requireNonNull;

import dev.weir.TakePort;
import dev.weir.WritePort;
import dev.weir.annotations.Connector;
import dev.weir.annotations.Fifo;
import dev.weir.annotations.Sync;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * A step ends normally although another thread meets an error meanwhile. The tests play that
 * thread, which records its error first, and then that the connector has stopped.
 */
@Timeout(60)
class ErrorElsewhereTest {
  @Connector
  @Fifo(from = "in", to = "out")
  interface Slot {
    WritePort<String> in();

    TakePort<String> out();
  }

  @Connector
  @Sync(from = "in", to = "out")
  interface Handoff {
    WritePort<String> in();

    TakePort<String> out();
  }

  @Test
  void takeUnderAQuickHoldGetsItsItem() throws Exception {
    var slot = WeirErrorElsewhereTest_Slot.create();
    PortGate in = (PortGate) slot.in();
    DirectRegion writing = requireNonNull(in.direct);
    in.network.share();
    assertThat(writing.tryLockQuickly()).isTrue();
    FutureTask<String> take = new FutureTask<>(slot.out()::take);
    start(take);
    await(writing.end.other::isListening); // The taker waits out this hold, inside its own.

    in.network.error = new StackOverflowError();
    in.network.stopped = true;
    writing.end.transfer("item");
    writing.unlockQuickly();

    assertThat(take.get()).isEqualTo("item");
  }

  @Test
  void parkedThreadIsServedBeforeTheStop() throws Exception {
    var handoff = WeirErrorElsewhereTest_Handoff.create();
    PortGate out = (PortGate) handoff.out();
    out.network.share();
    FutureTask<String> take = new FutureTask<>(handoff.out()::take);
    Thread taker = start(take);
    await(() -> LockSupport.getBlocker(taker) == out);

    out.network.error = new StackOverflowError();
    handoff.in().write("item");

    assertThat(take.get()).isEqualTo("item");
  }

  @Test
  void futureIsServedBeforeTheStop() throws Exception {
    var handoff = WeirErrorElsewhereTest_Handoff.create();
    Future<String> take = handoff.out().takeAsync();

    ((PortGate) handoff.out()).network.error = new StackOverflowError();
    handoff.in().write("item");

    assertThat(take.get()).isEqualTo("item");
  }

  private static Thread start(Runnable task) {
    Thread thread = new Thread(task);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  private static void await(BooleanSupplier condition) throws InterruptedException {
    while (!condition.getAsBoolean()) {
      TimeUnit.MICROSECONDS.sleep(100);
    }
  }
}
