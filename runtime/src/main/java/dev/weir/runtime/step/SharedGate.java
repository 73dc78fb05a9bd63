package dev.weir.runtime.step;

import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * A gate that another region, a thread or time may make ready. While it is not known to be ready,
 * its region either polls it at each visit or has armed its bell. The region's lock guards the
 * fields.
 */
public abstract class SharedGate extends Gate {
  final Bell bell =
      new Bell() {
        @Override
        protected void ring(Caller caller) {
          caller.signal(SharedGate.this);
        }
      };

  /** Whether something outside its region really can make it ready. */
  boolean remote;

  /** Whether it is in the region's list of gates to poll. */
  boolean polled;

  @Nullable SharedGate nextPolled;

  /** How often a proof of the end of the stream has come to rest on its being usable. */
  private volatile int leans;

  /** The last of those that has had its report. Any thread writes it, and may set it back. */
  private volatile int reported;

  private boolean known;
  private boolean armed;

  long padA, padB;

  SharedGate(Region region, int index) {
    super(region, index);
  }

  /** Tells whether a step could use the gate now. Only its own region can make that false again. */
  protected abstract boolean ready();

  @Override
  protected final void refresh() {
    if (!ready()) {
      forget();
      reportIfUsedUp();
    } else if (!known) {
      disarm();
      known = true;
      region.becameReady(index);
    }
  }

  /** Tells any thread whether a step could use it now, or could with no other step's help. */
  public final boolean isUsable() {
    return usableSince(mark()) && !awaitsMore();
  }

  /** Tells any thread whether it has items that it gives only if more come, or if it is hurried. */
  public boolean awaitsMore() {
    return false;
  }

  /**
   * Has it give the items that it has, since no more can come unless it does. It must not block.
   */
  public void hurry(Caller caller) {}

  /** Asks, from one thread at a time, for a report once the gate is not usable. */
  public final void lean(Caller caller) {
    int next = leans + 1;
    leans = next;
    // A hold that is under way may have used it up, and looked at the count too early.
    if (region.isHeld() || !isUsable()) {
      caller.signal(this);
    }
  }

  /** Tells any thread whether a report is due. */
  public final boolean isUsedUp() {
    return leans != reported && !isUsable();
  }

  /** Must follow whatever makes the gate unusable without a refresh, and a fence. */
  public final void reportIfUsedUp(Caller caller) {
    int lean = leans;
    if (lean != reported && !isUsable()) {
      // In this order, so that whoever finds no report due finds it in the queue.
      caller.report(this);
      reported = lean;
    }
  }

  final void reportIfUsedUp() {
    if (leans != reported) {
      reportIfUsedUp(region.holder());
    }
  }

  /** Makes the region treat the gate as unready until it looks again. */
  final void forget() {
    if (known) {
      known = false;
      region.becameUnready(index);
    }
    if (remote && !armed && !polled) {
      region.poll(this);
    }
  }

  /** Tells any thread whether the region must be told when the gate becomes ready. */
  public final boolean isListening() {
    return bell.armed;
  }

  /** Has the region consider the gate's steps anew, as its item has changed where it stands. */
  protected final void reconsider() {
    if (known) {
      region.becameUnready(index);
      region.becameReady(index);
    }
  }

  final boolean isKnownReady() {
    return known;
  }

  /** Arms the bell. The caller must then {@link #refresh}, or it may have armed it too late. */
  void arm() {
    armed = true;
    bell.armed = true;
    VarHandle.fullFence(); // The look that follows may be a mere acquire load.
  }

  final void disarm() {
    if (armed) {
      armed = false;
      bell.armed = false;
    }
  }
}
