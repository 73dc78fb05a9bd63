package dev.weir.runtime.step;

import dev.weir.PortClosedException;
import org.jspecify.annotations.Nullable;

/**
 * A thread that a connector has started, for a component or a stage. The connector's interrupt
 * waits while the thread runs a function of another connector, which it would otherwise fail.
 */
public final class OwnThread {
  private final Network owner;
  private final boolean worker;
  private @Nullable Thread thread;

  /** Keeps the thread's calls, and so their link to this, from being collected. */
  @SuppressWarnings("UnusedVariable")
  private @Nullable CallStack calls;

  private int foreignFunctions;
  private boolean interruptDue;
  private boolean interrupted;

  private @Nullable PortClosedException refusal;
  private @Nullable PortGate refusedAt;

  /**
   * Prepares for a thread that is yet to start.
   *
   * @param worker whether it is a stage's
   */
  public OwnThread(Network owner, boolean worker) {
    this.owner = owner;
    this.worker = worker;
  }

  /** Tells whether the present thread is one of a connector's. */
  public static boolean isOf(Network network) {
    OwnThread own = CallStack.current().own;
    return own != null && own.owner == network;
  }

  /** Tells whether the present thread is a worker of one of a connector's stages. */
  public static boolean isWorkerOf(Network network) {
    OwnThread own = CallStack.current().own;
    return own != null && own.worker && own.owner == network;
  }

  /** Runs the thread's body. It starts interrupted if the connector has stopped already. */
  public void run(Runnable body) {
    CallStack stack = CallStack.current();
    calls = stack;
    stack.own = this;
    synchronized (this) {
      thread = Thread.currentThread();
      interruptIfDue();
    }
    try {
      body.run();
    } finally {
      synchronized (this) {
        thread = null;
      }
      stack.own = null;
      calls = null;
    }
  }

  /** Interrupts the body once: now, or as soon as that harms no other connector. */
  public synchronized void interrupt() {
    interruptDue = true;
    interruptIfDue();
  }

  private void interruptIfDue() {
    if (interruptDue && !interrupted && foreignFunctions == 0 && thread != null) {
      thread.interrupt();
      interrupted = true;
    }
  }

  /** Notes that the thread enters a function of a connector, with 1, or leaves it, with -1. */
  void countFunction(Network network, int change) {
    if (network != owner) {
      synchronized (this) {
        foreignFunctions += change;
        interruptIfDue();
      }
    }
  }

  void refused(PortGate port, PortClosedException exception) {
    refusedAt = port;
    refusal = exception;
  }

  /** Returns the port that refused this thread a write with the exception, if one did. */
  public @Nullable PortGate refusedWrite(PortClosedException exception) {
    return exception == refusal ? refusedAt : null;
  }
}
