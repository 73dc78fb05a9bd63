package dev.weir.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import java.time.Duration;
import java.util.ArrayList;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/**
 * The pairs of store, fence and load that {@code dev.weir.runtime.step} relies on. If both sides of
 * one miss the other's store, a step is left enabled or a thread is left waiting. Any outcome that
 * is not listed fails.
 */
public final class Handshakes {
  private Handshakes() {}

  /** The inner region arms its bell, or unlocks, while the second item arrives and signals it. */
  @JCStressTest
  @Outcome(id = "2", expect = ACCEPTABLE)
  @State
  public static class BellAgainstUnlock {
    private final WeirSubjects_MergingRelay relay = WeirSubjects_MergingRelay.create();

    @Actor
    public void first() {
      relay.in().tryWrite(1);
    }

    @Actor
    public void second() {
      relay.other().tryWrite(2);
    }

    @Arbiter
    public void count(L_Result result) {
      result.r1 = relay.out().drainTo(new ArrayList<>(), 3);
    }
  }

  /** The same, where the second item arrives under a quick hold. */
  @JCStressTest
  @Outcome(id = "2", expect = ACCEPTABLE)
  @State
  public static class BellAgainstQuickHold {
    private final WeirSubjects_Relay relay = WeirSubjects_Relay.create();

    @Actor
    public void first() {
      relay.in().tryWrite(1);
    }

    @Actor
    public void second() {
      relay.in().tryWrite(2);
    }

    @Arbiter
    public void count(L_Result result) {
      result.r1 = relay.out().drainTo(new ArrayList<>(), 3);
    }
  }

  /** Each side in turn arms its bell and parks, while the other is in a quick hold. */
  @JCStressTest
  @Outcome(id = "63", expect = ACCEPTABLE)
  @State
  public static class ParkingAtSlot {
    private final WeirSubjects_Slot<Integer> link = WeirSubjects_Slot.create();

    @Actor
    public void write() {
      for (int item = 0; item < 64; item++) {
        Waits.write(link.in(), item);
      }
    }

    @Actor
    public void take(L_Result result) {
      for (int i = 0; i < 64 && !Waits.STUCK.equals(result.r1); i++) {
        result.r1 = Waits.take(link.out());
      }
    }
  }

  /** The same, where the other side makes the gate ready in an ordinary hold. */
  @JCStressTest
  @Outcome(id = "63", expect = ACCEPTABLE)
  @State
  public static class ParkingAtCell {
    private final WeirSubjects_Cell<Integer> link = WeirSubjects_Cell.create();

    @Actor
    public void write() {
      for (int item = 0; item < 64; item++) {
        Waits.write(link.in(), item);
      }
    }

    @Actor
    public void take(L_Result result) {
      for (int i = 0; i < 64 && !Waits.STUCK.equals(result.r1); i++) {
        result.r1 = Waits.take(link.out());
      }
    }
  }

  /** A port closes while an operation that depends on it is being queued. */
  @JCStressTest
  @Outcome(id = "ended", expect = ACCEPTABLE)
  @State
  public static class CloseAgainstQueueing {
    private final WeirSubjects_Slot<Integer> link = WeirSubjects_Slot.create();

    @Actor
    public void close() {
      link.in().close();
    }

    @Actor
    public void take(L_Result result) {
      result.r1 = Waits.take(link.out());
    }
  }

  /** A writer runs out of time during inner steps, while a taker is being queued. */
  @JCStressTest
  @Outcome(id = "0", expect = ACCEPTABLE)
  @State
  public static class UnfinishedAgainstQueueing {
    private final WeirSubjects_Countdown link = WeirSubjects_Countdown.create();

    @Actor
    public void write() {
      try {
        link.in().tryWrite(20, Duration.ZERO);
      } catch (InterruptedException e) {
        throw new AssertionError(e);
      }
    }

    @Actor
    public void take(L_Result result) {
      result.r1 = Waits.take(link.out());
    }
  }
}
