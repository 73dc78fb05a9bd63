package dev.weir.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import dev.weir.stress.Subjects.Link;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** A write happens-before its take, through each kind of hand-off, and wakes a taker that waits. */
public final class Publication {
  private Publication() {}

  /** An item whose field is neither final nor volatile. */
  static final class Parcel {
    int contents;
  }

  private static void send(Link<Parcel> link) {
    Parcel parcel = new Parcel();
    parcel.contents = 42;
    Waits.write(link.in(), parcel);
  }

  private static Object receive(Link<Parcel> link) {
    Object result = Waits.take(link.out());
    return result instanceof Parcel parcel ? parcel.contents : result;
  }

  @JCStressTest
  @Outcome(id = "42", expect = ACCEPTABLE)
  @State
  public static class ThroughRendezvous {
    private final Link<Parcel> link = WeirSubjects_Rendezvous.create();

    @Actor
    public void write() {
      send(link);
    }

    @Actor
    public void take(L_Result result) {
      result.r1 = receive(link);
    }
  }

  @JCStressTest
  @Outcome(id = "42", expect = ACCEPTABLE)
  @State
  public static class ThroughSlot {
    private final Link<Parcel> link = WeirSubjects_Slot.create();

    @Actor
    public void write() {
      send(link);
    }

    @Actor
    public void take(L_Result result) {
      result.r1 = receive(link);
    }
  }

  @JCStressTest
  @Outcome(id = "42", expect = ACCEPTABLE)
  @State
  public static class ThroughQueue {
    private final Link<Parcel> link = WeirSubjects_Queue.create();

    @Actor
    public void write() {
      send(link);
    }

    @Actor
    public void take(L_Result result) {
      result.r1 = receive(link);
    }
  }

  @JCStressTest
  @Outcome(id = "42", expect = ACCEPTABLE)
  @State
  public static class ThroughCell {
    private final Link<Parcel> link = WeirSubjects_Cell.create();

    @Actor
    public void write() {
      send(link);
    }

    @Actor
    public void take(L_Result result) {
      result.r1 = receive(link);
    }
  }
}
