package dev.weir.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import java.util.concurrent.CompletableFuture;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** Calls that hold no thread, and the helpers that finish what their callers leave. */
@SuppressWarnings("FutureReturnValueIgnored")
public final class Futures {
  private Futures() {}

  /** An asynchronous write happens-before the callback of its take, which is never left out. */
  @JCStressTest
  @Outcome(id = "42", expect = ACCEPTABLE)
  @State
  public static class ThroughCallback {
    private final WeirSubjects_Slot<int[]> link = WeirSubjects_Slot.create();

    @Actor
    public void write() {
      int[] parcel = new int[1];
      parcel[0] = 42;
      link.in().writeAsync(parcel);
    }

    @Actor
    public void take(L_Result result) {
      Object got = Waits.callback(link.out().takeAsync());
      result.r1 = got instanceof int[] parcel ? parcel[0] : got;
    }
  }

  /** A cancel races the step of its take, and the item is in exactly one place. */
  @JCStressTest
  @Outcome(id = "left", expect = ACCEPTABLE)
  @Outcome(id = "taken", expect = ACCEPTABLE)
  @State
  public static class CancelAgainstStep {
    private final WeirSubjects_Queue<Integer> link = WeirSubjects_Queue.create();
    private final CompletableFuture<Integer> take = link.out().takeAsync();
    private boolean cancelled;

    @Actor
    public void write() {
      link.in().tryWrite(1);
    }

    @Actor
    public void cancel() {
      cancelled = take.cancel(true);
    }

    @Arbiter
    public void find(L_Result result) {
      result.r1 =
          (link.out().tryTake() == null ? "" : "left")
              + (!cancelled && take.getNow(0) == 1 ? "taken" : "");
    }
  }

  /** A port closes while an asynchronous take that depends on it is being queued. */
  @JCStressTest
  @Outcome(id = "ended", expect = ACCEPTABLE)
  @State
  public static class CloseAgainstFuture {
    private final WeirSubjects_Slot<Integer> link = WeirSubjects_Slot.create();

    @Actor
    public void close() {
      link.in().close();
    }

    @Actor
    public void take(L_Result result) {
      result.r1 = Waits.callback(link.out().takeAsync());
    }
  }

  /** An interrupted writer leaves its inner steps to a helper, while a future is being queued. */
  @JCStressTest
  @Outcome(id = "0", expect = ACCEPTABLE)
  @State
  public static class HelperAgainstFuture {
    private final WeirSubjects_Countdown link = WeirSubjects_Countdown.create();

    @Actor
    public void write() {
      Thread.currentThread().interrupt();
      link.in().tryWrite(40);
      Thread.interrupted();
    }

    @Actor
    public void take(L_Result result) {
      result.r1 = Waits.callback(link.out().takeAsync());
    }
  }
}
